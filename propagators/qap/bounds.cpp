#include <graphmatch/propagators/qap/bounds.hpp>
#include <graphmatch/propagators/qap/relaxation.hpp>

namespace graphmatch::internal::qap {
namespace {

Gain exact_gain(const State& state) {
  const Objective& objective = state.objective();
  const Graph& first = objective.graphs().first();
  Gain gain = 0;
  for (Vertex a = 0; a < first.vertex_count(); ++a) {
    if (state.image(a) != unmatched) gain += objective.vertex_gain(a, state.image(a));
  }
  for (Edge e = 0; e < first.edge_count(); ++e) {
    const Vertex x = state.image(first.ends(e).source);
    const Vertex y = state.image(first.ends(e).target);
    const Edge f = x == unmatched || y == unmatched ? no_edge : objective.graphs().second().find_edge(x, y);
    if (f != no_edge) gain += objective.edge_gain(e, f);
  }
  return gain;
}

Gecode::ExecStatus judge_plainly(State& state, const Context& context) {
  if (state.undecided_count() == 0) state.limit_gain(exact_gain(state));
  return state.most_gain() >= state.wanted_gain(context) ? Gecode::ES_FIX : Gecode::ES_FAILED;
}

class PlainBound final : public StatePropagator<PlainBound, State> {
 public:
  PlainBound(Gecode::Space& home, State& state, const Context& context)
      : StatePropagator(home, state), context_(context) {}
  PlainBound(Gecode::Space& home, PlainBound& other) : StatePropagator(home, other), context_(other.context_) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::linear(Gecode::PropCost::LO, state_.first_size());
  }
  Gecode::ExecStatus propagate(Gecode::Space&, const Gecode::ModEventDelta&) override {
    return judge_plainly(state_, context_);
  }

 private:
  const Context& context_;
};

// One propagation: rounds of subgradient steps, each followed by filtering, for as long as they pay.
class Tightening {
 public:
  Tightening(State& state, const Tables& tables, Multipliers multipliers, Context& context)
      : state_(state), tables_(tables), context_(context), relaxation_(tables, multipliers, context) {}

  Gecode::ExecStatus run(Gecode::Space& home) {
    while (judge_plainly(state_, context_) != Gecode::ES_FAILED) {
      if (state_.undecided_count() == 0) return Gecode::ES_FIX;
      update_wanted();
      relaxation_.load(state_);
      if (!descend() || !filter(home)) break;
      relaxation_.save_prices();
      const bool pays = reachable_ < wanted_ && fall_ > (bound_ - wanted_) / most_rounds_ahead;
      if (state_.undecided_count() > 0 && !pays) return advise() ? Gecode::ES_FIX : Gecode::ES_FAILED;
    }
    return Gecode::ES_FAILED;
  }

 private:
  // Loading the relaxation and filtering by it cost as much as several steps, so they come once a round.
  static constexpr int steps_per_round = 16;
  // Branching is the better use of time unless the bound, falling as it does, fails the node within so many rounds.
  static constexpr int most_rounds_ahead = 5;
  // Polyak's factor. Steps are longer than those that would converge: every assignment filters, and unlike ones filter
  // more. It decays with each step that does not lower the bound.
  static constexpr double first_step_factor = 2.5;
  static constexpr double step_decay = 0.95;
  // A step aims at most so many typical gains below the bound. A poor first mapping would make it overshoot otherwise.
  static constexpr int least_reach = 6;
  static constexpr int vertices_per_further_reach = 5;
  // Lets the other factors still rank vertices that have no edges.
  static constexpr double least_degree = 0.1;

  Gain round_down(Gain gain) const {
    const Gain rest = gain % tables_.step();
    return gain - (rest < 0 ? rest + tables_.step() : rest);
  }

  void update_wanted() { wanted_ = -round_down(-state_.wanted_gain(context_)); }

  bool descend() {
    Gain before = bound_;
    for (int step = 0; step < steps_per_round; ++step) {
      const Gain bound = relaxation_.solve(wanted_);
      if (is_barred(bound)) return false;
      if (before == no_bound) before = bound;
      if (bound >= bound_) step_factor_ *= step_decay;
      bound_ = std::min(bound_, bound);
      note_mapping();
      if (bound_ < wanted_ || context_.stopped()) return false;
      const Gain typical = tables_.typical();
      const Gain furthest = std::max(least_reach, state_.undecided_count() / vertices_per_further_reach) * typical;
      const Gain aim = std::max({reachable_, wanted_ - typical / 2, bound_ - furthest});
      if (!relaxation_.descend(static_cast<Gain>(step_factor_ * static_cast<double>(bound - aim)))) break;
    }
    fall_ = before - bound_;
    state_.limit_gain(round_down(bound_));
    return true;
  }

