#include <graphmatch/search/strategy.hpp>

#include <deque>

namespace graphmatch::internal {
namespace {

// Each waiting node is a whole space. Beyond this many, the search goes on depth-first.
constexpr std::size_t most_waiting_nodes = 2000;

// A discrepancy is a step to any child but the first that survives propagation. Each dive follows first children, and
// the nodes on its way queue up behind those of earlier dives, which have fewer discrepancies.
void search_by_discrepancies(std::unique_ptr<SearchNode> root) {
  std::deque<std::unique_ptr<SearchNode>> waiting;
  waiting.push_back(std::move(root));
  while (!waiting.empty()) {
    const bool full = waiting.size() > most_waiting_nodes;
    std::unique_ptr<SearchNode> node = std::move(full ? waiting.back() : waiting.front());
    full ? waiting.pop_back() : waiting.pop_front();
    while (std::unique_ptr<SearchNode> child = node->next_child()) {
      waiting.push_back(std::move(node));
      node = std::move(child);
    }
  }
}

}  // namespace

SearchStrategy discrepancy_strategy() {
  return {.summary = "the paths that stray least from the value order first", .engine = search_by_discrepancies};
}

}  // namespace graphmatch::internal
