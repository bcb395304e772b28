#include <graphmatch/propagators/symmetry/symmetry.hpp>
#include <graphmatch/propagators/symmetry/twins.hpp>
#include <graphmatch/search/sub/symmetries.hpp>

#include <map>

namespace graphmatch::internal::sub {

Classes pattern_twins_of(const SubModel& problem, const Run& run) {
  const Question& question = problem.question();
  const bool symmetric = predicates_keep_pattern_symmetry(run.options().comparison);
  if (!question.injective() || (!symmetric && question.graphs.has_edge_predicate())) return {};
  std::vector<Vertex> least = least_twins(question.pattern());
  if (symmetric && run.unconstrained()) return Classes(std::move(least));

  // Twins stay so if no constraint names them, and a predicate gives them the same candidates.
  std::optional<Candidates> candidates;
  if (!symmetric && !Classes(least).empty()) candidates.emplace(question, run.cancellation());
  std::map<std::pair<Vertex, std::vector<bits::Word>>, Vertex> leaders;
  for (Vertex a = 0; a < least.size(); ++a) {
    std::vector<bits::Word> row;
    if (candidates) row.assign(candidates->row(a), candidates->row(a) + candidates->words());
    least[a] = run.is_free(a) ? leaders.try_emplace({least[a], std::move(row)}, a).first->second : a;
  }
  return Classes(std::move(least));
}

Symmetries twins_of(const SubModel& problem, const Run& run) {
  const Question& question = problem.question();
  Symmetries twins{pattern_twins_of(problem, run)};
  // Every constraint tells the target's vertices apart, but only for as long as a vertex of its scope is open.
  const bool scope_is_known = run.unconstrained() || (!run.goal().constrained && !run.options().all_optima);
  if (question.injective() && !question.has_predicates() && scope_is_known) {
    twins.target = Classes(least_twins(question.target()));
  }
  return twins;
}

Symmetries orbits_of(const SubModel& problem, const Run& run) {
  // Beyond this, finding the orbits can take longer than the search that they would shorten.
  constexpr int most_vertices = 20'000;
  const Question& question = problem.question();
  if (!run.unconstrained() || !question.injective() || question.has_predicates()) return {};
  const auto orbits = [&](const Graph& graph) {
    if (graph.vertex_count() > most_vertices) return Classes(least_twins(graph));
    return Classes(Symmetry(graph, Labels::respect, &run.cancellation()).orbits().least);
  };
  return {orbits(question.pattern()), orbits(question.target())};
}

}  // namespace graphmatch::internal::sub
