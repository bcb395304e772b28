#pragma once

#include <graphmatch/heuristics/counting/formula.hpp>
#include <graphmatch/support/cancellation.hpp>

/// Turns motifs into formulas. Parts that meet in one vertex are counted apart and multiplied, a vertex that hangs on
/// one edge is summed out, and what remains is opened by a loop over the images of one vertex. Where there is a choice,
/// the formula's estimates make it.
namespace graphmatch::internal::counting {

/// The injective mappings of a motif, split by the image of one vertex, the pivot. That image is the anchor in slot 0.
struct PivotPlan {
  struct Term {
    std::int64_t coefficient;
    /// A table that is read at the anchor, and numbers to multiply it by.
    int weights;
    Steps numbers;
  };

  /// At each anchor they add up to the mappings in which it is the highest image of the pivot's orbit.
  std::vector<Term> terms;
  /// All the steps that the terms name.
  std::vector<int> steps;
  double price = 0;
};

/// Throws Cancelled.
PivotPlan plan_injective_count(const Motif& motif, RankedTarget& target, Formula& formula, const Cancellation& stop);

/// A table of a connected motif's homomorphisms, by the image of `root`.
int plan_rooted_homomorphisms(const Motif& motif, Vertex root, Formula& formula);

}  // namespace graphmatch::internal::counting