  void note_mapping() {
    if (relaxation_.mapping_gain() <= reachable_) return;
    reachable_ = relaxation_.mapping_gain();
    if (state_.objective().score(reachable_) <= context_.score_to_beat()) return;
    if (context_.offer(relaxation_.mapping(state_))) update_wanted();
  }

  bool filter(Gecode::Space& home) {
    for (int i = 0; i < relaxation_.undecided().size(); ++i) {
      const Vertex a = relaxation_.undecided()[i];
      int left = 0;
      Vertex last = unmatched;
      relaxation_.for_each_value(i, [&](const Relaxation::Value& value) {
        if (value.upper_bound < wanted_) {
          state_.exclude(home, a, value.image);
        } else {
          ++left;
          last = value.image;
        }
      });
      if (left == 0 || (left == 1 && !state_.choose(home, a, last))) return false;
    }
    return true;
  }

  // Prefers a vertex with many edges and an image that the assignments agree on: to exclude it costs the bound most.
  // False if a vertex has no value left.
  bool advise() {
    double best = -1;
    for (int i = 0; i < relaxation_.undecided().size(); ++i) {
      const Vertex a = relaxation_.undecided()[i];
      if (state_.image(a) != State::undecided) continue;
      Relaxation::Value favourite{unmatched, barred, -1};
      relaxation_.for_each_value(i, [&](const Relaxation::Value& value) {
        if (value.upper_bound < wanted_ || (value.image != unmatched && state_.taken(value.image))) return;
        if (std::tie(value.uses, value.upper_bound) > std::tie(favourite.uses, favourite.upper_bound))
          favourite = value;
      });
      if (favourite.uses < 0) return false;
      const double merit =
          favourite.uses * (relaxation_.open_degree(i) + least_degree) * (tables_.first().degree(a) + least_degree);
      if (merit > best) {
        best = merit;
        state_.advise({a, favourite.image});
      }
    }
    return true;
  }

  static constexpr Gain no_bound = -barred;

  State& state_;
  const Tables& tables_;
  Context& context_;
  Relaxation relaxation_;
  Gain wanted_ = 0;
  Gain bound_ = no_bound;
  Gain fall_ = 0;            // of the bound, in the last round
  Gain reachable_ = barred;  // the most that an assignment truly gained
  double step_factor_ = first_step_factor * state_.step_scale();
};

class RelaxationBound final : public StatePropagator<RelaxationBound, State> {
 public:
  RelaxationBound(Gecode::Space& home, State& state, const Tables& tables, Context& context)
      : StatePropagator(home, state), tables_(tables), context_(context) {}
  RelaxationBound(Gecode::Space& home, RelaxationBound& other)
      : StatePropagator(home, other), tables_(other.tables_), context_(other.context_) {
    if (other.multipliers_.prices == nullptr || state_.undecided_count() == 0) return;
    multipliers_.shares = copy_array(home, other.multipliers_.shares, tables_.links().size());
    multipliers_.prices = copy_array(home, other.multipliers_.prices, state_.second_size() + 1);
  }

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::HI, state_.first_size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    if (state_.undecided_count() == 0) return judge_plainly(state_, context_);
    if (multipliers_.prices == nullptr) share_evenly(home);
    return Tightening(state_, tables_, multipliers_, context_).run(home);
  }

 private:
  void share_evenly(Gecode::Space& home) {
    const int width = tables_.second().count();
    multipliers_.prices = home.alloc<Gain>(state_.second_size() + 1);
    std::fill_n(multipliers_.prices, state_.second_size() + 1, 0);
    Gain* shares = multipliers_.shares = copy_array(home, tables_.links().data(), tables_.links().size());
    for (int d = 0; d < tables_.first().count(); ++d) {
      const Gain odd_unit = d < tables_.first().reverse[d] ? 1 : 0;
      for (int e = d * width; e < (d + 1) * width; ++e) shares[e] = (std::max(shares[e], Gain{0}) + odd_unit) >> 1;
    }
  }

  const Tables& tables_;
  Context& context_;
  Multipliers multipliers_;
};

}  // namespace

void post_relaxation_bound(Gecode::Space& home, State& state, const Tables& tables, Context& context) {
  RelaxationBound::post(home, state, tables, context);
}

void post_plain_bound(Gecode::Space& home, State& state, const Context& context) {
  PlainBound::post(home, state, context);
}

}  // namespace graphmatch::internal::qap
