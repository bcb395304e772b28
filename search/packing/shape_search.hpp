#pragma once

#include <graphmatch/propagators/sub/network/network.hpp>
#include <graphmatch/search/run/run.hpp>

namespace graphmatch::internal::packing {

/// What goes by the shape of the whole pattern, beside a search that goes vertex by vertex: the arguments by parity and
/// by matchings, packing for a pattern of many components, and rotations for paths and cycles. Each starts only once
/// the other search has done many times the work that it takes to start, so easy cases never meet them.
class ShapeSearch {
 public:
  /// The network must outlive this object.
  ShapeSearch(const sub::Network& network, Run& run);
  ~ShapeSearch();

  /// Catches up with a search that has done that much work in all. It may refute the run. It offers occurrences only to
  /// a run that asks for one.
  void keep_pace(double work);

 private:
  class Methods;
  std::unique_ptr<Methods> methods_;
};

}  // namespace graphmatch::internal::packing
