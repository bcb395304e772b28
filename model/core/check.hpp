#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/support/errors.hpp>

#include <string>

/// What the problems' checkers have in common. Checkers follow the definitions and share no code with the search.
namespace graphmatch::internal {

/// A mapping that breaks its problem's definition.
class InvalidMapping : public Error {
 public:
  explicit InvalidMapping(const std::string& complaint) : Error("the mapping " + complaint) {}
};

inline void require_valid(bool condition, const char* complaint) {
  if (!condition) throw InvalidMapping(complaint);
}

/// Checks that the mapping names existing vertices, and no pair twice.
void check_relation(const GraphPair& graphs, const Mapping& mapping);
/// Checks that it is a partial function, and returns each vertex's image or `unmatched`.
std::vector<Vertex> check_function(const GraphPair& graphs, const Mapping& mapping);
/// Likewise for a one-to-one partial function.
std::vector<Vertex> check_injection(const GraphPair& graphs, const Mapping& mapping);

/// Checks that these edges of the first graph lead from each mapped vertex to every other.
void check_connected(const GraphPair& graphs, const Mapping& mapping, const std::vector<Ends>& edges);
/// Likewise, and that a mapped vertex is on one of them even if it is alone.
void check_joined_by_edges(const GraphPair& graphs, const Mapping& mapping, const std::vector<Ends>& edges);

/// What is wrong with a sorted mapping, or null.
const char* broken_side_constraint(const SideConstraints& constraints, const Mapping& mapping);
/// Throws InvalidMapping if anything is.
void check_side_constraints(const SideConstraints& constraints, const Mapping& mapping);

/// Throws a UsageError if the constraints name a vertex that does not exist.
void validate_side_constraints(const SideConstraints& constraints, const GraphPair& graphs);

}  // namespace graphmatch::internal
