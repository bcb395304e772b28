#include <graphmatch/applications/molecules.hpp>
#include <graphmatch/instances/molecules/molecule.hpp>
#include <graphmatch/model/side/constraint_file.hpp>
#include <graphmatch/python/core/options.hpp>
#include <graphmatch/python/core/stream.hpp>
#include <graphmatch/search/conditions.hpp>
#include <graphmatch/search/prepared_target.hpp>
#include <graphmatch/support/limits/watch.hpp>
#include <graphmatch/support/numbers/tidy_cost.hpp>

namespace graphmatch::python {
namespace {

// A call with all that it needs, so that it can run on another thread and without the interpreter's lock.
template <class Own, class Answer>
struct Call {
  using Solver = std::function<Answer(const Graph&, const Graph&, const Own&)>;

  Call(Solver own_solver, Graph first_graph, Graph second_graph, const py::dict& given)
      : solver(std::move(own_solver)), first(std::move(first_graph)), second(std::move(second_graph)) {
    using internal::molecules::is_smarts;
    if (!std::is_same_v<Own, SubOptions> && (is_smarts(first) || is_smarts(second)))
      throw UsageError("a SMARTS is a pattern, for sub and query only");
    take_common(given, options);
    take_own(given, options);
    take(given, "where", where);
    take(given, "tables", tables);
    take(given, "models", models);
    if constexpr (std::is_same_v<Own, SubOptions>) {
      if (given["prepared"].is_none()) return;
      solver = [target = given["prepared"].cast<PreparedTarget>()](const Graph& pattern, const Graph&, const Own& own) {
        return solve_sub(pattern, target, own);
      };
    }
  }

  // Constraints in text are added here, since MiniZinc takes time and must heed the limits.
  Answer solve(const Cancellation& cancellation, const std::function<bool(const Mapping&)>& on_solution = {}) const {
    const internal::Stopwatch clock;
    Own whole = options;
    whole.cancellation = &cancellation;
    whole.on_solution = on_solution;
    std::string remarks;
    try {
      for (const std::string& path : tables) {
        internal::ByteSource source(path, &cancellation);
        internal::read_constraints(source, first, second, whole.constraints);
      }
      add_smarts(whole, first, second);
      add_conditions(whole, first, second, where);
      remarks = add_minizinc(whole, first, second, models).warnings;
    } catch (const Cancelled&) {
      return {};
    }
    if (whole.time_limit > 0) whole.time_limit = std::max(0.0, *whole.time_limit - clock.seconds());
    Answer answer = solver(first, second, whole);
    if (!remarks.empty()) answer.warnings.push_back("MiniZinc says: " + remarks);
    return answer;
  }

  Solver solver;
  Graph first;
  Graph second;
  Own options;
  std::vector<std::string> where;
  std::vector<std::string> tables;
  std::vector<std::string> models;
};

py::dict fields_of(const Result& result) {
  py::dict fields;
  fields["status"] = status_name(result.status);
  fields["pairs"] = pairs_of(result.mapping);
  fields["objective"] = result.objective;
  fields["bound"] = result.bound;
  fields["count"] = result.count ? whole_number(*result.count) : py::none();
  fields["mismatch"] = result.mismatch;
  fields["reason"] = result.reason;
  fields["seconds"] = result.stats.seconds;
  fields["nodes"] = result.stats.nodes;
  fields["warnings"] = result.warnings;
  py::list ranking;
  for (const auto& [mapping, objective] : result.ranking) ranking.append(py::make_tuple(pairs_of(mapping), objective));
  fields["ranking"] = ranking;
  return fields;
}

py::list edits_of(const std::vector<Edit>& path) {
  const auto place = [](Ends ends, Edge edge) { return py::make_tuple(ends.source, ends.target, edge); };
  py::list edits;
  for (const Edit& edit : path) {
    edits.append(py::make_tuple(operation_name(edit.operation), edit.element == Edit::Element::vertex ? "node" : "edge",
                                place(edit.first, edit.first_edge), place(edit.second, edit.second_edge), edit.cost));
  }
  return edits;
}

template <class Own, class Answer>
void bind_problem(py::module_& module, const char* name, Answer (*solver)(const Graph&, const Graph&, const Own&)) {
  module.def(name, [solver](const Graph& first, const Graph& second, const py::dict& given) {
    const Call<Own, Answer> call(solver, first, second, given);
    Answer result;
    run_interruptibly([&](const Cancellation& cancellation) { result = call.solve(cancellation); });
    py::dict fields = fields_of(result);
    if constexpr (std::is_same_v<Own, SimOptions>) fields["similarity"] = result.similarity;
    if constexpr (std::is_same_v<Own, McsOptions>) {
      if (result.mapping) fields["smarts"] = smarts_of(*result.mapping, first, second, call.options);
    }
    if constexpr (std::is_same_v<Own, GedOptions>) {
      if (result.mapping) fields["edits"] = edits_of(edit_path(first, second, *result.mapping, call.options));
    }
    return fields;
  });
}

// Lists all solutions, or all optima. An item is a mapping's pairs; for edit distance, those with the edits and cost.
template <class Own>
void bind_listing(py::module_& module, const char* name, Result (*solver)(const Graph&, const Graph&, const Own&)) {
  module.def(name, [solver](const Graph& first, const Graph& second, const py::dict& given) {
    const auto call = std::make_shared<Call<Own, Result>>(solver, first, second, given);
    if constexpr (requires { call->options.enumeration; }) {
      call->options.enumeration.all = true;
    } else {
      call->options.all_optima = true;
    }
    Stream::Present present = pairs_of;
    if constexpr (std::is_same_v<Own, GedOptions>) {
      present = [call](const Mapping& mapping) {
        const std::vector<Edit> path = edit_path(call->first, call->second, mapping, call->options);
        double cost = 0;
        for (const Edit& edit : path) cost += edit.cost;
        return py::make_tuple(pairs_of(mapping), edits_of(path), internal::tidy_cost(cost));
      };
    }
    return std::make_unique<Stream>(std::bind_front(&Call<Own, Result>::solve, call), std::move(present));
  });
}

}  // namespace

void bind_problems(py::module_& module) {
  bind_problem(module, "sub", solve_sub);
  bind_problem(module, "iso", solve_iso);
  bind_problem(module, "mcs", solve_mcs);
  bind_problem(module, "sim", solve_sim);
  bind_problem(module, "ged", solve_ged);
  bind_problem(module, "weighted", solve_weighted);
  py::class_<Stream>(module, "Stream")
      .def("next", &Stream::next)
      .def("close", &Stream::close)
      .def("warnings", &Stream::warnings);
  bind_listing(module, "list_sub", solve_sub);
  bind_listing(module, "list_iso", solve_iso);
  bind_listing(module, "list_mcs", solve_mcs);
  bind_listing(module, "list_ged", solve_ged);
}

}  // namespace graphmatch::python
