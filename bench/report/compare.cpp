#include <graphmatch/bench/report/compare.hpp>
#include <graphmatch/bench/report/tables.hpp>
#include <graphmatch/bench/results/judge.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>

namespace graphmatch::internal::bench {
namespace {

// Smaller differences in time are taken for noise: in a mean, and in a single run.
constexpr double mean_noise_seconds = 0.005;
constexpr double run_noise_seconds = 0.5;

template <class Item>
std::map<std::string, int> positions_by_name(const std::vector<Item>& items) {
  std::map<std::string, int> positions;
  for (const Item& item : items) positions.emplace(item.name, &item - items.data());
  return positions;
}

bool same_question(const Case& one, const Case& other) {
  return one.command == other.command && one.options == other.options && one.digest == other.digest;
}

class Comparer {
 public:
  Comparer(const Results& before, const Results& after, double tolerance)
      : before_(before), after_(after), growth_(1 + tolerance) {
    if (before.plan.solvers.size() == 1 && after.plan.solvers.size() == 1)
      solvers_ = {{before.plan.solvers[0].name, 0}};
  }

  Changes compare() {
    for (const auto& [key, record] : before_.records) compare_run(key, record);
    if (scores_.empty()) throw InputError("the two results have no run in common");
    for (const auto& [solver, scores] : scores_) compare_means(before_.plan.solvers[solver].name, scores);
    if (unfinished_ > 0)
      changes_.regressions.push_back("runs that the new results lack: " + std::to_string(unfinished_));
    if (dropped_ > 0)
      changes_.summary.push_back("old runs that the new plan does not repeat: " + std::to_string(dropped_));
    const std::string differs = difference(after_.plan.settings, before_.plan.settings);
    if (!differs.empty()) changes_.summary.push_back("the settings have changed: " + differs);
    return changes_;
  }

 private:
  std::optional<RunKey> counterpart(const RunKey& key) const {
    const Case& old_row = before_.plan.cases[key.row];
    const auto row = cases_.find(old_row.name);
    const auto solver = solvers_.find(before_.plan.solvers[key.solver].name);
    if (row == cases_.end() || solver == solvers_.end()) return std::nullopt;
    const RunKey found{row->second, key.seed, solver->second};
    if (!after_.plan.holds(found) || !same_question(old_row, after_.plan.cases[found.row])) return std::nullopt;
    return found;
  }

  void compare_run(const RunKey& key, const Record& old_run) {
    const std::optional<RunKey> new_key = counterpart(key);
    const auto found = new_key ? after_.records.find(*new_key) : after_.records.end();
    if (found == after_.records.end()) {
      ++(new_key ? unfinished_ : dropped_);
      return;
    }
    const Record& new_run = found->second;
    const double time_limit = std::max(before_.plan.settings.time_limit, after_.plan.settings.time_limit);
    scores_[key.solver].first.add(solving_time(old_run), time_limit);
    scores_[key.solver].second.add(solving_time(new_run), time_limit);
    const std::string worse = worsening(before_.plan.cases[key.row], old_run, new_run);
    if (!worse.empty()) changes_.regressions.push_back(after_.describe(*new_key) + ": " + worse);
  }

  std::string worsening(const Case& row, const Record& old_run, const Record& new_run) const {
    const std::string now = "now " + name_of(new_run.outcome);
    if (new_run.flagged() ? !old_run.flagged() : new_run.faulty() && !old_run.faulty()) {
      return now + ": " + in_quotes(new_run.note);
    }
    if (!old_run.flagged() && contradict(row, old_run, new_run)) return "the new answer contradicts the old one";
    if (old_run.outcome != Outcome::solved) return "";
    const double old_time = old_run.usage.wall;
    const std::string was = "was solved in " + duration_text(old_time) + ", ";
    if (new_run.outcome == Outcome::solved) {
      const bool much_slower = new_run.usage.wall > 2 * growth_ * old_time + run_noise_seconds;
      return much_slower ? was + "now in " + duration_text(new_run.usage.wall) : "";
    }
    const bool was_borderline =
        new_run.outcome == Outcome::timeout && growth_ * old_time >= before_.plan.settings.time_limit;
    return was_borderline ? "" : was + now;
  }

  void compare_means(const std::string& name, const std::pair<Score, Score>& scores) {
    const auto& [old_score, new_score] = scores;
    const std::string means = duration_text(old_score.mean()) + " -> " + duration_text(new_score.mean());
    changes_.summary.push_back(in_quotes(name) + ": solved " + std::to_string(old_score.solved) + " -> " +
                               std::to_string(new_score.solved) + " of " + std::to_string(old_score.runs) +
                               ", geometric mean " + means);
    if (new_score.mean() > growth_ * old_score.mean() + mean_noise_seconds) {
      changes_.regressions.push_back(in_quotes(name) + " is slower overall: " + means);
    }
  }

  const Results& before_;
  const Results& after_;
  const double growth_;
  const std::map<std::string, int> cases_ = positions_by_name(after_.plan.cases);
  std::map<std::string, int> solvers_ = positions_by_name(after_.plan.solvers);
  std::map<int, std::pair<Score, Score>> scores_;
  std::size_t unfinished_ = 0;
  std::size_t dropped_ = 0;
  Changes changes_;
};

}  // namespace

Changes compare(const Results& before, const Results& after, double tolerance) {
  return Comparer(before, after, tolerance).compare();
}

}  // namespace graphmatch::internal::bench
