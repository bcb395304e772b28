#pragma once

#include <graphmatch/propagators/counting/colouring.hpp>
#include <graphmatch/propagators/sub/network/relations.hpp>

namespace graphmatch::internal::sub {
class State;
}

namespace graphmatch::internal::counting {

/// What the counting engines read from the propagated root of a subgraph model: its domains, its relations, and the
/// side constraints that are still open. Its solutions are injective.
struct Query {
  struct Condition : SideConstraints::Condition {
    PatternSet scope = 0;
  };

  /// The root has not failed, and has at most most_pattern_vertices. Its network must outlive the query.
  Query(const sub::State& root, std::span<const SideConstraints::Order> orders);

  /// Whether a user's Gecode constraints, if there are any, fit into a condition, as the constructor needs.
  static bool can_hold(const SideRules& rules);

  /// Its symmetries are those of the whole query, domains and conditions included.
  Colouring colouring() const;
  /// The total length of the relations' rows.
  std::size_t entries() const;

  int size;
  int target_size;
  bits::Matrix domains;
  std::vector<int> domain_sizes;
  /// As in sub::Relations, but of relations with equal rows only the first is named.
  const std::vector<Adjacency>& rows;
  std::vector<std::vector<sub::Link>> links;
  std::vector<std::vector<sub::Link>> bans;
  int adjacent;
  /// By vertex, those that it has a link with.
  std::vector<PatternSet> neighbours;
  /// Each on at least two vertices.
  std::vector<Condition> conditions;

 private:
  void add_rules(const SideRules& rules);
  void add_condition(SideConstraints::Condition given);
};

}  // namespace graphmatch::internal::counting
