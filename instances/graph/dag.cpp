#include <graphmatch/instances/graph/dag.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

// Empty if there is none.
std::vector<Vertex> find_cycle(const Graph& graph) {
  enum class Visit : std::uint8_t { not_yet, on_path, done };
  std::vector<Visit> visits(graph.vertex_count(), Visit::not_yet);
  std::vector<std::size_t> arcs_followed(graph.vertex_count(), 0);
  std::vector<Vertex> path;
  for (Vertex start = 0; start < graph.vertex_count(); ++start) {
    if (graph.loop(start) != no_edge) return {start};
    if (visits[start] == Visit::not_yet) path.push_back(start);
    while (!path.empty()) {
      const Vertex v = path.back();
      visits[v] = Visit::on_path;
      if (arcs_followed[v] == graph.out(v).size()) {
        visits[v] = Visit::done;
        path.pop_back();
        continue;
      }
      const Vertex next = graph.out(v)[arcs_followed[v]++];
      if (visits[next] == Visit::on_path) return {std::ranges::find(path, next), path.end()};
      if (visits[next] == Visit::not_yet) path.push_back(next);
    }
  }
  return {};
}

}  // namespace

void require_acyclic(const Graph& graph, const std::string& title) {
  if (!graph.directed() && graph.edge_count() > 0) {
    throw InputError(title + " is undirected, but must be directed and acyclic; --directed reads edges as arcs");
  }
  const std::vector<Vertex> cycle = find_cycle(graph);
  if (cycle.empty()) return;
  constexpr std::size_t most_named = 30;
  std::string names;
  for (std::size_t i = 0; i < std::min(cycle.size(), most_named); ++i) {
    names += in_quotes(graph.vertex_name(cycle[i])) + " -> ";
  }
  if (cycle.size() > most_named) names += "(" + std::to_string(cycle.size() - most_named) + " more) -> ";
  throw InputError(title + " must be acyclic, but has the cycle " + names + in_quotes(graph.vertex_name(cycle[0])));
}

std::vector<double> edge_sizes(const Graph& graph, const std::string& attribute, const std::string& title) {
  constexpr double largest_size = 1e100;  // keeps sums finite
  std::vector<double> sizes;
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const Attribute* value = graph.edge_attribute(e, attribute);
    const LabelSet& labels = graph.edge_labels(e);
    const std::optional<double> size = value != nullptr     ? value->number()
                                       : labels.size() == 1 ? parse_number(labels[0])
                                                            : std::nullopt;
    if (!size || *size < 0 || *size > largest_size) {
      const auto [source, target] = graph.ends(e);
      throw InputError("the arc from " + in_quotes(graph.vertex_name(source)) + " to " +
                       in_quotes(graph.vertex_name(target)) + " of " + title + " needs a size: a number from 0 to " +
                       "1e100 in the attribute " + in_quotes(attribute));
    }
    sizes.push_back(*size);
  }
  return sizes;
}

}  // namespace graphmatch::internal
