#pragma once

#include <graphmatch/propagators/qap/relaxation.hpp>
#include <graphmatch/support/bits/permute.hpp>

namespace graphmatch::internal::qap {

/// A view of a Program's primal and dual values, by vertex and dart. A space keeps them, so that its children start
/// from where it stopped. They are all 0 at first.
class Point {
 public:
  static std::size_t size(const Tables& tables) { return Point(tables, nullptr).end_; }
  Point(const Tables& tables, float* values);

  /// The fraction of a pair. The image may be `unmatched`.
  float& pair(Vertex a, Vertex x) const { return values_[a * width_ + x + 1]; }
  /// The fraction of the link between two darts.
  float link(int d, int e) const;

 private:
  friend class Program;

  // Lines, by the second graph's darts or vertices. Only a dart that leads to a higher vertex has links.
  float* links(int d) const { return values_ + links_ + tables_.first().place[d] * tables_.second().count(); }
  float* first_duals(int d) const { return values_ + first_duals_ + d * width_; }
  float* second_duals(Vertex a) const { return values_ + second_duals_ + a * tables_.second().count(); }
  float& row_price(Vertex a) const { return values_[row_prices_ + a]; }
  float& column_price(Vertex x) const { return values_[column_prices_ + x + 1]; }

  const Tables& tables_;
  float* values_;
  int width_;
  // Where the parts start.
  int links_;
  int first_duals_;
  int second_duals_;
  int row_prices_;
  int column_prices_;
  int end_;
};

/// The linear program of which Relaxation is the Lagrangian dual. It has a fraction for each pair and each link. At
/// either end of a link, the links that share a dart, of either graph, add up to at most the fraction of the pair
/// there. These are the constraints of the orientation model of D'Ascenzo, Meffert, Mutzel and Rossi.
///
/// It is solved roughly, by reflected primal-dual hybrid gradient steps with Halpern's anchor. It only proposes
/// multipliers: Relaxation turns any multipliers into a bound in whole numbers, so rounding here does no harm.
class Program {
 public:
  /// At least the number of variables, with their padding. The time of a step follows it.
  static double size(const Tables& tables);
  /// Whether there are links to gain from, and its arrays stay small enough.
  static bool suits(const Tables& tables);

  /// Starts from the point, on what the relaxation has loaded. That has darts on both sides.
  Program(const Tables& tables, const Relaxation& relaxation, Point point, const Context& context);

  /// For a first point: takes over the columns' prices, which would be long in coming where vertices outweigh edges.
  void adopt_prices(Multipliers multipliers);
  /// Takes steps from a new anchor. Returns a guess at the optimum, which is good long before the bound is.
  Gain iterate(int steps);
  /// Turns the duals into multipliers.
  void propose(Multipliers multipliers) const;
  /// Writes to the point.
  void save();

 private:
  // Variables side by side, primal or dual, each line of them padded to whole groups.
  struct Block {
    float* value;
    float* anchor;
    float* step;  // 0 for a variable that stays 0
  };
  // An edge of the first graph is two of these, one after the other.
  struct End {
    int row;
    const Spoke* spoke;
    int dart;
    int duals;  // where its line starts in first_duals_
    int width;  // of that line
  };
  // A dart of the second graph.
  struct Slot {
    int lane;
    int column;
    int head;  // the relaxation's column
    int dart;
  };
  template <int Bytes>
  class Step;

  void lay_out_columns();
  void lay_out_rows();
  void allocate();
  void load_pairs();
  void load_links(int edge);
  void choose_steps();
  template <class Visit>
  void for_each_variable(const Visit& visit);
  float charge(const End& end, const Slot& slot) const;

  const Tables& tables_;
  const Relaxation& relaxation_;
  Point point_;
  const Context& context_;
  float unit_;

  // Columns go by falling degree, in groups as wide as the widest vector register. A group's darts go in layers: each
  // column's first, then each one's second, and so on. So a dart lies in line with its column, and only turning darts
  // round needs more than vector arithmetic.
  std::vector<int> columns_;    // the relaxation's; the last may stand for all the spare ones
  std::vector<Vertex> images_;  // by column
  std::vector<int> groups_;     // where each starts among the lanes, and the last ends
  std::vector<int> reverse_;    // by lane
  std::vector<Slot> slots_;     // by the relaxation's spoke
  std::vector<End> ends_;
  std::vector<int> row_duals_;  // by row: where its line starts in second_duals_; leaves share line 0, which stays 0
  Permute permute_ = nullptr;
  int rows_ = 0;
  int width_ = 0;
  int inner_width_ = 0;  // beyond it all columns are leaves
  int lanes_ = 0;
  int first_dual_count_ = 0;
  int second_dual_count_ = 0;

  std::vector<float> memory_;
  Block pairs_{};
  Block links_{};         // all have one step, and a negative gain keeps the dead ones 0
  Block first_duals_{};   // by dart of the first graph and column
  Block second_duals_{};  // by row and dart of the second graph
  Block row_prices_{};
  Block column_prices_{};
  float* pair_gains_ = nullptr;
  float* link_gains_ = nullptr;
  float* capacities_ = nullptr;
  float* claims_ = nullptr;  // by pair: its gain and its darts' duals
  float* reflected_pairs_ = nullptr;
  float* row_loads_ = nullptr;
  float* column_loads_ = nullptr;
  float* dart_loads_ = nullptr;  // laid out as second_duals_
  float* line_ = nullptr;
  float* turned_line_ = nullptr;
};

}  // namespace graphmatch::internal::qap
