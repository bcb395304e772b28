#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/instances/graph/parallel_edges.hpp>
#include <graphmatch/support/bits/slot_matching.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

Graph directed_if(bool wanted, const Graph& graph) {
  if (!wanted || graph.directed()) return graph;
  GraphBuilder builder(graph);
  builder.set_directed();
  return builder.build(Repeats::keep);
}

// The arcs from u to v are the edges that were given as u-v, and then the opposites of those given as v-u.
Edge given_edge(const Graph& given, const Graph& used, const BundleIndex& index, Edge e) {
  if (e < given.edge_count()) return e;
  const auto [u, v] = used.ends(e);
  const std::span<const Edge> arcs = index.edges_between(used, u, v);
  const auto opposites = std::lower_bound(arcs.begin(), arcs.end(), given.edge_count());
  return index.edges_between(used, v, u)[std::lower_bound(opposites, arcs.end(), e) - opposites];
}

// Labels that match as subsets, and predicates, can make an early choice wrong; so this is a bipartite matching.
template <class Fits>
std::vector<std::pair<int, int>> most_pairs(std::span<const int> left, std::span<const int> right, const Fits& fits) {
  const int takers = static_cast<int>(left.size());
  const int slots = static_cast<int>(right.size());
  SlotMatching matching;
  matching.reset(takers, slots);
  const auto up_to_a_free_slot = [&](int taker, const auto& visit) {
    // Starting opposite the taker finds a free slot at once in bundles of like edges.
    for (int i = 0; i < slots; ++i) {
      const int slot = (taker + i) % slots;
      if (!fits(left[taker], right[slot])) continue;
      visit(slot);
      if (matching.is_free(slot)) return;
    }
  };
  for (int taker = 0, paired = 0; taker < takers && paired < slots; ++taker) {
    paired += matching.augment(taker, up_to_a_free_slot) ? 1 : 0;
  }
  std::vector<std::pair<int, int>> pairs;
  for (int taker = 0; taker < takers; ++taker) {
    const int slot = matching.slot_of(taker);
    if (slot != SlotMatching::none) pairs.emplace_back(left[taker], right[slot]);
  }
  return pairs;
}

}  // namespace

struct GraphPair::Bundles {
  GraphPair unbundled;
  bool bijection;
  /// By class, the sorted classes in `unbundled` of a bundle's edges. A vertex is like a bundle of one.
  std::vector<std::vector<int>> members;

  bool classes_fit(int of_first, int of_second) const {
    const std::vector<int>& left = members[of_first];
    const std::vector<int>& right = members[of_second];
    if (bijection ? left.size() != right.size() : left.size() > right.size()) return false;
    if (std::includes(right.begin(), right.end(), left.begin(), left.end())) return true;
    if (unbundled.rule() != LabelRule::subset) return false;
    const auto fits = [&](int own, int other) { return unbundled.classes_match(own, other); };
    if (left.size() > 1) return most_pairs(left, right, fits).size() == left.size();
    return std::any_of(right.begin(), right.end(), [&](int other) { return fits(left.front(), other); });
  }
};

GraphPair::GraphPair(const Graph& first, const Graph& second, Comparison comparison, LabelRule usual,
                     ParallelEdges parallel)
    : given_first_(first),
      given_second_(second),
      first_(directed_if(second.directed(), first)),
      second_(directed_if(first.directed(), second)),
      first_index_(first_),
      second_index_(second_),
      comparison_(std::move(comparison)) {
  if (comparison_.labels == LabelRule::automatic) comparison_.labels = usual;
  number_classes();
  if (parallel != ParallelEdges::keep && (first.has_parallel_edges() || second.has_parallel_edges())) {
    bundle(parallel == ParallelEdges::bijection);
  }
}

void GraphPair::number_classes() {
  first_classes_.assign(first_.label_sets().size(), 0);
  second_classes_.assign(second_.label_sets().size(), 0);
  class_labels_.assign(1, first_.label_sets().data());
  if (rule() == LabelRule::ignore) return;
  for (int set = 1; set < first_classes_.size(); ++set) {
    first_classes_[set] = set;
    class_labels_.push_back(&first_.label_sets()[set]);
  }
  std::vector<int> sorted = first_classes_;
  std::sort(sorted.begin(), sorted.end(),
            [&](int left, int right) { return class_labels(left) < class_labels(right); });
  for (int set = 1; set < second_classes_.size(); ++set) {
    const LabelSet& labels = second_.label_sets()[set];
    const auto found =
        std::partition_point(sorted.begin(), sorted.end(), [&](int c) { return class_labels(c) < labels; });
    const bool shared = found != sorted.end() && class_labels(*found) == labels;
    second_classes_[set] = shared ? *found : class_count();
    if (!shared) class_labels_.push_back(&labels);
  }
}

