#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/local/greedy_brancher.hpp>
#include <graphmatch/instances/graph/sorted_mapping.hpp>

#include <optional>
#include <utility>

namespace graphmatch::internal::local {
namespace {

bool exclude_other_images(Gecode::Space& home, MappingState& state, Vertex a, std::span<const Pair> pairs) {
  if (!state.many_to_many()) return !pairs.empty() || state.chosen(a, unmatched) || state.choose(home, a, unmatched);
  for (Vertex x = state.next_possible(a, 0); x < state.second_size(); x = state.next_possible(a, x + 1)) {
    if (!std::binary_search(pairs.begin(), pairs.end(), Pair{a, x}) && !state.exclude(home, a, x)) return false;
  }
  return true;
}

// The mapping is exactly this one, or the search goes on.
struct MappingChoice final : Gecode::Choice {
  MappingChoice(const Gecode::Brancher& brancher, Mapping pairs) : Choice(brancher, 2), mapping(std::move(pairs)) {}

  Mapping mapping;
};

class GreedyBrancher final : public StateBrancher<GreedyBrancher, MappingState> {
 public:
  GreedyBrancher(Gecode::Space& home, MappingState& state, const Mapping& hint, MoveScorer& ranker,
                 const Context& context)
      : StateBrancher(home, state), hint_(hint), ranker_(ranker), context_(context) {}
  GreedyBrancher(Gecode::Space& home, GreedyBrancher& other)
      : StateBrancher(home, other),
        hint_(other.hint_),
        ranker_(other.ranker_),
        context_(other.context_),
        may_finish_(other.may_finish_),
        first_open_(other.first_open_) {}

  bool status(const Gecode::Space&) const override {
    while (first_open_ < state_.first_size() && is_decided(first_open_)) ++first_open_;
    return first_open_ < state_.first_size();
  }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    if (next_open(first_open_, 0) == state_.second_size()) return new ImagesChoice(*this, first_open_, {unmatched});
    if (const std::optional<Pair> pair = open_pair_of_hint()) return new PairChoice(*this, *pair);
    const Ranked best = best_addition();
    const bool helps = best.merit > Merit(0, 0) || ranker_.lacks_pairs();
    if (!helps && may_finish_) return new MappingChoice(*this, ranker_.mapping());
    return new PairChoice(*this, best.pair);
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    if (const auto* pair = dynamic_cast<const PairChoice*>(&choice)) {
      if (alternative == 0) may_finish_ = true;
      return pair->commit(home, state_, alternative);
    }
    if (const auto* left_out = dynamic_cast<const ImagesChoice*>(&choice)) {
      return left_out->commit(home, state_, alternative);
    }
    may_finish_ = false;
    if (alternative == 1) return Gecode::ES_OK;
    const Mapping& mapping = static_cast<const MappingChoice&>(choice).mapping;
    return commit_mapping(home, state_, mapping, context_) ? Gecode::ES_OK : Gecode::ES_FAILED;
  }

 private:
  using Merit = std::pair<double, double>;  // gain and look-ahead
  struct Ranked {
    Pair pair;
    Merit merit;
  };

  Vertex next_open(Vertex a, Vertex from) const {
    Vertex x = state_.next_possible(a, from);
    while (x < state_.second_size() && state_.chosen(a, x)) x = state_.next_possible(a, x + 1);
    return x;
  }

  bool is_decided(Vertex a) const {
    if (next_open(a, 0) < state_.second_size()) return false;
    return state_.many_to_many() || state_.next_possible(a, 0) < state_.second_size() || state_.chosen(a, unmatched);
  }

  std::optional<Pair> open_pair_of_hint() const {
    for (const auto& [a, x] : hint_) {
      if (state_.possible(a, x) && !state_.chosen(a, x)) return Pair{a, x};
    }
    return std::nullopt;
  }

  Ranked best_addition() const {
    Ranked best{{first_open_, next_open(first_open_, 0)}, {no_move, 0}};
    Mapping chosen = state_.mapping();
    std::sort(chosen.begin(), chosen.end());
    ranker_.become(chosen, context_.cancellation());
    std::vector<double> row(state_.second_size());
    for (Vertex a = first_open_; a < state_.first_size() && !context_.stopped(); ++a) {
      Vertex x = next_open(a, 0);
      if (x < state_.second_size()) ranker_.gains(a, row);
      for (; x < state_.second_size(); x = next_open(a, x + 1)) {
        if (row[x] < best.merit.first || context_.stopped()) continue;
        if (const Merit merit(row[x], ranker_.look_ahead({a, x})); merit > best.merit) best = {{a, x}, merit};
      }
    }
    return best;
  }

  const Mapping& hint_;
  MoveScorer& ranker_;
  const Context& context_;
  bool may_finish_ = false;  // whether the chosen pairs have yet to be tried as the whole mapping
  mutable Vertex first_open_ = 0;
};

}  // namespace

void post_greedy_brancher(Gecode::Space& home, MappingState& state, const Mapping& hint, MoveScorer& ranker,
                          const Context& context) {
  GreedyBrancher::post(home, state, hint, ranker, context);
}

bool commit_mapping(Gecode::Space& home, MappingState& state, const Mapping& mapping, const Context& context) {
  for (const auto& [a, x] : mapping) {
    if (!state.chosen(a, x) && !state.choose(home, a, x)) return false;
  }
  for (Vertex a = 0; a < state.first_size(); ++a) {
    if (context.stopped() || !exclude_other_images(home, state, a, pairs_with(mapping, a))) return false;
  }
  return true;
}

}  // namespace graphmatch::internal::local
