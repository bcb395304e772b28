#include <graphmatch/bench/results/log.hpp>
#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/printable.hpp>

#include <iostream>

namespace graphmatch::cli {
namespace bench_merge {
namespace {

namespace bench = internal::bench;

int run(const Arguments& arguments) {
  const std::string out = arguments.text("out").value_or("-");
  if (out == "-") throw UsageError("bench merge needs --out and a file for the results");
  const bench::Results parts = bench::read_results(arguments.operands());
  bench::ResultsLog log(out, parts.plan);
  log.append(parts.records);
  std::cout << internal::printable(out) << " holds " << log.results().records.size() << " of "
            << parts.plan.runs().size() << " runs\n";
  return exit_answered;
}

}  // namespace
}  // namespace bench_merge

Command bench_merge_command() {
  return {"bench merge",
          "Join the results of shards, each run once.",
          {"RESULTS..."},
          {{"out", "FILE", "The results file to make, or to add to."}},
          {"graphmatch bench merge tests/bench/results-v1.jsonl --out merged.jsonl"},
          bench_merge::run};
}

}  // namespace graphmatch::cli
