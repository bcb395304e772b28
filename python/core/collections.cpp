#include <graphmatch/applications/molecules.hpp>
#include <graphmatch/python/core/options.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/retrieval/distances/matrix.hpp>
#include <graphmatch/retrieval/index.hpp>
#include <graphmatch/retrieval/query.hpp>
#include <graphmatch/support/limits/watch.hpp>

#include <variant>

namespace graphmatch::python {
namespace {

// A path to graphs, or one graph.
using Source = std::variant<std::string, Graph>;
using Collection = std::variant<std::string, std::vector<Graph>>;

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
  take(given, "measure", {"ged", "sim", "mcs", "mismatch", "expansion"}, options.measure);
  take(given, "induced", options.induced);
  take(given, "max_distance", options.max_distance);
  take(given, "nearest", options.nearest);
  if (options.max_distance || options.nearest) options.kind = QueryKind::near;
  if (given.contains("costs")) options.costs = edit_costs_of(given);
  take(given, "connected", options.connected);
  take(given, "edges", options.edges);
  take_label_rule(given, options.labels);
  take(given, "time_limit", options.time_limit);
  take(given, "pair_time_limit", options.graph_time_limit);
  take(given, "threads", options.threads);
  take(given, "seed", options.seed);
  take(given, "where", options.where);
  options.reading = read_options_of(given);
  return options;
}

py::list matches_of(const std::vector<Match>& matches) {
  py::list listed;
  for (const Match& match : matches) {
    listed.append(py::make_tuple(match.name, match.position, match.distance, match.graph, pairs_of(match.mapping)));
  }
  return listed;
}

py::list query_collection(const Collection& collection, const std::vector<Graph>& queries, const py::dict& given) {
  QueryOptions options = query_options_of(given);
  take(given, "details", options.details);
  std::vector<QueryResult> results;
  run_interruptibly([&](const Cancellation& cancellation) {
    options.cancellation = &cancellation;
    results = std::visit([&](const auto& graphs) { return run_queries(graphs, queries, options); }, collection);
  });
  py::list listed;
  for (const QueryResult& result : results)
    listed.append(py::make_tuple(result.complete, matches_of(result.matches), matches_of(result.undecided)));
  return listed;
}

std::vector<Graph> graphs_in(const Collection& collection, const ReadOptions& reading) {
  if (const auto* given = std::get_if<std::vector<Graph>>(&collection)) return *given;
  std::vector<Graph> graphs;
  const auto keep = [&](const Graph& graph) {
    graphs.push_back(graph);
    return true;
  };
  read_collection(std::get<std::string>(collection), keep, reading);
  return graphs;
}

std::vector<Graph> read_all(const std::string& path, const py::dict& given) {
  ReadOptions reading = read_options_of(given);
  std::vector<Graph> graphs;
  run_interruptibly([&](const Cancellation& cancellation) {
    reading.cancellation = &cancellation;
    graphs = graphs_in(path, reading);
  });
  return graphs;
}

py::dict common_core(const std::vector<Graph>& graphs, const py::dict& given) {
  CoreOptions options;
  take(given, "threshold", options.threshold);
  take(given, "ring_matches_ring", options.ring_matches_ring);
  take(given, "complete_rings", options.complete_rings);
  take_label_rule(given, options.labels);
  take(given, "time_limit", options.time_limit);
  CommonCore core;
  run_interruptibly([&](const Cancellation& cancellation) {
    options.cancellation = &cancellation;
    core = find_common_core(graphs, options);
  });
  py::list edges;
  py::list occurrences;
  for (const auto& [u, v] : core.edges) edges.append(py::make_tuple(u, v));
  for (const auto& [place, images] : core.occurrences) occurrences.append(py::make_tuple(place, images));
  return py::dict(py::arg("status") = status_name(core.status), py::arg("edges") = edges, py::arg("bound") = core.bound,
                  py::arg("smarts") = smarts_of(core, graphs), py::arg("occurrences") = occurrences);
}

// Whether all is proved, the names, and by row the distances and the bounds.
py::tuple distances_of(const Collection& collection, const py::dict& given) {
  QueryOptions options = query_options_of(given);
  const std::optional<double> time_limit = std::exchange(options.time_limit, std::nullopt);  // for all rows together
  if (time_limit && !(*time_limit >= 0)) throw UsageError("the time limit cannot be negative");
  std::optional<internal::DistanceMatrix> matrix;
  run_interruptibly([&](const Cancellation& cancellation) {
    Cancellation stop(&cancellation);
    const internal::Watch watch(stop, time_limit, std::nullopt);
    options.cancellation = options.reading.cancellation = &stop;
    matrix.emplace(graphs_in(collection, options.reading), options);
    for (std::size_t row = 0; row < matrix->graphs().size() && !stop.requested(); ++row) {
      matrix->add(row, matrix->measure_row(row));
    }
  });
  const std::size_t size = matrix->graphs().size();
  std::vector<std::string> names;
  std::vector<std::vector<double>> distances(size);
  std::vector<std::vector<double>> bounds(size);
  for (std::size_t row = 0; row < size; ++row) {
    names.push_back(matrix->graphs()[row].name());
    for (std::size_t column = 0; column < size; ++column) {
      distances[row].push_back(matrix->at(row, column).distance);
      bounds[row].push_back(matrix->at(row, column).bound);
    }
  }
  return py::make_tuple(matrix->open_count() == 0, names, distances, bounds);
}

}  // namespace

void bind_collections(py::module_& module) {
  module.def("change_index", change_index);
  module.def("index_size", [](const std::string& path) { return describe_index(path).graphs; });
  module.def("distances", distances_of);
  module.def("read_all", read_all);
  module.def("common_core", common_core);
  module.def("query", query_collection);
}

}  // namespace graphmatch::python
