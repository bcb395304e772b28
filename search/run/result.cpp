#include <graphmatch/search/result.hpp>

#include <array>

namespace graphmatch {

std::string_view status_name(Status status) {
  constexpr std::array<std::string_view, 5> names = {"unknown", "satisfiable", "unsatisfiable", "feasible", "optimal"};
  return names.at(static_cast<std::size_t>(status));
}

}  // namespace graphmatch
