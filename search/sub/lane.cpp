#include <graphmatch/heuristics/sub/branchers.hpp>
#include <graphmatch/propagators/symmetry/symmetry.hpp>
#include <graphmatch/propagators/symmetry/twins.hpp>
#include <graphmatch/search/sub/lane.hpp>

namespace graphmatch::internal::sub {

bool can_search_in_place(const SubModel& problem, const Run& run) {
  return !run.options().extension && !problem.rejects_repeats();
}

bool can_use_symmetry(const SubModel& problem, const Run& run) {
  return run.unconstrained() && problem.question().injective() && !problem.question().has_predicates();
}

Symmetries twins_of(const SubModel& problem, const Run& run) {
  if (!can_use_symmetry(problem, run)) return {};
  return {Classes(least_twins(problem.question().pattern())), Classes(least_twins(problem.question().target()))};
}

Symmetries orbits_of(const SubModel& problem, const Run& run) {
  constexpr int most_vertices = 20'000;
  if (!can_use_symmetry(problem, run)) return {};
  const auto orbits = [&](const Graph& graph) {
    if (graph.vertex_count() > most_vertices) return Classes(least_twins(graph));
    return Classes(Symmetry(graph, Labels::respect, &run.cancellation()).orbits().least);
  };
  return {orbits(problem.question().pattern()), orbits(problem.question().target())};
}

unsigned copy_distance_for(const MatchSpace& root) {
  constexpr std::size_t path_bytes = std::size_t{64} << 20;
  const Network& network = static_cast<const State&>(root.state()).network();
  return 1 + State::bytes(network) * network.pattern_size / path_bytes;
}

Lane::Lane(const SubModel& problem, Run& run, const Filtering& filtering, Plan plan)
    : run_(run), model_(problem, filtering), plan_(std::move(plan)) {
  SpacePointer root = constrained_space(model_, run);
  if (can_search_in_place(problem, run)) {
    if (plan_.core != nullptr) branch_on_core(*root, static_cast<State&>(root->state()), plan_);
    branch_in_place(*root, static_cast<State&>(root->state()), plan_);
  } else {
    model_.branch(*root, root->state());
  }
  // A restart has one alternative, so there is nothing to come back to, or to share with another thread.
  const bool restarts = plan_.learning != nullptr;
  const DepthFirstSettings settings{
      .copy_distance = restarts ? std::numeric_limits<unsigned>::max() : copy_distance_for(*root),
      .parallel = !restarts,
      .meter = [this] { return model_.work(); }};
  search_.emplace(std::move(root), run, settings);
  allowed_ = model_.work();
}

bool Lane::advance(std::uint64_t work) {
  if (work == any_work) return search_->explore();
  allowed_ += work;
  return allowed_ > model_.work() && search_->explore(allowed_ - model_.work());
}

}  // namespace graphmatch::internal::sub
