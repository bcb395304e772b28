#include <graphmatch/propagators/mcs/state.hpp>
#include <graphmatch/search/mcs/portfolio.hpp>

#include <cmath>

namespace graphmatch::internal::mcs {
namespace {

// Most pairs of molecules are proved within this many nodes, and so pay for nothing else.
constexpr std::uint64_t first_turn = 1 << 10;
// By now the search has cost about as much as finding both graphs' automorphisms will.
constexpr std::uint64_t turn_to_study = 1 << 13;
// Longer turns would leave the mapping and the bound stale for seconds at a time.
constexpr std::uint64_t longest_turn = 1 << 20;

// What each of the two other searches gets beside a turn: as much at first, and a sixteenth of the longest.
std::uint64_t nodes_aside(std::uint64_t turn) {
  constexpr double growth = 0.6;
  return static_cast<std::uint64_t>(first_turn * std::pow(static_cast<double>(turn) / first_turn, growth));
}

// The moves of the general tabu search that take about as long as that many nodes.
std::uint64_t moves_worth(std::uint64_t nodes, const GraphPair& graphs) {
  const std::uint64_t first = graphs.first().vertex_count();
  const std::uint64_t second = graphs.second().vertex_count();
  return nodes * (first + second) / std::min(first * second + 1, Improver::most_pairs_in_a_move);
}

}  // namespace

Portfolio::Portfolio(McsModel& model, Run& run)
    : model_(model), run_(run), engines_(engines_for(model, run)), improver_(model, run), turn_(first_turn) {
  engines_->begin();
}

void Portfolio::take_turn() {
  if (run_.stopped()) return;
  if (turn_ == turn_to_study) engines_->study_graphs();
  // The choices at the top matter most, so they are made again once there is something to go by.
  if (turn_ == first_turn || turn_ == turn_to_study) {
    tree_.emplace(complete_space(model_, run_), run_, engines_->depth_first());
  }
  // Local search has one thread, so the tree keeps its share of the time rather than of the nodes.
  if (tree_->explore(turn_ * run_.options().threads)) return run_.exhausted();
  const std::uint64_t aside = nodes_aside(turn_);
  if (!run_.stopped() && !engines_->improve(aside)) improver_.spend(moves_worth(aside, model_.graphs()));
  // A user's own objective has nothing to do with the size.
  if (run_.rules() == nullptr || run_.rules()->direction() == 0) {
    search_top_down(aside);
    if (!run_.stopped()) engines_->learn_cores(turn_);
  }
  turn_ = std::min(2 * turn_, longest_turn);
}

// Asks for a mapping that meets the bound, and lowers the bound each time that there is none. So little slack prunes
// hard, which pays when one graph nearly fits in the other.
void Portfolio::search_top_down(std::uint64_t nodes) {
  const std::uint64_t last_node = run_.nodes() + nodes;
  // The last step down is the very search that branch and bound is making.
  while (!run_.stopped() && run_.nodes() < last_node && run_.score_bound() > std::max(run_.score_to_beat() + 1, 0.0)) {
    if (!top_down_tree_) {
      aim_ = static_cast<int>(run_.score_bound());
      SpacePointer root = complete_space(model_, run_);
      root->state().demand_score(*root, aim_);
      top_down_tree_.emplace(std::move(root), run_, engines_->depth_first());
      run_.add_nodes(1);
    }
    if (!top_down_tree_->explore(std::max(last_node, run_.nodes()) - run_.nodes())) return;
    run_.prove_bound(aim_ - 1);
    top_down_tree_.reset();
  }
}

}  // namespace graphmatch::internal::mcs
