#pragma once

#include <graphmatch/model/mcs/model.hpp>
#include <graphmatch/search/engines/engines.hpp>

namespace graphmatch::internal::mcs {

/// The searches that suit one model, and what they remember from one tree to the next.
class Engines {
 public:
  virtual ~Engines() = default;

  /// Gives the run a bound and, where one descent of the tree could be slow, a mapping. False if that is the end of it.
  virtual bool begin() = 0;
  /// For branch and bound. The engines must outlive the search.
  virtual DepthFirstSettings depth_first() = 0;
  /// Makes that many moves of a local search of the model's own, and offers what it finds. False if it has none.
  virtual bool improve(std::uint64_t /*moves*/) { return false; }
  /// Gives a search that learns which sets of vertices cannot all be paired its share beside a turn of that many nodes.
  virtual void learn_cores(std::uint64_t /*nodes*/) {}
  /// Learns what pays only in a search that has proved long, such as the graphs' automorphisms.
  virtual void study_graphs() {}
};

/// Whether the search must heed constraints that may tie several vertices together.
bool has_joint_constraints(const Run& run);

std::unique_ptr<Engines> engines_for(McsModel& model, Run& run);

}  // namespace graphmatch::internal::mcs
