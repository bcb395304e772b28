#include <graphmatch/propagators/cheapest/forest.hpp>

#include <algorithm>
#include <queue>

namespace graphmatch::internal::cheapest {
namespace {

// More would tighten the bound on very large graphs, but a step takes some 100 bytes and is read by every pass.
constexpr std::size_t most_steps = 1 << 20;

// Places are found from the roots down, so that only those within reach are visited; entries from the leaves up.
class ForestBuilder {
 public:
  ForestBuilder(const Problem& problem, const MappingState& state, const std::vector<Vertex>& images)
      : problem_(problem),
        costs_(problem.costs()),
        state_(state),
        images_(images),
        nodes_(images.size()),
        place_of_(costs_.target_size(), unseen) {}

  Forest build() {
    for (const Vertex root : roots_by_preference()) {
      if (!nodes_[root].included && has_room()) grow_tree(root);
    }
    int whole = Recurrence::zero;
    for (auto a = order_.rbegin(); a != order_.rend(); ++a) {
      add_entries(*a);
      if (nodes_[*a].parent == unmatched) whole = recurrence().sum(whole, least_of_steps(*a));
    }
    recurrence().add({.cost = cost_outside_forest(), .addend = whole});
    problem_.charge(10 * (steps_ + images_.size()) + place_of_.size() / 8);
    return std::move(forest_);
  }

 private:
  static constexpr int unseen = -1;
  static constexpr int impossible = -2;
  static constexpr unsigned subsets = 1U << Problem::remembered;

  // From a place of the parent to one of the child. A root's steps come from nowhere.
  struct Step {
    int from;
    int to;
    double cost;
    int entry = Recurrence::never;
  };
  struct Node {
    bool included = false;
    Vertex parent = unmatched;
    std::vector<Vertex> children;
    std::vector<Vertex> places;
    std::vector<Step> steps;  // by rising `from`
    std::size_t next_step = 0;
  };
  // The cheapest way to place some children of a vertex that uses just these of its image's remembered neighbours.
  struct Usage {
    unsigned neighbours;
    int entry;
  };

  Recurrence& recurrence() { return forest_.recurrence; }
  bool is_open(Vertex a) const { return images_[a] == unmatched; }
  bool has_room() const { return steps_ < most_steps && !problem_.context().stopped(); }

  // A root beside an assigned vertex has few places.
  std::vector<Vertex> roots_by_preference() const {
    std::vector<std::pair<int, Vertex>> ranked;
    for (Vertex a = 0; a < costs_.pattern_size(); ++a) {
      if (!is_open(a)) continue;
      const auto assigned = [&](const Link& link) { return !is_open(link.to); };
      ranked.emplace_back(-static_cast<int>(std::ranges::count_if(costs_.pattern_links(a), assigned)), a);
    }
    std::sort(ranked.begin(), ranked.end());
    std::vector<Vertex> roots;
    roots.reserve(ranked.size());
    for (const auto& [rank, a] : ranked) roots.push_back(a);
    return roots;
  }

  // Prim's algorithm, so that the links that are left out are light ones.
  void grow_tree(Vertex root) {
    Node& top = nodes_[root];
    state_.images(root, top.places);
    for (int place = 0; place < top.places.size(); ++place) top.steps.push_back({0, place, 0});
    std::priority_queue<std::tuple<double, int, Vertex, const Link*>> frontier;
    int serial = 0;
    const auto include = [&](Vertex a) {
      nodes_[a].included = true;
      order_.push_back(a);
      steps_ += nodes_[a].steps.size();
      for (const Link& link : costs_.pattern_links(a)) {
        if (is_open(link.to) && !nodes_[link.to].included)
          frontier.emplace(costs_.importance(link), --serial, a, &link);
      }
    };
    include(root);
    while (!frontier.empty() && has_room()) {
      const auto [importance, age, a, link] = frontier.top();
      frontier.pop();
      if (nodes_[link->to].included) continue;
      follow(a, *link);
      include(link->to);
    }
  }

  void follow(Vertex a, const Link& link) {
    Node& parent = nodes_[a];
    Node& child = nodes_[link.to];
    child.parent = a;
    parent.children.push_back(link.to);
    forest_.has_links = true;
    for (int from = 0; from < parent.places.size(); ++from) {
      for (const Link& image : costs_.target_links(parent.places[from])) {
        int& place = place_of_[image.to];
        if (place == unseen) {
          seen_.push_back(image.to);
          place = state_.possible(link.to, image.to) ? static_cast<int>(child.places.size()) : impossible;
          if (place != impossible) child.places.push_back(image.to);
        }
        if (place == impossible) continue;
        if (const double cost = costs_.link(link, image); cost < infinity) child.steps.push_back({from, place, cost});
      }
    }
    for (const Vertex x : seen_) place_of_[x] = unseen;
    seen_.clear();
  }

  double cost_to_assigned(const Link& link, Vertex x) const { return costs_.link(link, x, images_[link.to]); }

  double least_cost_to_open(const Link& link, Vertex x) const {
    double least = infinity;
    for (const Link& image : costs_.target_links(x)) {
      const double cost = costs_.link(link, image);
      if (cost < least && state_.possible(link.to, image.to)) least = cost;
    }
    return least;
  }

