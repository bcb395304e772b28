#include <graphmatch/propagators/mcs/pairing/pairing.hpp>

#include <tuple>
#include <utility>

namespace graphmatch::internal::mcs {
namespace {

// The edges that may yet become common, counted afresh for one state.
class EdgeCensus {
 public:
  explicit EdgeCensus(const Pairing& state)
      : state_(state), graphs_(state.graphs()), prospects_(state.first_size()), first_slot_{0} {
    for (int kind = 0; kind < graphs_.link_kind_count(); ++kind) {
      first_slot_.push_back(first_slot_.back() + graphs_.most_common_links(kind));
    }
    slots_.resize(first_slot_.back(), 0);
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < graphs_.size(side); ++v) {
        if (state.open(side, v)) count_open_links(side, v);
        if (side == 0 && state.paired(0, v)) count_links_of_pair(v);
      }
    }
  }

  /// A vertex's links that are or may become common, by whether they meet a pair.
  struct Prospects {
    int at_pairs = 0;
    int among_open = 0;
  };
  const Prospects& prospects(Vertex a) const { return prospects_[a]; }
  int bound() const { return state_.common_edges() + round_pairs_ + open_ends_ / 2; }

 private:
  // A slot counts the vertices with at least so many links of a kind. Matching slots pairs off the sorted degrees.
  void count_open_links(int side, Vertex v) {
    int kind = -1;
    int run = 0;
    for (const Link& link : graphs_.links(side, v)) {
      if (!state_.open(side, link.to)) continue;
      run = std::exchange(kind, link.kind) == link.kind ? run + 1 : 0;
      if (run >= graphs_.most_common_links(kind)) continue;
      int& slot = slots_[first_slot_[kind] + run];
      if (side == 0) {
        ++slot;
        ++prospects_[v].among_open;
      } else if (slot-- > 0) {
        ++open_ends_;
      }
    }
  }

  void count_links_of_pair(Vertex a) {
    const Vertex x = state_.partner(0, a);
    int kind = -1;
    std::ptrdiff_t spare = 0;
    for (const Link& link : graphs_.links(0, a)) {
      if (!state_.live(0, a, link)) continue;
      ++prospects_[a].at_pairs;
      if (!state_.open(0, link.to)) continue;
      ++prospects_[link.to].at_pairs;
      if (std::exchange(kind, link.kind) != link.kind) {
        spare = std::ranges::count_if(graphs_.links_of_kind(1, x, kind), [&](const Link& other) {
          return state_.open(1, other.to) && state_.live(1, x, other);
        });
      }
      if (spare-- > 0) ++round_pairs_;
    }
  }

  const Pairing& state_;
  const LinkedGraphs& graphs_;
  std::vector<Prospects> prospects_;
  std::vector<int> first_slot_;
  std::vector<int> slots_;
  int round_pairs_ = 0;
  int open_ends_ = 0;
};

class EdgeBound final : public StatePropagator<EdgeBound, Pairing> {
 public:
  EdgeBound(Gecode::Space& home, Pairing& state) : StatePropagator(home, state) {}
  EdgeBound(Gecode::Space& home, EdgeBound& other) : StatePropagator(home, other) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::quadratic(Gecode::PropCost::LO, 4);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    const EdgeCensus census(state_);
    if (!state_.limit_score(census.bound())) return Gecode::ES_FAILED;
    const auto rank = [&](Vertex a) {
      return std::tuple(!state_.possible(a, unmatched), census.prospects(a).at_pairs, census.prospects(a).among_open);
    };
    const auto needs_an_edge = [&](Vertex a) {
      return state_.graphs().variant().connected || (state_.lean && state_.context().is_free(a));
    };
    Vertex& best = state_.most_constrained = unmatched;
    for (Vertex a = 0; a < state_.first_size(); ++a) {
      if (census.prospects(a).at_pairs + census.prospects(a).among_open == 0 && needs_an_edge(a)) {
        if (!state_.choose(home, a, unmatched)) return Gecode::ES_FAILED;
      } else if (state_.open(0, a) && (best == unmatched || rank(a) > rank(best))) {
        best = a;
      }
    }
    return Gecode::ES_FIX;
  }
};

}  // namespace

void post_edge_bound(Gecode::Space& home, Pairing& state) { EdgeBound::post(home, state); }

}  // namespace graphmatch::internal::mcs
