#include <graphmatch/retrieval/query/filter.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal {
namespace {

using LabelCounts = std::vector<LabelCount>;

template <class Visit>
void for_each_shared_label(const LabelCounts& one, const LabelCounts& other, const Visit& visit) {
  auto partner = other.begin();
  for (const LabelCount label : one) {
    while (partner != other.end() && partner->hash < label.hash) ++partner;
    if (partner != other.end() && partner->hash == label.hash) visit(label, partner->count);
  }
}

bool labels_suffice(const LabelCounts& pattern, const LabelCounts& target, LabelRule rule) {
  if (rule == LabelRule::ignore) return true;
  // Under the subset rule an element without labels goes anywhere.
  const bool free = rule == LabelRule::subset && !pattern.empty() && pattern[0].hash == 0;
  std::size_t met = free ? 1 : 0;
  for_each_shared_label(pattern, target, [&](LabelCount wanted, int available) {
    if (wanted.count <= available && (wanted.hash != 0 || !free)) ++met;
  });
  return met == pattern.size();
}

template <class List>
bool none_larger(const List& pattern, const List& target) {
  return pattern.size() <= target.size() &&
         std::equal(pattern.begin(), pattern.end(), target.begin(), std::less_equal());
}

bool paths_suffice(const PathScreen& pattern, const PathScreen& target) {
  std::uint64_t missing = 0;
  for (std::size_t i = 0; i < pattern.size(); ++i) missing |= pattern[i] & ~target[i];
  return missing == 0;
}

// Beside a directed graph an edge counts twice, so edges are compared only between graphs of one kind.
bool may_contain(const Summary& target, const Summary& pattern, LabelRule rule) {
  const bool one_kind = pattern.directed == target.directed;
  if (pattern.parallel_edges && !target.parallel_edges) return false;
  if (pattern.vertices > target.vertices || (one_kind && pattern.edges > target.edges)) return false;
  if (rule != LabelRule::ignore && pattern.paths && target.paths && !paths_suffice(*pattern.paths, *target.paths)) {
    return false;
  }
  if (pattern.regions && target.regions && !none_larger(*pattern.regions, *target.regions)) return false;
  return none_larger(pattern.degrees, target.degrees) &&
         labels_suffice(pattern.vertex_labels, target.vertex_labels, rule) &&
         (!one_kind || labels_suffice(pattern.edge_labels, target.edge_labels, rule));
}

bool may_equal(const Summary& query, const Summary& graph, LabelRule rule) {
  if (query.vertices != graph.vertices || query.parallel_edges != graph.parallel_edges) return false;
  if (rule == LabelRule::equal && query.directed == graph.directed && query.key && graph.key)
    return query.key == graph.key;
  return may_contain(graph, query, rule) &&
         may_contain(query, graph, rule == LabelRule::equal ? rule : LabelRule::ignore);
}

double least_by_structure(const Summary& query, const Summary& graph, QueryKind kind, LabelRule rule) {
  const bool possible = kind == QueryKind::equal
                            ? may_equal(query, graph, rule)
                            : (kind != QueryKind::contained_in && may_contain(graph, query, rule)) ||
                                  (kind != QueryKind::containing && may_contain(query, graph, rule));
  return possible ? 0 : ruled_out;
}

// The most elements that can be paired with one of matching labels, out of `most`.
std::int64_t most_alike(const LabelCounts& one, const LabelCounts& other, int most, LabelRule rule) {
  if (rule != LabelRule::equal) return most;
  std::int64_t alike = 0;
  for_each_shared_label(one, other, [&](LabelCount label, int count) { alike += std::min(label.count, count); });
  return std::min<std::int64_t>(alike, most);
}

std::int64_t most_alike_vertices(const Summary& one, const Summary& other, LabelRule rule) {
  return most_alike(one.vertex_labels, other.vertex_labels, std::min(one.vertices, other.vertices), rule);
}

std::int64_t most_alike_edges(const Summary& one, const Summary& other, LabelRule rule) {
  return most_alike(one.edge_labels, other.edge_labels, std::min(one.edges, other.edges), rule);
}

// Deleting an edge takes two vertices down a degree each.
std::int64_t fewest_edge_deletions(const Summary& from, const Summary& to) {
  std::int64_t excess = 0;
  for (std::size_t k = 0; k < from.degrees.size(); ++k) {
    excess += std::max(0, from.degrees[k] - (k < to.degrees.size() ? to.degrees[k] : 0));
  }
  return (excess + 1) / 2;
}

std::int64_t fewest_edits(const Summary& from, const Summary& to, LabelRule rule) {
  const std::int64_t on_vertices = std::max(from.vertices, to.vertices) - most_alike_vertices(from, to, rule);
  if (from.directed != to.directed) return on_vertices;
  const std::int64_t growth = to.edges - from.edges;
  const std::int64_t deletions = std::max(fewest_edge_deletions(from, to), fewest_edge_deletions(to, from) - growth);
  const std::int64_t deleted_or_relabelled = std::max(deletions, from.edges - most_alike_edges(from, to, rule));
  return on_vertices + deleted_or_relabelled + (deletions + growth);
}

double cheapest_edit(const ElementCosts& costs) {
  if (costs.insertion_function || costs.deletion_function || costs.substitution_function) return 0;
  double least = std::min({costs.insertion, costs.deletion, costs.substitution});
  for (const auto& entry : costs.insertion_of) least = std::min(least, entry.second);
  for (const auto& entry : costs.deletion_of) least = std::min(least, entry.second);
  for (const auto& entry : costs.substitution_of) least = std::min(least, entry.second);
  return least;
}

double least_edit_distance(const Summary& query, const Summary& graph, const QueryOptions& options) {
  const auto edits = static_cast<double>(fewest_edits(query, graph, label_rule_of(options)));
  if (!options.costs) return edits;
  constexpr double for_rounding = 1 - 1e-9;
  return edits * std::min(cheapest_edit(options.costs->vertices), cheapest_edit(options.costs->edges)) * for_rounding;
}

// However vertices are split, a feature is shared only if the other graph has its label.
double least_dissimilarity(const Summary& query, const Summary& graph, const QueryOptions& options) {
  const SimMeasure& measure = options.similarity;
  if (!measure.weights.empty() || measure.f || measure.vertex_weight || measure.edge_weight) return 0;
  if (options.labels == LabelRule::ignore || query.directed != graph.directed) return 0;
  double shared = 0;
  double all = 0;
  for (const auto counts : {&Summary::vertex_labels, &Summary::edge_labels}) {
    for (const LabelCount label : query.*counts) all += label.count;
    for (const LabelCount label : graph.*counts) all += label.count;
    for_each_shared_label(query.*counts, graph.*counts,
                          [&](LabelCount label, double count) { shared += label.count + count; });
  }
  return distance_of_share(shared, all);
}

double least_mcs_distance(const Summary& query, const Summary& graph, const QueryOptions& options) {
  const LabelRule rule = label_rule_of(options);
  if (!options.edges) {
    return distance_of_share(most_alike_vertices(query, graph, rule), std::max(query.vertices, graph.vertices));
  }
  if (query.directed != graph.directed) return 0;
  return distance_of_share(most_alike_edges(query, graph, rule), std::max(query.edges, graph.edges));
}

}  // namespace

