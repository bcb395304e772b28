#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/search/sub.hpp>

namespace graphmatch::internal::counting {

/// Side constraints under which symmetric mappings differ only by the symmetries that keep some colours. A count up to
/// symmetry is then a plain count, divided by the number of those.
struct Representatives {
  SubOptions options;
  /// By pattern vertex. Each vertex that a constraint can tell from the others has a colour of its own.
  std::vector<int> colours;
};

/// A symmetry moves the vertices that constraints name to other places. Of the placements that meet the constraints,
/// a further condition keeps the one with the least images. Empty unless the options ask for a count of injective
/// mappings and the placements are few. The graphs must outlive the result.
std::optional<Representatives> choose_representatives(const GraphPair& graphs, const SubOptions& options);

}  // namespace graphmatch::internal::counting
