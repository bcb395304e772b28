#pragma once

#include <graphmatch/propagators/counting/motif.hpp>

#include <compare>

namespace graphmatch::internal::counting {

/// A set of slots. A slot holds an anchor: the image of a vertex that an enclosing loop has fixed.
using Slots = unsigned;

/// A few steps of a formula, by number.
class Steps {
 public:
  void push_back(int step) { steps_[size_++] = step; }
  int size() const { return size_; }
  int operator[](int place) const { return steps_[place]; }
  int* begin() { return steps_.data(); }
  int* end() { return steps_.data() + size_; }
  const int* begin() const { return steps_.data(); }
  const int* end() const { return steps_.data() + size_; }
  auto operator<=>(const Steps&) const = default;

 private:
  int size_ = 0;
  std::array<int, Motif::most_vertices> steps_{};  // a vertex has a factor for its domain, and one for each neighbour
};

inline constexpr int no_step = -1;

/// Gives a table, which holds a number for each target vertex and is mostly 0, or else a single number.
struct Operation {
  enum Kind : std::uint8_t {
    domain,   ///< 1 on the members of domain `number`.
    row,      ///< 1 on the row of the anchor in `slot`, in relation `number`.
    product,  ///< The product of the inputs, of which the first is walked. With none, 1 everywhere.
    total,    ///< A number: the sum of that product over all vertices.
    test,    ///< `source` where the vertex differs from the anchor in slot 0 and passes the tests in `number` after it.
    spread,  ///< At y, the sum of `source` over the vertices with y in their row. It need be right only on `within`.
    loop     ///< The sum, over the anchors x for `slot`, of source(x) times `multiplier` times the inputs, which are
             ///< numbers, times the table `inner`. Without `inner` that value is put at x.
  };

  Kind kind;
  int number = 0;
  int converse = 0;
  int slot = 0;
  int multiplier = 1;
  /// The table is 0 from the lowest of these anchors on.
  Slots below = 0;
  int source = no_step;
  int within = no_step;
  int inner = no_step;
  Steps inputs = {};

  auto operator<=>(const Operation&) const = default;
};

struct Step : Operation {
  /// The anchors that it depends on. It is evaluated again only when one of them has changed.
  Slots anchors = 0;
  /// The steps that it needs first. For a loop these include all that its body needs and that does not change in it.
  std::vector<int> needs = {};
  /// Estimates for one evaluation: the entries that are not 0, and nanoseconds without its needs.
  double size = 0;
  double cost = 0;

  /// The number of loops round it: 0 if it depends on no anchor.
  int depth() const { return static_cast<int>(std::bit_width(anchors)); }
};

/// By depth, how often a step is evaluated.
using Evaluations = std::array<double, Motif::most_vertices + 1>;

/// Sums and products over a ranked target, which count homomorphisms. Equal operations are one step, and a step's
/// number is above those of the steps that it uses.
class Formula {
 public:
  explicit Formula(const RankedTarget& target) : target_(target) {}

  const RankedTarget& target() const { return target_; }
  int size() const { return static_cast<int>(steps_.size()); }
  const Step& operator[](int step) const { return steps_[step]; }

  int add(const Operation& operation);
  /// A product or a total, with its inputs in the best order.
  int multiply(Operation::Kind kind, Steps factors, Slots below);

  /// These steps and all that they need, in rising order. Only steps of at least that depth are followed further.
  std::vector<int> closure(std::span<const int> steps, int least_depth = 0) const;
  /// The estimated nanoseconds for the closure.
  double price(std::span<const int> steps, const Evaluations& evaluations) const;

 private:
  void estimate_product(Step& step) const;
  void estimate_spread(Step& step) const;
  void complete_loop(Step& step) const;

  const RankedTarget& target_;
  std::deque<Step> steps_;
  std::map<Operation, int> known_;
};

}  // namespace graphmatch::internal::counting
