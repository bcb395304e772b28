#include <graphmatch/heuristics/mcs/pairing_brancher.hpp>
#include <graphmatch/search/mcs/first_mapping.hpp>

#include <numeric>
#include <utility>

namespace graphmatch::internal::mcs {
namespace {

class Growth {
 public:
  Growth(Gecode::Space& home, Pairing& state)
      : home_(home),
        state_(state),
        graphs_(state.graphs()),
        queue_(state.mapping()),
        seeds_(graphs_.vertex_kind_count()) {
    for (const Vertex x : by_rising_degree(1)) seeds_[graphs_.vertex_kind(1, x)].push_back(x);
  }

  void grow() {
    std::vector<Vertex> starts = by_rising_degree(0);
    for (std::size_t next = 0; !state_.context().stopped();) {
      if (next < queue_.size()) {
        extend(queue_[next++]);
      } else if (starts.empty() || (graphs_.variant().connected && next > 0)) {
        return;
      } else {
        seed(starts.back());
        starts.pop_back();
      }
    }
  }

 private:
  // Both keep the time linear round hubs, at the price of a worse choice there.
  static constexpr int most_tried = 16;   // images of one vertex
  static constexpr int most_work = 4096;  // links looked at in seeding one vertex

  std::vector<Vertex> by_rising_degree(int side) const {
    std::vector<Vertex> order(graphs_.size(side));
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](Vertex v) { return graphs_.degree(side, v); });
    return order;
  }

  void take(Vertex a, Vertex x) {
    if (x != unmatched && state_.choose(home_, a, x)) queue_.push_back({a, x});
  }

  void seed(Vertex a) {
    const auto is_paired = [&](const Link& link) { return state_.paired(0, link.to); };
    if (!graphs_.variant().edges && std::ranges::any_of(graphs_.links(0, a), is_paired)) return;
    std::vector<Vertex>& images = seeds_[graphs_.vertex_kind(0, a)];
    // An image that fails is given up, so that each is looked at once.
    for (int work = 0; work < most_work && !images.empty() && state_.open(0, a); work += graphs_.degree(0, a)) {
      take(a, images.back());
      images.pop_back();
    }
  }

  void extend(Pair pair) {
    int kind = -1;
    std::span<const Link> others;
    for (const Link& link : graphs_.links(0, pair.first)) {
      if (!state_.open(0, link.to) || state_.context().stopped()) continue;
      if (std::exchange(kind, link.kind) != link.kind) others = graphs_.links_of_kind(1, pair.second, kind);
      while (!others.empty() && !state_.open(1, others.front().to)) others = others.subspan(1);
      BestImage best(state_, link.to);
      for (const Link& other : others.first(std::min<std::size_t>(others.size(), most_tried))) {
        if (graphs_.matches(0, link, other.edge)) best.consider(other.to);
      }
      take(link.to, best.image());
      if (others.size() > most_tried && best.image() == unmatched) others = others.subspan(1);
    }
  }

  Gecode::Space& home_;
  Pairing& state_;
  const LinkedGraphs& graphs_;
  Mapping queue_;
  std::vector<std::vector<Vertex>> seeds_;
};

}  // namespace

void grow_mapping(Gecode::Space& home, Pairing& state) {
  Growth(home, state).grow();
  for (Vertex a = 0; a < state.first_size(); ++a) {
    if (state.open(0, a) && !state.drop(home, 0, a)) return home.fail();
  }
}

}  // namespace graphmatch::internal::mcs
