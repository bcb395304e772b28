#pragma once

#include <graphmatch/propagators/qap/stars.hpp>
#include <graphmatch/propagators/qap/state.hpp>
#include <graphmatch/propagators/qap/tables.hpp>

namespace graphmatch::internal::qap {

/// The Lagrange multipliers that a space keeps, so that its children start from where it stopped.
struct Multipliers {
  static constexpr Gain highest_price = -barred / 16;

  /// Laid out as the links are: the part of a link's gain that the pair at its tail claims. The head claims the rest.
  Gain* shares = nullptr;
  /// A dual price for each vertex of the second graph, and one for staying unmatched.
  Gain* prices = nullptr;
};

/// The Lagrangian relaxation of what a state leaves open. Each pair of vertices claims its own gain, its links to the
/// chosen pairs, and its shares of the best matching between the two vertices' other edges; the best assignment of
/// those claims bounds the gain. With even shares this is the Gilmore-Lawler bound. Subgradient steps move shares away
/// from pairs that claim a link alone, which approaches the bound of the linear program with a variable for each link.
///
/// Rows are undecided vertices and columns are free images. Spare rows and columns make the matrix square.
class Relaxation {
 public:
  /// The open vertices of one graph, and the darts between them.
  struct Side {
    int size() const { return static_cast<int>(vertices.size()); }
    Star star(int i) const { return {spokes.data() + start[i], spokes.data() + start[i + 1]}; }
    void connect(const Darts& darts, int link_stride, int cell_stride);

    std::vector<Vertex> vertices;
    std::vector<int> position;  // by vertex, or -1
    std::vector<int> start;
    std::vector<Spoke> spokes;
    std::vector<int> spoke_of;  // by dart
  };

  Relaxation(const Tables& tables, Multipliers multipliers, const Context& context)
      : tables_(tables), multipliers_(multipliers), context_(context) {}

  /// Starts on the state as it is now.
  void load(const State& state);
  /// Reads the multipliers: after load(), and whenever something else has changed them.
  void load_multipliers();
  /// The bound under the present shares; `barred` if it is below `wanted`, or if the run has stopped.
  Gain solve(Gain wanted);
  /// Moves shares so as to lower the last bound by that much. False if no share can move, or if the run has stopped.
  bool descend(Gain fall);
  /// Keeps the prices for the next load_multipliers().
  void save_prices() const;

  const Side& rows() const { return rows_; }
  const Side& columns() const { return columns_; }
  /// The number of columns, with the spare ones.
  int size() const { return assignment_.size(); }
  /// What the chosen pairs gain, and what a cell adds to that, alone and by its links to them. It may be barred.
  Gain chosen_gain() const { return chosen_gain_; }
  Gain linear(int i, int j) const { return linear_[i * assignment_.stride() + j]; }
  /// By column: 0 where the row's cell is barred, and else -1.
  const std::int8_t* alive(int i) const { return &alive_[i * assignment_.stride()]; }

  /// The column of each row, as of the last solve().
  std::span<const int> assignment() const { return assignment_.columns_of_rows(); }
  /// An assignment with the chosen pairs as a mapping, and what that truly gains.
  Mapping mapping(const State& state, std::span<const int> assignment) const;
  Gain gain_of(std::span<const int> assignment) const;

  /// What has been learnt since load() about a value of an undecided vertex.
  struct Value {
    Vertex image;
    /// No solution with it gains more.
    Gain upper_bound;
    /// How many assignments held it.
    int uses;
  };
  /// Visits the values that the vertex in that row had when it was loaded.
  template <class Visit>
  void for_each_value(int i, const Visit& visit) const {
    const int start = i * assignment_.stride();
    for (int j = 0; j < columns_.size(); ++j) {
      if (alive_[start + j] != 0) visit(Value{columns_.vertices[j], upper_bounds_[start + j], uses_[start + j]});
    }
    // Spare columns are all alike, so what is known of one holds for all.
    const int spare = start + columns_.size();
    if (columns_.size() < assignment_.size() && alive_[spare] != 0) {
      visit(Value{unmatched,
                  *std::min_element(&upper_bounds_[spare], upper_bounds_.data() + start + assignment_.size()),
                  uses_[spare]});
    }
  }

 private:
  struct Claim {
    int row;
    int row_spoke;
    int column_spoke;
  };

  void lay_out(const State& state);
  void load_linear(const State& state);
  void add_chosen(const State& state, Vertex a, Vertex x);
  void load_profits();
  void evaluate(int i, int j);
  void learn(Gain bound);
  void find_disagreements();

  const Tables& tables_;
  Multipliers multipliers_;
  const Context& context_;

  Side rows_;
  Side columns_;
  Assignment assignment_;
  StarMatcher stars_;
  Gain chosen_gain_ = 0;
  // By cell.
  std::vector<Gain> linear_;
  std::vector<Gain> upper_bounds_;
  std::vector<std::int8_t> alive_;
  std::vector<std::uint16_t> codes_;
  std::vector<int> uses_;

  std::vector<int> partners_;  // by row spoke: the column spoke that it claims, or -1
  std::vector<Claim> claims_;
};

}  // namespace graphmatch::internal::qap
