#include <graphmatch/applications/pictures/picture.hpp>
#include <graphmatch/python/core/bindings.hpp>

#include <algorithm>

namespace graphmatch::python {
namespace {

namespace picture = internal::picture;

std::string draw_graph(const Graph& graph) {
  const py::gil_scoped_release unlocked;
  return picture::draw_graph(graph, {graph.name()});
}

std::string draw_match(const Graph& first, const Graph& second, const std::vector<std::pair<Vertex, Vertex>>& pairs,
                       const py::dict& given) {
  Comparison comparison;
  take_label_rule(given, comparison.labels);
  const py::gil_scoped_release unlocked;
  Mapping mapping;
  for (const auto& [a, x] : pairs) mapping.push_back({a, x});
  std::ranges::sort(mapping);
  return picture::draw_match({first, second, comparison, LabelRule::subset}, mapping, {first.name()}, {second.name()});
}

}  // namespace

void bind_pictures(py::module_& module) {
  module.def("draw_graph", draw_graph);
  module.def("draw_match", draw_match);
}

}  // namespace graphmatch::python
