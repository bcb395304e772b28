#pragma once

#include <graphmatch/propagators/iso/pieces/traced_partition.hpp>
#include <graphmatch/search/iso/pieces/piece_search.hpp>

#include <unordered_map>

namespace graphmatch::internal::iso {

/// By what TracedPartition::follow() returns, the number of a node's children.
using Deviations = std::unordered_map<std::uint64_t, int>;

/// One random path in the tree of a piece. An isomorphism takes it to a path with the same records in the other tree.
/// It ends at a leaf, or where the piece has fallen apart.
class TargetPath {
 public:
  /// Throws Cancelled.
  TargetPath(const TracedPartition& root, Effort& effort);

  std::size_t length() const { return levels_.size(); }
  const TracedPartition::Record& record(std::size_t depth) const { return levels_[depth].record; }

  const Piece& piece() const { return partition_.piece(); }
  Cells last_cells() const { return {last_order_, last_cell_}; }
  /// Of its last node; none at a leaf.
  const std::vector<Piece>& components() const { return components_; }

  /// Learns from a child in the other tree that did not follow the path. Once such failures have cost as much as it
  /// takes, the path works out how the children of its own node deviate. A node whose children deviate otherwise is no
  /// image of it, so from then on one failure mostly refutes all its siblings too. Until then this is null.
  const Deviations* deviations_after_failure(std::size_t depth);

 private:
  struct Level {
    Vertex vertex;
    std::size_t width;
    TracedPartition::Record record = {};
    std::size_t failures = 0;
    Deviations deviations = {};
  };

  bool falls_apart();

  Effort& effort_;
  TracedPartition partition_;
  std::vector<Level> levels_;
  std::vector<Vertex> last_order_;
  std::vector<int> last_cell_;
  std::vector<Piece> components_;
};

}  // namespace graphmatch::internal::iso
