#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace graphmatch {

/// Asks for the best mapping rather than for any. A mapping's value is the sum, over the first graph's vertices and
/// edges, of the element's attribute (1 if it has none) times its image's (0 if it has none).
struct Objective {
  /// The second graph must have it on some vertex or edge.
  std::string attribute;
  bool maximize = false;
  /// How many of the best mappings Result::ranking is to list.
  std::optional<std::uint64_t> best;
};

}  // namespace graphmatch
