#include <graphmatch/model/constraints.hpp>
#include <graphmatch/model/iso/ordered_model.hpp>
#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/model/posting/guest.hpp>
#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/propagators/sub/network/path_counts.hpp>

namespace graphmatch {

using internal::GraphPair;
using internal::Guest;
using internal::ParallelEdges;
using internal::sub::Question;
using internal::sub::SubModel;

namespace {

// A node of a user's search costs a clone of its variables, beside which strong filters are cheap.
internal::sub::Filtering posted_filtering(const Question& question) {
  // About 20 ms, which is more than most searches take in a target as large as that.
  constexpr std::uint64_t most_paths = 5'000'000;
  constexpr int small_domain = 2;
  return {.refine_up_to = small_domain,
          .all_different = true,
          .degree_sequences = true,
          .path_counts = internal::sub::path_count_cost(question) <= most_paths};
}

std::shared_ptr<Guest> subgraph_guest(const Graph& pattern, const Graph& target, const SubgraphRule& rule) {
  auto guest = std::make_shared<Guest>();
  const auto& graphs = guest->keep<GraphPair>(pattern, target, rule.comparison, LabelRule::subset,
                                              rule.induced ? ParallelEdges::bijection : ParallelEdges::injection);
  const SubModel problem(Question{graphs, rule.induced, rule.morphism}, rule.filters, *guest);
  guest->model = std::make_unique<SubModel>(problem, posted_filtering(problem.question()));
  return guest;
}

}  // namespace

void subgraph(const Gecode::Home& home, const Graph& pattern, const Graph& target, const Gecode::IntVarArgs& images,
              const SubgraphRule& rule) {
  internal::require_a_variable_each(pattern, images);
  const auto guest = subgraph_guest(pattern, target, rule);
  guest->holds_back_large_domains = true;
  post_guest(home, guest, images);
}

void ullmann_refinement(const Gecode::Home& home, const Graph& pattern, const Graph& target,
                        const Gecode::IntVarArgs& images, const Comparison& comparison) {
  internal::require_a_variable_each(pattern, images);
  const SubgraphRule rule{
      .morphism = Morphism::homomorphism, .comparison = comparison, .filters = {.refinement = true}};
  post_guest(home, subgraph_guest(pattern, target, rule), images);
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
