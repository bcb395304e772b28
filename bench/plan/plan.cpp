#include <graphmatch/bench/plan/plan.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>

namespace graphmatch::internal::bench {
namespace {

std::string is_not(const std::string& subject, const std::string& found, const std::string& wanted) {
  return "the " + subject + " is " + found + ", not " + wanted;
}

// For lists of cases and of solvers, which both have a name and a digest.
template <class Item>
std::string list_difference(const std::string& kind, const std::vector<Item>& found, const std::vector<Item>& wanted) {
  if (found.size() != wanted.size()) {
    return is_not("number of " + kind + "s", std::to_string(found.size()), std::to_string(wanted.size()));
  }
  const auto [one, other] = std::mismatch(found.begin(), found.end(), wanted.begin());
  if (one == found.end()) return "";
  const std::string subject = kind + " " + in_quotes(one->name);
  if (one->name != other->name) return subject + " stands in the place of " + in_quotes(other->name);
  return one->digest == other->digest ? subject + " is defined otherwise" : "the files of " + subject + " differ";
}

}  // namespace

std::vector<RunKey> Plan::runs() const {
  std::vector<RunKey> keys;
  for (int row = 0; row < cases.size(); ++row) {
    for (int repeat = 0; repeat < settings.repeats; ++repeat) {
      for (const int solver : entries[row]) keys.push_back({row, settings.first_seed + repeat, solver});
    }
  }
  return keys;
}

bool Plan::holds(const RunKey& key) const {
  return key.seed - settings.first_seed < settings.repeats &&
         std::count(entries[key.row].begin(), entries[key.row].end(), key.solver) > 0;
}

Plan make_plan(std::string suite, const Settings& settings, const std::vector<Solver>& solvers,
               std::vector<Case> cases) {
  Plan plan{std::move(suite), settings, {solvers.begin(), solvers.end()}, std::move(cases)};
  for (const Case& row : plan.cases) {
    std::vector<int>& entered = plan.entries.emplace_back();
    for (int solver = 0; solver < solvers.size(); ++solver) {
      if (solvers[solver].enters(row)) entered.push_back(solver);
    }
  }
  return plan;
}

std::string difference(const Settings& found, const Settings& wanted) {
  const auto described = [](const Settings& settings) {
    return std::vector<std::pair<std::string, std::string>>{
        {"time limit", format_number(settings.time_limit) + " s"},
        {"memory limit", std::to_string(settings.memory_limit) + " bytes"},
        {"number of threads", std::to_string(settings.threads)},
        {"first seed", std::to_string(settings.first_seed)},
        {"number of repeats", std::to_string(settings.repeats)}};
  };
  const auto has = described(found);
  const auto wants = described(wanted);
  const auto [one, other] = std::mismatch(has.begin(), has.end(), wants.begin());
  return one == has.end() ? "" : is_not(one->first, one->second, other->second);
}

std::string difference(const Plan& found, const Plan& wanted) {
  for (const std::string& text :
       {difference(found.settings, wanted.settings), list_difference("solver", found.solvers, wanted.solvers),
        list_difference("case", found.cases, wanted.cases)}) {
    if (!text.empty()) return text;
  }
  return found.entries == wanted.entries ? "" : "the solvers enter other cases";
}

}  // namespace graphmatch::internal::bench
