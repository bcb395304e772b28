#include <graphmatch/instances/read.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/modelling.hpp>
#include <graphmatch/search/strategy.hpp>

#include <algorithm>
#include <iostream>

// An engine: depth-first search, written out.
void depth_first(std::unique_ptr<graphmatch::SearchNode> node) {
  while (std::unique_ptr<graphmatch::SearchNode> child = node->next_child()) depth_first(std::move(child));
}

// A space of one's own, in which the images are at most 6 and the first is above the second.
class LowImages : public Gecode::Space {
 public:
  explicit LowImages(int size) : images(*this, size, graphmatch::unmatched, 6) {
    Gecode::rel(*this, images[0], Gecode::IRT_GR, images[1]);
  }
  LowImages(LowImages& other) : Space(other) { images.update(*this, other.images); }
  Gecode::Space* copy() override { return new LowImages(*this); }

  Gecode::IntVarArray images;
};

// Looks for a common subgraph in that space, by a strategy of its own and by three that come with the library.
int main(int argc, char** argv) try {
  if (argc != 3) throw graphmatch::UsageError("usage: own_strategy FIRST SECOND");
  const graphmatch::Graph first = graphmatch::read_graph(argv[1]);
  const graphmatch::Graph second = graphmatch::read_graph(argv[2]);
  if (first.vertex_count() < 2) throw graphmatch::InputError("the first graph needs two vertices or more");

  const auto falling = [](const graphmatch::DomainView&, graphmatch::Vertex, std::span<graphmatch::Vertex> images) {
    std::ranges::sort(images, std::greater());
  };
  graphmatch::register_strategy("mine", {.variable_order = graphmatch::find_variable_order("most-connected"),
                                         .value_order = falling,
                                         .engine = depth_first});

  LowImages space(first.vertex_count());
  graphmatch::McsOptions options;
  options.extension = graphmatch::gecode_space(space, space.images);
  for (const char* search : {"mine", "astar", "greedy", "tabu"}) {
    options.search = search;
    const graphmatch::Result result = graphmatch::solve_mcs(first, second, options);
    std::cout << search << ": " << result.objective.value_or(0) << " vertices, " << status_name(result.status) << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
