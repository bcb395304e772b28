#include <graphmatch/search/expansion/walk.hpp>

#include <numeric>

namespace graphmatch::internal::expansion {

bool ExpansionWalk::advance() {
  while (const std::optional<Course> course = next_course()) {
    const std::optional<std::uint64_t> conflicts = growth_.expand(*course);
    if (!conflicts) continue;
    const std::uint64_t first_open = course->forks.empty() ? 0 : course->forks.back() + 1;
    if (parts_.conflicts == Expansion::Conflicts::fork && first_open < *conflicts) {
      forks_.push_back({*course, first_open, *conflicts});
    }
    if (connected_) keep_one_component();
    if (propose()) return true;
  }
  return false;
}

std::optional<Course> ExpansionWalk::next_course() {
  if (growth_.work() >= effort_.moves || position_.context().stopped()) return std::nullopt;
  if (tries_ <= growth_.seed_count() && start_try()) {
    return tries_ == 1 ? Course{} : Course{.first_seed = tries_ - 2};
  }
  if (forks_.empty()) return std::nullopt;
  Course course = forks_.front().course;
  course.forks.push_back(forks_.front().next++);
  if (forks_.front().next == forks_.front().end) forks_.pop_front();
  return course;
}

// The one with the most arcs; or those that hold a pinned pair, which it is then for the model to join.
void ExpansionWalk::keep_one_component() {
  MoveScorer& scorer = position_.scorer();
  const GraphPair& graphs = scorer.graphs();
  std::vector<Vertex> parents(position_.rows());
  std::iota(parents.begin(), parents.end(), 0);
  std::vector<int> arcs(parents.size(), 0);
  const auto root = [&](Vertex v) {
    while (parents[v] != v) v = parents[v] = parents[parents[v]];
    return v;
  };
  for (Edge e = 0; e < graphs.first().edge_count(); ++e) {
    const auto [a, b] = graphs.first().ends(e);
    if (scorer.images(a).empty() || scorer.images(b).empty()) continue;
    const std::span<const Edge> images = graphs.second_edges_between(scorer.images(a)[0], scorer.images(b)[0]);
    const int common = static_cast<int>(graphs.pair_edges(graphs.first_edges_between(a, b), images).size());
    if (common == 0) continue;
    if (root(a) != root(b)) arcs[root(b)] += arcs[root(a)];
    parents[root(a)] = root(b);
    arcs[root(b)] += common;
  }
  std::vector<bool> keeps(parents.size(), false);
  for (const Pair pin : position_.pins()) keeps[root(pin.first)] = true;
  const auto largest = std::ranges::max_element(arcs);
  if (position_.pins().empty() && largest != arcs.end() && *largest > 0) keeps[root(largest - arcs.begin())] = true;
  for (const Pair pair : scorer.mapping()) {
    if (!keeps[root(pair.first)]) scorer.flip(pair);
  }
}

}  // namespace graphmatch::internal::expansion
