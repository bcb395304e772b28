#pragma once

#include <graphmatch/propagators/sub/network/network.hpp>
#include <graphmatch/search/run/run.hpp>
#include <graphmatch/search/sub/aides/scan_team.hpp>

namespace graphmatch::internal::sub {

/// Looks for room in the target for a large clique of the pattern, and for nothing else. If there is none, there is no
/// occurrence under any side constraint. If there is, it has no more to do, and offers it if it is the whole pattern.
class CliqueSearch {
 public:
  /// The network is not refuted, and must outlive this object.
  CliqueSearch(const Network& network, Run& run);

  /// Whether it may yet answer.
  bool is_open() const { return !clique_.empty(); }
  bool covers_pattern() const { return clique_.size() == network_.pattern_size; }
  /// Goes on for about that much work on each of the run's threads. It starts once it has been given enough to set
  /// itself up.
  void advance(double work);

 private:
  void choose_clique();
  std::vector<Vertex> order_target();
  void offer(const std::vector<Vertex>& images);

  const Network& network_;
  Run& run_;
  std::vector<Vertex> clique_;
  int relation_ = 0;
  double allowed_ = 0;
  Adjacency later_;
  std::optional<ScanTeam> team_;
};

}  // namespace graphmatch::internal::sub
