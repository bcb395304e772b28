#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/mcs/class_brancher.hpp>

#include <optional>
#include <utility>

namespace graphmatch::internal::mcs {
namespace {

// Fails a space once it has offered all that lies below it. The budget leaves large subtrees to the engine, which can
// pause between them or share them among threads.
template <int Words>
class Finisher final : public StatePropagator<Finisher<Words>, ClassState<Words>> {
 public:
  using Base = StatePropagator<Finisher, ClassState<Words>>;
  Finisher(Gecode::Space& home, ClassState<Words>& state, ClassTools<Words>& tools)
      : Base(home, state), tools_(tools) {}
  Finisher(Gecode::Space& home, Finisher& other) : Base(home, other), tools_(other.tools_) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::HI, 4);
  }

  Gecode::ExecStatus propagate(Gecode::Space&, const Gecode::ModEventDelta&) override {
    constexpr int budget = 4096 / Words;
    ClassState<Words>& state = this->state_;
    if (!std::exchange(state.ripe, false) || !state.node_is_all()) return Gecode::ES_FIX;
    const bool finished =
        tools_.searches.borrow(tools_.graphs, tools_.table, tools_.experience)->finish(state.node, state, budget);
    return finished ? Gecode::ES_FAILED : Gecode::ES_FIX;
  }

 private:
  ClassTools<Words>& tools_;
};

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
    const Block<Words> constrained = state.node_is_all() ? Block<Words>{} : node->open_vertices();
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
    children->branching.make_child(tools_.graphs, **children->parent, static_cast<int>(alternative), state.node);
    state.ripe = true;
    state.changed(home);
    return Gecode::ES_OK;
  }

 private:
  ClassTools<Words>& tools_;
};

}  // namespace

template <int Words>
void post_class_brancher(Gecode::Space& home, ClassState<Words>& state, ClassTools<Words>& tools) {
  if (state.context().unconstrained()) Finisher<Words>::post(home, state, tools);
  ClassBrancher<Words>::post(home, state, tools);
}

template void post_class_brancher(Gecode::Space&, ClassState<1>&, ClassTools<1>&);
template void post_class_brancher(Gecode::Space&, ClassState<2>&, ClassTools<2>&);
template void post_class_brancher(Gecode::Space&, ClassState<8>&, ClassTools<8>&);

}  // namespace graphmatch::internal::mcs
