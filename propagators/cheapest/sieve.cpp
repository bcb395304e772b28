#include <graphmatch/propagators/cheapest/sieve.hpp>
#include <graphmatch/propagators/cheapest/subproblem.hpp>

#include <algorithm>

namespace graphmatch::internal::cheapest {
namespace {

// What one side of a link costs, given the image of the vertex on the other.
struct Message {
  double best = infinity;
  double second = infinity;
  Vertex through = unmatched;

  double avoiding(Vertex x) const { return x == through ? second : best; }
  void consider(double cost, Vertex x) {
    if (cost < best) {
      *this = {cost, best, x};
    } else {
      second = std::min(second, cost);
    }
  }
};

// Sends a message along each link of a tree, first towards the root and then away from it.
class Messenger {
 public:
  Messenger(const Subproblem& node, std::vector<std::vector<double>>& table)
      : node_(node), costs_(node.costs()), table_(table), inboxes_(table.size()), children_(table.size()) {}

  // The rows of the table hold each vertex's own costs at first, and then the least cost of the whole tree.
  // False if the search was stopped.
  bool pass_over(const Tree& tree) {
    for (auto branch = tree.rbegin(); branch->parent != unmatched; ++branch) {
      children_[branch->parent].push_back(branch->link);
      send(branch->vertex, *std::ranges::find(costs_.pattern_links(branch->vertex), branch->parent, &Link::to));
    }
    for (const Branch& branch : tree) {
      const Vertex a = branch.vertex;
      for (const Link* link : children_[a]) send(a, *link);
      for (const Received& received : std::exchange(inboxes_[a], {})) {
        for (Vertex x = 0; x < costs_.target_size(); ++x) table_[a][x] += received.by_image[x].best;
      }
    }
    return !stopped();
  }

 private:
  struct Received {
    Vertex sender;
    std::vector<Message> by_image;
  };

  bool stopped() const { return node_.problem().context().stopped(); }

  void send(Vertex a, const Link& link) {
    if (stopped()) return;
    const bool avoids = costs_.neighbours_differ();
    std::vector<Message> sent(costs_.target_size());
    for (Vertex x = 0; x < costs_.target_size(); ++x) {
      if (table_[a][x] == infinity) continue;
      for (const Link& image : costs_.target_links(x)) {
        double cost = table_[a][x] + costs_.link(link, image);
        for (const auto& [sender, by_image] : inboxes_[a]) {
          if (sender != link.to) cost += avoids ? by_image[x].avoiding(image.to) : by_image[x].best;
        }
        sent[image.to].consider(cost, x);
      }
    }
    inboxes_[link.to].push_back({a, std::move(sent)});
  }

  const Subproblem& node_;
  const Costs& costs_;
  std::vector<std::vector<double>>& table_;
  std::vector<std::vector<Received>> inboxes_;
  std::vector<std::vector<const Link*>> children_;
};

// It reads each of the target's links so many times.
double passes_for(const Costs& costs) {
  double passes = 0;
  for (Vertex a = 0; a < costs.pattern_size(); ++a) {
    const auto degree = static_cast<double>(costs.pattern_links(a).size());
    passes += degree * std::max(1.0, degree / 8);
  }
  return passes;
}

}  // namespace

std::shared_ptr<const Sieve> Sieve::of(const Subproblem& node) {
  constexpr double most_pairs = 1 << 24;       // of up to 32 bytes each
  constexpr double most_links_read = 1 << 28;  // a few seconds
  const Costs& costs = node.costs();
  const double links_read = passes_for(costs) * static_cast<double>(costs.target_link_count());
  if (1.0 * node.open_count() * costs.target_size() > most_pairs || links_read > most_links_read) return nullptr;

  const auto sieve = std::make_shared<Sieve>();
  std::vector<std::vector<double>>& table = sieve->by_pair_;
  table.resize(costs.pattern_size());
  const std::vector<Tree> trees = node.spanning_trees();
  const std::vector<std::vector<Link>> chords = node.chords(trees);
  Messenger messenger(node, table);
  std::vector<double> least_by_tree;
  double total = node.assigned_cost();
  for (const Tree& tree : trees) {
    for (const Branch& branch : tree) {
      const Vertex a = branch.vertex;
      if (node.problem().context().stopped()) return nullptr;
      table[a].assign(costs.target_size(), infinity);
      for (const Vertex x : node.places(a)) table[a][x] = node.anchored_cost(a, x) + node.least_cost(chords[a], x) / 2;
    }
    if (!messenger.pass_over(tree)) return nullptr;
    total += least_by_tree.emplace_back(std::ranges::min(table[tree[0].vertex]));
  }

  const auto rounded_down = [&](double cost) { return cost < infinity ? cost - costs.rounding_error(cost, 0) : cost; };
  sieve->bound_ = rounded_down(total);
  for (std::size_t i = 0; i < trees.size() && total < infinity; ++i) {
    for (const Branch& branch : trees[i]) {
      for (double& cost : table[branch.vertex]) cost = rounded_down(cost + (total - least_by_tree[i]));
    }
  }
  return sieve;
}

}  // namespace graphmatch::internal::cheapest
