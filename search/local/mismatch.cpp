#include <graphmatch/heuristics/scorers/scorers.hpp>
#include <graphmatch/search/local/descent.hpp>
#include <graphmatch/search/mismatch.hpp>
#include <graphmatch/search/run/run.hpp>

namespace graphmatch {

double mismatch(const Graph& first, const Graph& second, const Options& options) {
  using namespace internal;
  const GraphPair graphs(first, second, options.comparison, LabelRule::equal, ParallelEdges::injection);
  Run run(graphs, options, {});
  std::optional<double> least;
  run.perform([&] {
    local::Position position(embedding_scorer(graphs, false), nullptr, run);
    local::DescentWalk walk(position, local::effort_of(options, position, local::DescentWalk::usual_restarts));
    walk.advance();
    least = walk.mismatch();
  });
  return least.value_or(1);
}

}  // namespace graphmatch
