#pragma once

#include <graphmatch/instances/graph.hpp>

namespace graphmatch::internal {

/// Finds vertices whose names differ only in letter case, in spaces at their ends, or in zeros before a number.
class LikeNames {
 public:
  /// Notes what the name holds, so that most graphs need no search.
  void add(std::string_view name);
  /// Two such names in the graph of the names that were added.
  std::optional<std::pair<std::string, std::string>> find(const Graph& graph) const;

 private:
  std::uint32_t small_letters_ = 0;
  std::uint32_t capitals_ = 0;
  bool unusual_ = false;  // some name is padded, or is not ASCII
};

}  // namespace graphmatch::internal
