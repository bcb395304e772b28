#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal {

Vertex MappingState::next_possible(Vertex a, Vertex from) const {
  while (from < second_size_ && !possible(a, from)) ++from;
  return std::min(from, second_size_);
}

}  // namespace graphmatch::internal
