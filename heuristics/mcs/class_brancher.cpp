#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/mcs/class_brancher.hpp>

#include <optional>
#include <utility>

namespace graphmatch::internal::mcs {
namespace {

// It holds the whole parent, so that a commit needs nothing from the space. Without one its only child fails.
template <int Words>
struct ChildrenChoice final : Gecode::Choice {
  ChildrenChoice(const Gecode::Brancher& brancher, std::optional<HeapNode<Words>> node, Branching<Words> children)
      : Choice(brancher, children.child_count()), parent(std::move(node)), branching(std::move(children)) {}

  std::optional<HeapNode<Words>> parent;
  Branching<Words> branching;
};

template <int Words>
class ClassBrancher final : public StateBrancher<ClassBrancher<Words>, ClassState<Words>> {
 public:
  using Base = StateBrancher<ClassBrancher, ClassState<Words>>;
  ClassBrancher(Gecode::Space& home, ClassState<Words>& state, ClassTools<Words>& tools)
      : Base(home, state), tools_(tools) {}
  ClassBrancher(Gecode::Space& home, ClassBrancher& other) : Base(home, other), tools_(other.tools_) {}

  bool status(const Gecode::Space&) const override { return this->state_.node.classes.size > 0; }

  using Base::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    const ClassState<Words>& state = this->state_;
    const auto filter = tools_.filters.borrow(tools_.graphs);
    HeapNode<Words> node(tools_.graphs);
    node->assign(state.node);
    Branching<Words> branching;
    const Block<Words> constrained = state.constrained();
    if (!filter->narrow(*node, state.threshold(), constrained)) {
      return new ChildrenChoice<Words>(*this, std::nullopt, branching);
    }
    branching.choose(tools_.graphs, *node, *filter, *tools_.experience.hints(), constrained);
    return new ChildrenChoice<Words>(*this, std::move(node), std::move(branching));
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    ClassState<Words>& state = this->state_;
    const auto* children = static_cast<const ChildrenChoice<Words>*>(&choice);
    if (!children->parent) return Gecode::ES_FAILED;
    state.will_change(home);
    children->branching.make_child(tools_.graphs, **children->parent, static_cast<int>(alternative), state.node);
    return Gecode::ES_OK;
  }

 private:
  ClassTools<Words>& tools_;
};

}  // namespace

template <int Words>
void post_class_brancher(Gecode::Space& home, ClassState<Words>& state, ClassTools<Words>& tools) {
  ClassBrancher<Words>::post(home, state, tools);
}

template void post_class_brancher(Gecode::Space&, ClassState<1>&, ClassTools<1>&);
template void post_class_brancher(Gecode::Space&, ClassState<2>&, ClassTools<2>&);
template void post_class_brancher(Gecode::Space&, ClassState<8>&, ClassTools<8>&);

}  // namespace graphmatch::internal::mcs
