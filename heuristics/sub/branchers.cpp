#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/sub/branchers.hpp>
#include <graphmatch/heuristics/sub/ordering.hpp>

namespace graphmatch::internal::sub {
namespace {

std::vector<Vertex> images_of(const State& state, Vertex a) {
  std::vector<Vertex> images;
  state.images(a, images);
  // A dormant domain may turn out empty; choosing no image then fails.
  if (images.empty()) images.push_back(unmatched);
  return images;
}

// Gives the next vertex each of its images in turn. `Rule` picks the vertex and orders the images.
template <class Rule>
class VertexBrancher final : public StateBrancher<VertexBrancher<Rule>, State> {
  using Base = StateBrancher<VertexBrancher, State>;

 public:
  VertexBrancher(Gecode::Space& home, State& state) : Base(home, state) {}
  VertexBrancher(Gecode::Space& home, VertexBrancher& other) : Base(home, other) {}

  bool status(const Gecode::Space&) const override { return this->state_.node().assigned < this->state_.first_size(); }

  using Base::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    const Vertex a = Rule::vertex(this->state_.network(), this->state_.node());
    std::vector<Vertex> images = images_of(this->state_, a);
    if (images.size() > 1) Rule::order(this->state_.network(), images);
    return new ImagesChoice(*this, a, std::move(images));
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    return static_cast<const ImagesChoice&>(choice).commit(home, this->state_, alternative);
  }
};

struct FewestImages {
  static Vertex vertex(const Network& network, const Node& node) { return select_vertex(network, node); }
  static void order(const Network& network, std::vector<Vertex>& images) {
    std::vector<std::pair<std::uint64_t, Vertex>> scratch;
    order_images(network.question.target(), Classes(), 0, images, scratch);
  }
};

struct HighestDegree {
  static Vertex vertex(const Network& network, const Node& node) {
    const auto rank = [&](Vertex a) { return std::pair(network.relations.neighbours.neighbours_of(a).size(), -a); };
    return *std::max_element(node.order + node.assigned, node.order + network.pattern_size,
                             [&](Vertex a, Vertex b) { return rank(a) < rank(b); });
  }
  static void order(const Network&, std::vector<Vertex>&) {}
};

}  // namespace

void branch_by_fewest_images(Gecode::Space& home, State& state) { VertexBrancher<FewestImages>::post(home, state); }

void branch_by_degree(Gecode::Space& home, State& state) { VertexBrancher<HighestDegree>::post(home, state); }

}  // namespace graphmatch::internal::sub
