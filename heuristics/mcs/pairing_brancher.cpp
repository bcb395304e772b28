#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/mcs/pairing_brancher.hpp>

#include <numeric>
#include <utility>

namespace graphmatch::internal::mcs {
namespace {

// Keeps the best of the images that it is shown for one vertex.
class BestImage {
 public:
  BestImage(const Pairing& state, Vertex a) : state_(state), a_(a) {}

  void consider(Vertex x) {
    if (!state_.possible(a_, x)) return;
    const std::pair rank(state_.gain(a_, x), -std::abs(state_.graphs().degree(0, a_) - state_.graphs().degree(1, x)));
    if (rank <= rank_) return;
    rank_ = rank;
    image_ = x;
  }
  Vertex image() const { return image_; }

 private:
  const Pairing& state_;
  Vertex a_;
  Vertex image_ = unmatched;
  std::pair<int, int> rank_ = {-1, 0};
};

class PairingBrancher final : public StateBrancher<PairingBrancher, Pairing> {
 public:
  PairingBrancher(Gecode::Space& home, Pairing& state) : StateBrancher(home, state) {}
  PairingBrancher(Gecode::Space& home, PairingBrancher& other) : StateBrancher(home, other) {}

  bool status(const Gecode::Space&) const override { return state_.most_constrained != unmatched; }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    const Vertex a = state_.most_constrained;
    BestImage best(state_, a);
    for (Vertex x = 0; x < state_.second_size() && !state_.context().stopped(); ++x) best.consider(x);
    return new PairChoice(*this, {a, best.image()});
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    const auto& pair_choice = static_cast<const PairChoice&>(choice);
    // A vertex is left out only when it has no image to take.
    if (alternative == 1 && pair_choice.pair().second == unmatched) return Gecode::ES_FAILED;
    return pair_choice.commit(home, state_, alternative);
  }
};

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
  static constexpr int most_tried = 16;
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

void post_pairing_brancher(Gecode::Space& home, Pairing& state) {
  state.lean = state.context().unconstrained();
  state.changed(home);
  PairingBrancher::post(home, state);
}

void grow_mapping(Gecode::Space& home, Pairing& state) {
  Growth(home, state).grow();
  for (Vertex a = 0; a < state.first_size(); ++a) {
    if (state.open(0, a) && !state.drop(home, 0, a)) return home.fail();
  }
}

}  // namespace graphmatch::internal::mcs
