#include <graphmatch/instances/graph/indexing.hpp>
#include <graphmatch/propagators/sim/features.hpp>
#include <graphmatch/support/errors.hpp>

#include <limits>

namespace graphmatch::internal::sim {

template <class RowOf>
Features::EndLists::EndLists(int rows, const std::vector<End>& given, const RowOf& row_of) {
  Adjacency places = group_by_row<false>(rows, [&](const auto& add) {
    for (int place = 0; place < given.size(); ++place) add(row_of(given[place]), place, no_edge);
  });
  start = std::move(places.start);
  ends.reserve(given.size());
  for (const int place : places.neighbours) ends.push_back(given[place]);
}

Features::Features(const Weights& weights)
    : weights_(weights),
      sizes_{weights.graph(0).vertex_count(), weights.graph(1).vertex_count()},
      max_partners_(weights.measure().max_partners.value_or(std::numeric_limits<int>::max())),
      directed_(weights.graphs().directed()),
      all_alike_(weights.graphs().rule() == LabelRule::ignore && weights.graphs().matches_by_class()) {
  std::map<RankedLabel, int> numbers;
  for (const int side : {0, 1}) list_items(side, numbers);
  double extent = 0;
  for (const Item& item : items_) extent += item.weight;
  for (const int side : {0, 1}) {
    list_ends(side);
    for (Vertex v = 0; v < size(side); ++v) {
      split_costs_[side].push_back(weights.of_split(side, v));
      partner_costs_[side].push_back(weights.of_partner(side, v));
      extent += cost(side, v, std::max(2, size(1 - side)));
    }
  }
  if (!(extent < 0x1p53)) throw UsageError("the weights are too large, for their decimal places, to add up exactly");
  total_ = f(std::vector<int>(items_.size(), 1));
}

void Features::list_items(int side, std::map<RankedLabel, int>& numbers) {
  const Graph& graph = weights_.graph(side);
  const auto rank_of = [&](Edge e, const std::string& label) {
    if (e == no_edge || !graph.has_parallel_edges()) return 0;
    const std::vector<Edge> bundle = weights_.edges_with(side, graph.ends(e), label);
    return static_cast<int>(std::ranges::find(bundle, e) - bundle.begin());
  };
  const auto add = [&](Ends ends, Edge e, const LabelSet& labels) {
    for (const std::string& label : weights_.feature_labels(labels)) {
      const auto [entry, is_new] = numbers.try_emplace({label, rank_of(e, label)}, labels_.size());
      if (is_new) labels_.push_back(entry->first);
      const double weight =
          e == no_edge ? weights_.of_vertex(side, ends.source, label) : weights_.of_edge(side, e, label);
      items_.push_back({ends.source, ends.target, e, entry->second, weight});
    }
  };
  for (Vertex v = 0; v < graph.vertex_count(); ++v) add({v, v}, no_edge, graph.vertex_labels(v));
  for (Edge e = 0; e < graph.edge_count(); ++e) add(graph.ends(e), e, graph.edge_labels(e));
  first_item_[side + 1] = item_count();
}

void Features::list_ends(int side) {
  std::vector<End> all;
  for (int index = first_item(side); index < first_item(side + 1); ++index) {
    const Item& own = items_[index];
    const int key = key_of(own);
    all.push_back({key, index, own.target});
    if (own.source != own.target || far_key(key) != key) all.push_back({far_key(key), index, own.source});
  }
  by_key_[side] = EndLists(3 * static_cast<int>(labels_.size()), all, [](const End& end) { return end.key; });
  ends_[side] = EndLists(size(side), by_key_[side].ends, [this](const End& end) { return near(end); });
}

bool Features::compare(int of_first, int of_second) const {
  const Item& one = items_[of_first];
  const Item& other = items_[of_second];
  const GraphPair& graphs = weights_.graphs();
  if (one.edge == no_edge) return graphs.vertices_match(one.source, other.source);
  if (!graphs.first().has_parallel_edges() && !graphs.second().has_parallel_edges()) {
    return graphs.edges_match(one.edge, other.edge);
  }
  const auto [label, rank] = labels_[one.label];
  const std::vector<Edge> own = weights_.edges_with(0, {one.source, one.target}, label);
  return graphs.pair_edges(own, weights_.edges_with(1, {other.source, other.target}, label)).size() > rank;
}

double Features::f(std::span<const int> counts) const {
  if (!weights_.measure().f) {
    double sum = 0;
    for (int index = 0; index < item_count(); ++index) sum += counts[index] != 0 ? items_[index].weight : 0;
    return sum;
  }
  std::vector<Feature> shared;
  for (int index = 0; index < item_count(); ++index) {
    if (counts[index] == 0) continue;
    const Item& own = items_[index];
    shared.push_back({index < first_item(1) ? Side::first : Side::second, own.source,
                      own.edge == no_edge ? std::nullopt : std::optional(own.target),
                      std::string(labels_[own.label].first)});
  }
  return weights_.f(shared);
}

double Features::g(const Mapping& mapping) const {
  Mapping pairs = mapping;
  std::vector<Split> splits;
  double sum = 0;
  for (const int side : {0, 1}) {
    for (auto start = pairs.begin(), stop = start; start != pairs.end(); start = stop) {
      while (stop != pairs.end() && stop->first == start->first) ++stop;
      if (stop - start < 2) continue;
      sum += cost(side, start->first, static_cast<int>(stop - start));
      splits.push_back({static_cast<Side>(side), start->first, {}});
      for (auto pair = start; pair != stop; ++pair) splits.back().partners.push_back(pair->second);
    }
    for (Pair& pair : pairs) std::swap(pair.first, pair.second);
    std::sort(pairs.begin(), pairs.end());
  }
  return weights_.measure().g ? weights_.g(splits) : sum;
}

double Features::label_bound() const {
  std::vector<int> counts(items_.size());
  for (int index = 0; index < item_count(); ++index) {
    counts[index] = ends_with_key(index < first_item(1) ? 1 : 0, key_of(items_[index])).empty() ? 0 : 1;
  }
  return f(counts) - g({});
}

}  // namespace graphmatch::internal::sim
