#include <graphmatch/instances/graph/dag.hpp>
#include <graphmatch/retrieval/query/filter.hpp>
#include <graphmatch/retrieval/query/judge.hpp>
#include <graphmatch/search/expansion/solve.hpp>
#include <graphmatch/search/ged.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/mismatch.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal {
namespace {

Verdict verdict_of_decision(Result result) {
  return {.bound = result.status == Status::unsatisfiable ? ruled_out : 0,
          .distance = result.mapping ? std::optional(0.0) : std::nullopt,
          .mapping = std::move(result.mapping),
          .nodes = result.stats.nodes,
          .warnings = std::move(result.warnings)};
}

// `beyond` is the bound that holds if the solver found nothing within the cutoff.
template <class DistanceOf>
Verdict verdict_of_optimum(Result result, double beyond, const DistanceOf& distance_of) {
  Verdict verdict{
      .mapping = std::move(result.mapping), .nodes = result.stats.nodes, .warnings = std::move(result.warnings)};
  if (result.objective) verdict.distance = distance_of(*result.objective);
  if (result.bound) verdict.bound = std::max(0.0, distance_of(*result.bound));
  if (result.status == Status::unsatisfiable) verdict.bound = beyond;
  return verdict;
}

int edges_as_compared(const Graph& graph, bool directed) {
  if (graph.directed() || !directed) return graph.edge_count();
  int arcs = 0;
  for (Edge e = 0; e < graph.edge_count(); ++e) arcs += graph.ends(e).source == graph.ends(e).target ? 1 : 2;
  return arcs;
}

}  // namespace

Options Judge::common_options(const Cancellation& stop) const {
  return {.search = options_.search,
          .comparison = {.labels = options_.labels},
          .cancellation = &stop,
          .seed = options_.seed,
          .restarts = options_.restarts};
}

std::vector<std::string> Judge::check_options() const {
  with_conditions(Options(), Graph());  // refuses unknown names
  if (options_.search == "auto" && !options_.restarts) return {};
  return Judge(Graph(), options_, {}).compare(Graph(), ruled_out, Cancellation()).warnings;
}

Verdict Judge::compare(const Graph& graph, double cutoff, const Cancellation& stop) const {
  const Options common = common_options(stop);
  if (options_.kind == QueryKind::near) return measure(graph, cutoff, common);
  if (options_.kind == QueryKind::equal)
    return verdict_of_decision(solve_iso(query_, graph, with_conditions(IsoOptions{common}, graph)));
  return containment(graph, common);
}

Verdict Judge::estimate(const Graph& graph, const Cancellation& stop) const {
  Options common = common_options(stop);
  common.search = "greedy";
  common.restarts = 0;
  return measure(graph, ruled_out, common);
}

Verdict Judge::containment(const Graph& graph, const Options& common) const {
  SubOptions options{common};
  options.induced = options_.induced;
  const bool both = options_.kind == QueryKind::either_way;
  Verdict forward{.bound = ruled_out};
  if (both ? query_.vertex_count() <= graph.vertex_count() : options_.kind == QueryKind::containing) {
    forward = verdict_of_decision(solve_sub(query_, graph, with_conditions(options, graph)));
    if (forward.distance || !both || graph.vertex_count() > query_.vertex_count()) return forward;
  }
  Verdict backward = verdict_of_decision(solve_sub(graph, query_, options));
  backward.bound = std::min(backward.bound, forward.bound);
  backward.nodes += forward.nodes;
  if (backward.mapping) {
    for (Pair& pair : *backward.mapping) std::swap(pair.first, pair.second);
    std::sort(backward.mapping->begin(), backward.mapping->end());
  }
  return backward;
}

Verdict Judge::measure(const Graph& graph, double cutoff, const Options& common) const {
  if (options_.measure == Measure::ged) return edit_distance(graph, cutoff, common);
  if (options_.measure == Measure::sim) return dissimilarity(graph, cutoff, common);
  if (options_.measure == Measure::mcs) return mcs_distance(graph, cutoff, common);
  if (options_.measure == Measure::expansion) return expansion_distance(graph, common);
  const double distance = distance_of_share(1 - mismatch(query_, graph, with_conditions(common, graph)), 1);
  return {.bound = common.cancellation->requested() ? 0 : distance, .distance = distance};
}

Verdict Judge::edit_distance(const Graph& graph, double cutoff, const Options& common) const {
  GedOptions options{common};
  if (options_.costs) options.costs = *options_.costs;
  if (cutoff < ruled_out) {
    options.max_distance = cutoff;
    options.exact = true;
  }
  const double beyond = counts_edits() ? std::floor(cutoff) + 1 : std::nextafter(cutoff, ruled_out);
  return verdict_of_optimum(solve_ged(query_, graph, with_conditions(std::move(options), graph)), beyond,
                            [](double cost) { return cost; });
}

Verdict Judge::dissimilarity(const Graph& graph, double cutoff, const Options& common) const {
  SimOptions options{common, options_.similarity};
  if (const double least = 1 - cutoff - 1 / share_steps; least > 0) options.min_similarity = least;
  const SimResult result = solve_sim(query_, graph, with_conditions(std::move(options), graph));
  return verdict_of_optimum(result, std::nextafter(cutoff, ruled_out),
                            [&](double score) { return distance_of_share(score, result.total_weight); });
}

Verdict Judge::mcs_distance(const Graph& graph, double cutoff, const Options& common) const {
  McsOptions options{common};
  options.connected = options_.connected;
  options.edges = options_.edges;
  const int larger =
      options.edges ? std::max(edges_as_compared(query_, graph.directed()), edges_as_compared(graph, query_.directed()))
                    : std::max(query_.vertex_count(), graph.vertex_count());
  if (cutoff < 1) options.min_size = static_cast<int>(std::ceil((1 - cutoff - 1 / share_steps) * larger));
  return verdict_of_optimum(solve_mcs(query_, graph, with_conditions(std::move(options), graph)),
                            std::nextafter(cutoff, ruled_out),
                            [&](double size) { return distance_of_share(size, larger); });
}

// The distance is by definition that of the mapping which expansion ends with, so only a stop leaves it open.
Verdict Judge::expansion_distance(const Graph& graph, Options common) const {
  if (common.search != "auto" && common.search != expansion_search.name) {
    throw UsageError("the measure expansion has a search of its own");
  }
  common.search = expansion_search.name;
  require_acyclic(query_, "the query graph");
  require_acyclic(graph, "the graph " + in_quotes(graph.name()));
  const Cancellation& stop = *common.cancellation;
  Result result = solve_by_expansion(query_, graph, with_conditions(common, graph), options_.expansion, false);
  Verdict verdict{.nodes = result.stats.nodes, .warnings = std::move(result.warnings)};
  try {
    stop.throw_if_requested();
    verdict.mapping = std::move(result.mapping).value_or(Mapping());
    const double distance =
        distance_by_expansion(query_, graph, *verdict.mapping, common.comparison, options_.expansion, stop);
    verdict.distance = verdict.bound = distance_of_share(1 - distance, 1);
  } catch (const Cancelled&) {
    verdict.mapping.reset();
  }
  return verdict;
}

}  // namespace graphmatch::internal
