#include <graphmatch/bench/results/results.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal::bench {

bool Results::add(const RunKey& key, const Record& record) {
  const auto [place, is_new] = records.try_emplace(key, record);
  if (is_new || place->second.flagged() || !record.flagged()) return is_new;
  place->second = record;
  return true;
}

std::vector<RunKey> Results::missing(const Shard& shard) const {
  std::vector<RunKey> keys = plan.runs();
  std::erase_if(keys, [&](const RunKey& key) { return !shard.holds(key) || records.contains(key); });
  return keys;
}

std::string Results::describe(const RunKey& key) const {
  return in_quotes(plan.solvers[key.solver].name) + " on " + in_quotes(plan.cases[key.row].name) +
         (plan.settings.repeats > 1 ? " with seed " + std::to_string(key.seed) : "");
}

}  // namespace graphmatch::internal::bench
