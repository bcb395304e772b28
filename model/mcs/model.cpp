#include <graphmatch/heuristics/mcs/class_brancher.hpp>
#include <graphmatch/heuristics/mcs/swap_search.hpp>
#include <graphmatch/heuristics/scorers/scorers.hpp>
#include <graphmatch/model/mcs/model.hpp>
#include <graphmatch/model/mcs/pairing_model.hpp>
#include <graphmatch/propagators/symmetry/symmetry.hpp>

namespace graphmatch::internal {
namespace {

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
    if (variant().connected || !context_.unconstrained() || !tools_.graphs.relations_suffice()) return false;
    if (!swaps_) swaps_.emplace(tools_.graphs, context_.seed());
    swaps_->run(context_, moves);
    return true;
  }
  void study_symmetry() override {
    if (graphs().has_vertex_predicate() || graphs().has_edge_predicate()) return;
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
  const int size = std::max(graphs.first().vertex_count(), graphs.second().vertex_count());
  if (variant.edges || size > mcs::most_bit_vertices)
    return std::make_unique<mcs::PairingModel>(graphs, variant, context);
  return mcs::with_words_for(size, [&]<int Words>() -> std::unique_ptr<McsModel> {
    return std::make_unique<ClassModel<Words>>(graphs, variant, context, table_bytes);
  });
}

}  // namespace graphmatch::internal
