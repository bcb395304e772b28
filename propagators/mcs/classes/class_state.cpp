#include <graphmatch/propagators/mcs/classes/class_state.hpp>

namespace graphmatch::internal::mcs {
namespace {

template <int Words>
Node<Words> node_in_space(Gecode::Space& home, const BitGraphs<Words>& graphs) {
  return {graphs, static_cast<Block<Words>*>(home.ralloc(Node<Words>::blocks_needed(graphs) * sizeof(Block<Words>))),
          home.alloc<Pair>(graphs.size(0) + 1)};
}

}  // namespace

template <int Words>
class ClassState<Words>::Propagator final : public StatePropagator<Propagator, ClassState> {
 public:
  using Base = StatePropagator<Propagator, ClassState>;
  Propagator(Gecode::Space& home, ClassState& state, Pool<Filter<Words>>& filters)
      : Base(home, state), filters_(filters) {}
  Propagator(Gecode::Space& home, Propagator& other) : Base(home, other), filters_(other.filters_) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::quadratic(Gecode::PropCost::LO, 4);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    ClassState& state = this->state_;
    const auto filter = filters_.borrow(state.graphs_);
    const Block<Words> before = state.node.open_vertices();
    if (!filter->narrow(state.node, state.threshold(), before) || !state.limit_score(filter->bound()) ||
        !state.can_be_completed()) {
      return Gecode::ES_FAILED;
    }
    if (state.node.open_vertices().sides != before.sides) state.changed(home);
    return Gecode::ES_FIX;
  }

 private:
  Pool<Filter<Words>>& filters_;
};

template <int Words>
ClassState<Words>& ClassState<Words>::post(Gecode::Space& home, const BitGraphs<Words>& graphs,
                                           Pool<Filter<Words>>& filters, Context& context) {
  ClassState& state = *new (home) ClassState(home, graphs, context);
  Propagator::post(home, state, filters);
  return state;
}

template <int Words>
ClassState<Words>::ClassState(Gecode::Space& home, const BitGraphs<Words>& graphs, Context& context)
    : State(home, graphs.size(graphs.first_side()), graphs.size(1 - graphs.first_side()), context),
      node(node_in_space(home, graphs)),
      graphs_(graphs) {
  node.start(graphs);
}

template <int Words>
ClassState<Words>::ClassState(Gecode::Space& home, ClassState& other)
    : State(home, other),
      node(node_in_space(home, other.graphs_)),
      ripe(other.ripe),
      graphs_(other.graphs_),
      required_(other.required_),
      scattered_(other.scattered_) {
  node.assign(other.node);
}

template <int Words>
Block<Words> ClassState<Words>::block_of(Vertex a, Vertex x) const {
  Block<Words> block{};
  block[own_side()] = Set::only(graphs_.renumbered(own_side(), a));
  if (x != unmatched) block[1 - own_side()] = Set::only(graphs_.renumbered(1 - own_side(), x));
  return block;
}

template <int Words>
Block<Words> ClassState<Words>::paired_vertices() const {
  Block<Words> all{};
  for (const auto& [v, w] : node.pairs) all = all | Block<Words>{Set::only(v), Set::only(w)};
  return all;
}

template <int Words>
bool ClassState<Words>::chosen(Vertex a, Vertex x) const {
  const Block<Words> pair = block_of(a, x);
  if (x == unmatched) return !(paired_vertices() | node.open_vertices())[own_side()].meets(pair[own_side()]);
  return std::ranges::count(node.pairs, Pair{pair[0].first(), pair[1].first()}) > 0;
}

template <int Words>
bool ClassState<Words>::possible(Vertex a, Vertex x) const {
  const Block<Words> pair = block_of(a, x);
  if (x == unmatched) return !(paired_vertices()[own_side()] | required_).meets(pair[own_side()]);
  const auto holds = [&](const Block<Words>& block) { return (block & pair).has_pairs(); };
  return std::ranges::any_of(node.classes, holds) ? std::ranges::none_of(node.bans, holds) : chosen(a, x);
}

template <int Words>
bool ClassState<Words>::choose(Gecode::Space& home, Vertex a, Vertex x) {
  if (!possible(a, x)) return false;
  if (chosen(a, x)) return true;
  const Block<Words> pair = block_of(a, x);
  if (x == unmatched) {
    node.drop(pair);
  } else {
    scattered_ |= graphs_.connected() && node.rooted && !node.attached.meets(pair[0]);
    HeapNode<Words> parent(graphs_, node.pairs.values);
    parent->assign(node);
    node.extend(graphs_, *parent, {pair[0].first(), pair[1].first()});
  }
  changed(home);
  return true;
}

template <int Words>
bool ClassState<Words>::exclude(Gecode::Space& home, Vertex a, Vertex x) {
  if (chosen(a, x)) return false;
  if (!possible(a, x)) return true;
  const Block<Words> pair = block_of(a, x);
  if (x == unmatched) {
    required_ |= pair[own_side()];
  } else {
    node.ban(pair[0].first(), pair[1]);
  }
  changed(home);
  return true;
}

template <int Words>
bool ClassState<Words>::can_be_completed() const {
  if (!required_.any() && !scattered_) return true;
  const Block<Words> paired = paired_vertices();
  Block<Words> usable = paired | node.open_vertices();
  if ((required_ - usable[own_side()]).any()) return false;
  if (!scattered_) return true;
  for (const int side : {0, 1}) {
    for (Set wave = Set::only(paired[side].first()); wave.any();) {
      usable[side] -= wave;
      wave = graphs_.neighbours_of_any(side, wave) & usable[side];
    }
    if (usable[side].meets(paired[side])) return false;
  }
  return true;
}

template class ClassState<1>;
template class ClassState<2>;
template class ClassState<8>;

}  // namespace graphmatch::internal::mcs
