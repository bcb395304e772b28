#pragma once

#include <graphmatch/instances/mapping.hpp>

#include <array>
#include <string_view>

namespace graphmatch {

/// One step of an edit path.
struct Edit {
  enum class Operation : std::uint8_t { deletion, substitution, insertion };
  enum class Element : std::uint8_t { vertex, edge };

  Operation operation;
  Element element;
  /// The element in each graph, by its ends. A vertex is both ends; an element that is not there has `unmatched`.
  Ends first;
  Ends second;
  double cost;
  /// An edge's number in each graph that has it, which tells parallel edges apart.
  Edge first_edge = no_edge;
  Edge second_edge = no_edge;
};

/// "delete", "substitute" or "insert".
constexpr std::string_view operation_name(Edit::Operation operation) {
  return std::array{"delete", "substitute", "insert"}.at(static_cast<std::size_t>(operation));
}

}  // namespace graphmatch
