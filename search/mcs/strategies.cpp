#include <graphmatch/propagators/mcs/state.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/local/strategies.hpp>
#include <graphmatch/search/mcs/line_graphs.hpp>
#include <graphmatch/search/mcs/strategies.hpp>

#include <cmath>

namespace graphmatch::internal {
namespace {

// Gives the run a bound and, on large graphs, a mapping. False if that is the end of it.
bool begin_mcs(McsModel& model, Run& run) {
  const SpacePointer root = constrained_space(model, run);
  if (!propagate_root(*root, run)) run.exhausted();
  if (run.stopped()) return false;
  if (model.guess(*root, root->state()) && root->status() == Gecode::SS_SOLVED) run.offer(root->state().mapping());
  return !run.stopped();
}

// Asks for a mapping that meets the bound, and lowers the bound each time that there is none. So little slack prunes
// hard, which pays when one graph nearly fits in the other.
class TopDown {
 public:
  TopDown(McsModel& model, Run& run) : model_(model), run_(run) {}

  void spend(std::uint64_t nodes) {
    const std::uint64_t last_node = run_.nodes() + nodes;
    // The last step down is the very search that branch and bound is making.
    while (!run_.stopped() && run_.nodes() < last_node &&
           run_.score_bound() > std::max(run_.score_to_beat() + 1, 0.0)) {
      if (!tree_) {
        aim_ = static_cast<int>(run_.score_bound());
        SpacePointer root = complete_space(model_, run_);
        static_cast<mcs::State&>(root->state()).aim_at(*root, aim_);
        tree_.emplace(std::move(root), run_, DepthFirstSettings{.copy_distance = model_.copy_distance()});
        run_.add_nodes(1);
      }
      if (!tree_->explore(std::max(last_node, run_.nodes()) - run_.nodes())) return;
      run_.prove_bound(aim_ - 1);
      tree_.reset();
    }
  }

 private:
  McsModel& model_;
  Run& run_;
  std::optional<DepthFirst> tree_;
  int aim_ = 0;
};

// The moves of the general tabu search that take about as long as that many nodes.
std::uint64_t moves_worth(std::uint64_t nodes, const GraphPair& graphs) {
  constexpr std::uint64_t most_pairs_in_a_move = 16000;
  const std::uint64_t first = graphs.first().vertex_count();
  const std::uint64_t second = graphs.second().vertex_count();
  return nodes * (first + second) / std::min(first * second + 1, most_pairs_in_a_move);
}

}  // namespace

// Branch and bound takes turns with local search and top-down search, whose share falls as the proof grows long.
void mcs_auto(Model& any_model, Run& run) {
  auto& model = static_cast<McsModel&>(any_model);
  if (!begin_mcs(model, run)) return;
  mcs::search_line_graphs(model, run);
  Improver improver(model, run);
  TopDown top_down(model, run);
  std::optional<DepthFirst> tree;
  constexpr std::uint64_t first_turn = 1 << 10;
  constexpr std::uint64_t symmetry_turn = 1 << 13;
  constexpr std::uint64_t longest_turn = 1 << 20;
  for (std::uint64_t turn = first_turn; !run.stopped(); turn = std::min(2 * turn, longest_turn)) {
    if (turn == symmetry_turn) model.study_symmetry();
    // The choices at the top matter most, so they are made again once there is something to go by.
    if (turn == first_turn || turn == symmetry_turn) {
      tree.emplace(complete_space(model, run), run, DepthFirstSettings{.copy_distance = model.copy_distance()});
    }
    // Local search has one thread, so the tree keeps its share of the time rather than of the nodes.
    if (tree->explore(turn * run.options().threads)) return run.exhausted();
    const auto aside = static_cast<std::uint64_t>(16 * std::pow(turn, 0.6));
    if (!run.stopped() && !model.improve(aside)) improver.spend(moves_worth(aside, model.graphs()));
    top_down.spend(aside);
  }
}

void mcs_dfs(Model& any_model, Run& run) {
  auto& model = static_cast<McsModel&>(any_model);
  if (begin_mcs(model, run))
    search_depth_first(complete_space(model, run), run, {.copy_distance = model.copy_distance()});
}

// Best-first search meets its first mapping last, so a greedy one stands in until then.
void mcs_astar(Model& model, Run& run) {
  if (!begin_mcs(static_cast<McsModel&>(model), run)) return;
  Improver(model, run).spend(0);
  if (!run.stopped()) astar_strategy(model, run);
}

}  // namespace graphmatch::internal
