#include <graphmatch/bench/report/compare.hpp>
#include <graphmatch/bench/results/judge.hpp>
#include <graphmatch/bench/results/log.hpp>
#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/support/text/printable.hpp>

#include <iostream>

namespace graphmatch::cli {
namespace bench_compare {
namespace {

namespace bench = internal::bench;

bench::Results judged(const std::string& file) {
  bench::Results results = bench::read_results({file});
  bench::judge_disputes(results);
  return results;
}

int run(const Arguments& arguments) {
  const double tolerance = arguments.number("tolerance").value_or(25) / 100;
  const bench::Changes changes =
      bench::compare(judged(arguments.operands()[0]), judged(arguments.operands()[1]), tolerance);
  for (const std::string& line : changes.summary) std::cout << internal::with_controls_escaped(line) << '\n';
  for (const std::string& line : changes.regressions)
    std::cout << "regression: " << internal::with_controls_escaped(line) << '\n';
  if (!changes.regressions.empty()) return exit_bad_input;
  std::cout << "no regression\n";
  return exit_answered;
}

}  // namespace
}  // namespace bench_compare

Command bench_compare_command() {
  return {"bench compare",
          "Exit with status 1 if new results are worse than old ones.",
          {"OLD", "NEW"},
          {{"tolerance", "PERCENT", "How much slower a solver may get (default 25)."}},
          {"graphmatch bench compare tests/bench/results-v1.jsonl tests/bench/results-v1.jsonl"},
          bench_compare::run};
}

}  // namespace graphmatch::cli
