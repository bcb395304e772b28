#include <graphmatch/propagators/sim/market.hpp>
#include <graphmatch/propagators/sim/relaxation.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <cmath>
#include <memory>
#include <utility>

namespace graphmatch::internal::sim {
namespace {

constexpr int rounds_a_turn = 10;
constexpr int most_turns_at_root = 400;
constexpr int most_turns_below_root = 40;
// With more roles than this gone in a turn, the next is likely to remove more.
constexpr int few_roles = 20;

// Removes from the state whatever would cost more than the slack between an appraised bound and a better score.
class ReducedCosts {
 public:
  ReducedCosts(State& state, const Market& market, double slack) : state_(state), market_(market), slack_(slack) {}

  /// Returns about how many roles went.
  int filter() {
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < state_.features().size(side); ++v) filter_roles(side, v);
    }
    for (Vertex a = 0; a < state_.first_size(); ++a) {
      bits::for_each(state_.possible_row(0, a), state_.words(0), [&](Vertex x) {
        if (loss_with(0, a, x) + loss_with(1, x, a) > slack_) {
          state_.drop_pair(0, a, x);
          ++dropped_;
        }
      });
    }
    return dropped_;
  }

 private:
  // The least that the vertex loses by having that partner.
  double loss_with(int side, Vertex v, Vertex partner) const {
    const Splitting splitting = state_.splitting(side, v);
    if (splitting == Splitting::yes) return 0;
    const double sole =
        bits::test(state_.sole_row(side, v), partner) ? market_.loss_if_sole(side, v, partner) : infinity;
    return splitting == Splitting::no ? sole : std::min(sole, market_.loss_if_split(side, v));
  }

  void filter_roles(int side, Vertex v) {
    bits::for_each(state_.sole_row(side, v), state_.words(side), [&](Vertex x) {
      if (market_.loss_if_sole(side, v, x) + loss_with(1 - side, x, v) > slack_) {
        state_.drop_sole(side, v, x);
        ++dropped_;
      }
    });
    if (state_.splitting(side, v) != Splitting::open) return;
    const bool whole = market_.loss_if_split(side, v) > slack_;
    if (whole || market_.loss_if_whole(side, v) > slack_) {
      state_.set_splitting(side, v, whole ? Splitting::no : Splitting::yes);
      dropped_ += state_.features().size(1 - side) / 2 + 1;
    }
  }

  State& state_;
  const Market& market_;
  double slack_;
  int dropped_ = 0;
};

class Relaxation final : public StatePropagator<Relaxation, State> {
 public:
  Relaxation(Gecode::Space& home, State& state, const Program& program, const Context& context)
      : StatePropagator(home, state), program_(program), context_(context), point_(allocate(home)) {
    std::uninitialized_fill_n(point_, Market::point_blocks(program_), Lanes{});
    state.make_leanings(home);
  }
  Relaxation(Gecode::Space& home, Relaxation& other)
      : StatePropagator(home, other),
        program_(other.program_),
        context_(other.context_),
        point_(allocate(home)),
        revision_(other.revision_) {
    std::uninitialized_copy_n(other.point_, Market::point_blocks(program_), point_);
  }

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::HI, static_cast<unsigned>(program_.end_blocks + 4));
  }

  // It has no fixpoint, so it runs once for each change from outside.
  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    if (revision_ == state_.revision()) return Gecode::ES_FIX;
    const bool at_root = revision_ < 0;
    revision_ = state_.revision();
    if (!state_.reconcile()) return Gecode::ES_FAILED;
    Market market(program_, state_, point_);
    market.open();
    if (!tighten(market, at_root)) return Gecode::ES_FAILED;
    market.close();
    record_leanings(market);
    state_.changed(home);
    return Gecode::ES_FIX;
  }

 private:
  Lanes* allocate(Gecode::Space& home) const {
    std::size_t bytes = (Market::point_blocks(program_) + 1) * sizeof(Lanes);
    void* memory = home.ralloc(bytes);
    return static_cast<Lanes*>(std::align(alignof(Lanes), bytes - sizeof(Lanes), memory, bytes));
  }

  // Trades for as long as the space may fail by it, and at the root for as long as the bound falls. False on failure.
  bool tighten(Market& market, bool at_root) {
    const double grain = program_.grain;
    double earlier_bound = infinity;
    int unread = 0;
    for (int turn = 1;; ++turn) {
      market.trade(rounds_a_turn);
      const double bound = market.appraise();
      state_.lower_bound_to(std::floor(bound / grain) * grain);
      const double to_beat = context_.score_to_beat();
      if (state_.score_bound() <= to_beat || context_.stopped()) return false;
      const double wanted = (std::floor(to_beat / grain) + 1) * grain;
      const int dropped = vectorised([&] { return ReducedCosts(state_, market, bound - wanted).filter(); });
      if (dropped > 0 && !state_.reconcile()) return false;

      const double estimate = market.estimate();
      const double doubt = std::abs(bound - estimate);
      const bool hopeless = estimate - wanted > 0.5 * doubt;
      if (at_root) {
        const bool settled = hopeless && doubt < 0.5 * program_.unit;
        if (turn % 10 == 0 && !(std::exchange(earlier_bound, bound) - bound > 0.2 * program_.unit) && settled)
          return true;
      } else if (turn >= 2 && hopeless && dropped <= few_roles) {
        return true;
      }
      if (turn >= (at_root ? most_turns_at_root : most_turns_below_root)) return true;
      if ((unread += dropped) > program_.features.pair_count() / 6) {
        unread = 0;
        market.close();
        market.open();
      }
    }
  }

  void record_leanings(const Market& market) {
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < program_.features.size(side); ++v) {
        Leaning leaning{.split_share = market.split_share(side, v)};
        bits::for_each(state_.sole_row(side, v), state_.words(side), [&](Vertex x) {
          if (leaning.partner != unmatched && market.sole_share(side, v, x) <= leaning.partner_share) return;
          leaning.partner = x;
          leaning.partner_share = market.sole_share(side, v, x);
        });
        state_.leaning(side, v) = leaning;
      }
    }
  }

  const Program& program_;
  const Context& context_;
  Lanes* point_;
  int revision_ = -1;
};

}  // namespace

void post_relaxation(Gecode::Space& home, State& state, const Program& program, const Context& context) {
  Relaxation::post(home, state, program, context);
}

}  // namespace graphmatch::internal::sim
