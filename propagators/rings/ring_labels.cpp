#include <graphmatch/instances/builder.hpp>
#include <graphmatch/propagators/rings/cycles.hpp>
#include <graphmatch/propagators/rings/ring_labels.hpp>
#include <graphmatch/support/numbers/disjoint_sets.hpp>
#include <graphmatch/support/numbers/random.hpp>

namespace graphmatch::internal::rings {
namespace {

// A quarter of a millisecond, which lists the rings of a morphinan or a porphyrin but not those of a fullerene.
constexpr int most_steps = 100000;
constexpr std::size_t longest_ring = 200;

// One edge stands for all between two vertices.
Edge edge_between(const Graph& graph, Vertex u, Vertex v) {
  const Edge forwards = graph.find_edge(std::min(u, v), std::max(u, v));
  return forwards != no_edge ? forwards : graph.find_edge(std::max(u, v), std::min(u, v));
}

// An edge on a ring, and a hash of the ring as it is read from there. A collision only joins two classes.
struct Place {
  std::uint64_t hash;
  int side;
  Edge edge;
  friend auto operator<=>(const Place&, const Place&) = default;
};

class RingLister {
 public:
  RingLister(const Graph& graph, const RingSystems& systems, bool by_labels, int side, std::vector<Place>& places)
      : graph_(graph), systems_(systems), side_(side), places_(places), on_path_(graph.vertex_count(), 0) {
    for (const LabelSet& labels : graph.label_sets()) {
      std::uint64_t& hash = label_hashes_.emplace_back(1);
      for (const std::string& label : labels) hash = by_labels ? mix(hash + std::hash<std::string>()(label)) : hash;
    }
  }

  // False if there are too many.
  bool list() {
    for (Vertex start = 0; start < graph_.vertex_count() && steps_ <= most_steps; ++start) {
      if (systems_.on_ring(start)) extend(start);
    }
    return steps_ <= most_steps;
  }

 private:
  // Each ring is found from its least vertex.
  void extend(Vertex v) {
    path_.push_back(v);
    on_path_[v] = 1;
    if (path_.size() > longest_ring) steps_ = most_steps + 1;
    const auto step = [&](Vertex w) {
      if (++steps_ > most_steps || !systems_.on_ring({v, w})) return;
      if (w == path_[0] && path_.size() > 2 && path_[1] < v) note_ring();
      if (w > path_[0] && on_path_[w] == 0) extend(w);
    };
    std::ranges::for_each(graph_.out(v), step);
    if (graph_.directed()) std::ranges::for_each(graph_.in(v), step);
    on_path_[v] = 0;
    path_.pop_back();
  }

  void note_ring() {
    const int size = static_cast<int>(path_.size());
    steps_ += size * size;
    std::vector<Edge> edges(size);
    std::vector<std::uint64_t> word;  // twice round
    for (int i = 0; i < size; ++i) edges[i] = edge_between(graph_, path_[i], path_[(i + 1) % size]);
    for (int i = 0; i < 2 * size; ++i) {
      word.push_back(label_hashes_[graph_.vertex_label_set(path_[i % size])]);
      word.push_back(label_hashes_[graph_.edge_label_set(edges[i % size])]);
    }
    for (int i = 0; i < size; ++i) {
      constexpr std::uint64_t base = 0x9e3779b97f4a7c15ULL;
      std::uint64_t forwards = 0;
      std::uint64_t backwards = 0;
      for (int k = 0; k < 2 * size; ++k) {
        forwards = forwards * base + word[2 * i + 1 + k];
        backwards = backwards * base + word[2 * (i + size) + 1 - k];
      }
      places_.push_back({std::min(forwards, backwards), side_, edges[i]});
    }
  }

  const Graph& graph_;
  const RingSystems& systems_;
  int side_;
  std::vector<Place>& places_;
  std::vector<std::uint64_t> label_hashes_;
  std::vector<char> on_path_;
  std::vector<Vertex> path_;
  int steps_ = 0;
};

// Over the edges of the first graph and then those of the second.
std::optional<DisjointSets> ring_classes(const std::array<Graph, 2>& graphs, const std::array<RingSystems, 2>& systems,
                                         LabelRule rule) {
  const auto is_simple = [](const Graph& graph) { return !graph.directed() && !graph.has_parallel_edges(); };
  const bool by_labels = rule == LabelRule::equal && std::ranges::all_of(graphs, is_simple);
  std::vector<Place> places;
  for (const int side : {0, 1}) {
    if (!RingLister(graphs[side], systems[side], by_labels, side, places).list()) return std::nullopt;
  }
  std::ranges::sort(places);
  DisjointSets classes(graphs[0].edge_count() + graphs[1].edge_count());
  for (auto from = places.begin(), to = from; from != places.end(); from = to) {
    to = std::find_if(from, places.end(), [&](const Place& place) { return place.hash != from->hash; });
    if (from->side == std::prev(to)->side) continue;
    for (auto place = from; place != to; ++place)
      classes.unite(place->edge + place->side * graphs[0].edge_count(), from->edge);
  }
  return classes;
}

// The graph's own labels get a mark before them, so that none is taken for one of ours.
template <class RingLabel>
Graph relabelled(const Graph& graph, const RingSystems& systems, bool keeps_labels, bool marks_vertices,
                 const RingLabel& ring_label) {
  const LabelSet no_labels;
  GraphBuilder builder;
  builder.add_numbered_vertices(graph.vertex_count());
  if (graph.directed()) builder.set_directed();
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const std::string& label : keeps_labels ? graph.vertex_labels(v) : no_labels)
      builder.add_vertex_label(v, "=" + label);
    if (marks_vertices) builder.add_vertex_label(v, systems.on_ring(v) ? "ring" : "chain");
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.ends(e);
    graph.directed() ? builder.add_arc(u, v) : builder.add_edge(u, v);
    for (const std::string& label : keeps_labels ? graph.edge_labels(e) : no_labels)
      builder.add_edge_label(e, "=" + label);
    builder.add_edge_label(e, systems.on_ring({u, v}) ? ring_label(edge_between(graph, u, v)) : "chain");
  }
  return builder.build(Repeats::keep);
}

}  // namespace

RingLabels::RingLabels(const Graph& first, const Graph& second, LabelRule given, RingRules rules)
    : graphs{first, second}, rule(given == LabelRule::subset ? given : LabelRule::equal) {
  const std::array systems = {RingSystems(first), RingSystems(second)};
  std::optional<DisjointSets> classes;
  if (rules.complete_rings) classes = ring_classes(graphs, systems, given == LabelRule::automatic ? rule : given);
  for (const int side : {0, 1}) {
    const auto ring_label = [&](Edge e) {
      return "ring" + (classes ? std::to_string(classes->find(e + side * first.edge_count())) : "");
    };
    graphs[side] = relabelled(side == 0 ? first : second, systems[side], given != LabelRule::ignore,
                              rules.ring_matches_ring, ring_label);
  }
}

}  // namespace graphmatch::internal::rings
