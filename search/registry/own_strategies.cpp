#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/expansion/solve.hpp>
#include <graphmatch/search/iso/strategies.hpp>
#include <graphmatch/search/local/strategies.hpp>
#include <graphmatch/search/mcs/strategies.hpp>
#include <graphmatch/search/qap/strategies.hpp>
#include <graphmatch/search/sim/strategies.hpp>
#include <graphmatch/search/sub/strategies.hpp>

namespace graphmatch::internal {
namespace {

constexpr Strategy ullmann_search{"ullmann", "Ullmann's algorithm", sub::ullmann_strategy};
constexpr Strategy asic_search{"astar", "ASIC: best-first search with Ullmann's refinement", sub::asic_strategy};

constexpr Strategy for_sub[] = {
    {"auto", "a short cheap search, then stronger filtering and restarts", sub::auto_strategy},
    {"dfs", "one depth-first search, smallest domain first", sub::depth_first_strategy},
    ullmann_search,
    asic_search,
    greedy_search,
    tabu_search,
    descent_search,
};

constexpr Strategy for_iso[] = {
    {"auto", "partition refinement and a short search, then canonical forms", iso::auto_strategy},
    {"dfs", "partition refinement and depth-first search, pruned by automorphisms", iso::depth_first_strategy},
    ullmann_search,
    asic_search,
    greedy_search,
    tabu_search,
    descent_search,
};

constexpr Strategy for_mcs[] = {
    {"auto", "branch and bound, taking turns with top-down and local search", mcs_auto},
    {"dfs", "depth-first branch and bound", mcs_dfs},
    {"astar", "best-first branch and bound", mcs_astar},
    greedy_search,
    greedy_dfs_search,
    {tabu_search.name, tabu_search.summary, mcs_tabu},
    expansion_search,
};

constexpr Strategy for_sim[] = {
    {"auto", "tabu search and branch and bound, in turns", sim::improve_and_prove},
    {"dfs", "depth-first branch and bound alone", sim::prove},
    {"astar", "best-first branch and bound", astar_strategy},
    {greedy_search.name, greedy_search.summary, sim::search_greedily},
    greedy_dfs_search,
    {tabu_search.name, tabu_search.summary, sim::search_with_tabu},
};

constexpr Strategy for_assignment[] = {
    {"auto", "branch and bound, helped by tabu search when it takes long", qap::search_automatically},
    {"dfs", "depth-first branch and bound alone", qap::depth_first_strategy},
    {"astar", "best bound first", qap::best_first_strategy},
    greedy_search,
    greedy_dfs_search,
    tabu_search,
};

}  // namespace

std::span<const Strategy> sub_strategies() { return for_sub; }
std::span<const Strategy> iso_strategies() { return for_iso; }
std::span<const Strategy> mcs_strategies() { return for_mcs; }
std::span<const Strategy> sim_strategies() { return for_sim; }
std::span<const Strategy> ged_strategies() { return for_assignment; }
std::span<const Strategy> weighted_strategies() { return for_assignment; }

}  // namespace graphmatch::internal
