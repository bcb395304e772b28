#include <graphmatch/bench/report/shard_sums.hpp>
#include <graphmatch/support/numbers/count.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <set>

namespace graphmatch::internal::bench {
namespace {

struct Sum {
  std::set<std::string> shards;
  Count count;
  double seconds = 0;
};

Count parsed_count(std::string_view digits) {
  Count count;
  for (const char digit : digits) count = count * 10 + (digit - '0');
  return count;
}

}  // namespace

ReportTable shard_sum_table(const Results& results) {
  // By the question, the number of shards, the solver and the seed.
  std::map<std::tuple<std::string, std::string, int, std::uint64_t>, Sum> sums;
  for (const auto& [key, record] : results.records) {
    const Case& row = results.plan.cases[key.row];
    Words words = row.options;
    const auto option = std::ranges::find(words, "--shard");
    if (row.command != "sub" || !row.counts() || words.end() - option < 2) continue;
    const std::string shard = option[1];
    words.erase(option, option + 2);
    words.insert(words.begin(), {row.first, row.second});
    Sum& sum = sums[{join(words, " "), shard.substr(shard.find('/') + 1), key.solver, key.seed}];
    if (record.outcome != Outcome::solved || !is_count(record.answer) || !sum.shards.insert(shard).second) continue;
    sum.count += parsed_count(record.answer);
    sum.seconds += record.usage.wall;
  }
  ReportTable table{"Sums of shards", {"question", "solver", "seed", "shards solved", "count", "time in all"}};
  for (const auto& [key, sum] : sums) {
    const auto& [question, shards, solver, seed] = key;
    const std::string solved = std::to_string(sum.shards.size());
    table.rows.push_back({{question},
                          {results.plan.solvers[solver].name},
                          {std::to_string(seed), seed},
                          {std::string(solved).append("/").append(shards), sum.shards.size()},
                          {(solved == shards ? "" : "at least ") + sum.count.text()},
                          {duration_text(sum.seconds), sum.seconds}});
  }
  return table;
}

}  // namespace graphmatch::internal::bench
