#include <graphmatch/minizinc/flatzinc/flat_model.hpp>
#include <graphmatch/minizinc/module/prelude.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/support/files/program.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <sstream>

namespace graphmatch::minizinc {
namespace {

// MiniZinc's message, without the places in our own part of the model, which it read from standard input.
std::string for_the_user(const std::string& message) {
  std::istringstream lines(message);
  std::vector<std::string> kept;
  for (std::string line; std::getline(lines, line);) {
    const bool is_ours = line.starts_with("stdin:") || line.find("'stdin'") != std::string::npos;
    if (!internal::trimmed(line).empty() && !is_ours) kept.push_back(line);
  }
  return internal::join(kept, "\n");
}

internal::FinishedProgram flatten(const internal::MinizincRequest& request) {
  const auto flattened = internal::run_to_end({"minizinc", "--compile", "--solver", request.folder + "/graphmatch.msc",
                                               "--input-from-stdin", "--output-fzn-to-stdout", "--no-output-ozn"},
                                              model_around(request), &request.cancellation);
  if (!flattened) throw Error("a .mzn file needs the program minizinc; install the package minizinc");
  if (flattened->status != 0) {
    throw InputError("MiniZinc refuses " + internal::join(request.paths, " and ") + ":\n" +
                     for_the_user(flattened->err));
  }
  return *flattened;
}

// MiniZinc leaves nothing of a model that it finds inconsistent, so the mapping's variables are made afresh.
Gecode::IntVarArgs mapping_variables(FlatModel& model, const internal::MinizincRequest& request) {
  if (model.calls().empty()) {
    const int width = request.kind == internal::Extension::Kind::many_to_many ? request.second.vertex_count() : 1;
    Gecode::IntVarArgs variables(model.space(), request.first.vertex_count() * width, 0, 0);
    model.space().fail();
    return variables;
  }
  if (model.calls().size() > 1) {
    throw InputError(internal::join(request.paths, " and ") +
                     ": the constraints of graphmatch.mzn are for whole models; use minizinc --solver graphmatch");
  }
  return model.calls().front().variables;
}

internal::MinizincConstraints compile(const internal::MinizincRequest& request) {
  const internal::FinishedProgram flattened = flatten(request);
  std::istringstream flatzinc(flattened.out);
  FlatModel model(flatzinc);
  if (model.optimises() && !model.objective()) {
    throw InputError(
        internal::join(request.paths, " and ") +
        ": the objective must be an integer; scale the data first, as in [round(1000 * w) | w in weights]");
  }
  const Gecode::IntVarArgs variables = mapping_variables(model, request);
  std::ostringstream warnings;
  if (model.has_search_annotations()) warnings << "search annotations do not order the search for the mapping\n";
  Gecode::FlatZinc::FlatZincOptions options("graphmatch");
  model.finish(options, warnings);
  return {gecode_space(model.space(), variables,
                       {.objective = model.objective(), .maximise = model.maximises(), .first_vertex = 1}),
          {for_the_user(flattened.err + warnings.str()), model.optimises()}};
}

}  // namespace
}  // namespace graphmatch::minizinc

extern "C" [[gnu::visibility("default")]] const graphmatch::internal::MinizincModule graphmatch_minizinc_module = {
    GRAPHMATCH_VERSION, graphmatch::minizinc::compile};
