#include <graphmatch/propagators/cheapest/costs/problem.hpp>

#include <algorithm>

namespace graphmatch::internal::cheapest {

Problem::Problem(const Costs& costs, const Context& context)
    : costs_(costs), context_(context), cheapest_neighbours_(costs.target_size()) {
  std::vector<std::pair<double, Vertex>> ranked;
  for (Vertex x = 0; x < costs.target_size(); ++x) {
    cheapest_neighbours_[x].fill(unmatched);
    if (!costs.neighbours_differ()) continue;
    ranked.clear();
    for (const Link& link : costs.target_links(x)) ranked.emplace_back(costs.typical_cost(link), link.to);
    const int count = std::min(remembered, static_cast<int>(ranked.size()));
    std::partial_sort(ranked.begin(), ranked.begin() + count, ranked.end());
    for (int i = 0; i < count; ++i) cheapest_neighbours_[x][i] = ranked[i].second;
  }
}

std::unique_ptr<Scratch> Problem::borrow_scratch() const {
  const std::lock_guard lock(mutex_);
  if (idle_.empty()) {
    const int size = costs_.target_size();
    return std::make_unique<Scratch>(Scratch{std::vector<int>(size), std::vector<double>(size + 1)});
  }
  std::unique_ptr<Scratch> scratch = std::move(idle_.back());
  idle_.pop_back();
  return scratch;
}

void Problem::give_back(std::unique_ptr<Scratch> scratch) const {
  const std::lock_guard lock(mutex_);
  idle_.push_back(std::move(scratch));
}

}  // namespace graphmatch::internal::cheapest