void GraphPair::bundle(bool bijection) {
  const auto bundles = std::make_shared<Bundles>(Bundles{*this, bijection, {}});
  const GraphPair& kept = bundles->unbundled;
  bundles_ = bundles;
  first_ = bundled(kept.first(), kept.rule() != LabelRule::ignore);
  second_ = bundled(kept.second(), kept.rule() != LabelRule::ignore);
  const bool by_equality = bijection && (kept.rule() != LabelRule::subset || kept.class_count() == 1);
  comparison_.labels = by_equality ? LabelRule::equal : LabelRule::subset;
  number_classes();

  std::vector<std::vector<int>>& members = bundles->members;
  members.resize(class_count());
  members[0] = {0};
  const auto note = [&](int label_class, std::span<const int> elements, int (GraphPair::*class_of)(int) const) {
    if (!members[label_class].empty()) return;
    for (const int element : elements) members[label_class].push_back((kept.*class_of)(element));
    std::sort(members[label_class].begin(), members[label_class].end());
  };
  for (Vertex a = 0; a < first_.vertex_count(); ++a)
    note(first_vertex_class(a), {&a, 1}, &GraphPair::first_vertex_class);
  for (Vertex x = 0; x < second_.vertex_count(); ++x) {
    note(second_vertex_class(x), {&x, 1}, &GraphPair::second_vertex_class);
  }
  for (Edge e = 0; e < first_.edge_count(); ++e) {
    const auto [a, b] = first_.ends(e);
    note(first_edge_class(e), first_edges_between(a, b), &GraphPair::first_edge_class);
  }
  for (Edge f = 0; f < second_.edge_count(); ++f) {
    const auto [x, y] = second_.ends(f);
    note(second_edge_class(f), second_edges_between(x, y), &GraphPair::second_edge_class);
  }
}

bool GraphPair::fits_into(int of_first, int of_second) const {
  if (has_bundles()) return bundles_->classes_fit(of_first, of_second);
  const LabelSet& small = class_labels(of_first);
  const LabelSet& large = class_labels(of_second);
  return small.size() < large.size() && std::includes(large.begin(), large.end(), small.begin(), small.end());
}

bool GraphPair::edge_predicate(Edge e, Edge f) const {
  if (!has_bundles()) return comparison_.edges(given_first_edge(e), given_second_edge(f));
  const std::span<const Edge> own = first_edges_between(first_.ends(e).source, first_.ends(e).target);
  return pair_edges(own, second_edges_between(second_.ends(f).source, second_.ends(f).target)).size() == own.size();
}

bool GraphPair::matches_by_class() const {
  return !has_vertex_predicate() && !has_edge_predicate() && (rule() != LabelRule::subset || class_count() == 1);
}

bool GraphPair::all_edges_match() const {
  if (has_edge_predicate()) return false;
  if (has_bundles()) return !bundles_->bijection && !given_first_.has_parallel_edges() && unbundled().all_edges_match();
  return rule() == LabelRule::ignore ||
         (!first_.has_edge_labels() && (rule() == LabelRule::subset || !second_.has_edge_labels()));
}

const GraphPair& GraphPair::unbundled() const { return has_bundles() ? bundles_->unbundled : *this; }

std::span<const Edge> GraphPair::first_edges_between(Vertex a, Vertex b) const {
  return first_index_.edges_between(unbundled().first(), a, b);
}

std::span<const Edge> GraphPair::second_edges_between(Vertex x, Vertex y) const {
  return second_index_.edges_between(unbundled().second(), x, y);
}

Edge GraphPair::given_first_edge(Edge e) const {
  return given_edge(given_first_, unbundled().first(), first_index_, e);
}

Edge GraphPair::given_second_edge(Edge f) const {
  return given_edge(given_second_, unbundled().second(), second_index_, f);
}

std::vector<std::pair<Edge, Edge>> GraphPair::pair_edges(std::span<const Edge> of_first,
                                                         std::span<const Edge> of_second) const {
  return most_pairs(of_first, of_second, [&kept = unbundled()](Edge e, Edge f) { return kept.edges_match(e, f); });
}

void GraphPair::refuse_parallel_edges() const {
  internal::refuse_parallel_edges(given_first_, "the first graph");
  internal::refuse_parallel_edges(given_second_, "the second graph");
}

}  // namespace graphmatch::internal
