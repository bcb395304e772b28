#include <graphmatch/model/sim/check.hpp>
#include <graphmatch/model/sim/model.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/run/run.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/search/sim/goal.hpp>

#include <cmath>

namespace graphmatch {
namespace internal::sim {
namespace {

// What a user's function throws must not pass through Gecode's threads, so once there is a run it is handed to that.
template <class Argument>
void guard(std::function<double(const Argument&)>& function, std::optional<Run>& run) {
  if (!function) return;
  function = [function, &run](const Argument& argument) {
    try {
      return vetted(function(argument));
    } catch (...) {
      if (!run) throw;
      run->abort(std::current_exception());
      return 0.0;
    }
  };
}

// The highest score whose similarity is below the least that is wanted.
double score_below(double min_similarity, const Features& features) {
  if (!std::isfinite(min_similarity)) throw UsageError("the least similarity must be finite");
  const double total = features.total();
  if (total == 0) return min_similarity <= 1 ? -infinity : std::numeric_limits<double>::max();
  const double score = min_similarity * total;
  if (!features.weights().additive()) return score - std::max(std::abs(score), total) * 1e-15;
  return std::round(score) - (similarity_of(std::round(score), total) >= min_similarity ? 1 : 0);
}

struct Problem {
  Problem(const Graph& first, const Graph& second, const Comparison& comparison, SimMeasure measure)
      : weights(first, second, comparison, std::move(measure)) {}

  Weights weights;
  Features features{weights};
};

Goal goal_of(const std::shared_ptr<const Problem>& problem, const SimOptions& options) {
  return {.check = [problem](const Mapping& mapping) { return check(problem->weights, mapping); },
          .optimise = true,
          .scale = problem->weights.scale(),
          .must_beat = options.min_similarity ? score_below(*options.min_similarity, problem->features) : -infinity,
          .many_to_many = true};
}

}  // namespace
}  // namespace internal::sim

internal::Goal internal::sim_goal(const Graph& first, const Graph& second, const SimOptions& options) {
  return sim::goal_of(std::make_shared<sim::Problem>(first, second, options.comparison, options), options);
}

SimResult solve_sim(const Graph& first, const Graph& second, const SimOptions& options) {
  using namespace internal;
  const Strategy& strategy = find_strategy(sim_strategies(), options.search);
  std::optional<Run> run;
  SimMeasure measure = static_cast<const SimMeasure&>(options);
  sim::guard(measure.f, run);
  sim::guard(measure.g, run);
  const auto problem = std::make_shared<const sim::Problem>(first, second, options.comparison, std::move(measure));
  const sim::Weights& weights = problem->weights;
  const sim::Features& features = problem->features;

  run.emplace(weights.graphs(), options, sim::goal_of(problem, options));
  SimResult result{run->perform([&] {
    run->prove_bound(features.label_bound());
    if (run->unconstrained()) run->offer({});
    sim::SimModel model(features, *run);
    if (!run->stopped()) strategy.search(model, *run);
  })};
  result.total_weight = features.total() / weights.scale();
  if (result.objective) {
    const double score = *result.objective * weights.scale();
    result.similarity = sim::similarity_of(weights.additive() ? std::round(score) : score, features.total());
  }
  return result;
}

Explanation explain_sim(const Graph& first, const Graph& second, const Mapping& mapping, const SimOptions& options) {
  return internal::sim::explain(internal::sim::Weights(first, second, options.comparison, options), mapping);
}

}  // namespace graphmatch
