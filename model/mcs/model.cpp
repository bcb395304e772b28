#include <graphmatch/heuristics/mcs/class_brancher.hpp>
#include <graphmatch/heuristics/mcs/pairing_brancher.hpp>
#include <graphmatch/heuristics/mcs/swap_search.hpp>
#include <graphmatch/heuristics/scorers/scorers.hpp>
#include <graphmatch/model/mcs/model.hpp>
#include <graphmatch/propagators/symmetry/symmetry.hpp>

namespace graphmatch::internal {
namespace {

class PairingModel final : public McsModel {
 public:
  PairingModel(const GraphPair& graphs, McsVariant variant, Context& context)
      : McsModel(graphs, variant), context_(context), linked_(graphs, variant, context.cancellation()) {}

  MappingState& post(Gecode::Space& home) override {
    auto& state = *new (home) mcs::Pairing(home, linked_, context_);
    variant().edges ? mcs::post_edge_bound(home, state) : mcs::post_class_bound(home, state);
    if (variant().connected) mcs::post_connectivity(home, state);
    return state;
  }
  void branch(Gecode::Space& home, MappingState& state) override {
    mcs::post_pairing_brancher(home, static_cast<mcs::Pairing&>(state));
  }
  bool guess(Gecode::Space& home, MappingState& state) override {
    mcs::grow_mapping(home, static_cast<mcs::Pairing&>(state));
    return true;
  }
  unsigned copy_distance() const override { return 1 + (linked_.size(0) + linked_.size(1)) / 128; }

 private:
  Context& context_;
  mcs::LinkedGraphs linked_;
};

template <int Words>
class ClassModel final : public McsModel {
 public:
  ClassModel(const GraphPair& graphs, McsVariant variant, Context& context, std::size_t table_bytes)
      : McsModel(graphs, variant),
        context_(context),
        tools_{{graphs, variant.connected}, mcs::Transpositions(table_bytes)} {}

  MappingState& post(Gecode::Space& home) override {
    return mcs::ClassState<Words>::post(home, tools_.graphs, tools_.filters, context_);
  }
  void branch(Gecode::Space& home, MappingState& state) override {
    mcs::post_class_brancher(home, static_cast<mcs::ClassState<Words>&>(state), tools_);
  }
  bool improve(std::uint64_t moves) override {
    if (variant().connected || !context_.unconstrained()) return false;
    if (!swaps_) swaps_.emplace(tools_.graphs, context_.seed());
    swaps_->run(context_, moves);
    return true;
  }
  void study_symmetry() override {
    if (!context_.unconstrained()) return;
    const Labels labels = graphs().rule() == LabelRule::ignore ? Labels::ignore : Labels::respect;
    for (const int side : {0, 1}) {
      const Graph& graph = side == tools_.graphs.first_side() ? graphs().first() : graphs().second();
      tools_.experience.learn_orbits(tools_.graphs, side,
                                     Symmetry(graph, labels, &context_.cancellation()).orbits().least);
    }
  }

 private:
  Context& context_;
  mcs::ClassTools<Words> tools_;
  std::optional<mcs::SwapSearch<Words>> swaps_;
};

}  // namespace

std::shared_ptr<MoveScorer> McsModel::scorer() const {
  return common_subgraph_scorer(graphs_, variant_.edges, variant_.connected);
}

std::unique_ptr<McsModel> make_mcs_model(const GraphPair& graphs, McsVariant variant, Context& context,
                                         std::size_t table_bytes) {
  if (!variant.edges && graphs.matches_by_class()) {
    const int size = std::max(graphs.first().vertex_count(), graphs.second().vertex_count());
    if (size <= 64) return std::make_unique<ClassModel<1>>(graphs, variant, context, table_bytes);
    if (size <= 128) return std::make_unique<ClassModel<2>>(graphs, variant, context, table_bytes);
    if (size <= mcs_most_class_vertices) return std::make_unique<ClassModel<8>>(graphs, variant, context, table_bytes);
  }
  return std::make_unique<PairingModel>(graphs, variant, context);
}

}  // namespace graphmatch::internal
