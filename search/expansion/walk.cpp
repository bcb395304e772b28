#include <graphmatch/search/expansion/walk.hpp>
#include <graphmatch/support/numbers/disjoint_sets.hpp>

namespace graphmatch::internal::expansion {

bool ExpansionWalk::advance() {
  while (restart() || regrow() || fork()) {
    if (connected_) keep_one_component();
    if (propose()) return true;
  }
  return false;
}

bool ExpansionWalk::restart() {
  if (!may_expand() || tries_ > growth_.seeds().size() || !start_try()) return false;
  return expand(tries_ == 1 ? Course{} : Course{.first_seed = tries_ - 2});
}

// The first series starts from the best so far, and each other from a seed. A user's own seeds grow only along arcs.
bool ExpansionWalk::regrow() {
  constexpr std::uint64_t usual_work = 300'000'000;  // about a second
  constexpr int patience = 2;                        // rounds without a gain
  const std::uint64_t most_work = effort_.moves == local::Effort::unlimited ? effort_.moves : usual_work;
  if (!parts_.seeds.empty() || regrowth_.work() >= most_work || position_.context().stopped()) return false;
  if (rounds_left_ == 0) {
    if (series_ >= effort_.restarts || series_ > growth_.seeds().size()) return false;
    guide_ = series_++ == 0 ? proposal().mapping : Mapping();
    best_of_series_ = no_move;
  }
  position_.clear();
  MoveScorer& scorer = position_.scorer();
  local::Move move;
  regrowth_.grow(scorer.mapping(), guide_, series_ < 2 ? 0 : series_ - 2, most_work, [&](Pair pair) {
    if (!position_.plan(pair, 0, move) || !position_.admits(move, local::Extent::part)) return false;
    scorer.flip(pair);
    position_.context().add_nodes(1);
    return true;
  });
  const bool is_stuck = scorer.mapping() == guide_;
  rounds_left_ = is_stuck ? 0 : scorer.score() > best_of_series_ ? patience : rounds_left_ - 1;
  best_of_series_ = std::max(best_of_series_, scorer.score());
  guide_ = scorer.mapping();
  return true;
}

bool ExpansionWalk::fork() {
  while (may_expand() && !forks_.empty()) {
    Course course = forks_.front().course;
    course.forks.push_back(forks_.front().next++);
    if (forks_.front().next == forks_.front().end) forks_.pop_front();
    if (expand(course)) return true;
  }
  return false;
}

bool ExpansionWalk::expand(const Course& course) {
  const std::optional<std::uint64_t> conflicts = growth_.expand(course);
  if (!conflicts) return false;
  const std::uint64_t first_open = course.forks.empty() ? 0 : course.forks.back() + 1;
  if (parts_.conflicts == Expansion::Conflicts::fork && first_open < *conflicts) {
    forks_.push_back({course, first_open, *conflicts});
  }
  return true;
}

// The one with the most arcs; or those that hold a pinned pair, which it is then for the model to join.
void ExpansionWalk::keep_one_component() {
  MoveScorer& scorer = position_.scorer();
  const GraphPair& graphs = scorer.graphs();
  DisjointSets components(position_.rows());
  std::vector<int> arcs(position_.rows(), 0);
  const auto root = [&](Vertex v) { return components.find(v); };
  for (Edge e = 0; e < graphs.first().edge_count(); ++e) {
    const auto [a, b] = graphs.first().ends(e);
    if (scorer.images(a).empty() || scorer.images(b).empty()) continue;
    const std::span<const Edge> images = graphs.second_edges_between(scorer.images(a)[0], scorer.images(b)[0]);
    const int common = static_cast<int>(graphs.pair_edges(graphs.first_edges_between(a, b), images).size());
    if (common == 0) continue;
    if (root(a) != root(b)) arcs[root(b)] += arcs[root(a)];
    components.unite(a, b);
    arcs[root(b)] += common;
  }
  std::vector<bool> keeps(arcs.size(), false);
  for (const Pair pin : position_.pins()) keeps[root(pin.first)] = true;
  const auto largest = std::ranges::max_element(arcs);
  if (position_.pins().empty() && largest != arcs.end() && *largest > 0) keeps[root(largest - arcs.begin())] = true;
  for (const Pair pair : scorer.mapping()) {
    if (!keeps[root(pair.first)]) scorer.flip(pair);
  }
}

}  // namespace graphmatch::internal::expansion
