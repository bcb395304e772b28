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
    const int classes = state.node.classes.size;
    if (!filter->narrow(state.node, state.threshold(), before) || !state.limit_score(filter->bound()) ||
        !state.node.has_all(state.own_side(), state.required_) ||
        (state.scattered_ && !state.node.can_be_joined(state.graphs_))) {
      return Gecode::ES_FAILED;
    }
    if (state.node.open_vertices().sides != before.sides || state.node.classes.size != classes) {
      state.touch_all(before[state.own_side()]);
      state.changed(home);
    }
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
  for (Vertex a = 0; a < first_size(); ++a) {
    if (!context.is_free(a)) constrained_ |= Set::only(graphs.renumbered(own_side(), a));
  }
}

template <int Words>
ClassState<Words>::ClassState(Gecode::Space& home, ClassState& other)
    : State(home, other),
      node(node_in_space(home, other.graphs_)),
      graphs_(other.graphs_),
      constrained_(other.constrained_),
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
Block<Words> ClassState<Words>::constrained() const {
  Block<Words> block{};
  block[own_side()] = constrained_ | required_;
  return block;
}

// Its one partner, if it has one, or else those that it may get.
template <int Words>
VertexSet<Words> ClassState<Words>::partners(Vertex a) const {
  const int v = graphs_.renumbered(own_side(), a);
  for (const Pair pair : node.pairs) {
    if ((own_side() == 0 ? pair.first : pair.second) == v) return Set::only(own_side() == 0 ? pair.second : pair.first);
  }
  return node.partners(own_side(), v);
}

template <int Words>
Vertex ClassState<Words>::next_possible(Vertex a, Vertex from) const {
  Vertex least = second_size();
  for (const int w : partners(a)) {
    if (const Vertex x = graphs_.given(1 - own_side(), w); x >= from) least = std::min(least, x);
  }
  return least;
}

template <int Words>
void ClassState<Words>::images(Vertex a, std::vector<Vertex>& list) const {
  list.assign(possible(a, unmatched) ? 1 : 0, unmatched);
  Set in_order = Set::none();
  for (const int w : partners(a)) in_order |= Set::only(graphs_.given(1 - own_side(), w));
  for (const Vertex x : in_order) list.push_back(x);
}

template <int Words>
int ClassState<Words>::image_count(Vertex a) const {
  return partners(a).count() + (possible(a, unmatched) ? 1 : 0);
}

template <int Words>
bool ClassState<Words>::keep_images(Gecode::Space& home, Vertex a, const ImageSet& kept) {
  if (!kept.contains(unmatched) && !exclude(home, a, unmatched)) return false;
  const Set before = partners(a);
  Set lost = Set::none();
  for (const int w : before) lost |= kept.contains(graphs_.given(1 - own_side(), w)) ? Set::none() : Set::only(w);
  if (!lost.any()) return true;
  if (lost == before) return choose(home, a, unmatched);
  node.ban(own_side(), graphs_.renumbered(own_side(), a), lost);
  touch(a);
  changed(home);
  return true;
}

template <int Words>
void ClassState<Words>::touch_all(const Set& vertices) {
  if (!is_recording()) return;
  for (const int v : vertices) touch(graphs_.given(own_side(), v));
}

// A new pair splits nearly every class.
template <int Words>
void ClassState<Words>::will_change(Gecode::Space& home) {
  touch_all(node.open_vertices()[own_side()]);
  changed(home);
}

template <int Words>
bool ClassState<Words>::chosen(Vertex a, Vertex x) const {
  const Block<Words> pair = block_of(a, x);
  if (x == unmatched) return !(node.paired_vertices() | node.open_vertices())[own_side()].meets(pair[own_side()]);
  return std::ranges::count(node.pairs, Pair{pair[0].first(), pair[1].first()}) > 0;
}

template <int Words>
bool ClassState<Words>::possible(Vertex a, Vertex x) const {
  const Block<Words> pair = block_of(a, x);
  if (x == unmatched) return !(node.paired_vertices()[own_side()] | required_).meets(pair[own_side()]);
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
    touch(a);
    changed(home);
    return true;
  }
  scattered_ |= graphs_.connected() && node.rooted && !node.attached.meets(pair[0]);
  will_change(home);
  HeapNode<Words> parent(graphs_, node.pairs.values);
  parent->assign(node);
  node.extend(graphs_, *parent, {pair[0].first(), pair[1].first()});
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
  touch(a);
  changed(home);
  return true;
}

template class ClassState<1>;
template class ClassState<2>;
template class ClassState<8>;

}  // namespace graphmatch::internal::mcs
