#pragma once

#include <graphmatch/model/mcs/model.hpp>
#include <graphmatch/search/run/run.hpp>

namespace graphmatch::internal::mcs {

/// Common edges are a common induced subgraph of the line graphs, which the model on label classes solves far faster.
/// The converse fails only where a triangle meets a three-pointed star, so this gives the run a true bound and nearly
/// always a mapping that meets it. It does nothing unless the graphs are small, sparse and undirected, like molecules.
///
/// It keeps pins and the images that single vertices may have. Other constraints leave its bound true, but may reject
/// its mappings.
class LineGraphSearch {
 public:
  LineGraphSearch(McsModel& model, Run& run);
  ~LineGraphSearch();

  /// Without such constraints the first turn goes on to the end.
  void take_turn();

 private:
  class Inner;

  Run& run_;
  std::unique_ptr<Inner> inner_;  // null when it has nothing more to give
  int turns_;
};

}  // namespace graphmatch::internal::mcs
