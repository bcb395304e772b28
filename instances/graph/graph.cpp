#include <graphmatch/instances/graph.hpp>
#include <graphmatch/instances/graph/graph_data.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/unicode.hpp>

#include <algorithm>

namespace graphmatch {
namespace {

const Attribute* find_attribute(const internal::AttributeTable& table, int element, std::string_view name) {
  const auto column = table.find(name);
  if (column == table.end()) return nullptr;
  const auto& cells = column->second;
  if (element < cells.size() && cells[element].first == element) return &cells[element].second;
  const auto cell = std::partition_point(cells.begin(), cells.end(), [&](const auto& c) { return c.first < element; });
  return cell != cells.end() && cell->first == element ? &cell->second : nullptr;
}

std::vector<std::string> attribute_names(const internal::AttributeTable& table) {
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const auto& column : table) names.push_back(column.first);
  return names;
}

}  // namespace

std::optional<double> Attribute::number() const { return internal::parse_number(text); }

Graph::Graph() : data_(std::make_shared<const internal::GraphData>()) {}

Graph::Graph(std::shared_ptr<const internal::GraphData> data) : data_(std::move(data)) {}

const internal::GraphData& Graph::details() const { return static_cast<const internal::GraphData&>(*data_); }

const std::string& Graph::name() const { return details().name; }

std::string Graph::vertex_name(Vertex v) const { return details().vertex_names[v]; }

std::optional<Vertex> Graph::find_vertex(std::string_view name) const {
  const internal::Names& names = details().vertex_names;
  if (const auto found = names.find(name); found || internal::is_ascii(name)) return found;
  // An accent may be typed in one Unicode form here, and be in the other in the graph's file.
  const auto found = names.find(internal::composed(name));
  return found ? found : names.find(internal::decomposed(name));
}

Edge Graph::find_edge(Vertex source, Vertex target) const {
  if (source == target) return loop(source);
  const auto neighbours = out(source);
  const auto found = std::lower_bound(neighbours.begin(), neighbours.end(), target);
  return found != neighbours.end() && *found == target ? out_edges(source)[found - neighbours.begin()] : no_edge;
}

const std::vector<LabelSet>& Graph::label_sets() const { return details().label_sets; }

const Attribute* Graph::vertex_attribute(Vertex v, std::string_view name) const {
  return find_attribute(details().vertex_attributes, v, name);
}

const Attribute* Graph::edge_attribute(Edge e, std::string_view name) const {
  return find_attribute(details().edge_attributes, e, name);
}

std::vector<std::string> Graph::vertex_attribute_names() const { return attribute_names(details().vertex_attributes); }

std::vector<std::string> Graph::edge_attribute_names() const { return attribute_names(details().edge_attributes); }

const std::map<std::string, Attribute, std::less<>>& Graph::attributes() const { return details().attributes; }

bool Graph::has_cyclic_order() const { return !details().cyclic_order.start.empty(); }

std::span<const Vertex> Graph::cyclic_order(Vertex v) const {
  return has_cyclic_order() ? details().cyclic_order.neighbours_of(v) : std::span<const Vertex>();
}

}  // namespace graphmatch
