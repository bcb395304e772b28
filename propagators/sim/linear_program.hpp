#pragma once

#include <graphmatch/propagators/sim/features.hpp>
#include <graphmatch/propagators/sim/lanes.hpp>

namespace graphmatch::internal::sim {

/// The read-only part of the linear relaxation that PrimalDual solves: its terms, and where a point keeps their
/// variables.
struct LinearProgram {
  /// A way to share a feature: the partners of its source and of its target.
  struct Witness {
    Vertex source;
    Vertex target;
  };

  /// A term of the objective: a feature that has a weight and a witness.
  struct Term {
    int side;
    Vertex source;
    Vertex target;
    /// 1 for a vertex's feature and 2 for an edge's. Each end has a row with a lane for each vertex of the other side.
    int ends;
    /// How many of its ends one vertex of the other side can serve: 2 if a loop is a witness.
    float uses;
    double weight;
    int first_block;
    int first_witness;
    int last_witness;
  };

  explicit LinearProgram(const Features& problem);
  /// Whether the measure is a sum, and a point is small enough to keep in every space.
  static bool suits(const Features& problem);

  /// Where a vertex's row starts, in a table that has one for each lane of both sides.
  int row_of(int side, Vertex v) const { return side * (table_blocks() / 2) + v * row_blocks[side]; }
  int table_blocks() const { return 2 * Lanes::width * row_blocks[0] * row_blocks[1]; }
  /// A vertex's lane, in a list that has the first side's blocks and then the second's.
  int lane_of(int side, Vertex v) const { return side * row_blocks[1] * Lanes::width + v; }
  int list_blocks() const { return row_blocks[0] + row_blocks[1]; }

  const Features& features;
  std::vector<Term> terms;
  std::vector<Witness> witnesses;
  /// By side, the blocks in a row that has a lane for each vertex of the other side.
  std::array<int, 2> row_blocks;
  /// In all rows of all terms.
  int end_blocks = 0;
  /// The weight that counts as 1 in the relaxation, so that its step sizes suit any scale.
  double unit = 1;
  /// Every score is a multiple of this.
  double score_step = 1;
};

}  // namespace graphmatch::internal::sim
