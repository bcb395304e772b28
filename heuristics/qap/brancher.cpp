#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/qap/brancher.hpp>
#include <graphmatch/heuristics/qap/conflict.hpp>

namespace graphmatch::internal::qap {
namespace {

struct SplitChoice final : Gecode::Choice {
  SplitChoice(const Gecode::Brancher& brancher, Split parts) : Choice(brancher, 2), split(std::move(parts)) {}

  Split split;
};

class PairBrancher final : public StateBrancher<PairBrancher, State> {
 public:
  PairBrancher(Gecode::Space& home, State& state, const Twins* twins, const Context& context)
      : StateBrancher(home, state), twins_(twins), context_(context) {}
  PairBrancher(Gecode::Space& home, PairBrancher& other)
      : StateBrancher(home, other),
        twins_(other.twins_),
        context_(other.context_),
        next_(other.next_),
        next_free_(other.next_free_) {}

  bool status(const Gecode::Space&) const override { return state_.undecided_count() > 0; }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    if (std::optional<Split> split = split_at_conflict(state_)) return new SplitChoice(*this, std::move(*split));
    const std::optional<Pair> advice = state_.advice();
    return new PairChoice(*this, advice ? *advice : nearby_pair());
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    if (const auto* split_choice = dynamic_cast<const SplitChoice*>(&choice)) {
      const auto& [vertex, parts] = split_choice->split;
      return state_.keep_images(home, vertex, parts[alternative]) ? Gecode::ES_OK : Gecode::ES_FAILED;
    }
    const auto& pair_choice = static_cast<const PairChoice&>(choice);
    const auto [a, x] = pair_choice.pair();
    // Without advice, `unmatched` is tried only when nothing else is left.
    if (alternative == 1 && x == unmatched && !state_.advice()) return Gecode::ES_FAILED;
    if (alternative == 1 && twins_ != nullptr) exclude_symmetric_pairs(home, a, x);
    return pair_choice.commit(home, state_, alternative);
  }

 private:
  void exclude_symmetric_pairs(Gecode::Space& home, Vertex a, Vertex x) {
    // A clone that was propagated afresh may have placed them already, and then they cannot trade places.
    if (state_.image(a) != State::undecided || (x != unmatched && state_.taken(x))) return;
    if (!context_.is_free(a)) return;
    const bool images_can_trade = x != unmatched && only_free_vertices_are_open();
    const auto is_open = [&](Vertex b) { return state_.image(b) == State::undecided && context_.is_free(b); };
    const std::vector<Vertex> images =
        twins_->of_second().orbit(x, [&](Vertex y) { return images_can_trade && !state_.taken(y); });
    for (const Vertex b : twins_->of_first().orbit(a, is_open)) {
      for (const Vertex y : images) exclude_twins(home, b, y, images_can_trade);
    }
  }

  void exclude_twins(Gecode::Space& home, Vertex a, Vertex x, bool images_can_trade) {
    Vertex b = a;
    do {
      Vertex y = x;
      do {
        if (state_.image(b) == State::undecided && context_.is_free(b)) state_.exclude(home, b, y);
        if (images_can_trade) y = twins_->next_in_second(y);
      } while (y != x);
      b = twins_->next_in_first(b);
    } while (b != a);
  }

  bool only_free_vertices_are_open() const {
    for (Vertex b = 0; b < state_.first_size(); ++b) {
      if (state_.image(b) == State::undecided && !context_.is_free(b)) return false;
    }
    return true;
  }

  // Looks at few images, so that a dive through large graphs takes about linear time.
  Pair nearby_pair() {
    constexpr std::size_t few = 8;  // neighbours: more would find better first mappings, but slow the dive at hubs
    const Graph& first = state_.objective().graphs().first();
    const Graph& second = state_.objective().graphs().second();
    while (state_.image(next_) != State::undecided) ++next_;
    while (next_free_ < state_.second_size() && state_.taken(next_free_)) ++next_free_;
    Pair best{next_, unmatched};
    Gain best_gain = barred;
    const auto consider = [&](Vertex x) {
      if (x == state_.second_size() || !state_.possible(next_, x)) return;
      if (const Gain gain = gain_of(next_, x); gain > best_gain) std::tie(best.second, best_gain) = std::pair(x, gain);
    };
    const auto some = [&](std::span<const Vertex> all) { return all.first(std::min(all.size(), few)); };
    consider(state_.next_possible(next_, next_free_));
    for (const Vertex b : some(first.in(next_))) {
      if (state_.image(b) >= 0) std::ranges::for_each(some(second.out(state_.image(b))), consider);
    }
    return best;
  }

  Gain gain_of(Vertex a, Vertex x) const {
    const Objective& objective = state_.objective();
    const Graph& first = objective.graphs().first();
    Gain gain = objective.pair_gain(a, x);
    for (int k = 0; k < first.in(a).size(); ++k) {
      const Vertex y = state_.image(first.in(a)[k]);
      const Edge f = y >= 0 ? objective.graphs().second().find_edge(y, x) : no_edge;
      if (f != no_edge) gain += objective.edge_gain(first.in_edges(a)[k], f);
    }
    return gain;
  }

  const Twins* twins_;
  const Context& context_;
  Vertex next_ = 0;
  Vertex next_free_ = 0;
};

}  // namespace

void post_brancher(Gecode::Space& home, State& state, const Twins* twins, const Context& context) {
  PairBrancher::post(home, state, twins, context);
}

}  // namespace graphmatch::internal::qap
