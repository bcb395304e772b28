#include <graphmatch/bench/suites/import.hpp>
#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/output_file.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::cli {
namespace bench_import {
namespace {

namespace bench = internal::bench;

int run(const Arguments& arguments) {
  const std::string& layout = arguments.operands()[0];
  const std::string& folder = arguments.operands()[1];
  if (layout != "solnon" && layout != "mivia") {
    throw UsageError("the layout is solnon or mivia, not " + internal::in_quotes(layout));
  }
  if (layout == "mivia" && arguments.has("induced")) throw UsageError("MIVIA's subgraph cases are always induced");
  const auto cases =
      layout == "solnon" ? bench::import_solnon(folder, arguments.has("induced")) : bench::import_mivia(folder);
  internal::write_file(arguments.text("out").value_or("-"), bench::suite_text(cases));
  return exit_answered;
}

}  // namespace
}  // namespace bench_import

Command bench_import_command() {
  return {"bench import",
          "Write a suite for a folder of the solnon or mivia collection.",
          {"LAYOUT", "FOLDER"},
          {{"induced", "", "Ask for induced subgraphs in Solnon's collection."},
           {"out", "FILE", "Write to this file instead of standard output."}},
          {"graphmatch bench import solnon instances/examples/solnon"},
          bench_import::run};
}

}  // namespace graphmatch::cli
