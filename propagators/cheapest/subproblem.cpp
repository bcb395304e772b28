#include <graphmatch/propagators/cheapest/costs/assignment.hpp>
#include <graphmatch/propagators/cheapest/subproblem.hpp>

#include <algorithm>
#include <queue>

namespace graphmatch::internal::cheapest {

Subproblem::Subproblem(const Problem& problem, const MappingState& state, double ceiling, const Sieve* sieve)
    : problem_(problem),
      state_(state),
      ceiling_(ceiling),
      sieve_(sieve),
      images_(state.first_size(), unmatched),
      open_count_(state.first_size()) {
  for (const auto& [a, x] : state.mapping()) {
    images_[a] = x;
    --open_count_;
  }
}

std::vector<Vertex> Subproblem::places(Vertex a) const {
  std::vector<Vertex> images;
  state_.images(a, images);
  problem_.charge(images.size());
  std::erase_if(images, [&](Vertex x) { return !passes_sieve(a, x); });
  return images;
}

// A root beside an assigned vertex has few places.
std::vector<Vertex> Subproblem::roots_by_preference() const {
  const auto assigned = [&](const Link& link) { return !is_open(link.to); };
  std::vector<std::tuple<std::ptrdiff_t, int, Vertex>> ranked;
  for (Vertex a = 0; a < images_.size(); ++a) {
    if (is_open(a))
      ranked.emplace_back(-std::ranges::count_if(costs().pattern_links(a), assigned), state_.image_count(a), a);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<Vertex> roots;
  roots.reserve(ranked.size());
  for (const auto& [anchors, size, a] : ranked) roots.push_back(a);
  return roots;
}

// Prim's algorithm.
std::vector<Tree> Subproblem::spanning_trees() const {
  std::vector<Tree> trees;
  std::vector<bool> reached(images_.size(), false);
  std::priority_queue<std::tuple<double, int, Vertex, const Link*>> frontier;
  int serial = 0;
  const auto reach = [&](const Branch& branch) {
    reached[branch.vertex] = true;
    trees.back().push_back(branch);
    for (const Link& link : costs().pattern_links(branch.vertex)) {
      if (is_open(link.to) && !reached[link.to])
        frontier.emplace(costs().importance(link), --serial, branch.vertex, &link);
    }
  };
  for (const Vertex root : roots_by_preference()) {
    if (reached[root]) continue;
    trees.emplace_back();
    for (reach({root}); !frontier.empty();) {
      const auto [importance, age, parent, link] = frontier.top();
      frontier.pop();
      if (!reached[link->to]) reach({link->to, parent, link});
    }
  }
  return trees;
}

std::vector<std::vector<Link>> Subproblem::chords(const std::vector<Tree>& trees) const {
  std::vector<Vertex> parents(images_.size(), unmatched);
  for (const Tree& tree : trees) {
    for (const Branch& branch : tree) parents[branch.vertex] = branch.parent;
  }
  std::vector<std::vector<Link>> chords(images_.size());
  for (Vertex a = 0; a < images_.size(); ++a) {
    for (const Link& link : costs().pattern_links(a)) {
      if (is_open(a) && is_open(link.to) && parents[a] != link.to && parents[link.to] != a) chords[a].push_back(link);
    }
  }
  return chords;
}

double Subproblem::assigned_cost() const {
  double total = 0;
  for (Vertex a = 0; a < images_.size(); ++a) {
    if (is_open(a)) continue;
    total += costs().vertex(a, images_[a]);
    for (const Link& link : costs().pattern_links(a)) {
      if (link.to < a && !is_open(link.to)) total += costs().link(link, images_[a], images_[link.to]);
    }
  }
  return total;
}

double Subproblem::anchored_cost(Vertex a, Vertex x) const {
  double total = costs().vertex(a, x);
  for (const Link& link : costs().pattern_links(a)) {
    if (!is_open(link.to)) total += costs().link(link, x, images_[link.to]);
  }
  return total;
}

double Subproblem::least_cost(std::span<const Link> links, Vertex x) const {
  // Gilmore and Lawler's bound gives each link an image of its own. On a larger table it costs more than it saves.
  constexpr std::size_t most_cells = 128;
  const std::span<const Link> images = costs().target_links(x);
  const std::size_t cells = links.size() * images.size();
  const bool assigns = costs().neighbours_differ() && links.size() > 1 && cells <= most_cells;
  problem_.charge((assigns ? 8 : 3) * cells);
  table_.clear();
  double total = 0;
  for (const Link& link : links) {
    double least = infinity;
    for (const Link& image : images) {
      double cost = costs().link(link, image);
      if ((assigns || cost < least) && !admits(link.to, image.to)) cost = infinity;
      least = std::min(least, cost);
      if (assigns) table_.push_back(cost);
    }
    total += least;
  }
  if (!assigns || total == infinity) return total;
  const auto pairing = cheapest_assignment(table_, static_cast<int>(links.size()), static_cast<int>(images.size()));
  return pairing ? pairing->cost : infinity;
}

}  // namespace graphmatch::internal::cheapest
