#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/local/brancher.hpp>
#include <graphmatch/instances/graph/sorted_mapping.hpp>

#include <utility>

namespace graphmatch::internal::local {
namespace {

// The mapping is exactly this one, or the search goes on. With no mapping the first alternative fails.
class MappingChoice final : public Gecode::Choice {
 public:
  MappingChoice(const Gecode::Brancher& brancher, std::optional<Mapping> mapping, bool goes_on)
      : Choice(brancher, goes_on ? 2 : 1), mapping_(std::move(mapping)) {}

  bool commit(Gecode::Space& home, MappingState& state, const Context& context) const {
    if (!mapping_) return false;
    for (const auto& [a, x] : *mapping_) {
      if (!state.chosen(a, x) && !state.choose(home, a, x)) return false;
    }
    for (Vertex a = 0; a < state.first_size(); ++a) {
      if (context.stopped() || !exclude_other_images(home, state, a)) return false;
    }
    return true;
  }

 private:
  bool exclude_other_images(Gecode::Space& home, MappingState& state, Vertex a) const {
    const auto pairs = pairs_with(*mapping_, a);
    if (!state.many_to_many()) return !pairs.empty() || state.chosen(a, unmatched) || state.choose(home, a, unmatched);
    for (Vertex x = state.next_possible(a, 0); x < state.second_size(); x = state.next_possible(a, x + 1)) {
      if (!std::binary_search(pairs.begin(), pairs.end(), Pair{a, x}) && !state.exclude(home, a, x)) return false;
    }
    return true;
  }

  std::optional<Mapping> mapping_;
};

class LocalBrancher final : public StateBrancher<LocalBrancher, MappingState> {
 public:
  LocalBrancher(Gecode::Space& home, MappingState& state, Guidance& guidance, const Context& context)
      : StateBrancher(home, state), guidance_(guidance), context_(context) {}
  LocalBrancher(Gecode::Space& home, LocalBrancher& other)
      : StateBrancher(home, other),
        guidance_(other.guidance_),
        context_(other.context_),
        proposes_(other.proposes_),
        may_finish_(other.may_finish_),
        first_open_(other.first_open_) {}

  bool status(const Gecode::Space&) const override {
    if (proposes_) return true;
    while (first_open_ < state_.first_size() && is_decided(first_open_)) ++first_open_;
    return first_open_ < state_.first_size();
  }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    if (proposes_) {
      const bool has_proposal = std::exchange(guidance_.repeats_proposal, false) || guidance_.walk->advance();
      if (!has_proposal) return new MappingChoice(*this, std::nullopt, guidance_.complete);
      ++guidance_.proposals_made;
      return new MappingChoice(*this, guidance_.walk->proposal().mapping, true);
    }
    if (next_open(first_open_, 0) == state_.second_size()) return new ImagesChoice(*this, first_open_, {unmatched});
    if (const std::optional<Pair> pair = open_pair_of_proposal()) return new PairChoice(*this, *pair);
    const Ranked best = best_addition();
    const bool helps = best.merit > Merit(0, 0) || guidance_.ranker->lacks_pairs();
    if (!helps && may_finish_) return new MappingChoice(*this, guidance_.ranker->mapping(), true);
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
    proposes_ = alternative == 1 && guidance_.ranker == nullptr;
    if (alternative == 1) return Gecode::ES_OK;
    return static_cast<const MappingChoice&>(choice).commit(home, state_, context_) ? Gecode::ES_OK : Gecode::ES_FAILED;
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

  std::optional<Pair> open_pair_of_proposal() const {
    for (const auto& [a, x] : guidance_.walk->proposal().mapping) {
      if (state_.possible(a, x) && !state_.chosen(a, x)) return Pair{a, x};
    }
    return std::nullopt;
  }

  Ranked best_addition() const {
    Ranked best{{first_open_, next_open(first_open_, 0)}, {no_move, 0}};
    MoveScorer& ranker = *guidance_.ranker;
    Mapping chosen = state_.mapping();
    std::sort(chosen.begin(), chosen.end());
    ranker.become(chosen, context_.cancellation());
    std::vector<double> row(state_.second_size());
    for (Vertex a = first_open_; a < state_.first_size() && !context_.stopped(); ++a) {
      Vertex x = next_open(a, 0);
      if (x < state_.second_size()) ranker.gains(a, row);
      for (; x < state_.second_size(); x = next_open(a, x + 1)) {
        if (row[x] < best.merit.first || context_.stopped()) continue;
        if (const Merit merit(row[x], ranker.look_ahead({a, x})); merit > best.merit) best = {{a, x}, merit};
      }
    }
    return best;
  }

  Guidance& guidance_;
  const Context& context_;
  bool proposes_ = true;
  bool may_finish_ = false;  // whether the chosen pairs have yet to be tried as the whole mapping
  mutable Vertex first_open_ = 0;
};

}  // namespace

void post_local_brancher(Gecode::Space& home, MappingState& state, Guidance& guidance, const Context& context) {
  LocalBrancher::post(home, state, guidance, context);
}

}  // namespace graphmatch::internal::local
