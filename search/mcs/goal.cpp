#include <graphmatch/model/mcs/check.hpp>
#include <graphmatch/search/mcs/goal.hpp>

namespace graphmatch::internal {

std::shared_ptr<const GraphPair> mcs_graphs(const Graph& first, const Graph& second, const Comparison& comparison) {
  return std::make_shared<const GraphPair>(first, second, comparison, LabelRule::equal, ParallelEdges::bijection);
}

Goal mcs_goal(std::shared_ptr<const GraphPair> graphs, McsVariant variant, std::optional<int> min_size) {
  Goal goal;
  goal.check = [graphs = std::move(graphs), variant](const Mapping& mapping) {
    return check_mcs(*graphs, mapping, variant);
  };
  goal.optimise = true;
  if (min_size) goal.must_beat = *min_size - 1.0;
  return goal;
}

}  // namespace graphmatch::internal
