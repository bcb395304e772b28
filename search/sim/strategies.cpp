#include <graphmatch/model/sim/model.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/local/strategies.hpp>
#include <graphmatch/search/sim/strategies.hpp>

namespace graphmatch::internal::sim {
namespace {

// Beyond these many pairs of vertices the generic bound proves nothing, and then a space is not worth its making.
constexpr std::int64_t most_pairs_to_prove = 1 << 14;
constexpr std::int64_t most_pairs_to_post = 1 << 21;
// The first turns of tabu search and of the tree. Longer ones would delay the easy cases that the other settles.
constexpr std::uint64_t first_moves_per_vertex = 20;
constexpr std::uint64_t first_nodes = 60;
// A restart throws the tree away, which pays only while it is small.
constexpr std::uint64_t last_turn_to_restart = 8;
// Without a time limit tabu search must end by itself: more moves would trade seconds for a slightly better mapping.
constexpr std::uint64_t tabu_moves_on_large_graphs = 100'000;
// Deep trees of large spaces would not fit in memory, so they are recomputed over one more level for so many pairs.
constexpr std::int64_t pairs_per_recomputed_level = 4096;
constexpr std::uint64_t endless = RunStop::no_budget / 2;

DepthFirstSettings settings_for(const SimModel& model) {
  return {.copy_distance = static_cast<unsigned>(1 + model.features().pair_count() / pairs_per_recomputed_level)};
}

void search_locally(Model& model, Run& run, void (*search)(Model&, Run&), std::uint64_t moves_on_large_graphs) {
  const Features& features = static_cast<SimModel&>(model).features();
  SimModel judge(features, run, SimModel::Bound::generic);
  if (features.pair_count() <= most_pairs_to_post || !run.unconstrained()) return search(judge, run);
  Improver(judge, run).spend(moves_on_large_graphs > 0 && run.options().time_limit ? endless : moves_on_large_graphs);
}

}  // namespace

void prove(Model& model, Run& run) {
  search_depth_first(complete_space(model, run), run, settings_for(static_cast<SimModel&>(model)));
}

// Tabu search and branch and bound take ever longer turns.
void improve_and_prove(Model& model, Run& run) {
  auto& exact = static_cast<SimModel&>(model);
  const Features& features = exact.features();
  SimModel judge(features, run, SimModel::Bound::generic);
  Improver improver(judge, run);
  const std::uint64_t moves = first_moves_per_vertex * (features.size(0) + features.size(1));
  improver.spend(moves);
  if (exact.program() == nullptr && features.pair_count() > most_pairs_to_prove && !run.options().extension) {
    improver.spend(endless);
  }
  std::optional<DepthFirst> tree;
  for (std::uint64_t turn = 1; !run.stopped(); turn *= 2) {
    if (!tree) {
      SpacePointer root = complete_space(exact, run);
      if (!propagate_root(*root, run)) return run.exhausted();
      tree.emplace(std::move(root), run, settings_for(exact));
    }
    // Tabu search has one thread, so the tree keeps its share of the time rather than of the nodes.
    if (tree->explore(first_nodes * turn * run.options().threads)) return run.exhausted();
    const double before = run.score_to_beat();
    improver.spend(moves * turn);
    // With a better mapping the root may remove much of what a young tree has yet to refute piece by piece.
    if (turn <= last_turn_to_restart && run.score_to_beat() > before) tree.reset();
  }
}

void search_greedily(Model& model, Run& run) { search_locally(model, run, greedy_strategy, 0); }

void search_with_tabu(Model& model, Run& run) { search_locally(model, run, tabu_strategy, tabu_moves_on_large_graphs); }

}  // namespace graphmatch::internal::sim
