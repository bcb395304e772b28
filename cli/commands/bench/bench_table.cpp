#include <graphmatch/bench/report/speed_table.hpp>
#include <graphmatch/bench/results/judge.hpp>
#include <graphmatch/bench/results/log.hpp>
#include <graphmatch/cli/parser/arguments.hpp>

#include <iostream>

namespace graphmatch::cli {
namespace bench_table {
namespace {

namespace bench = internal::bench;

int run(const Arguments& arguments) {
  std::vector<bench::Results> suites;
  for (const std::string& file : arguments.operands()) {
    bench::judge_disputes(suites.emplace_back(bench::read_results({file})));
  }
  bench::write_speed_table(std::cout, suites);
  return exit_answered;
}

}  // namespace
}  // namespace bench_table

Command bench_table_command() {
  return {"bench table",
          "Set graphmatch's speed beside the best peer's, with a row for each suite and problem.",
          {"RESULTS..."},
          {},
          {"graphmatch bench table tests/bench/results-v1.jsonl"},
          bench_table::run};
}

}  // namespace graphmatch::cli
