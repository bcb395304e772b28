#pragma once

#include <graphmatch/heuristics/scorers/gain_table.hpp>

namespace graphmatch::internal::local {

/// Scores a one-to-one mapping as a sum over its pairs and over the links between them. A move that takes another
/// vertex's image gives that vertex the mover's old one, unless it does better with none.
class AssignmentScorer : public MoveScorer {
 public:
  AssignmentScorer(const GraphPair& graphs, GainTable table, double constant, bool total);

  double score() const override { return score_; }
  void gains(Vertex a, std::span<double> row) override;
  double look_ahead(Pair pair) override { return table_.look_ahead(pair); }
  double expand(Pair move, double gain, Mapping& flips) override;
  bool is_solution() const override { return !lacks_pairs(); }

 protected:
  void add(Pair pair) override;
  void remove(Pair pair) override;

  GainTable table_;

 private:
  double score_;
  bool total_;
  std::vector<double> column_;
};

/// The sum of `gain(e, f)` over the edges that two links have in the same direction.
template <class Gain>
double sum_over_arcs(const Link& link, const Link& image, const Gain& gain) {
  return (link.out != no_edge && image.out != no_edge ? gain(link.out, image.out) : 0.0) +
         (link.in != no_edge && image.in != no_edge ? gain(link.in, image.in) : 0.0);
}

/// How many edges two bundles, two links, or the loops of a pair's two vertices have in common. Parallel edges pair one
/// to one.
double common_in_bundles(const GraphPair& graphs, Edge e, Edge f);
double common_arcs(const GraphPair& graphs, const Link& link, const Link& image);
double common_loops(const GraphPair& graphs, Pair pair);

}  // namespace graphmatch::internal::local
