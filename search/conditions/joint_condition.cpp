#include <graphmatch/search/conditions/joint_condition.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>

namespace graphmatch::internal::conditions {
namespace {

// The position of the value, which is appended if it is new.
int slot_of(std::vector<int>& values, int value) {
  const auto slot = std::find(values.begin(), values.end(), value) - values.begin();
  if (slot == values.size()) values.push_back(value);
  return static_cast<int>(slot);
}

class JointCondition {
 public:
  JointCondition(std::shared_ptr<const GraphPair> graphs, const std::vector<Test>& tests, EdgeImage rule)
      : graphs_(std::move(graphs)),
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

  bool operator()(std::span<const Vertex> images) const {
    if (is_plain_) return holds_plainly(steps_.front(), images);
    Choice choice;
    return extends(images, choice);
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
    const auto serves = [&](Edge f) { return may_take(choice, f) && extends_by(f); };
    return std::ranges::any_of(graphs_->second_edges_between(x, y), serves) ||
           (rule_ == EdgeImage::some_either_way && std::ranges::any_of(graphs_->second_edges_between(y, x), serves));
  }

  bool may_take(const Choice& choice, Edge f) const {
    const Ends own = ends_[choice.size()];
    for (std::size_t i = 0; i < choice.size(); ++i) {
      const bool parallel = ends_[i] == own || (!graphs_->directed() && ends_[i] == Ends{own.target, own.source});
      if (parallel && choice[i] == f) return false;
    }
    return graphs_->edges_match(edges_[choice.size()], f);
  }

  std::shared_ptr<const GraphPair> graphs_;
  EdgeImage rule_;
  bool is_plain_;  // one test, and no choice of edges
  std::vector<Vertex> vertices_;
  std::vector<Edge> edges_;
  std::vector<Ends> ends_;  // of each edge, as positions in vertices_
  std::vector<Step> steps_;
};

}  // namespace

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

}  // namespace graphmatch::internal::conditions
