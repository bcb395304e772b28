#include <graphmatch/heuristics/sub/branchers.hpp>
#include <graphmatch/search/sub/lane.hpp>
#include <graphmatch/search/sub/strategies.hpp>

namespace graphmatch::internal::sub {
namespace {

template <class Search>
void search_as_in_the_thesis(Model& problem, Run& run, bool full_start, const Search& search) {
  SubModel model(static_cast<SubModel&>(problem),
                 {.refine_up_to = Filtering::any_size, .regions = full_start, .layout = Layout::bitsets});
  SpacePointer root = constrained_space(model, run);
  if (!root->failed()) branch_by_degree(*root, static_cast<State&>(root->state()));
  search(std::move(root));
}

}  // namespace

void ullmann_strategy(Model& model, Run& run) {
  search_as_in_the_thesis(model, run, false, [&](SpacePointer root) {
    const unsigned distance = copy_distance_for(*root);
    search_depth_first(std::move(root), run, {.copy_distance = distance});
  });
}

void asic_strategy(Model& model, Run& run) {
  search_as_in_the_thesis(model, run, true, [&](SpacePointer root) { search_best_first(std::move(root), run); });
}

}  // namespace graphmatch::internal::sub
