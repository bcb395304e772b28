#include <graphmatch/model/constraints.hpp>
#include <graphmatch/model/iso/ordered_model.hpp>
#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/model/posting/guest.hpp>
#include <graphmatch/model/sub/model.hpp>

namespace graphmatch {

using internal::GraphPair;
using internal::Guest;
using internal::ParallelEdges;
using internal::sub::Question;
using internal::sub::SubModel;

void subgraph(const Gecode::Home& home, const Graph& pattern, const Graph& target, const Gecode::IntVarArgs& images,
              const SubgraphRule& rule) {
  internal::require_a_variable_each(pattern, images);
  const auto guest = std::make_shared<Guest>();
  const auto& graphs = guest->keep<GraphPair>(pattern, target, rule.comparison, LabelRule::subset,
                                              rule.induced ? ParallelEdges::bijection : ParallelEdges::injection);
  guest->model = std::make_unique<SubModel>(Question{graphs, rule.induced, rule.morphism}, rule.filters, *guest);
  post_guest(home, guest, images);
}

void ullmann_refinement(const Gecode::Home& home, const Graph& pattern, const Graph& target,
                        const Gecode::IntVarArgs& images, const Comparison& comparison) {
  subgraph(home, pattern, target, images,
           {.morphism = Morphism::homomorphism, .comparison = comparison, .filters = {.refinement = true}});
}

void isomorphism(const Gecode::Home& home, const Graph& first, const Graph& second, const Gecode::IntVarArgs& images,
                 const Comparison& comparison) {
  internal::require_a_variable_each(first, images);
  if (first.vertex_count() != second.vertex_count()) return Gecode::Home(home).fail();
  const auto guest = std::make_shared<Guest>();
  const auto& graphs = guest->keep<GraphPair>(first, second, comparison, LabelRule::equal, ParallelEdges::bijection);
  if (graphs.matches_by_class()) {
    guest->model = std::make_unique<internal::iso::PartitionModel>(graphs, *guest);
  } else {
    guest->model = std::make_unique<SubModel>(Question{graphs, true}, SubFilters(), *guest);
  }
  post_guest(home, guest, images);
}

void ordered_isomorphism(const Gecode::Home& home, const Graph& first, const Graph& second,
                         const Gecode::IntVarArgs& images, const OrderedRule& rule) {
  internal::require_a_variable_each(first, images);
  const auto guest = std::make_shared<Guest>();
  const auto& graphs =
      guest->keep<GraphPair>(first, second, rule.comparison, LabelRule::equal, ParallelEdges::bijection);
  guest->model = std::make_unique<internal::iso::OrderedModel>(graphs, *guest, rule.mirror);
  post_guest(home, guest, images);
}

}  // namespace graphmatch
