#include <graphmatch/bench/report/report.hpp>
#include <graphmatch/bench/results/judge.hpp>
#include <graphmatch/bench/results/log.hpp>
#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/output_file.hpp>

namespace graphmatch::cli {
namespace bench_report {
namespace {

namespace bench = internal::bench;

int run(const Arguments& arguments) {
  arguments.refuse_together("csv", "html");
  arguments.refuse_together("csv", "json");
  arguments.refuse_together("html", "json");
  const std::string out = arguments.text("out").value_or("-");
  for (const std::string& file : arguments.operands()) {
    if (std::error_code absent; std::filesystem::equivalent(file, out, absent)) {
      throw UsageError("--out would overwrite the results");
    }
    if ((file.ends_with(".csv") || file.ends_with(".html")) && !std::filesystem::exists(file)) {
      throw UsageError("to write the report to a file, give --out " + file);
    }
  }
  bench::Results results = bench::read_results(arguments.operands());
  bench::judge_disputes(results);
  const auto write = arguments.has("csv")    ? bench::write_csv_report
                     : arguments.has("html") ? bench::write_html_report
                     : arguments.has("json") ? bench::write_json_report
                                             : bench::write_text_report;
  internal::write_file(out, [&](std::ostream& stream) { write(stream, results); });
  return exit_answered;
}

}  // namespace
}  // namespace bench_report

Command bench_report_command() {
  return {"bench report",
          "Score the results of bench run.",
          {"RESULTS..."},
          {{"csv", "", "Write a header and one row a run."},
           {"html", "", "Write one self-contained page, with plots and sortable tables."},
           {"json", "", "Write the scores as JSON."},
           {"out", "FILE", "Write to this file instead of standard output."}},
          {"graphmatch bench report tests/bench/results-v1.jsonl",
           "graphmatch bench report tests/bench/results-v1.jsonl --html --out report.html"},
          bench_report::run};
}

}  // namespace graphmatch::cli
