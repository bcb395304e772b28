#include <graphmatch/model/sub/check.hpp>
#include <graphmatch/search/cheapest/solve.hpp>
#include <graphmatch/search/sub/goal.hpp>

namespace graphmatch::internal::sub {

Goal sub_goal(const Graph& pattern, const Graph& target, const SubOptions& options) {
  const auto graphs =
      std::make_shared<const GraphPair>(pattern, target, options.comparison, LabelRule::subset,
                                        options.induced ? ParallelEdges::bijection : ParallelEdges::injection);
  const auto check = [graphs, &options](const Mapping& mapping) {
    check_occurrence(*graphs, options.induced, options.morphism, mapping);
    return 0.0;
  };
  return cheapest::with_objective({.check = check, .enumeration = options.enumeration}, pattern, target, options);
}

}  // namespace graphmatch::internal::sub
