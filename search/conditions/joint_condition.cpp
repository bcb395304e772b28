#include <graphmatch/search/conditions/joint_condition.hpp>

#include <boost/container/small_vector.hpp>
#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <limits>
#include <map>

namespace graphmatch::internal::conditions {
namespace {

constexpr double barred = std::numeric_limits<double>::infinity();

// The position of the value, which is appended if it is new.
int slot_of(std::vector<int>& values, int value) {
  const auto slot = std::find(values.begin(), values.end(), value) - values.begin();
  if (slot == values.size()) values.push_back(value);
  return static_cast<int>(slot);
}

}  // namespace

class JointCondition {
 public:
  JointCondition(std::shared_ptr<const GraphPair> graphs, const std::vector<Test>& tests, EdgeImage rule)
      : graphs_(std::move(graphs)),
        tests_(tests),
        rule_(rule),
        is_plain_(tests.size() == 1 && rule == EdgeImage::every && !graphs_->second().has_parallel_edges()) {
    for (const Test& test : tests) {
      const Formula& formula = test.comparer->formula();
      const Operand left = operand(formula.left, test.left);
      const Operand right = formula.right.is_constant() ? left : operand(formula.right, test.right);
      steps_.push_back({test.comparer, left, right, static_cast<int>(edges_.size())});
    }
    if (rule != EdgeImage::every) add_parallel_edges();
    for (const Edge e : edges_) {
      const auto [a, b] = graphs_->first().ends(e);
      ends_.push_back({slot_of(vertices_, a), slot_of(vertices_, b)});
    }
  }

  const std::vector<Vertex>& vertices() const { return vertices_; }
  const std::vector<Edge>& edges() const { return edges_; }
  const std::vector<Test>& tests() const { return tests_; }
  EdgeImage rule() const { return rule_; }
  JointCondition with_tests(const std::vector<Test>& tests) const { return {graphs_, tests, rule_}; }
  const GraphPair& graphs() const { return *graphs_; }

  bool operator()(std::span<const Vertex> images) const {
    if (is_plain_) return holds_plainly(steps_.front(), images);
    Choice choice;
    return extends(images, choice);
  }

  double least_price(std::span<const Vertex> images, const EdgeChoices::Price& price) const {
    Choice choice;
    return cheapest_extension(images, price, choice, barred);
  }

 private:
  // The images of the first few edges. One test has at most two, so only large groups use the heap.
  using Choice = boost::container::small_vector<Edge, 4>;

  // A position in vertices_ or in edges_.
  struct Operand {
    bool is_edge;
    int slot;
  };
  struct Step {
    std::shared_ptr<const Comparer> comparer;
    Operand left;
    Operand right;
    int edges_needed;
  };

  Operand operand(const Term& term, int element) {
    const bool is_edge = term.kind == Term::Kind::edge;
    return {is_edge, slot_of(is_edge ? edges_ : vertices_, element)};
  }

  // They compete for the same images, even where no test names them.
  void add_parallel_edges() {
    for (const Edge e : std::vector(edges_)) {
      const auto [a, b] = graphs_->first().ends(e);
      for (const Edge parallel : graphs_->first_edges_between(a, b)) slot_of(edges_, parallel);
    }
  }

  bool holds_plainly(const Step& step, std::span<const Vertex> images) const {
    const auto image = [&](Operand side) {
      if (!side.is_edge) return images[side.slot];
      return graphs_->second().find_edge(images[ends_[side.slot].source], images[ends_[side.slot].target]);
    };
    const int left = image(step.left);
    const int right = image(step.right);
    return left == no_edge || right == no_edge || step.comparer->holds(left, right);
  }

  bool extends(std::span<const Vertex> images, Choice& choice) const {
    const auto image = [&](Operand side) { return side.is_edge ? choice[side.slot] : images[side.slot]; };
    for (const Step& step : steps_) {
      if (step.edges_needed == choice.size() && !step.comparer->holds(image(step.left), image(step.right)))
        return false;
    }
    if (choice.size() == edges_.size()) return true;

    const auto extends_by = [&](Edge f) {
      choice.push_back(f);
      const bool holds = extends(images, choice);
      choice.pop_back();
      return holds;
    };
    const Vertex x = images[ends_[choice.size()].source];
    const Vertex y = images[ends_[choice.size()].target];
    if (rule_ == EdgeImage::every) return std::ranges::all_of(graphs_->second_edges_between(x, y), extends_by);
    const auto serves = [&](Edge f) { return may_take(choice, choice.size(), f) && extends_by(f); };
    return std::ranges::any_of(graphs_->second_edges_between(x, y), serves) ||
           (rule_ == EdgeImage::some_either_way && std::ranges::any_of(graphs_->second_edges_between(y, x), serves));
  }

  bool may_take(const Choice& choice, std::size_t slot, Edge f) const {
    const Ends own = ends_[slot];
    for (std::size_t i = 0; i < choice.size(); ++i) {
      const bool parallel = ends_[i] == own || (!graphs_->directed() && ends_[i] == Ends{own.target, own.source});
      if (parallel && (choice[i] == f || point_apart(choice[i], f))) return false;
    }
    return graphs_->edges_match(edges_[slot], f);
  }

  // In a D-morphism parallel arcs turn round together.
  bool point_apart(Edge f, Edge g) const {
    return graphs_->directed() && graphs_->second().ends(f).source != graphs_->second().ends(g).source;
  }

