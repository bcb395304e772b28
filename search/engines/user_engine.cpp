#include <graphmatch/heuristics/branching/state_view.hpp>
#include <graphmatch/search/engines/user_engine.hpp>

namespace graphmatch::internal {
namespace {

class SpaceNode final : public SearchNode {
 public:
  // Null, after offering a solution if it is one, unless the space needs branching.
  static std::unique_ptr<SearchNode> visit(SpacePointer space, Run& run, std::int64_t& unfinished) {
    run.add_nodes(1);
    const Gecode::SpaceStatus status = space->status();
    if (status == Gecode::SS_SOLVED) run.offer_refereed(space->state().mapping());
    return status == Gecode::SS_BRANCH ? std::make_unique<SpaceNode>(std::move(space), run, unfinished) : nullptr;
  }

  SpaceNode(SpacePointer space, Run& run, std::int64_t& unfinished)
      : space_(std::move(space)), view_(run.graphs(), space_->state()), run_(run), unfinished_(++unfinished) {}

  const DomainView& domains() const override { return view_; }
  double promise() const override { return space_->state().score_bound(); }

  std::unique_ptr<SearchNode> next_child() override {
    if (!choice_) choice_.reset(space_->choice());
    while (next_ < choice_->alternatives() && !run_.stopped()) {
      SpacePointer child(static_cast<MatchSpace*>(space_->clone()));
      child->commit(*choice_, next_);
      if (++next_ == choice_->alternatives()) --unfinished_;
      if (std::unique_ptr<SearchNode> node = visit(std::move(child), run_, unfinished_)) return node;
    }
    return nullptr;
  }

 private:
  SpacePointer space_;
  StateView view_;
  Run& run_;
  std::int64_t& unfinished_;
  std::unique_ptr<const Gecode::Choice> choice_;
  unsigned next_ = 0;
};

}  // namespace

void search_with(const Engine& engine, SpacePointer root, Run& run) {
  std::int64_t unfinished = 0;
  if (propagate_root(*root, run)) {
    if (std::unique_ptr<SearchNode> node = SpaceNode::visit(std::move(root), run, unfinished)) engine(std::move(node));
  }
  if (unfinished == 0) run.exhausted();
}

}  // namespace graphmatch::internal
