#include <graphmatch/propagators/cheapest/embeddings.hpp>
#include <graphmatch/propagators/cheapest/forest.hpp>

#include <algorithm>

namespace graphmatch::internal::cheapest {
namespace {

// A step takes some 100 bytes and is read by every pass. This is room for a processor of a thousand qubits, while a
// small pattern in a large network is better served by a Sieve.
std::size_t most_steps_for(const Costs& costs) {
  return std::clamp(std::size_t{4096} * costs.pattern_size(), std::size_t{1} << 17, std::size_t{1} << 20);
}

// How many embeddings are listed for each place of a root. Branching soon breaks the cycles of one component, but those
// of many would multiply the work. The larger number takes in a hexagon on a square lattice.
constexpr std::size_t ways_alone = 8;
constexpr std::size_t ways_among_many = 128;

// Places are found from the roots down, so that only those within reach are visited; entries from the leaves up.
class ForestBuilder {
 public:
  ForestBuilder(const Subproblem& node, Scratch& scratch)
      : node_(node),
        problem_(node.problem()),
        costs_(node.costs()),
        members_(costs_.pattern_size()),
        place_of_(scratch.marks) {}

  Forest build() {
    const std::vector<Tree> trees = node_.spanning_trees();
    chords_ = node_.chords(trees);
    const std::size_t ways = trees.size() > 1 ? ways_among_many : ways_alone;
    int whole = Recurrence::zero;
    for (const Tree& tree : trees) whole = recurrence().sum(whole, add(tree, ways));
    recurrence().add({.cost = node_.assigned_cost() + cost_left_out_, .addend = whole});
    std::ranges::sort(forest_.chord_ends);
    problem_.charge(10 * steps_ + 50 * members_.size());
    return std::move(forest_);
  }

 private:
  static constexpr int unseen = 0;
  static constexpr int impossible = -1;
  static constexpr unsigned subsets = 1U << Problem::remembered;

  // From a place of the parent to one of the child. A root's steps come from nowhere.
  struct Step {
    int from;
    int to;
    double cost;
    int entry = Recurrence::never;
  };
  struct Member {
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
  std::size_t room() const {
    const std::size_t most = most_steps_for(costs_);
    return forest_.partial || problem_.context().stopped() ? 0 : most - std::min(most, steps_);
  }

  bool has_cycles(const Tree& tree) const {
    return std::ranges::any_of(tree, [&](const Branch& branch) { return !chords_[branch.vertex].empty(); });
  }

  // Returns the entry of the component's cheapest placement.
  int add(const Tree& tree, std::size_t ways) {
    if (has_cycles(tree) && room() > 0) {
      const std::size_t size = recurrence().size();
      if (const std::optional<int> entry = list_embeddings(node_, tree, {room(), ways}, recurrence())) {
        steps_ += recurrence().size() - size;
        forest_.has_links = true;
        return *entry;
      }
    }
    std::size_t grown = 0;
    while (grown < tree.size() && grow(tree[grown])) ++grown;
    for (const Branch& branch : std::span(tree).subspan(grown)) leave_out(branch);
    for (std::size_t i = grown; i-- > 0;) add_entries(tree[i].vertex);
    return grown > 0 ? least_of_steps(tree[0].vertex) : Recurrence::zero;
  }

  // False if there is no room. There is always room for one vertex, so that the brancher has something to go by.
  bool grow(const Branch& branch) {
    Member& child = members_[branch.vertex];
    if (branch.parent == unmatched) {
      if (steps_ > 0 && room() == 0) return false;
      child.places = node_.places(branch.vertex);
      for (int place = 0; place < child.places.size(); ++place) child.steps.push_back({0, place, 0});
    } else if (!follow(branch)) {
      return false;
    }
    steps_ += child.steps.size();
    return true;
  }

