#include <graphmatch/propagators/mcs/pairing/pairing.hpp>

namespace graphmatch::internal::mcs {
namespace {

class Connectivity final : public StatePropagator<Connectivity, Pairing> {
 public:
  Connectivity(Gecode::Space& home, Pairing& state) : StatePropagator(home, state) {}
  Connectivity(Gecode::Space& home, Connectivity& other) : StatePropagator(home, other) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::linear(Gecode::PropCost::HI, 4);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    if (state_.pair_count() == 0) return Gecode::ES_FIX;
    Vertex a = 0;
    while (!state_.paired(0, a)) ++a;
    return keep_reachable(home, 0, a) && keep_reachable(home, 1, state_.partner(0, a)) ? Gecode::ES_FIX
                                                                                       : Gecode::ES_FAILED;
  }

 private:
  bool passable(int side, Vertex v, const Link& link) const {
    if (state_.paired(side, v)) return state_.live(side, v, link);
    return state_.partner(side, link.to) != unmatched && state_.graphs().most_common_links(link.kind) > 0;
  }

  bool keep_reachable(Gecode::Space& home, int side, Vertex start) {
    std::vector<char> reached(state_.graphs().size(side), 0);
    std::vector<Vertex> queue;
    queue.reserve(reached.size());
    queue.push_back(start);
    reached[start] = 1;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const Link& link : state_.graphs().links(side, queue[next])) {
        if (reached[link.to] != 0 || !passable(side, queue[next], link)) continue;
        reached[link.to] = 1;
        queue.push_back(link.to);
      }
    }
    for (Vertex v = 0; v < reached.size(); ++v) {
      if (reached[v] != 0) continue;
      if (state_.paired(side, v) || (state_.open(side, v) && !state_.drop(home, side, v))) return false;
    }
    return true;
  }
};

}  // namespace

void post_connectivity(Gecode::Space& home, Pairing& state) { Connectivity::post(home, state); }

}  // namespace graphmatch::internal::mcs
