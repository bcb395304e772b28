#include <graphmatch/heuristics/sub/core_choice.hpp>
#include <graphmatch/heuristics/sub/ordering.hpp>

#include <cmath>
#include <numeric>

namespace graphmatch::internal::sub {
namespace {

// Below 1, so that an induced core in a complete target still has an estimate.
constexpr double greatest_density = 0.99;
// A scan that ends too soon leaves its embeddings to a slower search, each at the cost of about so many of its nodes.
constexpr double nodes_an_embedding = 100;
// Few sparse graphs are random: two vertices that lie close are adjacent at least this often.
constexpr double least_closing = 0.1;

// Grows a core greedily from one vertex.
class CoreGrowth {
 public:
  explicit CoreGrowth(const Network& network)
      : network_(network),
        neighbours_(network.relations.neighbours),
        ties_(network.pattern_size, 0),
        source_(network.pattern_size, nobody) {
    const Relations& relations = network.relations;
    const double edges = 2.0 * network.question.target().edge_count();
    degree_ =
        (relations.adjacent < 0 ? edges : relations.rows[relations.adjacent].neighbours.size()) / network.target_size;
    density_ = std::min(degree_ / network.target_size, greatest_density);
  }

  // Returns the expected number of nodes in a scan.
  double grow(Vertex start, std::size_t size) {
    for (const Vertex a : frontier_) ties_[a] = 0;
    for (const Vertex a : members_) ties_[a] = 0;
    members_.clear();
    frontier_ = {start};
    double embeddings = 1;
    double nodes = 0;
    for (Vertex a = start; a != nobody; a = members_.size() < size ? next() : nobody) {
      nodes += embeddings *= branching(a);
      add(a);
    }
    return nodes + nodes_an_embedding * embeddings;
  }

  const std::vector<Vertex>& members() const { return members_; }

 private:
  static constexpr Vertex nobody = -1;
  static constexpr int member = -1;

  double branching(Vertex a) const {
    if (members_.empty()) return network_.candidates.size(a);
    const double closing = std::max(density_, least_closing);
    const double apart = network_.question.induced ? std::pow(1 - density_, members_.size() - ties_[a]) : 1;
    return degree_ * network_.candidates.size(a) / network_.target_size * std::pow(closing, ties_[a] - 1) * apart;
  }

  void add(Vertex a) {
    members_.push_back(a);
    ties_[a] = member;
    std::erase(frontier_, a);
    for (const Vertex b : neighbours_.neighbours_of(a)) {
      if (ties_[b] != member && ties_[b]++ == 0) frontier_.push_back(b);
    }
  }

  // How well the vertex would tie the others down.
  double promise(Vertex a) const {
    double sum = 0;
    for (const Vertex b : neighbours_.neighbours_of(a)) {
      if (ties_[b] > 0) sum += static_cast<double>(std::uint64_t{1} << 3 * std::min(ties_[b], 20));
    }
    return sum;
  }

  Vertex next() {
    int most_ties = 0;
    for (const Vertex a : frontier_) most_ties = std::max(most_ties, ties_[a]);
    Vertex best = nobody;
    double best_appeal = 0;
    bool closes = most_ties > 1;
    for (const Vertex a : frontier_) {
      if (ties_[a] < most_ties) continue;
      const double own = promise(a);
      closes |= own > 0;
      const double appeal = (1 + own) / network_.candidates.size(a);
      if (appeal > best_appeal) std::tie(best, best_appeal) = std::pair(a, appeal);
    }
    if (closes) return best;
    const Vertex start = start_of_shortest_ear();
    // Only an induced tree is hard to place.
    return start == nobody && network_.question.induced ? best : start;
  }

  // An ear is a path that leaves the core and comes back. They are found by breadth-first search from the frontier.
  Vertex start_of_shortest_ear() {
    constexpr std::size_t most_reached = 300;
    reached_ = frontier_;
    for (const Vertex a : frontier_) source_[a] = a;
    Vertex start = nobody;
    for (std::size_t i = 0; i < std::min(reached_.size(), most_reached) && start == nobody; ++i) {
      const Vertex a = reached_[i];
      for (const Vertex b : neighbours_.neighbours_of(a)) {
        if (ties_[b] == member || source_[b] == source_[a]) continue;
        if (source_[b] != nobody) start = source_[a];
        source_[b] = source_[a];
        reached_.push_back(b);
      }
    }
    for (const Vertex a : reached_) source_[a] = nobody;
    return start;
  }

  const Network& network_;
  const Adjacency& neighbours_;
  double degree_;
  double density_;
  std::vector<Vertex> members_;
  std::vector<Vertex> frontier_;
  std::vector<int> ties_;  // by vertex, its neighbours in the core, or `member`
  std::vector<Vertex> source_;
  std::vector<Vertex> reached_;
};

}  // namespace

Core choose_core(const Network& network) {
  // The first members decide most of a scan's cost, so a few short trials pick the start as well as all would.
  constexpr int most_starts = 8;
  constexpr std::size_t trial_size = 12;
  constexpr std::size_t full_size = 64;
  const int starts = std::min(most_starts, network.pattern_size);
  const auto rank = [&](Vertex a) {
    return std::tuple(network.candidates.size(a), -std::ssize(network.relations.neighbours.neighbours_of(a)), a);
  };
  std::vector<Vertex> vertices(network.pattern_size);
  std::iota(vertices.begin(), vertices.end(), 0);
  std::partial_sort(vertices.begin(), vertices.begin() + starts, vertices.end(),
                    [&](Vertex a, Vertex b) { return rank(a) < rank(b); });
  CoreGrowth growth(network);
  std::pair<double, Vertex> cheapest{std::numeric_limits<double>::infinity(), vertices[0]};
  for (int i = 0; i < starts; ++i) {
    // The image of a vertex of high degree tends to come early, so each later start counts a quarter dearer.
    cheapest = std::min(cheapest, {growth.grow(vertices[i], trial_size) * (4 + i), vertices[i]});
  }
  growth.grow(cheapest.second, full_size);
  std::vector<Vertex> images;
  bits::for_each(network.candidates.row(cheapest.second), network.candidates.words(),
                 [&](Vertex x) { images.push_back(x); });
  std::vector<std::pair<std::uint64_t, Vertex>> scratch;
  // In a large sparse target, to sort the images takes about as long as to try them.
  if (network.uses_bitsets) order_images(network.question.target(), Classes(), 0, images, scratch);
  return {network, growth.members(), std::move(images)};
}

}  // namespace graphmatch::internal::sub
