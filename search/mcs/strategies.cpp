#include <graphmatch/search/align/aligner.hpp>
#include <graphmatch/search/mcs/line_graphs.hpp>
#include <graphmatch/search/mcs/portfolio.hpp>
#include <graphmatch/search/mcs/strategies.hpp>

namespace graphmatch::internal {

void mcs_auto(Model& any_model, Run& run) {
  auto& model = static_cast<McsModel&>(any_model);
  mcs::Portfolio portfolio(model, run);
  mcs::LineGraphSearch line_graphs(model, run);
  McsAlignment alignment(model, run);
  while (!run.stopped()) {
    line_graphs.take_turn();
    alignment.precede([&] { portfolio.take_turn(); });
  }
}

void mcs_dfs(Model& model, Run& run) {
  const auto engines = mcs::engines_for(static_cast<McsModel&>(model), run);
  if (engines->begin()) search_depth_first(complete_space(model, run), run, engines->depth_first());
}

// An induced subgraph has wide plateaus, on which the general search is too slow. The model's own swaps cross them, and
// annealing also finds large parts that fit only as a whole. Each of the two gets about as much time as that search.
void mcs_tabu(Model& any_model, Run& run) {
  auto& model = static_cast<McsModel&>(any_model);
  if (model.variant().edges) return tabu_strategy(model, run);
  const auto engines = mcs::engines_for(model, run);
  Aligner aligner(model, run);
  const double time_of_a_swap =
      100 + 2.0 * model.graphs().first().vertex_count() + model.graphs().second().vertex_count();
  tabu_with_partner(model, run, [&](double nanoseconds) {
    engines->improve(static_cast<std::uint64_t>(nanoseconds / time_of_a_swap));
    aligner.spend(nanoseconds);
  });
}

// Best-first search meets its first mapping last, so a greedy one stands in until then.
void mcs_astar(Model& model, Run& run) {
  if (!mcs::engines_for(static_cast<McsModel&>(model), run)->begin()) return;
  Improver(model, run).spend(0);
  if (!run.stopped()) astar_strategy(model, run);
}

}  // namespace graphmatch::internal