  // Whether f in an open slot passes the tests between it and what is chosen.
  bool passes(std::span<const Vertex> images, const Choice& choice, std::size_t slot, Edge f) const {
    const auto is_own = [&](Operand side) { return side.is_edge && side.slot == slot; };
    const auto is_open = [&](Operand side) { return side.is_edge && side.slot >= choice.size() && !is_own(side); };
    const auto image = [&](Operand side) {
      return is_own(side) ? f : side.is_edge ? choice[side.slot] : images[side.slot];
    };
    return std::ranges::all_of(steps_, [&](const Step& step) {
      return !(is_own(step.left) || is_own(step.right)) || is_open(step.left) || is_open(step.right) ||
             step.comparer->holds(image(step.left), image(step.right));
    });
  }

  // The images that are left for an open slot, each after its price, cheapest first.
  std::vector<std::pair<double, Edge>> offers(std::span<const Vertex> images, const EdgeChoices::Price& price,
                                              const Choice& choice, std::size_t slot) const {
    std::vector<std::pair<double, Edge>> found;
    const auto collect = [&](Vertex x, Vertex y) {
      for (const Edge f : graphs_->second_edges_between(x, y)) {
        if (may_take(choice, slot, f) && passes(images, choice, slot, f)) found.emplace_back(price(edges_[slot], f), f);
      }
    };
    collect(images[ends_[slot].source], images[ends_[slot].target]);
    if (rule_ == EdgeImage::some_either_way) collect(images[ends_[slot].target], images[ends_[slot].source]);
    std::ranges::sort(found);
    return found;
  }

  // The least price of the open slots if that is below the ceiling, and otherwise barred.
  double cheapest_extension(std::span<const Vertex> images, const EdgeChoices::Price& price, Choice& choice,
                            double ceiling) const {
    if (choice.size() == edges_.size()) return ceiling > 0 ? 0 : barred;
    double least_of_later = 0;
    for (std::size_t slot = choice.size() + 1; slot < edges_.size(); ++slot) {
      const auto left = offers(images, price, choice, slot);
      if (left.empty()) return barred;
      least_of_later += left.front().first;
    }
    double best = barred;
    for (const auto& [own, f] : offers(images, price, choice, choice.size())) {
      const double room = std::min(ceiling, best) - own;
      if (least_of_later >= room) break;
      choice.push_back(f);
      best = std::min(best, own + cheapest_extension(images, price, choice, room));
      choice.pop_back();
    }
    return best;
  }

  std::shared_ptr<const GraphPair> graphs_;
  std::vector<Test> tests_;
  EdgeImage rule_;
  bool is_plain_;  // one test, and no choice of edges
  std::vector<Vertex> vertices_;
  std::vector<Edge> edges_;
  std::vector<Ends> ends_;  // of each edge, as positions in vertices_
  std::vector<Step> steps_;
};

std::vector<Edge> Test::edges() const {
  std::vector<Edge> found;
  if (comparer->formula().left.kind == Term::Kind::edge) found.push_back(left);
  if (comparer->formula().right.kind == Term::Kind::edge) found.push_back(right);
  return found;
}

SideConstraints::Condition joint_condition(std::shared_ptr<const GraphPair> graphs, const std::vector<Test>& tests,
                                           EdgeImage rule) {
  // The commonest kind is called once for each candidate, so it goes straight to the values.
  if (const Test& only = tests.front(); tests.size() == 1 && only.edges().empty()) {
    return {{only.left, only.right}, [comparer = only.comparer](std::span<const Vertex> images) {
              return comparer->holds(images[0], images[1]);
            }};
  }
  const JointCondition test(std::move(graphs), tests, rule);
  return {test.vertices(), test};
}

std::vector<std::vector<Test>> group_by_shared_edges(const GraphPair& graphs, const std::vector<Test>& tests) {
  const auto bundle_of = [&](Edge e) -> std::size_t {
    return graphs.first_edges_between(graphs.first().ends(e).source, graphs.first().ends(e).target).front();
  };
  boost::disjoint_sets_with_storage<> bundles(graphs.first().edge_count());
  for (const Test& test : tests) {
    if (const auto edges = test.edges(); edges.size() == 2) bundles.union_set(bundle_of(edges[0]), bundle_of(edges[1]));
  }
  std::map<std::size_t, std::vector<Test>> by_root;
  for (const Test& test : tests) {
    if (const auto edges = test.edges(); !edges.empty()) by_root[bundles.find_set(bundle_of(edges[0]))].push_back(test);
  }
  std::vector<std::vector<Test>> groups;
  groups.reserve(by_root.size());
  for (auto& [root, group] : by_root) groups.push_back(std::move(group));
  return groups;
}

EdgeChoices::EdgeChoices(const SideConstraints& constraints) {
  // Each test has a condition of its own, and the latest condition knows all that narrows the edges.
  std::vector<Test> tests;
  const JointCondition* latest = nullptr;
  for (const SideConstraints::Condition& condition : constraints.conditions) {
    const auto* joint = condition.holds.target<JointCondition>();
    if (joint == nullptr || joint->rule() == EdgeImage::every || joint->tests().size() > 1) continue;
    tests.push_back(joint->tests().front());
    latest = joint;
  }
  if (latest == nullptr) return;
  for (const std::vector<Test>& group : group_by_shared_edges(latest->graphs(), tests)) {
    groups_.push_back(std::make_shared<const JointCondition>(latest->with_tests(group)));
    std::ranges::copy(groups_.back()->edges(), std::back_inserter(edges_));
  }
  std::ranges::sort(edges_);
}

double EdgeChoices::least_price(const Mapping& mapping, const Price& price) const {
  double total = 0;
  std::vector<Vertex> images;
  for (const auto& group : groups_) {
    images.clear();
    for (const Vertex a : group->vertices()) images.push_back(mapping[a].second);
    total += group->least_price(images, price);
  }
  return total;
}

}  // namespace graphmatch::internal::conditions
