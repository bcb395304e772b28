#include <graphmatch/python/core/bindings.hpp>
#include <graphmatch/search/automorphisms.hpp>
#include <graphmatch/search/census.hpp>
#include <graphmatch/search/prepared_target.hpp>
#include <graphmatch/support/limits/watch.hpp>

namespace graphmatch::python {
namespace {

py::list table_of(int rows, int columns, const std::function<std::string(int, int)>& count) {
  py::list table;
  for (int row = 0; row < rows; ++row) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    py::list cells;
    for (int column = 0; column < columns; ++column) cells.append(whole_number(count(row, column)));
    table.append(cells);
  }
  return table;
}

// The patterns; and for each vertex, its counts by pattern and by orbit.
py::tuple census_of(const Graph& graph, const py::dict& given) {
  CensusOptions options;
  take(given, "size", options.size);
  take(given, "per_node", options.per_vertex);
  take(given, "time_limit", options.time_limit);
  take(given, "memory_limit", options.memory_limit);
  take(given, "threads", options.threads);
  Census census;
  run_interruptibly([&](const Cancellation& cancellation) {
    options.cancellation = &cancellation;
    census = take_census(graph, options);
  });
  if (!census.complete) throw Cancelled();
  py::list patterns;
  for (const CensusPattern& pattern : census.patterns) {
    py::list edges;
    for (const auto& [a, b] : pattern.edges) edges.append(py::make_tuple(a, b));
    patterns.append(py::make_tuple(edges, pattern.orbits, whole_number(pattern.count)));
  }
  const int rows = options.per_vertex ? graph.vertex_count() : 0;
  return py::make_tuple(patterns, table_of(rows, static_cast<int>(census.patterns.size()), census.in_pattern),
                        table_of(rows, census.orbit_count, census.in_orbit));
}

py::tuple automorphisms_of(const Graph& graph, bool ignore_labels, std::optional<double> time_limit) {
  if (time_limit && !(*time_limit >= 0)) throw UsageError("the time limit cannot be negative");
  AutomorphismGroup group;
  run_interruptibly([&](const Cancellation& cancellation) {
    Cancellation stop(&cancellation);
    const internal::Watch watch(stop, time_limit, std::nullopt);
    stop.throw_if_requested();
    group = automorphisms(graph, {ignore_labels, &stop});
  });
  py::list generators;
  for (const Mapping& generator : group.generators) generators.append(pairs_of(generator));
  return py::make_tuple(whole_number(group.order), group.orbits, generators);
}

}  // namespace

void bind_counting(py::module_& module) {
  py::class_<PreparedTarget>(module, "PreparedTarget").def(py::init<const Graph&>());
  module.def("automorphisms", automorphisms_of);
  module.def("census", census_of);
}

}  // namespace graphmatch::python
