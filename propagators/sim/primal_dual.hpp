#pragma once

#include <graphmatch/propagators/sim/linear_program.hpp>
#include <graphmatch/propagators/sim/state.hpp>

namespace graphmatch::internal::sim {

/// A linear relaxation of the score, and Chambolle and Pock's primal-dual method for it, with diagonal steps and
/// over-relaxation.
///
/// The primal variables are shares from 0 to 1. A feature spreads at most 1 over its witnesses, and a vertex over its
/// roles: to have x as its sole partner, or to be split. Three kinds of constraint have Lagrange multipliers:
/// - pair: at a feature's end v, the witnesses that pair v with x take no more than v's share of the sole partner x
///   plus a cover variable. The same holds at x.
/// - split: the covers that one feature draws from a vertex add up to no more than the vertex's share of a split.
/// - limit: where partners cost something or are capped, it counts those whose sole partner the vertex is.
///
/// With these relaxed the problem falls apart. For any multipliers that are not negative, the best that each feature
/// and each vertex can do on its own adds up to a bound on the score: no bound rests on the method's convergence.
class PrimalDual {
 public:
  /// The size of a point: all multipliers and shares, which start at 0 and pass from a space to its clones.
  static std::size_t point_blocks(const LinearProgram& program);

  PrimalDual(const LinearProgram& program, const State& state, Lanes* point);

  /// Reads the state, which must be reconciled. Domains that shrink afterwards leave the relaxation valid.
  void load();
  /// Moves the point towards the optimum.
  void iterate(int iterations);
  /// The Lagrangian bound under the present multipliers, with room for rounding errors.
  double bound();
  /// The score of the fractional shares. It proves nothing, but nears the optimum sooner than the bound does.
  double estimate() const;
  /// Completes the point, for the next load().
  void store();

  // After bound(): how far the bound falls if a vertex, which is not known to be split, takes that role.
  double loss_if_sole(int side, Vertex v, Vertex partner) const {
    return loss(side, v, floats(&sole_values_[program_.row_of(side, v)])[partner]);
  }
  double loss_if_split(int side, Vertex v) const {
    return loss(side, v, floats(split_value_)[program_.lane_of(side, v)]);
  }
  double loss_if_whole(int side, Vertex v) const {
    return loss(side, v, floats(whole_value_)[program_.lane_of(side, v)]);
  }

  // How far the fractional solution gives a vertex that role, from 0 to 1.
  float split_share(int side, Vertex v) const { return splits_[program_.lane_of(side, v)]; }
  float sole_share(int side, Vertex v, Vertex partner) const {
    return floats(soles_ + program_.row_of(side, v))[partner];
  }

 private:
  /// The relative sizes of the variables, from which steps follow that are sure to converge. A witness's share is 1.
  struct Scale {
    static constexpr float cover = 0.7F;
    static constexpr float sole = 1.5F;
    static constexpr float split = 2;
    // A pair multiplier is 1.
    static constexpr float own_split_multiplier = 1.5F;
    static constexpr float other_split_multiplier = 0.5F;
    static constexpr float limit_multiplier = 1;
    /// Shortens the steps of shares, and lengthens those of multipliers.
    static constexpr float primal = 0.8F;
    static constexpr float dual = 1 / primal;
  };
  /// A block of one end of a feature. "Own" is the end's vertex, and "other" each of the other side's.
  struct Cell {
    Lanes own_pair_multiplier;
    Lanes other_pair_multiplier;
    Lanes own_cover;
    Lanes other_cover;
    Lanes other_split_multiplier;  // for both ends, kept at the first
  };
  struct TermDuals {
    float last_threshold;  // of the last projection onto the simplex
    std::array<float, 2> own_split_multipliers;
  };
  /// A witness that is still possible: the lanes of its two pair multipliers, and of its share.
  struct OpenWitness {
    int source;
    int target;
    int slot;
    int index;
  };
  /// A term that is neither sure to be shared nor sure not to be.
  struct OpenTerm {
    int term;
    int first_slot_block;
    int slot_blocks;
    float weight;
    std::array<float, 2> split_multiplier_steps;
  };
  /// A vertex that is not known to be split.
  struct OpenVertex {
    int lane;
    int row;
    int blocks;
    float split_cost;
    float split_step;  // 0 if it cannot be split
  };
  /// A vertex whose new partners, beyond a free number, cost up to `highest` each. A split frees one more.
  struct PartnerLimit {
    int lane;
    int row;
    int blocks;
    float free;
    float highest;
    float step;
  };

  double loss(int side, Vertex v, float value) const {
    return program_.unit * (static_cast<double>(floats(best_value_)[program_.lane_of(side, v)]) - value);
  }
  void lay_out_scratch();
  bool list_witnesses(const LinearProgram::Term& term);
  void load_term(int index);
  void load_end(OpenTerm& open, int end);
  void load_vertex(int side, Vertex v);
  void load_limit(int side, Vertex v);
  void transpose_table(const Lanes* from, Lanes* to) const;
  void gather_penalties();
  void gather_sole_values();
  void move_witnesses(float stride);
  void move_roles(float stride);
  void move_limit_multipliers(float stride);
  void add_limit_multiplier(const PartnerLimit& limit);
  template <int ends>
  void move_multipliers(const OpenTerm& open, float stride);
  double bound_term(const OpenTerm& open);

  const LinearProgram& program_;
  const State& state_;

  // The point.
  Cell* cells_;
  Lanes* soles_;
  float* splits_;
  float* vertex_thresholds_;
  float* limit_multipliers_;
  TermDuals* term_duals_;
  float* witness_shares_;

  std::vector<OpenWitness> open_witnesses_;
  std::vector<OpenTerm> open_terms_;
  std::vector<OpenVertex> open_vertices_;
  std::vector<PartnerLimit> limits_;
  int slot_blocks_ = 0;
  /// The weight of the features that are sure to be shared, less the cost of the sure splits.
  double certain_ = 0;

  // The arrays below lie in here. What is "ahead" is extrapolated by one step.
  std::vector<Lanes> scratch_;
  // By slot.
  Lanes *shares_, *share_steps_, *penalties_, *shares_ahead_;
  // By block of an end: the sum of both pair multipliers, its step, and the witnesses' shares ahead.
  Lanes *pair_multipliers_, *pair_steps_, *usage_;
  // Tables, with a row for each vertex; "other" ones are about the vertex of the lane rather than of the row.
  Lanes *own_pair_sums_, *other_pair_sums_, *own_soles_ahead_, *other_soles_ahead_, *sole_values_, *counted_partners_,
      *sole_steps_, *loads_;
  // Lists, with a lane for each vertex.
  Lanes *may_split_, *may_be_whole_, *splits_ahead_, *own_split_sums_, *other_split_sums_, *split_loads_;
  Lanes *split_value_, *whole_value_, *best_value_;
};

}  // namespace graphmatch::internal::sim
