#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/model/core/model.hpp>
#include <graphmatch/propagators/mcs/variant.hpp>
#include <graphmatch/propagators/store/context.hpp>

namespace graphmatch::internal {

/// The maximum common subgraph. Its states derive from mcs::State.
class McsModel : public Model {
 public:
  const GraphPair& graphs() const { return graphs_; }
  McsVariant variant() const { return variant_; }

  /// Decides every vertex greedily, if one descent of this model's tree could be slow; otherwise returns false.
  virtual bool guess(Gecode::Space& /*home*/, MappingState& /*state*/) { return false; }
  /// Makes that many moves of a local search of this model's own, and offers what it finds. False if it has none.
  virtual bool improve(std::uint64_t /*moves*/) { return false; }
  /// Finds the graphs' automorphisms, if this model can use them: worth it only for a search that has proved long.
  virtual void study_symmetry() {}
  /// The levels that a depth-first search should leave between copies of a space.
  virtual unsigned copy_distance() const { return 1; }

  std::shared_ptr<MoveScorer> scorer() const override;

 protected:
  McsModel(const GraphPair& graphs, McsVariant variant) : graphs_(graphs), variant_(variant) {}

 private:
  const GraphPair& graphs_;
  McsVariant variant_;
};

/// The largest graphs that are searched with label classes as bitsets.
inline constexpr int mcs_most_class_vertices = 512;
inline constexpr std::size_t mcs_table_bytes = std::size_t{32} << 20;

/// The graphs and the context must outlive the model. It may use `table_bytes` to remember searched nodes.
/// May throw Cancelled.
std::unique_ptr<McsModel> make_mcs_model(const GraphPair& graphs, McsVariant variant, Context& context,
                                         std::size_t table_bytes = mcs_table_bytes);

}  // namespace graphmatch::internal
