#include <graphmatch/propagators/cheapest/embeddings.hpp>

#include <algorithm>
#include <array>

namespace graphmatch::internal::cheapest {
namespace {

// The smallest cycle of a heavy-hexagon lattice. Larger components seldom fit, and trying takes time.
constexpr std::size_t most_vertices = 12;

// An embedding of the tree's first few vertices: that of the level before at `from`, and one more image.
struct Prefix {
  int from;
  Vertex image;
  double cost;
  int entry = Recurrence::never;
};
using Level = std::vector<Prefix>;

// Adds a level for the next vertex, unless it would be too wide.
bool extend(const Subproblem& node, const Tree& tree, std::size_t most_width, std::vector<Level>& levels) {
  const Costs& costs = node.costs();
  const Branch& branch = tree[levels.size()];
  const std::span earlier(tree.data(), levels.size());
  const auto depth_of = [&](Vertex a) { return std::ranges::find(earlier, a, &Branch::vertex) - earlier.begin(); };
  std::vector<std::pair<Link, std::size_t>> chords;
  for (const Link& link : costs.pattern_links(branch.vertex)) {
    if (link.to != branch.parent && depth_of(link.to) < earlier.size()) chords.emplace_back(link, depth_of(link.to));
  }
  const std::size_t parent_depth = depth_of(branch.parent);
  const std::size_t must_differ = costs.morphism() == Morphism::injective ? earlier.size() : 0;

  Level level;
  std::array<Vertex, most_vertices> images{};
  std::size_t tried = 0;
  for (int from = 0; from < levels.back().size() && level.size() <= most_width; ++from) {
    for (int depth = static_cast<int>(levels.size()) - 1, at = from; depth >= 0; at = levels[depth--][at].from)
      images[depth] = levels[depth][at].image;
    tried += costs.target_links(images[parent_depth]).size();
    for (const Link& image : costs.target_links(images[parent_depth])) {
      if (std::count(images.begin(), images.begin() + must_differ, image.to) > 0) continue;
      if (!node.admits(branch.vertex, image.to)) continue;
      double cost = costs.link(*branch.link, image);
      for (const auto& [link, depth] : chords) cost += cost < infinity ? costs.link(link, image.to, images[depth]) : 0;
      if (cost < infinity) level.push_back({from, image.to, cost + node.anchored_cost(branch.vertex, image.to)});
    }
  }
  node.problem().charge(8 * (1 + chords.size()) * tried);
  return levels.emplace_back(std::move(level)).size() <= most_width;
}

}  // namespace

std::optional<int> list_embeddings(const Subproblem& node, const Tree& tree, Allowance allowance,
                                   Recurrence& recurrence) {
  if (tree.size() > most_vertices) return std::nullopt;
  std::vector<Level> levels(1);
  for (const Vertex x : node.places(tree[0].vertex)) levels[0].push_back({0, x, node.anchored_cost(tree[0].vertex, x)});
  const std::size_t most_width = std::min(allowance.entries / tree.size(), allowance.ways * levels[0].size());
  while (levels.size() < tree.size()) {
    if (levels[0].size() > most_width || !extend(node, tree, most_width, levels)) return std::nullopt;
  }

  std::vector<int> options;
  const auto gather = [&](const Level& level, int from, std::size_t& next) {
    for (; next < level.size() && level[next].from == from; ++next) {
      if (level[next].entry != Recurrence::never) options.push_back(level[next].entry);
    }
  };
  for (std::size_t depth = tree.size(); depth-- > 0;) {
    std::size_t next = 0;
    for (int at = 0; at < levels[depth].size(); ++at) {
      depth + 1 < tree.size() ? gather(levels[depth + 1], at, next) : options.push_back(Recurrence::zero);
      Prefix& prefix = levels[depth][at];
      prefix.entry = recurrence.place({tree[depth].vertex, prefix.image}, prefix.cost, options);
    }
  }
  std::size_t next = 0;
  gather(levels[0], 0, next);
  return recurrence.least(options);
}

}  // namespace graphmatch::internal::cheapest
