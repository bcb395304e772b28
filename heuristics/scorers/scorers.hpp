#pragma once

#include <graphmatch/heuristics/scorers/move_scorer.hpp>

#include <functional>
#include <memory>

/// The scorers of the one-to-one problems. The graphs must outlive them, and have their parallel edges bundled.
namespace graphmatch::internal {

/// A score that is a constant, plus a gain for each pair of vertices, plus a gain for each edge whose ends' images are
/// joined by an edge too. Loops are edges.
struct PairGains {
  double constant = 0;
  /// no_move for vertices that cannot be paired.
  std::function<double(Vertex a, Vertex x)> vertices;
  /// Finite. An edge may stand for a bundle.
  std::function<double(Edge e, Edge f)> edges;
  /// Whether every vertex of the smaller graph must have a partner.
  bool total = false;
};

/// For edit distance and weighted matching.
std::shared_ptr<MoveScorer> assignment_scorer(const GraphPair& graphs, PairGains gains);

/// For common subgraphs: the number of pairs of an induced one, or the number of common edges.
std::shared_ptr<MoveScorer> common_subgraph_scorer(const GraphPair& graphs, bool edges, bool connected);

/// For subgraph isomorphism and isomorphism. The score falls with each mismatch, and only a mapping with none is a
/// solution.
std::shared_ptr<MoveScorer> embedding_scorer(const GraphPair& graphs, bool induced);
/// The mismatched edges that such a score stands for, divided by the smaller graph's edges, if it has any.
double mismatch_of_score(const GraphPair& graphs, double score);

}  // namespace graphmatch::internal
