#include <graphmatch/bench/report/scores.hpp>
#include <graphmatch/bench/results/judge.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal::bench {
namespace {

constexpr double shift_seconds = 0.01;

// 2 for a settled question, 1 for a mapping that is not proved best, and 0 for nothing of use.
int attainment(const Record& record) {
  if (record.outcome == Outcome::solved) return 2;
  return record.objective && !record.faulty() ? 1 : 0;
}

// The MiniZinc Challenge's complete scoring: a point for the better answer, shared by time between equal ones.
double borda_points(const Case& row, const Record& own, const Record& rival, double time_limit) {
  if (attainment(own) == 0) return 0;
  if (attainment(own) != attainment(rival)) return attainment(own) > attainment(rival) ? 1 : 0;
  if (attainment(own) == 1 && !same_number(*own.objective, *rival.objective)) {
    return better(row, *own.objective, *rival.objective) ? 1 : 0;
  }
  const double own_time = std::min(own.usage.wall, time_limit);
  const double rival_time = std::min(rival.usage.wall, time_limit);
  return own_time == rival_time ? 0.5 : rival_time / (own_time + rival_time);
}

void add_instance(const Plan& plan, const Instance& instance, Standings& standings) {
  const double time_limit = plan.settings.time_limit;
  standings.solvers.resize(plan.solvers.size());
  std::optional<double> fastest;
  for (std::size_t solver = 0; solver < instance.runs.size(); ++solver) {
    const Record* const run = instance.runs[solver];
    if (run == nullptr) continue;
    const std::optional<double> seconds = solving_time(*run);
    if (seconds && (!fastest || *seconds < *fastest)) fastest = seconds;
    Score& own = standings.solvers[solver];
    own.add(seconds, time_limit);
    own.flagged += run->flagged();
    own.failed += run->faulty() && !run->flagged();
    for (const Record* rival : instance.runs) {
      if (rival != nullptr && rival != run)
        own.borda += borda_points(plan.cases[instance.row], *run, *rival, time_limit);
    }
  }
  standings.virtual_best.add(fastest, time_limit);
}

}  // namespace

std::vector<Instance> instances_of(const Results& results) {
  std::vector<Instance> instances;
  for (const auto& [key, record] : results.records) {
    if (record.outcome == Outcome::skipped) continue;
    if (instances.empty() || instances.back().row != key.row || instances.back().seed != key.seed) {
      instances.push_back({key.row, key.seed, std::vector<const Record*>(results.plan.solvers.size())});
    }
    instances.back().runs[key.solver] = &record;
  }
  return instances;
}

void Score::add(std::optional<double> seconds, double time_limit) {
  const double penalised = seconds.value_or(2 * time_limit);
  ++runs;
  solved += seconds.has_value();
  total_ += penalised;
  total_of_logs_ += std::log(penalised + shift_seconds);
}

double Score::mean() const { return std::max(0.0, shifted_mean() - shift_seconds); }

double Score::shifted_mean() const { return std::exp(total_of_logs_ / runs); }

std::optional<double> solving_time(const Record& record) {
  return record.outcome == Outcome::solved ? std::optional(record.usage.wall) : std::nullopt;
}

Scores score(const Results& results) {
  Scores scores{{"", std::vector<Score>(results.plan.solvers.size())}};
  std::map<std::string, std::size_t> positions;
  for (const Instance& instance : instances_of(results)) {
    const auto [position, is_new] = positions.emplace(results.plan.cases[instance.row].family(), positions.size());
    if (is_new) scores.families.push_back({position->first});
    add_instance(results.plan, instance, scores.families[position->second]);
    add_instance(results.plan, instance, scores.overall);
  }
  return scores;
}

}  // namespace graphmatch::internal::bench
