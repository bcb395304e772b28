#include <graphmatch/search/sub/in_place/forks.hpp>
#include <graphmatch/search/sub/lane.hpp>

namespace graphmatch::internal::sub {

unsigned copy_distance_for(const MatchSpace& root) {
  constexpr std::size_t path_bytes = std::size_t{64} << 20;
  const Network& network = static_cast<const State&>(root.state()).network();
  return 1 + State::bytes(network) * network.pattern_size / path_bytes;
}

Lane::Lane(const SubModel& problem, Run& run, const Filtering& filtering, Plan plan)
    : run_(run), model_(problem, filtering), plan_(std::move(plan)) {
  SpacePointer root = constrained_space(model_, run);
  // A restart has one alternative, so there is nothing to come back to, or to share with another thread.
  const bool restarts = plan_.learning != nullptr;
  const DepthFirstSettings settings{
      .copy_distance = restarts ? std::numeric_limits<unsigned>::max() : copy_distance_for(*root),
      .parallel = !restarts,
      .meter = [this] { return model_.work(); },
      .in_place = [this](MatchSpace& space) { return search_in_place(space, plan_); }};
  search_.emplace(std::move(root), run, settings);
  allowed_ = model_.work();
}

bool Lane::advance(std::uint64_t work) {
  if (work == any_work) return search_->explore();
  allowed_ += work;
  return allowed_ > model_.work() && search_->explore(allowed_ - model_.work());
}

}  // namespace graphmatch::internal::sub
