#pragma once

#include <graphmatch/support/bits/bits.hpp>

#include <span>

namespace graphmatch::internal::iso {

/// Linear equations over GF(2), solved by Gauss-Jordan elimination on rows of bits.
class LinearSystem {
 public:
  explicit LinearSystem(int variables) : rows_(variables + 1) {}

  /// Demands that some distinct variables, at least one, have that sum. False if it contradicts the others.
  bool add(std::span<const int> variables, bool sum);
  /// Must come after the last add(), and before the next two.
  void solve();

  /// In the solution whose free variables are 0.
  bool value(int variable) const { return !rows_[variable + 1].empty() && bits::test(rows_[variable + 1].data(), 0); }
  /// Whether it has that value in every solution.
  bool is_determined(int variable) const;

  /// The words that were read so far.
  std::uint64_t steps() const { return steps_; }

 private:
  using Row = std::vector<bits::Word>;

  void add_row(Row& row, const Row& other);

  // Bit 0 is the sum, and bit v + 1 the variable v. A row ends at its highest bit, its pivot, by which it is listed.
  std::vector<Row> rows_;
  std::uint64_t steps_ = 0;
};

}  // namespace graphmatch::internal::iso
