#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/graph/graph_data.hpp>
#include <graphmatch/instances/graph/indexing.hpp>
#include <graphmatch/support/errors.hpp>

#include <algorithm>

namespace graphmatch {
namespace {

using internal::Adjacency;
using internal::AttributeTable;
using internal::GraphData;
using Tagged = std::vector<std::pair<int, int>>;  // (vertex or edge, value)

// Starting with room for this many saves most of the allocations in a collection of molecules.
constexpr std::size_t small_graph = 32;

[[noreturn]] void refuse_index(int index, const char* kind) {
  throw UsageError(std::string("the graph has no ") + kind + " " + std::to_string(index));
}

void require_index(int index, std::size_t size, const char* kind) {
  if (index < 0 || index >= size) refuse_index(index, kind);
}

// Sorts each column by element, and keeps an element's last value.
void settle_attributes(AttributeTable& table) {
  for (auto& [name, cells] : table) {
    const auto by_element = [](const auto& left, const auto& right) { return left.first < right.first; };
    if (!std::is_sorted(cells.begin(), cells.end(), by_element)) {
      std::stable_sort(cells.begin(), cells.end(), by_element);
    }
    const auto same_element = [](const auto& left, const auto& right) { return left.first == right.first; };
    cells.erase(cells.begin(), std::unique(cells.rbegin(), cells.rend(), same_element).base());
  }
}

void put_attribute(AttributeTable& table, int element, std::string_view name, Attribute value) {
  auto column = table.find(name);
  if (column == table.end()) column = table.try_emplace(std::string(name)).first;
  column->second.emplace_back(element, std::move(value));
}

// The labels of vertices or of edges. Nearly always an element has one, which then takes no search to find.
struct Tags {
  std::vector<int> first;  // by element, 1 + its first label; 0, or past the end, for none
  Tagged further;

  void add(int element, int label) {
    if (first.capacity() == 0) first.reserve(small_graph);
    if (element > first.size()) first.resize(element);
    if (element == first.size()) {
      first.push_back(label + 1);
    } else if (first[element] == 0) {
      first[element] = label + 1;
    } else if (first[element] != label + 1) {
      further.emplace_back(element, label);
    }
  }

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (int element = 0; element < first.size(); ++element) {
      if (first[element] != 0) visit(element, first[element] - 1);
    }
    for (const auto& [element, label] : further) visit(element, label);
  }
};

// Numbers the distinct label sets of a graph's vertices and edges together.
class LabelSetTable {
 public:
  LabelSetTable(const internal::Names& labels, std::vector<LabelSet>& sets)
      : labels_(labels), sets_(sets), singletons_(labels.size(), 0) {
    sets.reserve(labels.size() + 1);
  }

  std::vector<int> number(int elements, Tags tags) {
    if (tags.first.empty()) return {};
    std::sort(tags.further.begin(), tags.further.end());
    auto further = tags.further.begin();
    for (int element = 0; element < tags.first.size(); ++element) {
      int& own = tags.first[element];
      if (further != tags.further.end() && further->first == element) {
        key_ = {own - 1};
        for (; further != tags.further.end() && further->first == element; ++further) key_.push_back(further->second);
        std::sort(key_.begin(), key_.end());
        key_.erase(std::unique(key_.begin(), key_.end()), key_.end());
        own = number_of(larger_[key_], key_);
      } else if (const int label = own - 1; own != 0) {
        own = number_of(singletons_[label], {&label, 1});
      }
    }
    tags.first.resize(elements);
    return std::move(tags.first);
  }

 private:
  int number_of(int& known, std::span<const int> own) {
    if (known == 0) {
      known = static_cast<int>(sets_.size());
      LabelSet& set = sets_.emplace_back();
      for (const int label : own) set.push_back(labels_[label]);
      std::sort(set.begin(), set.end());
    }
    return known;
  }

  const internal::Names& labels_;
  std::vector<LabelSet>& sets_;
  std::vector<int> singletons_;
  std::map<std::vector<int>, int> larger_;
  std::vector<int> key_;
};

}  // namespace

struct GraphBuilder::Parts {
  GraphData graph;
  std::vector<bool> is_arc;  // edges past its end are undirected
  internal::Names labels;
  Tags vertex_labels;
  Tags edge_labels;
  Tagged cyclic_order;                       // after what the graph has already
  std::optional<std::size_t> indexed_edges;  // how many there were when neighbour lists gave the graph its index

