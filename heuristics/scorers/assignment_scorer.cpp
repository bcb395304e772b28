#include <graphmatch/heuristics/scorers/assignment_scorer.hpp>
#include <graphmatch/heuristics/scorers/scorers.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace local {

double common_in_bundles(const GraphPair& graphs, Edge e, Edge f) {
  if (!graphs.has_bundles()) return graphs.edges_match(e, f) ? 1 : 0;
  const auto [a, b] = graphs.first().ends(e);
  const auto [x, y] = graphs.second().ends(f);
  const std::span<const Edge> own = graphs.first_edges_between(a, b);
  const std::span<const Edge> others = graphs.second_edges_between(x, y);
  return static_cast<double>(graphs.edges_match(e, f) ? own.size() : graphs.pair_edges(own, others).size());
}

AssignmentScorer::AssignmentScorer(const GraphPair& graphs, GainTable table, double constant, bool total)
    : MoveScorer(graphs, total ? Shape::total_injection : Shape::partial_injection),
      table_(std::move(table)),
      score_(constant),
      total_(total),
      column_(graphs.first().vertex_count()) {}

void AssignmentScorer::gains(Vertex a, std::span<double> row) {
  const Side& first = table_.first();
  const Vertex y = first.partner(a);
  const double given_up = y == unmatched ? 0 : table_.held_value(y);
  table_.read_row(a, row);
  for (Vertex x = 0; x < std::ssize(row); ++x) row[x] -= given_up + table_.held_value(x);
  if (y == unmatched) return;

  table_.read_column(y, column_);
  for (const Link& link : first.links(a)) {
    const Vertex x = first.partner(link.to);
    const Link* image = x == unmatched ? nullptr : table_.second().link(y, x);
    if (image == nullptr) continue;
    // What joins the two movers was given up twice, and comes back reversed if they swap.
    row[x] += table_.link_gain({a, y}, link, *image);
    column_[link.to] += table_.link_gain(
        {a, x}, link, graphs().directed() ? Link{y, image->in, image->out} : Link{y, image->out, no_edge});
  }
  const double without_image = total_ ? no_move : 0;
  for (Vertex b = 0; b < first.size(); ++b) {
    if (first.matched(b)) row[first.partner(b)] += std::max(column_[b], without_image);
  }
  row[y] = total_ ? no_move : -given_up;
}

double AssignmentScorer::expand(Pair move, double gain, Mapping& flips) {
  const Pair swapped{table_.second().partner(move.second), table_.first().partner(move.first)};
  const auto [b, y] = swapped;
  if (y == move.second) return MoveScorer::expand(move, gain, flips);
  flips.clear();
  if (y != unmatched) flips.push_back({move.first, y});
  if (b != unmatched) flips.push_back({b, move.second});
  flips.push_back(move);
  if (b != unmatched && y != unmatched && (total_ || table_.value(swapped) + table_.mutual_gain(move, swapped) > 0)) {
    flips.push_back(swapped);
  }
  return gain;
}

void AssignmentScorer::add(Pair pair) {
  table_.add(pair);
  score_ += table_.held_value(pair.second);
}

void AssignmentScorer::remove(Pair pair) {
  score_ -= table_.held_value(pair.second);
  table_.remove(pair);
}

double common_arcs(const GraphPair& graphs, const Link& link, const Link& image) {
  return sum_over_arcs(link, image, [&](Edge e, Edge f) { return common_in_bundles(graphs, e, f); });
}

double common_loops(const GraphPair& graphs, Pair pair) {
  const Edge e = graphs.first().loop(pair.first);
  const Edge f = graphs.second().loop(pair.second);
  return e != no_edge && f != no_edge ? common_in_bundles(graphs, e, f) : 0;
}

}  // namespace local

std::shared_ptr<MoveScorer> assignment_scorer(const GraphPair& graphs, PairGains gains) {
  auto own_gain = [&graphs, vertices = std::move(gains.vertices), edges = gains.edges](Pair pair) {
    const Edge e = graphs.first().loop(pair.first);
    const Edge f = graphs.second().loop(pair.second);
    return vertices(pair.first, pair.second) + (e != no_edge && f != no_edge ? edges(e, f) : 0);
  };
  auto link_gain = [edges = std::move(gains.edges)](Pair, const local::Link& link, const local::Link& image) {
    return local::sum_over_arcs(link, image, edges);
  };
  return std::make_shared<local::AssignmentScorer>(
      graphs, local::GainTable(graphs, std::move(own_gain), std::move(link_gain)), gains.constant, gains.total);
}

}  // namespace graphmatch::internal
