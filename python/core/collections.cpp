#include <graphmatch/python/core/bindings.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/retrieval/index.hpp>
#include <graphmatch/retrieval/query.hpp>

#include <variant>

namespace graphmatch::python {
namespace {

// A path to graphs, or one graph.
using Source = std::variant<std::string, Graph>;

void change_index(const std::string& path, const std::vector<Source>& added, const std::vector<std::string>& removed,
                  const py::dict& given) {
  ReadOptions reading = read_options_of(given);
  run_interruptibly([&](const Cancellation& cancellation) {
    reading.cancellation = &cancellation;
    IndexWriter writer(path, {.cancellation = &cancellation});
    for (const std::string& name : removed) {
      if (!writer.remove(name)) throw InputError(path, 0, "there is no graph named '" + name + "'");
    }
    const auto add = [&](const Graph& graph) {
      writer.add(graph);
      return true;
    };
    for (const Source& source : added) {
      if (const auto* file = std::get_if<std::string>(&source)) {
        read_collection(*file, add, reading);
      } else {
        add(std::get<Graph>(source));
      }
    }
    writer.commit();
  });
}

QueryOptions query_options_of(const py::dict& given) {
  QueryOptions options;
  take(given, "kind", {"containing", "contained-in", "either-way", "equal"}, options.kind);
  take(given, "measure", {"ged", "sim", "mcs", "mismatch"}, options.measure);
  take(given, "induced", options.induced);
  take(given, "max_distance", options.max_distance);
  take(given, "nearest", options.nearest);
  if (options.max_distance || options.nearest) options.kind = QueryKind::near;
  take_label_rule(given, options.labels);
  take(given, "time_limit", options.time_limit);
  take(given, "threads", options.threads);
  take(given, "seed", options.seed);
  take(given, "where", options.where);
  options.reading = read_options_of(given);
  options.details = true;
  return options;
}

py::list matches_of(const std::vector<Match>& matches) {
  py::list listed;
  for (const Match& match : matches) {
    listed.append(py::make_tuple(match.name, match.position, match.distance, match.graph, pairs_of(match.mapping)));
  }
  return listed;
}

py::tuple query_collection(const std::variant<std::string, std::vector<Graph>>& collection, const Graph& query,
                           const py::dict& given) {
  QueryOptions options = query_options_of(given);
  QueryResult result;
  run_interruptibly([&](const Cancellation& cancellation) {
    options.cancellation = &cancellation;
    result = std::visit([&](const auto& graphs) { return run_query(graphs, query, options); }, collection);
  });
  return py::make_tuple(result.complete, matches_of(result.matches), matches_of(result.undecided));
}

}  // namespace

void bind_collections(py::module_& module) {
  module.def("change_index", change_index);
  module.def("index_size", [](const std::string& path) { return describe_index(path).graphs; });
  module.def("query", query_collection);
}

}  // namespace graphmatch::python
