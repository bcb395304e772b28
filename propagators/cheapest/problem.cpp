#include <graphmatch/propagators/cheapest/problem.hpp>

#include <algorithm>

namespace graphmatch::internal::cheapest {

Problem::Problem(const Costs& costs, const Context& context)
    : costs_(costs), context_(context), cheapest_neighbours_(costs.target_size()) {
  const bool distinct = costs.morphism() == Morphism::injective || costs.morphism() == Morphism::locally_injective;
  std::vector<std::pair<double, Vertex>> ranked;
  for (Vertex x = 0; x < costs.target_size(); ++x) {
    cheapest_neighbours_[x].fill(unmatched);
    if (!distinct) continue;
    ranked.clear();
    for (const Link& link : costs.target_links(x)) ranked.emplace_back(costs.typical_cost(link), link.to);
    const int count = std::min(remembered, static_cast<int>(ranked.size()));
    std::partial_sort(ranked.begin(), ranked.begin() + count, ranked.end());
    for (int i = 0; i < count; ++i) cheapest_neighbours_[x][i] = ranked[i].second;
  }
}

}  // namespace graphmatch::internal::cheapest
