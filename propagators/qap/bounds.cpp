#include <graphmatch/propagators/qap/bounds.hpp>
#include <graphmatch/propagators/qap/rounding.hpp>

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

// One propagation, which improves the multipliers and filters by them for as long as that pays.
class Tightening {
 public:
  Tightening(State& state, const Tables& tables, Multipliers multipliers, Context& context)
      : state_(state),
        tables_(tables),
        context_(context),
        multipliers_(multipliers),
        relaxation_(tables, multipliers, context) {}

  // Rounds of subgradient steps. They are cheap, and settle easy nodes, but stall far from the best multipliers.
  Gecode::ExecStatus run_steps(Gecode::Space& home) {
    while (judge_plainly(state_, context_) != Gecode::ES_FAILED) {
      if (state_.undecided_count() == 0) return Gecode::ES_FIX;
      update_wanted();
      relaxation_.load(state_);
      relaxation_.load_multipliers();
      if (!descend(steps_per_round) || !filter(home)) break;
      relaxation_.save_prices();
      const bool pays = reachable_ < wanted_ && fall_ > (bound_ - wanted_) / most_rounds_ahead;
      if (state_.undecided_count() > 0 && !pays) return advise_by_uses(home);
    }
    return Gecode::ES_FAILED;
  }

  // Multipliers from the linear program.
  Gecode::ExecStatus run_program(Gecode::Space& home, Point point, bool first) {
    if (judge_plainly(state_, context_) == Gecode::ES_FAILED) return Gecode::ES_FAILED;
    update_wanted();
    relaxation_.load(state_);
    if (relaxation_.rows().spokes.empty() || relaxation_.columns().spokes.empty()) return run_steps(home);
    step_factor_ = first_step_factor;
    if (!solve_program(point, first) || !descend(steps_after_the_program) || !filter(home)) return Gecode::ES_FAILED;
    relaxation_.save_prices();
    return state_.undecided_count() == 0 ? judge_plainly(state_, context_) : advise_by_fractions(home, point);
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
  static constexpr double degree_of_no_image = 2;

  // The program runs in stretches that grow, and a bound after each costs about twenty of its steps. The time of a
  // proof changes little with any of these.
  static constexpr double steps_of_a_stretch = 48;
  static constexpr double stretch_growth = 1.6;
  static constexpr double most_program_steps = 1000;
  // A first point says nothing before so many steps. All nodes start from it, so it gets more, unless they would update
  // more variables than take some tens of milliseconds.
  static constexpr double blind_steps = 100;
  static constexpr double steps_of_a_first_point = 500;
  static constexpr double most_first_updates = 1e8;
  // The bound nears the estimate ever more slowly. It is given up unless the estimate is below what is wanted by this
  // part of the bound's excess, and this part of a typical gain.
  static constexpr double least_part_of_the_excess = 0.2;
  static constexpr double least_part_of_a_gain = 0.02;
  // The estimate errs by up to this part of a typical gain, so rounding is worth a try that far below what is wanted.
  static constexpr double estimate_error = 0.3;
  // Each gives one more assignment to filter by.
  static constexpr int steps_after_the_program = 2;

  Gain round_down(Gain gain) const {
    const Gain rest = gain % tables_.step();
    return gain - (rest < 0 ? rest + tables_.step() : rest);
  }

  void update_wanted() { wanted_ = -round_down(-state_.wanted_gain(context_)); }

  bool descend(int steps) {
    Gain before = bound_;
    for (int step = 0; step < steps; ++step) {
      const Gain bound = relaxation_.solve(wanted_);
      if (is_barred(bound)) return false;
      if (before == no_bound) before = bound;
      if (bound >= bound_) step_factor_ *= step_decay;
      bound_ = std::min(bound_, bound);
      note(relaxation_.assignment());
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

  // Goes on for as long as the program's optimum looks low enough to fail the node. False if it does.
  bool solve_program(Point point, bool first) {
    Program program(tables_, relaxation_, point, context_);
    if (first) program.adopt_prices(multipliers_);
    const double least = first ? std::min(steps_of_a_first_point, most_first_updates / Program::size(tables_)) : 0;
    const auto typical = static_cast<double>(tables_.typical());
    double steps = steps_of_a_stretch / state_.step_scale();
    for (int total = 0;; steps *= stretch_growth) {
      const Gain estimate = program.iterate(static_cast<int>(steps));
      total += static_cast<int>(steps);
      if (total < std::min(least, blind_steps)) continue;
      program.propose(multipliers_);
      relaxation_.load_multipliers();
      const Gain bound = relaxation_.solve(wanted_);
      if (is_barred(bound)) return false;
      bound_ = std::min(bound_, bound);
      program.save();
      if (static_cast<double>(wanted_ - estimate) <= estimate_error * typical) {
        if (const std::vector<int> rounded = round_point(tables_, relaxation_, point); !rounded.empty()) note(rounded);
      }
      if (bound_ < wanted_) return false;
      const double margin =
          least_part_of_the_excess * static_cast<double>(bound - wanted_) + least_part_of_a_gain * typical;
      const bool promising = static_cast<double>(wanted_ - estimate) >= margin && total <= most_program_steps;
      if (!promising && total >= least) return true;
    }
  }

  void note(std::span<const int> assignment) {
    const Gain gain = relaxation_.gain_of(assignment);
    if (gain <= reachable_) return;
    reachable_ = gain;
    if (state_.objective().score(reachable_) <= context_.score_to_beat()) return;
    if (context_.offer(relaxation_.mapping(state_, assignment))) return update_wanted();
    if (state_.side() != nullptr) rejected_ = relaxation_.mapping(state_, assignment);
  }

  bool filter(Gecode::Space& home) {
    for (int i = 0; i < relaxation_.rows().size(); ++i) {
      const Vertex a = relaxation_.rows().vertices[i];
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

  // Advises the pair of the highest merit, and of those the one with the highest bound. Fails if a vertex has no value.
  template <class Merit>
  Gecode::ExecStatus advise(Gecode::Space& home, const Merit& merit_of) {
    std::pair best(-1.0, barred);
    for (int i = 0; i < relaxation_.rows().size(); ++i) {
      const Vertex a = relaxation_.rows().vertices[i];
      if (state_.image(a) != State::undecided) continue;
      bool any = false;
      relaxation_.for_each_value(i, [&](const Relaxation::Value& value) {
        if (value.upper_bound < wanted_ || (value.image != unmatched && state_.taken(value.image))) return;
        any = true;
        if (const std::pair rank(merit_of(i, value), value.upper_bound); rank > best) {
          best = rank;
          state_.advise({a, value.image});
        }
      });
      if (!any) return Gecode::ES_FAILED;
    }
    state_.set_rejected(home, reachable_ >= wanted_ ? rejected_ : std::nullopt);
    return Gecode::ES_FIX;
  }

  static double open_degree(const Relaxation::Side& side, int i) {
    return static_cast<double>(side.star(i).size()) + least_degree;
  }

  // Prefers a vertex with many edges and an image that the assignments agree on: to exclude it costs the bound most.
  Gecode::ExecStatus advise_by_uses(Gecode::Space& home) {
    const Relaxation::Side& rows = relaxation_.rows();
    return advise(home, [&](int i, const Relaxation::Value& value) {
      return value.uses * open_degree(rows, i) * (tables_.first().degree(rows.vertices[i]) + least_degree);
    });
  }

  // Likewise by the pair's fraction. The open edges at both its vertices count for far more than that.
  Gecode::ExecStatus advise_by_fractions(Gecode::Space& home, Point point) {
    const Relaxation::Side& rows = relaxation_.rows();
    const Relaxation::Side& columns = relaxation_.columns();
    return advise(home, [&](int i, const Relaxation::Value& value) {
      const double edges =
          open_degree(rows, i) *
          (value.image == unmatched ? degree_of_no_image : open_degree(columns, columns.position[value.image]));
      const double fraction = std::max(0.0F, point.pair(rows.vertices[i], value.image));
      return fraction * edges * edges;
    });
  }

  static constexpr Gain no_bound = -barred;

  State& state_;
  const Tables& tables_;
  Context& context_;
  Multipliers multipliers_;
  Relaxation relaxation_;
  Gain wanted_ = 0;
  Gain bound_ = no_bound;
  Gain fall_ = 0;                    // of the bound, in the last round
  Gain reachable_ = barred;          // the most that an assignment truly gained
  std::optional<Mapping> rejected_;  // the best that the side constraints turned down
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
    if (other.point_ != nullptr && program_pays()) point_ = copy_array(home, other.point_, Point::size(tables_));
  }

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::HI, state_.first_size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    if (state_.undecided_count() == 0) return judge_plainly(state_, context_);
    if (multipliers_.prices == nullptr) share_evenly(home);
    Tightening tightening(state_, tables_, multipliers_, context_);
    if (point_ != nullptr && program_pays()) return tightening.run_program(home, {tables_, point_}, false);
    const Gecode::ExecStatus status = tightening.run_steps(home);
    if (status == Gecode::ES_FAILED || !program_pays() || !Program::suits(tables_)) return status;
    std::fill_n(point_ = home.alloc<float>(Point::size(tables_)), Point::size(tables_), 0);
    return tightening.run_program(home, {tables_, point_}, true);
  }

 private:
  // With fewer undecided vertices, subgradient steps and search are over sooner.
  static constexpr int least_vertices_for_the_program = 6;

  bool program_pays() const { return state_.undecided_count() >= least_vertices_for_the_program; }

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
  float* point_ = nullptr;
};

}  // namespace

void post_relaxation_bound(Gecode::Space& home, State& state, const Tables& tables, Context& context) {
  RelaxationBound::post(home, state, tables, context);
}

double relaxation_bytes(const Tables& tables) {
  return static_cast<double>(tables.links().size() * sizeof(Gain) +
                             (Program::suits(tables) ? Point::size(tables) * sizeof(float) : 0));
}

void post_plain_bound(Gecode::Space& home, State& state, const Context& context) {
  PlainBound::post(home, state, context);
}

}  // namespace graphmatch::internal::qap
