#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/sub/branchers.hpp>

namespace graphmatch::internal::sub {
namespace {

// First the embedding, and then each part of the scan that is left. Without an embedding the first alternative is still
// there, and fails: an engine lets go of a node only when it comes back to it.
class ScanChoice final : public Gecode::Choice {
 public:
  ScanChoice(const Gecode::Brancher& brancher, std::vector<Vertex> found, std::vector<ScanPlace> rest)
      : Choice(brancher, 1 + rest.size()), embedding(std::move(found)), places(std::move(rest)) {}

  std::vector<Vertex> embedding;
  std::vector<ScanPlace> places;
};

class CoreBrancher final : public StateBrancher<CoreBrancher, State> {
 public:
  CoreBrancher(Gecode::Space& home, State& state, const Plan& plan)
      : StateBrancher(home, state), plan_(plan), started_(home.alloc<int>(plan.core->size())) {
    go_to({});
  }
  CoreBrancher(Gecode::Space& home, CoreBrancher& other)
      : StateBrancher(home, other),
        plan_(other.plan_),
        started_(copy_array(home, other.started_, plan_.core->size())),
        depth_(other.depth_),
        fixed_(other.fixed_),
        embedded_(other.embedded_) {}

  bool status(const Gecode::Space&) const override { return !embedded_; }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    const ScanPlace place{{started_, started_ + depth_}, fixed_};
    ScanReport report = scan_core(state_.network(), *plan_.core, place, plan_.work_in_place);
    state_.context().add_nodes(report.nodes);
    const std::uint64_t work_of_a_choice = 3000 + 150 * plan_.core->size() + State::bytes(state_.network()) / 4;
    state_.charge(report.work + work_of_a_choice);
    if (plan_.progress != nullptr) *plan_.progress += report.progress;
    return new ScanChoice(*this, std::move(report.embedding), std::move(report.rest));
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& made, unsigned alternative) override {
    const auto& choice = static_cast<const ScanChoice&>(made);
    if (alternative == 0) return choice.embedding.empty() ? Gecode::ES_FAILED : embed(home, choice.embedding);
    go_to(choice.places[alternative - 1]);
    return Gecode::ES_OK;
  }

 private:
  void go_to(const ScanPlace& place) {
    std::copy(place.started.begin(), place.started.end(), started_);
    depth_ = static_cast<int>(place.started.size());
    fixed_ = place.fixed;
  }

  Gecode::ExecStatus embed(Gecode::Space& home, const std::vector<Vertex>& images) {
    embedded_ = true;
    for (int member = 0; member < images.size(); ++member) {
      if (!state_.choose(home, plan_.core->members[member].vertex, images[member])) return Gecode::ES_FAILED;
    }
    return Gecode::ES_OK;
  }

  const Plan& plan_;
  // A ScanPlace, in the space's memory.
  int* started_;
  int depth_ = 0;
  int fixed_ = 0;
  bool embedded_ = false;
};

}  // namespace

void branch_on_core(Gecode::Space& home, State& state, const Plan& plan) { CoreBrancher::post(home, state, plan); }

}  // namespace graphmatch::internal::sub
