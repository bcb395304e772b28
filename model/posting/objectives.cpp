#include <graphmatch/model/constraints.hpp>
#include <graphmatch/model/ged/check.hpp>
#include <graphmatch/model/ged/objective.hpp>
#include <graphmatch/model/mcs/check.hpp>
#include <graphmatch/model/mcs/model.hpp>
#include <graphmatch/model/posting/guest.hpp>
#include <graphmatch/model/qap/model.hpp>
#include <graphmatch/model/sim/check.hpp>
#include <graphmatch/model/sim/model.hpp>
#include <graphmatch/model/weighted/check.hpp>
#include <graphmatch/model/weighted/objective.hpp>

#include <cmath>

namespace graphmatch {
namespace internal {
namespace {

double vetted_scale(double scale) {
  if (!(scale > 0) || !std::isfinite(scale)) throw UsageError("the scale of an objective must be positive");
  return scale;
}

void post_common_subgraph(const Gecode::Home& home, const Graph& first, const Graph& second,
                          const Gecode::IntVarArgs& images, const std::optional<Gecode::IntVar>& size,
                          const CommonSubgraphRule& rule) {
  require_a_variable_each(first, images);
  const auto guest = std::make_shared<Guest>();
  const auto& graphs =
      guest->keep<GraphPair>(first, second, rule.comparison, LabelRule::equal, ParallelEdges::bijection);
  const McsVariant variant{rule.connected, rule.edges};
  guest->model = make_mcs_model(graphs, variant, *guest);
  guest->score = [&graphs, variant](const Mapping& mapping) { return check_mcs(graphs, mapping, variant); };
  post_guest(home, guest, images, size);
}

}  // namespace
}  // namespace internal

void common_subgraph(const Gecode::Home& home, const Graph& first, const Graph& second,
                     const Gecode::IntVarArgs& images, const Comparison& comparison) {
  internal::post_common_subgraph(home, first, second, images, std::nullopt, {.comparison = comparison});
}

void common_subgraph_size(const Gecode::Home& home, const Graph& first, const Graph& second,
                          const Gecode::IntVarArgs& images, const Gecode::IntVar& size,
                          const CommonSubgraphRule& rule) {
  internal::post_common_subgraph(home, first, second, images, size, rule);
}

void edit_cost(const Gecode::Home& home, const Graph& first, const Graph& second, const Gecode::IntVarArgs& images,
               const Gecode::IntVar& cost, const EditRule& rule) {
  using namespace internal;
  require_a_variable_each(first, images);
  const auto guest = std::make_shared<Guest>();
  const auto& graphs =
      guest->keep<GraphPair>(first, second, rule.comparison, LabelRule::equal, ParallelEdges::injection);
  auto& prices = guest->keep<EditPrices>(graphs, guest->keep<EditCosts>(rule.costs));
  prices.ask_functions();
  guest->model = std::make_unique<qap::QapModel>(ged_objective(graphs, prices, prices.dearest()), *guest);
  guest->score = [&graphs, &prices](const Mapping& mapping) { return -check_ged(graphs, prices, mapping); };
  guest->value_of_score = -vetted_scale(rule.scale);
  post_guest(home, guest, images, cost);
}

void weight_difference(const Gecode::Home& home, const Graph& first, const Graph& second,
                       const Gecode::IntVarArgs& images, const Gecode::IntVar& difference, const WeightingRule& rule) {
  using namespace internal;
  require_a_variable_each(first, images);
  const auto guest = std::make_shared<Guest>();
  const auto& graphs =
      guest->keep<GraphPair>(first, second, rule.comparison, LabelRule::ignore, ParallelEdges::injection);
  const auto& weights = guest->keep<Weights>(graphs, guest->keep<Weighting>(rule.weighting));
  guest->model = std::make_unique<qap::QapModel>(weighted_objective(graphs, weights), *guest);
  guest->score = [&graphs, &weights](const Mapping& mapping) { return -check_weighted(graphs, weights, mapping); };
  guest->value_of_score = -vetted_scale(rule.scale);
  post_guest(home, guest, images, difference);
}

void similarity_score(const Gecode::Home& home, const Graph& first, const Graph& second,
                      const Gecode::IntVarArgs& pairs, const Gecode::IntVar& score, const SimilarityRule& rule) {
  using namespace internal;
  if (pairs.size() != std::int64_t{first.vertex_count()} * second.vertex_count()) {
    throw UsageError("there must be one variable for each pair of vertices");
  }
  const auto guest = std::make_shared<Guest>();
  const auto& weights = guest->keep<sim::Weights>(first, second, rule.comparison, rule.measure);
  guest->model = std::make_unique<sim::SimModel>(guest->keep<sim::Features>(weights), *guest);
  guest->score = [&weights](const Mapping& mapping) { return sim::check(weights, mapping); };
  guest->value_of_score = vetted_scale(rule.scale) / weights.scale();
  post_guest(home, guest, pairs, score);
}

}  // namespace graphmatch
