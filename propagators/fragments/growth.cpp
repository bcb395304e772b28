#include <graphmatch/propagators/fragments/growth.hpp>
#include <graphmatch/propagators/rings/cycles.hpp>
#include <graphmatch/support/numbers/disjoint_sets.hpp>

namespace graphmatch::internal::fragments {
namespace {

using Fate = Fragment::Fate;

template <class Value>
Value* filled_array(Gecode::Space& home, int size, Value value) {
  auto* values = static_cast<Value*>(home.ralloc(size * sizeof(Value)));
  std::uninitialized_fill_n(values, size, value);
  return values;
}

class Reach final : public StatePropagator<Reach, Fragment> {
 public:
  Reach(Gecode::Space& home, Fragment& state) : StatePropagator(home, state) {}
  Reach(Gecode::Space& home, Reach& other) : StatePropagator(home, other) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::linear(Gecode::PropCost::HI, 4);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    const Family& family = state_.shared().support.family();
    const Family::Member& own = state_.shared().support.reference();
    std::vector<int> room = family.most_edges();
    for (const Step& step : state_.steps()) {
      if (step.edge != no_edge && --room[own.edge_kinds[step.edge]] < 0) return Gecode::ES_FAILED;
    }
    leave_out_if(home, [&](Edge e) { return state_.fate(e) == Fate::open && room[own.edge_kinds[e]] == 0; });
    if (family.completes_rings()) {
      const rings::RingSystems left(own.graph, [&](Edge e) { return state_.fate(e) != Fate::out; });
      if (!leave_out_if(home, [&](Edge e) { return own.edge_on_ring[e] != 0 && !left.on_ring(own.graph.ends(e)); }))
        return Gecode::ES_FAILED;
    }
    keep_one_piece(home);
    int bound = 0;
    for (Edge e = 0; e < own.graph.edge_count(); ++e) {
      if (state_.fate(e) == Fate::in || (state_.fate(e) == Fate::open && room[own.edge_kinds[e]]-- > 0)) ++bound;
    }
    return bound > state_.shared().edges_to_beat ? Gecode::ES_FIX : Gecode::ES_FAILED;
  }

 private:
  // False if one of them is in.
  template <class Test>
  bool leave_out_if(Gecode::Space& home, const Test& test) {
    for (Edge e = 0; e < state_.first_size(); ++e) {
      if (state_.fate(e) != Fate::out && test(e) && !state_.choose(home, e, unmatched)) return false;
    }
    return true;
  }

  // Keeps the fragment's piece, or while there is none, those that are large enough.
  void keep_one_piece(Gecode::Space& home) {
    const Graph& graph = state_.graph();
    DisjointSets pieces(graph.vertex_count());
    for (Edge e = 0; e < graph.edge_count(); ++e) {
      if (state_.fate(e) != Fate::out) pieces.unite(graph.ends(e).source, graph.ends(e).target);
    }
    const auto piece_of = [&](Edge e) { return pieces.find(graph.ends(e).source); };
    if (!state_.steps().empty()) {
      leave_out_if(home, [&, own = pieces.find(state_.steps()[0].to)](Edge e) { return piece_of(e) != own; });
      return;
    }
    std::vector<int> sizes(graph.vertex_count(), 0);
    for (Edge e = 0; e < graph.edge_count(); ++e) sizes[piece_of(e)] += state_.fate(e) != Fate::out ? 1 : 0;
    leave_out_if(home, [&](Edge e) { return sizes[piece_of(e)] <= state_.shared().edges_to_beat; });
  }
};

class Supported final : public StatePropagator<Supported, Fragment> {
 public:
  Supported(Gecode::Space& home, Fragment& state) : StatePropagator(home, state) {}
  Supported(Gecode::Space& home, Supported& other)
      : StatePropagator(home, other),
        lacking_(copy_array(home, other.lacking_, other.watched_)),
        watched_(other.watched_),
        steps_seen_(other.steps_seen_) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::HI, 4);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    Support& support = state_.shared().support;
    const std::span<const Step> steps = state_.steps();
    if (steps.empty()) return Gecode::ES_FIX;
    std::vector<char> lacking(lacking_, lacking_ + watched_);
    if (steps.size() != steps_seen_ || support.watched() != watched_) {
      if (!support.may_suffice(steps, lacking)) {
        ++state_.shared().failures[steps.back().edge];
        return Gecode::ES_FAILED;
      }
      lacking_ = copy_array(home, lacking.data(), lacking.size());
      watched_ = lacking.size();
      steps_seen_ = steps.size();
    }
    for (Edge e = 0; e < state_.first_size(); ++e) {
      if (state_.fate(e) == Fate::open) return Gecode::ES_FIX;
    }
    return support.suffices(steps, lacking) ? Gecode::ES_FIX : Gecode::ES_FAILED;
  }

 private:
  const char* lacking_ = nullptr;
  std::size_t watched_ = 0;
  std::size_t steps_seen_ = 0;
};

}  // namespace

Fragment::Fragment(Gecode::Space& home, Shared& shared)
    : MappingState(home, shared.support.reference().graph.edge_count(), 1),
      shared_(shared),
      fates_(filled_array(home, first_size(), Fate::open)),
      reached_(filled_array(home, graph().vertex_count(), false)),
      steps_(filled_array(home, first_size() + 1, Step())) {}

Fragment::Fragment(Gecode::Space& home, Fragment& other)
    : MappingState(home, other),
      shared_(other.shared_),
      fates_(copy_array(home, other.fates_, first_size())),
      reached_(copy_array(home, other.reached_, graph().vertex_count())),
      steps_(copy_array(home, other.steps_, first_size() + 1)),
      step_count_(other.step_count_) {}

bool Fragment::choose(Gecode::Space& home, Edge e, Vertex x) {
  if (fates_[e] != Fate::open) return chosen(e, x);
  fates_[e] = x == unmatched ? Fate::out : Fate::in;
  changed(home);
  if (x == unmatched) return true;
  auto [from, to] = graph().ends(e);
  if (step_count_ == 0) {
    steps_[step_count_++] = {.to = from};
    reached_[from] = true;
  }
  if (!reached_[from]) std::swap(from, to);
  steps_[step_count_++] = {from, to, e, reached_[to]};
  reached_[to] = true;
  return true;
}

Mapping Fragment::mapping() const {
  Mapping pairs;
  for (Edge e = 0; e < first_size(); ++e) {
    if (fates_[e] == Fate::in) pairs.push_back({e, 0});
  }
  return pairs;
}

void post_reach(Gecode::Space& home, Fragment& fragment) { Reach::post(home, fragment); }

void post_support(Gecode::Space& home, Fragment& fragment) { Supported::post(home, fragment); }

}  // namespace graphmatch::internal::fragments