  void split_edges_into_arcs() {
    const int count = static_cast<int>(graph.ends.size());
    is_arc.resize(count, false);
    if (std::find(is_arc.begin(), is_arc.end(), false) == is_arc.end()) return;
    std::vector<Edge> opposite(count, no_edge);
    for (Edge e = 0; e < count; ++e) {
      const auto [u, v] = graph.ends[e];
      if (is_arc[e] || u == v) continue;
      opposite[e] = static_cast<int>(graph.ends.size());
      graph.ends.push_back({v, u});
    }
    Tags(edge_labels).for_each([&](Edge e, int label) {
      if (opposite[e] != no_edge) edge_labels.add(opposite[e], label);
    });
    for (auto& [name, cells] : graph.edge_attributes) {
      for (std::size_t i = 0, size = cells.size(); i < size; ++i) {
        if (const Edge e = opposite[cells[i].first]; e != no_edge) cells.emplace_back(e, cells[i].second);
      }
    }
  }

  void index(Repeats repeats) {
    if (indexed_edges == graph.ends.size() && graph.out.start.size() == graph.vertex_count + 1 && !graph.directed)
      return;
    if (!internal::index_edges(graph)) return;
    graph.parallel_edges = repeats == Repeats::keep;
    if (graph.parallel_edges) return;
    const std::vector<Edge> renumbered = internal::merge_repeated_edges(graph);
    std::exchange(edge_labels, {}).for_each([&](Edge e, int label) { edge_labels.add(renumbered[e], label); });
    for (auto& column : graph.edge_attributes) {
      for (auto& cell : column.second) cell.first = renumbered[cell.first];
    }
  }

  void settle_cyclic_order() {
    Adjacency& lists = graph.cyclic_order;
    if (lists.neighbours.empty()) lists = {};
    if (cyclic_order.empty()) {
      if (!lists.start.empty()) lists.start.resize(graph.vertex_count + 1, lists.start.back());
      return;
    }
    lists = internal::group_by_row<false>(graph.vertex_count, [&](const auto& add) {
      for (Vertex v = 0; v + 1 < lists.start.size(); ++v) {
        for (const Vertex neighbour : lists.neighbours_of(v)) add(v, neighbour, no_edge);
      }
      for (const auto& [v, neighbour] : cyclic_order) add(v, neighbour, no_edge);
    });
  }
};

GraphBuilder::GraphBuilder() : parts_(std::make_unique<Parts>()) {}
GraphBuilder::GraphBuilder(GraphBuilder&&) noexcept = default;
GraphBuilder& GraphBuilder::operator=(GraphBuilder&&) noexcept = default;
GraphBuilder::~GraphBuilder() = default;

GraphBuilder::GraphBuilder(const Graph& graph) : GraphBuilder() {
  const GraphData& source = graph.details();
  GraphData& copy = parts_->graph;
  copy.name = source.name;
  copy.directed = source.directed;
  copy.vertex_names = source.vertex_names;
  copy.ends = source.ends;
  copy.vertex_attributes = source.vertex_attributes;
  copy.edge_attributes = source.edge_attributes;
  copy.attributes = source.attributes;
  parts_->is_arc.assign(source.ends.size(), source.directed);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const std::string& label : graph.vertex_labels(v)) add_vertex_label(v, label);
    for (const Vertex neighbour : graph.cyclic_order(v)) add_to_cyclic_order(v, neighbour);
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    for (const std::string& label : graph.edge_labels(e)) add_edge_label(e, label);
  }
}

void GraphBuilder::set_name(std::string name) { parts_->graph.name = std::move(name); }

void GraphBuilder::set_directed() { parts_->graph.directed = true; }

Vertex GraphBuilder::add_vertex(std::string_view name) { return parts_->graph.vertex_names.add(name); }

void GraphBuilder::add_numbered_vertices(int count, int first_name) {
  if (count < 0) throw UsageError("a number of vertices cannot be negative");
  parts_->graph.vertex_names.add_numbers(first_name, count);
}

std::optional<Vertex> GraphBuilder::find_vertex(std::string_view name) const {
  return parts_->graph.vertex_names.find(name);
}

int GraphBuilder::vertex_count() const { return parts_->graph.vertex_names.size(); }

