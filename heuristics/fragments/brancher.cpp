#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/fragments/brancher.hpp>

#include <utility>

namespace graphmatch::internal::fragments {
namespace {

using Fate = Fragment::Fate;

class GrowthBrancher final : public StateBrancher<GrowthBrancher, Fragment> {
 public:
  GrowthBrancher(Gecode::Space& home, Fragment& state) : StateBrancher(home, state) {}
  GrowthBrancher(Gecode::Space& home, GrowthBrancher& other) : StateBrancher(home, other) {}

  bool status(const Gecode::Space&) const override {
    for (Edge e = 0; e < state_.first_size(); ++e) {
      if (state_.fate(e) == Fate::open) return true;
    }
    return false;
  }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    return new PairChoice(*this, {state_.steps().empty() ? first_edge() : next_edge(), 0});
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    return static_cast<const PairChoice&>(choice).commit(home, state_, alternative);
  }

 private:
  // A rare kind of edge has few places in the other graphs.
  Edge first_edge() const {
    const Support& support = state_.shared().support;
    const auto rank = [&](Edge e) {
      return std::pair(state_.shared().failures[e], -support.family().most_edges()[support.reference().edge_kinds[e]]);
    };
    Edge best = no_edge;
    for (Edge e = 0; e < state_.first_size(); ++e) {
      if (state_.fate(e) == Fate::open && (best == no_edge || rank(e) > rank(best))) best = e;
    }
    return best;
  }

  // Each open edge adds its failures, faded by distance, to the edge through which a search in breadth reaches it.
  Edge next_edge() const {
    constexpr double fading = 0.5;
    struct Reached {
      Vertex vertex;
      Edge through;
      double share;
    };
    const Graph& graph = state_.graph();
    std::vector<double> pull(graph.edge_count(), 0);
    std::vector<char> seen(graph.vertex_count(), 0);
    std::vector<Reached> queue;
    queue.reserve(seen.size());
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (state_.has(v)) queue.push_back({v, no_edge, 1});
    }
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const auto [v, through, share] = queue[next];
      for (std::size_t i = 0; i < graph.out(v).size(); ++i) {
        const Vertex w = graph.out(v)[i];
        const Edge e = graph.out_edges(v)[i];
        if (state_.fate(e) != Fate::open || (through != no_edge && state_.has(w))) continue;
        if (state_.has(w)) return e;  // it closes a ring
        if (std::exchange(seen[w], 1) != 0) continue;
        const Edge first = through == no_edge ? e : through;
        pull[first] += share * (1 + state_.shared().failures[e]);
        queue.push_back({w, first, share * fading});
      }
    }
    return static_cast<Edge>(std::ranges::max_element(pull) - pull.begin());
  }
};

}  // namespace

void post_growth_brancher(Gecode::Space& home, Fragment& fragment) { GrowthBrancher::post(home, fragment); }

}  // namespace graphmatch::internal::fragments
