#include <graphmatch/propagators/sim/primal_dual.hpp>
#include <graphmatch/propagators/sim/relaxation.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <cmath>
#include <memory>
#include <utility>

namespace graphmatch::internal::sim {
namespace {

// A bound and its filtering cost about as much as a few iterations, so they come once a turn.
constexpr int iterations_a_turn = 10;
// Every node inherits the root's multipliers, so iterations pay best there; below it, branching soon pays better.
constexpr int most_turns_at_root = 400;
constexpr int most_turns_below_root = 40;
// The estimate lags behind a new decision for this long.
constexpr int least_turns_below_root = 2;
// With more roles than this gone in a turn, the next is likely to remove more.
constexpr int few_roles = 20;
// A space is not expected to fail once the estimate clears the wanted score by this part of its gap to the bound.
constexpr double safe_part_of_gap = 0.5;
// The root has converged when gap and fall are below these, in units. Less would buy a tighter bound with more turns.
constexpr double converged_gap = 0.5;
constexpr double converged_fall = 0.2;
constexpr int turns_between_falls = 10;
// Loading again costs a few iterations, and makes all later ones cheaper: it pays once one pair in so many is gone.
constexpr int pairs_per_drop_to_reload = 6;

// Removes from the state whatever would cost more than the slack between the last bound and a better score.
class ReducedCosts {
 public:
  ReducedCosts(State& state, const PrimalDual& method, double slack) : state_(state), method_(method), slack_(slack) {}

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
        bits::test(state_.sole_row(side, v), partner) ? method_.loss_if_sole(side, v, partner) : infinity;
    return splitting == Splitting::no ? sole : std::min(sole, method_.loss_if_split(side, v));
  }

  void filter_roles(int side, Vertex v) {
    bits::for_each(state_.sole_row(side, v), state_.words(side), [&](Vertex x) {
      if (method_.loss_if_sole(side, v, x) + loss_with(1 - side, x, v) > slack_) {
        state_.drop_sole(side, v, x);
        ++dropped_;
      }
    });
    if (state_.splitting(side, v) != Splitting::open) return;
    const bool whole = method_.loss_if_split(side, v) > slack_;
    if (whole || method_.loss_if_whole(side, v) > slack_) {
      state_.set_splitting(side, v, whole ? Splitting::no : Splitting::yes);
      dropped_ += state_.features().size(1 - side) / 2 + 1;
    }
  }

  State& state_;
  const PrimalDual& method_;
  double slack_;
  int dropped_ = 0;
};

class Relaxation final : public StatePropagator<Relaxation, State> {
 public:
  Relaxation(Gecode::Space& home, State& state, const LinearProgram& program, const Context& context)
      : StatePropagator(home, state), program_(program), context_(context), point_(allocate(home)) {
    std::uninitialized_fill_n(point_, PrimalDual::point_blocks(program_), Lanes{});
    state.make_roles(home);
  }
  Relaxation(Gecode::Space& home, Relaxation& other)
      : StatePropagator(home, other),
        program_(other.program_),
        context_(other.context_),
        point_(allocate(home)),
        revision_(other.revision_) {
    std::uninitialized_copy_n(other.point_, PrimalDual::point_blocks(program_), point_);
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
    PrimalDual method(program_, state_, point_);
    method.load();
    if (!tighten(method, at_root)) return Gecode::ES_FAILED;
    method.store();
    record_roles(method);
    state_.changed(home);
    return Gecode::ES_FIX;
  }

 private:
  Lanes* allocate(Gecode::Space& home) const {
    std::size_t bytes = (PrimalDual::point_blocks(program_) + 1) * sizeof(Lanes);
    void* memory = home.ralloc(bytes);
    return static_cast<Lanes*>(std::align(alignof(Lanes), bytes - sizeof(Lanes), memory, bytes));
  }

  // Iterates for as long as the space may fail by it, and at the root for as long as the bound falls. False on failure.
  bool tighten(PrimalDual& method, bool at_root) {
    const double score_step = program_.score_step;
    double earlier_bound = infinity;
    int unread = 0;
    for (int turn = 1;; ++turn) {
      method.iterate(iterations_a_turn);
      const double bound = method.bound();
      state_.lower_bound_to(std::floor(bound / score_step) * score_step);
      const double to_beat = state_.score_to_beat(context_);
      if (state_.score_bound() <= to_beat || context_.stopped()) return false;
      const double wanted = (std::floor(to_beat / score_step) + 1) * score_step;
      const int dropped = vectorised([&] { return ReducedCosts(state_, method, bound - wanted).filter(); });
      if (dropped > 0 && !state_.reconcile()) return false;

      const double estimate = method.estimate();
      const double gap = std::abs(bound - estimate);
      const bool hopeless = estimate - wanted > safe_part_of_gap * gap;
      if (at_root) {
        const bool settled = hopeless && gap < converged_gap * program_.unit;
        if (turn % turns_between_falls == 0 &&
            !(std::exchange(earlier_bound, bound) - bound > converged_fall * program_.unit) && settled)
          return true;
      } else if (turn >= least_turns_below_root && hopeless && dropped <= few_roles) {
        return true;
      }
      if (turn >= (at_root ? most_turns_at_root : most_turns_below_root)) return true;
      if ((unread += dropped) > program_.features.pair_count() / pairs_per_drop_to_reload) {
        unread = 0;
        method.store();
        method.load();
      }
    }
  }

  void record_roles(const PrimalDual& method) {
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < program_.features.size(side); ++v) {
        FractionalRole role{.split_share = method.split_share(side, v)};
        bits::for_each(state_.sole_row(side, v), state_.words(side), [&](Vertex x) {
          if (role.partner != unmatched && method.sole_share(side, v, x) <= role.partner_share) return;
          role.partner = x;
          role.partner_share = method.sole_share(side, v, x);
        });
        state_.role(side, v) = role;
      }
    }
  }

  const LinearProgram& program_;
  const Context& context_;
  Lanes* point_;
  int revision_ = -1;
};

}  // namespace

void post_relaxation(Gecode::Space& home, State& state, const LinearProgram& program, const Context& context) {
  Relaxation::post(home, state, program, context);
}

}  // namespace graphmatch::internal::sim
