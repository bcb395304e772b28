#pragma once

#include <graphmatch/propagators/store/context.hpp>

#include <array>
#include <span>

namespace graphmatch::internal::cheapest {

/// A dynamic program, written out so that each pass over it is one loop without branches. An entry is worth
///
///     its cost + its image's multiplier + its addend's value + the least of its options' values,
///
/// where addend and options are earlier entries. The last entry is the whole. A solution is the last entry and, for
/// each entry in it, the addend and one option; it places the vertices that its entries name on their images.
class Recurrence {
 public:
  /// The first two entries, which are worth 0 and infinity.
  static constexpr int zero = 0;
  static constexpr int never = 1;

  struct Entry {
    double cost = 0;
    /// Both are `unmatched` in an entry that only adds up or compares others.
    Vertex vertex = unmatched;
    Vertex image = unmatched;
    int addend = zero;
    std::array<int, 3> options = {zero, never, never};
  };
  /// By entry: its value, or by how much the best solution through it is worse than the best of all.
  using Table = std::vector<double>;

  Recurrence() : entries_(2) {}

  std::span<const Entry> entries() const { return entries_; }
  std::size_t size() const { return entries_.size(); }

  /// These append entries as needed, and return the one that holds the result. They use up `options`.
  int add(const Entry& entry);
  int sum(int one, int other);
  int least(std::vector<int>& options);
  /// All entries of one vertex must come before those of the next.
  int place(Pair pair, double cost, std::vector<int>& options);

  /// Gives an infinite cost to each entry whose pair `allowed` rejects.
  template <class Allowed>
  void restrict(const Allowed& allowed) {
    for (Entry& entry : entries_) {
      if (entry.vertex != unmatched && !allowed(Pair{entry.vertex, entry.image})) entry.cost = infinity;
    }
  }

  /// Returns the last value. An image's multiplier is at its number plus one, after a 0.
  double evaluate(const std::vector<double>& multipliers, Table& values) const;
  /// Appends the pairs of a best solution.
  void trace(const Table& values, Mapping& solution) const;
  /// Drops the entries and options that are only in solutions at least `gap` worse than the best, which must be
  /// positive. The values stay with their entries, and `slacks` is filled in.
  void prune(double gap, Table& values, Table& slacks);

  void shrink_to_fit() { entries_.shrink_to_fit(); }

 private:
  std::array<int, 3> at_most_three(std::vector<int>& options);
  void find_slacks(double gap, const Table& values, Table& slacks) const;

  std::vector<Entry> entries_;
};

}  // namespace graphmatch::internal::cheapest
