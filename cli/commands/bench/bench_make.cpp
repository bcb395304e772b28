#include <graphmatch/bench/suites/shipped.hpp>
#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/support/errors.hpp>

namespace graphmatch::cli {
namespace bench_make {
namespace {

int run(const Arguments& arguments) {
  const std::string& folder = arguments.operands()[1];
  if (std::filesystem::exists(folder) && !std::filesystem::is_empty(folder)) {
    throw OutputError(folder + " is not empty");
  }
  internal::bench::write_shipped_suite(arguments.operands()[0], folder);
  return exit_answered;
}

}  // namespace
}  // namespace bench_make

Command bench_make_command() {
  return {"bench make",
          "Write the files of a shipped suite (starter, asic or ordered) into a new folder.",
          {"NAME", "FOLDER"},
          {},
          {"graphmatch bench make starter starter-files"},
          bench_make::run};
}

}  // namespace graphmatch::cli