double distance_of_share(double part, double whole) {
  // Adding 0.0 turns -0 into 0.
  return whole > 0 ? std::round((1 - part / whole) * share_steps) / share_steps + 0.0 : 0;
}

LabelRule label_rule_of(const QueryOptions& options) {
  if (options.labels != LabelRule::automatic) return options.labels;
  return options.kind == QueryKind::equal || options.kind == QueryKind::near ? LabelRule::equal : LabelRule::subset;
}

double least_distance_when_merged(const Summary& query, const Summary& graph, const QueryOptions& options) {
  LabelRule rule = label_rule_of(options);
  // A merged edge also has the labels of parallel edges that an occurrence does not use.
  if (rule == LabelRule::equal && options.kind != QueryKind::equal) rule = LabelRule::subset;
  return least_by_structure(query, graph, options.kind, rule);
}

double least_distance(const Summary& query, const Summary& graph, const QueryOptions& options) {
  if (options.kind != QueryKind::near) return least_by_structure(query, graph, options.kind, label_rule_of(options));
  switch (options.measure) {
    case Measure::ged:
      return least_edit_distance(query, graph, options);
    case Measure::sim:
      return least_dissimilarity(query, graph, options);
    case Measure::mcs:
      return least_mcs_distance(query, graph, options);
    default:
      return 0;
  }
}

}  // namespace graphmatch::internal
