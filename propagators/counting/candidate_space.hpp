#pragma once

#include <graphmatch/propagators/counting/query.hpp>

namespace graphmatch::internal::counting {

/// A query's candidates and the edges between them. All pattern vertices are filtered at once, since each target
/// vertex keeps those that it is a candidate for, its roles, in one word.
class CandidateSpace {
 public:
  explicit CandidateSpace(const Query& query);

  /// Drops candidates that lack neighbours, and then the edges that no link can use. Throws Cancelled.
  void refine(const Cancellation& stop);
  /// Finds the candidates that can be exchanged in every solution. After refine(), and not under conditions.
  void find_equivalent_candidates();

  PatternSet roles(Vertex x) const { return roles_[x]; }
  int size(Vertex a) const { return sizes_[a]; }
  /// For links only: bans need the query's whole rows.
  std::span<const Vertex> row(int relation, Vertex x) const { return rows()[relation].neighbours_of(x); }

  struct Equivalence {
    /// The member of its class before it, if any.
    Vertex previous = unmatched;
    /// The number of members from it on.
    int remaining = 1;
  };
  /// By target vertex, or empty.
  const std::vector<Equivalence>& equivalences() const { return equivalences_; }

 private:
  // What a pattern vertex asks of its image's row in one relation.
  struct Need {
    PatternSet neighbours = 0;
    std::vector<std::pair<int, int>> by_group;
  };

  const std::vector<Adjacency>& rows() const { return kept_rows_.empty() ? query_.rows : kept_rows_; }
  void collect_needs();
  PatternSet supported_roles(Vertex x) const;
  void keep_useful_edges();
  bool are_equivalent(Vertex x, Vertex y) const;

  const Query& query_;
  std::vector<PatternSet> roles_;
  std::vector<int> sizes_;
  std::vector<int> group_;                // by pattern vertex; no candidate has roles in two groups
  std::vector<std::vector<Need>> needs_;  // by relation and pattern vertex; empty for a relation without links
  std::vector<Adjacency> kept_rows_;
  std::vector<Equivalence> equivalences_;
};

}  // namespace graphmatch::internal::counting