Edge GraphBuilder::add_edge(Vertex one, Vertex other) {
  GraphData& graph = parts_->graph;
  require_index(one, graph.vertex_names.size(), "vertex");
  require_index(other, graph.vertex_names.size(), "vertex");
  if (graph.ends.size() == graph.ends.capacity()) [[unlikely]]
    reserve_edges(std::max(2 * graph.ends.size(), small_graph));
  graph.ends.push_back({one, other});
  return static_cast<int>(graph.ends.size()) - 1;
}

Edge GraphBuilder::add_arc(Vertex source, Vertex target) {
  const Edge e = add_edge(source, target);
  parts_->is_arc.resize(e, false);
  parts_->is_arc.push_back(true);
  set_directed();
  return e;
}

void GraphBuilder::reserve_edges(std::size_t count) { parts_->graph.ends.reserve(count); }

void GraphBuilder::add_neighbour_lists(std::vector<int> start, std::vector<Vertex> neighbours, bool as_arcs) {
  GraphData& graph = parts_->graph;
  graph.vertex_count = vertex_count();
  if (!graph.ends.empty() || start.size() != graph.vertex_count + 1 || start.front() != 0 ||
      start.back() != neighbours.size() || !std::is_sorted(start.begin(), start.end())) {
    throw UsageError("neighbour lists need a start for each vertex and an end, in a graph that has no edges yet");
  }
  unsigned highest = 0;
  for (const Vertex neighbour : neighbours) highest = std::max<unsigned>(highest, neighbour);
  if (!neighbours.empty()) require_index(static_cast<int>(highest), graph.vertex_count, "vertex");
  graph.cyclic_order = {std::move(start), std::move(neighbours), {}};
  if (as_arcs || !internal::index_symmetric_lists(graph, graph.cyclic_order)) {
    graph.ends.reserve(graph.cyclic_order.neighbours.size());
    for (Vertex v = 0; v < graph.vertex_count; ++v) {
      for (const Vertex neighbour : graph.cyclic_order.neighbours_of(v)) graph.ends.push_back({v, neighbour});
    }
    if (as_arcs) {
      parts_->is_arc.assign(graph.ends.size(), true);
      return set_directed();
    }
    const bool directed = std::exchange(graph.directed, false);
    parts_->index(Repeats::merge);
    graph.directed = directed;
  }
  parts_->indexed_edges = graph.ends.size();
}

void GraphBuilder::add_vertex_label(Vertex v, std::string_view label) {
  require_index(v, vertex_count(), "vertex");
  if (!label.empty()) parts_->vertex_labels.add(v, parts_->labels.add(label));
}

void GraphBuilder::add_edge_label(Edge e, std::string_view label) {
  require_index(e, parts_->graph.ends.size(), "edge");
  if (!label.empty()) parts_->edge_labels.add(e, parts_->labels.add(label));
}

void GraphBuilder::set_vertex_attribute(Vertex v, std::string_view name, Attribute value) {
  require_index(v, vertex_count(), "vertex");
  put_attribute(parts_->graph.vertex_attributes, v, name, std::move(value));
}

void GraphBuilder::set_edge_attribute(Edge e, std::string_view name, Attribute value) {
  require_index(e, parts_->graph.ends.size(), "edge");
  put_attribute(parts_->graph.edge_attributes, e, name, std::move(value));
}

void GraphBuilder::set_attribute(std::string_view name, Attribute value) {
  parts_->graph.attributes.insert_or_assign(std::string(name), std::move(value));
}

void GraphBuilder::add_to_cyclic_order(Vertex v, Vertex neighbour) {
  require_index(v, vertex_count(), "vertex");
  require_index(neighbour, vertex_count(), "vertex");
  parts_->cyclic_order.emplace_back(v, neighbour);
}

Graph GraphBuilder::build(Repeats repeats) {
  const std::unique_ptr<Parts> parts = std::exchange(parts_, std::make_unique<Parts>());
  GraphData& graph = parts->graph;
  graph.vertex_count = graph.vertex_names.size();
  if (graph.directed) parts->split_edges_into_arcs();
  parts->index(repeats);
  LabelSetTable sets(parts->labels, graph.label_sets);
  graph.vertex_label_set = sets.number(graph.vertex_count, std::move(parts->vertex_labels));
  graph.edge_label_set = sets.number(static_cast<int>(graph.ends.size()), std::move(parts->edge_labels));
  settle_attributes(graph.vertex_attributes);
  settle_attributes(graph.edge_attributes);
  parts->settle_cyclic_order();
  return Graph(std::make_shared<const GraphData>(std::move(graph)));
}

}  // namespace graphmatch