  // By place, the cost of the vertex and of its links outside the forest.
  std::vector<double> own_costs(Vertex a) {
    const Node& node = nodes_[a];
    std::vector<double> own;
    own.reserve(node.places.size());
    for (const Vertex x : node.places) own.push_back(costs_.vertex(a, x));
    for (const Link& link : costs_.pattern_links(a)) {
      if (link.to == node.parent || nodes_[link.to].parent == a) continue;
      const bool open = is_open(link.to);
      if (open && (forest_.on_cycles.empty() || forest_.on_cycles.back() != a)) forest_.on_cycles.push_back(a);
      for (std::size_t place = 0; place < own.size() && !problem_.context().stopped(); ++place) {
        const Vertex x = node.places[place];
        own[place] += open ? least_cost_to_open(link, x) / 2 : cost_to_assigned(link, x);
      }
      problem_.charge(5 * own.size());
    }
    return own;
  }

  // The options for a child while its parent is at this place: one for each remembered neighbour, one for the rest.
  void gather_options(Node& child, int place, Vertex x, bool remembers) {
    child_options_.clear();
    for (; child.next_step < child.steps.size() && child.steps[child.next_step].from == place; ++child.next_step) {
      const Step& step = child.steps[child.next_step];
      if (step.entry == Recurrence::never) continue;
      const unsigned bit = remembers ? problem_.neighbour_bit(x, child.places[step.to]) : 0;
      bit != 0 ? child_options_.push_back({bit, step.entry}) : options_.push_back(step.entry);
    }
    if (!options_.empty()) child_options_.push_back({0, recurrence().least(options_)});
  }

  // Leaves in usages_ the ways to place all children.
  void combine_children(const Node& node, int place) {
    // With more children the states would cost more than they tell.
    const bool remembers = node.children.size() <= Problem::remembered;
    usages_.assign(1, {0, Recurrence::zero});
    for (const Vertex child : node.children) {
      gather_options(nodes_[child], place, node.places[place], remembers);
      if (child == node.children.front()) {
        usages_.swap(child_options_);
        continue;
      }
      for (const Usage& usage : usages_) {
        for (const Usage& option : child_options_) {
          if ((usage.neighbours & option.neighbours) != 0) continue;
          by_subset_[usage.neighbours | option.neighbours].push_back(recurrence().sum(usage.entry, option.entry));
        }
      }
      usages_.clear();
      for (unsigned subset = 0; subset < subsets; ++subset) {
        if (!by_subset_[subset].empty()) usages_.push_back({subset, recurrence().least(by_subset_[subset])});
      }
    }
  }

  void add_entries(Vertex a) {
    Node& node = nodes_[a];
    std::vector<Usage> usages;
    std::vector<std::size_t> start = {0};
    for (int place = 0; place < node.places.size(); ++place) {
      combine_children(node, place);
      usages.insert(usages.end(), usages_.begin(), usages_.end());
      start.push_back(usages.size());
    }
    const std::vector<double> own = own_costs(a);
    for (Step& step : node.steps) {
      if (own[step.to] == infinity) continue;
      const Vertex x = node.places[step.to];
      const unsigned back =
          node.parent == unmatched ? 0 : problem_.neighbour_bit(x, nodes_[node.parent].places[step.from]);
      for (std::size_t i = start[step.to]; i < start[step.to + 1]; ++i) {
        if ((usages[i].neighbours & back) == 0) options_.push_back(usages[i].entry);
      }
      step.entry = recurrence().place({a, x}, step.cost + own[step.to], options_);
    }
  }

  int least_of_steps(Vertex root) {
    for (const Step& step : nodes_[root].steps) {
      if (step.entry != Recurrence::never) options_.push_back(step.entry);
    }
    return recurrence().least(options_);
  }

  double cost_outside_forest() {
    double total = 0;
    for (Vertex a = 0; a < costs_.pattern_size(); ++a) {
      if (nodes_[a].included) continue;
      forest_.partial |= is_open(a);
      total += is_open(a) ? costs_.vertex_floor(a) : costs_.vertex(a, images_[a]);
      for (const Link& link : costs_.pattern_links(a)) {
        if (is_open(a)) {
          total += costs_.link_floor(link) / (is_open(link.to) ? 2 : 1);
        } else if (!is_open(link.to) && a < link.to) {
          total += cost_to_assigned(link, images_[a]);
        }
      }
    }
    return total;
  }

  const Problem& problem_;
  const Costs& costs_;
  const MappingState& state_;
  const std::vector<Vertex>& images_;
  Forest forest_;
  std::vector<Node> nodes_;
  std::vector<Vertex> order_;  // parents first
  std::size_t steps_ = 0;

  std::vector<int> place_of_;  // by target vertex; all unseen between uses
  std::vector<Vertex> seen_;
  std::vector<int> options_;
  std::vector<Usage> usages_;
  std::vector<Usage> child_options_;
  std::array<std::vector<int>, subsets> by_subset_;
};

}  // namespace

Forest span_forest(const Problem& problem, const MappingState& state, const std::vector<Vertex>& images) {
  return ForestBuilder(problem, state, images).build();
}

}  // namespace graphmatch::internal::cheapest
