#include <graphmatch/instances/formats/files.hpp>
#include <graphmatch/instances/molecules/molecule.hpp>
#include <graphmatch/instances/read.hpp>

namespace graphmatch {

Graph read_graph(const std::string& path, const ReadOptions& options) {
  Graph graph = internal::read_one_graph(path, options);
  internal::LabelChoiceCheck check(options);
  check.add(graph);
  check.require_found(path);
  return graph;
}

void read_graphs(const std::string& path, const std::function<bool(const Graph&)>& visit, const ReadOptions& options) {
  internal::LabelChoiceCheck check(options);
  internal::molecules::MixtureCheck mixture(options);
  bool wanted = true;
  internal::read_path(path, options, [&](const Graph& graph, std::string_view) {
    check.add(graph);
    mixture.add(graph);
    return wanted = visit(graph);
  });
  if (wanted) check.require_found(path);
}

}  // namespace graphmatch
