#include <graphmatch/search/sub/in_place/forks.hpp>

namespace graphmatch::internal::sub {
namespace {

// First the embedding, and then each part of the scan that is left. Without an embedding the first way is still there,
// and fails: an engine lets go of a node only when it comes back to it.
class ScanFork final : public Fork {
 public:
  ScanFork(const Core& core, ScanReport report) : core_(core), report_(std::move(report)) {}

  unsigned size() const override { return 1 + report_.rest.size(); }

  void take(MatchSpace& space, unsigned way) const override {
    const auto place = std::make_shared<Place>();
    place->scan = way == 0 ? std::nullopt : std::optional(report_.rest[way - 1]);
    space.bookmark = place;
    if (way == 0 && !embed(space)) space.fail();
  }

 private:
  bool embed(MatchSpace& space) const {
    for (int member = 0; member < report_.embedding.size(); ++member) {
      if (!space.state().choose(space, core_.members[member].vertex, report_.embedding[member])) return false;
    }
    return !report_.embedding.empty();
  }

  const Core& core_;
  ScanReport report_;
};

// What a fork costs in a scan's steps: a clone, and the choices that place the core.
std::uint64_t work_of_a_fork(const State& state, const Core& core) {
  constexpr std::uint64_t for_a_space = 3000;
  constexpr std::uint64_t for_a_member = 150;
  constexpr std::uint64_t bytes_a_step = 4;
  return for_a_space + for_a_member * core.size() + State::bytes(state.network()) / bytes_a_step +
         (state.side() != nullptr ? state.side()->work() : 0);
}

}  // namespace

std::unique_ptr<const Fork> scan_core_and_fork(MatchSpace& space, const Plan& plan) {
  const auto& state = static_cast<const State&>(space.state());
  ScanReport report = scan_core(state.network(), *plan.core, *Place::of(space).scan, plan.work_in_place);
  state.context().add_nodes(report.nodes);
  state.charge(report.work + work_of_a_fork(state, *plan.core));
  if (plan.progress != nullptr) *plan.progress += report.progress;
  return std::make_unique<ScanFork>(*plan.core, std::move(report));
}

}  // namespace graphmatch::internal::sub
