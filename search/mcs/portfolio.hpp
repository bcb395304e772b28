#pragma once

#include <graphmatch/search/local/strategies.hpp>
#include <graphmatch/search/mcs/engines.hpp>

namespace graphmatch::internal::mcs {

/// Branch and bound, taking turns with local search and top-down search, whose share falls as the proof grows long.
class Portfolio {
 public:
  /// Gives the run its first bound.
  Portfolio(McsModel& model, Run& run);

  /// Each turn is about as long as all those before it. Once the question is answered the run is stopped.
  void take_turn();

 private:
  void search_top_down(std::uint64_t nodes);

  McsModel& model_;
  Run& run_;
  std::unique_ptr<Engines> engines_;
  Improver improver_;
  std::uint64_t turn_;  // in nodes
  std::optional<DepthFirst> tree_;
  std::optional<DepthFirst> top_down_tree_;
  int aim_ = 0;
};

}  // namespace graphmatch::internal::mcs