  bool follow(const Branch& branch) {
    Member& parent = members_[branch.parent];
    Member& child = members_[branch.vertex];
    const std::size_t most_steps = room();
    for (int from = 0; from < parent.places.size() && child.steps.size() < most_steps; ++from) {
      for (const Link& image : costs_.target_links(parent.places[from])) {
        int& mark = place_of_[image.to];
        if (mark == unseen) {
          seen_.push_back(image.to);
          mark = node_.admits(branch.vertex, image.to) ? static_cast<int>(child.places.size()) + 1 : impossible;
          if (mark != impossible) child.places.push_back(image.to);
        }
        if (mark == impossible) continue;
        const double cost = costs_.link(*branch.link, image);
        if (cost < infinity) child.steps.push_back({from, mark - 1, cost});
      }
    }
    problem_.charge(4 * seen_.size());
    for (const Vertex x : seen_) place_of_[x] = unseen;
    seen_.clear();
    if (child.steps.size() >= most_steps) return false;
    child.parent = branch.parent;
    parent.children.push_back(branch.vertex);
    forest_.has_links = true;
    return true;
  }

  void leave_out(const Branch& branch) {
    forest_.partial = true;
    cost_left_out_ += costs_.vertex_floor(branch.vertex);
    if (branch.link != nullptr) cost_left_out_ += costs_.link_floor(*branch.link);
    for (const Link& chord : chords_[branch.vertex]) cost_left_out_ += costs_.link_floor(chord) / 2;
    for (const Link& link : costs_.pattern_links(branch.vertex)) {
      if (!node_.is_open(link.to)) cost_left_out_ += costs_.link_floor(link);
    }
  }

  // By place, the cost of the vertex and of its links outside the forest.
  std::vector<double> own_costs(Vertex a) {
    std::vector<double> own;
    own.reserve(members_[a].places.size());
    for (const Vertex x : members_[a].places) own.push_back(node_.anchored_cost(a, x));
    problem_.charge(2 * own.size() * costs_.pattern_links(a).size());
    if (chords_[a].empty()) return own;
    forest_.chord_ends.push_back(a);
    for (std::size_t place = 0; place < own.size() && !problem_.context().stopped(); ++place)
      own[place] += node_.least_cost(chords_[a], members_[a].places[place]) / 2;
    return own;
  }

  // The options for a child while its parent is at this place: one for each remembered neighbour, one for the rest.
  void gather_options(Member& child, int place, Vertex x, bool remembers) {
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
  void combine_children(const Member& member, int place) {
    // With more children the states would cost more than they tell.
    const bool remembers = member.children.size() <= Problem::remembered;
    usages_.assign(1, {0, Recurrence::zero});
    for (const Vertex child : member.children) {
      gather_options(members_[child], place, member.places[place], remembers);
      if (child == member.children.front()) {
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
    Member& member = members_[a];
    std::vector<Usage> usages;
    std::vector<std::size_t> start = {0};
    for (int place = 0; place < member.places.size(); ++place) {
      combine_children(member, place);
      usages.insert(usages.end(), usages_.begin(), usages_.end());
      start.push_back(usages.size());
    }
    const std::vector<double> own = own_costs(a);
    for (Step& step : member.steps) {
      if (own[step.to] == infinity) continue;
      const Vertex x = member.places[step.to];
      const unsigned back =
          member.parent == unmatched ? 0 : problem_.neighbour_bit(x, members_[member.parent].places[step.from]);
      for (std::size_t i = start[step.to]; i < start[step.to + 1]; ++i) {
        if ((usages[i].neighbours & back) == 0) options_.push_back(usages[i].entry);
      }
      step.entry = recurrence().place({a, x}, step.cost + own[step.to], options_);
    }
  }

  int least_of_steps(Vertex root) {
    for (const Step& step : members_[root].steps) {
      if (step.entry != Recurrence::never) options_.push_back(step.entry);
    }
    return recurrence().least(options_);
  }

  const Subproblem& node_;
  const Problem& problem_;
  const Costs& costs_;
  Forest forest_;
  std::vector<Member> members_;
  std::vector<std::vector<Link>> chords_;
  std::size_t steps_ = 0;
  double cost_left_out_ = 0;

  std::vector<int>& place_of_;  // by target vertex, counting from 1
  std::vector<Vertex> seen_;
  std::vector<int> options_;
  std::vector<Usage> usages_;
  std::vector<Usage> child_options_;
  std::array<std::vector<int>, subsets> by_subset_;
};

}  // namespace

Forest span_forest(const Subproblem& node, Scratch& scratch) { return ForestBuilder(node, scratch).build(); }

}  // namespace graphmatch::internal::cheapest
