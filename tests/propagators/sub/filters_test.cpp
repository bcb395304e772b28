#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/core/space.hpp>
#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/propagators/side/side_constraints.hpp>
#include <graphmatch/propagators/sub/network/path_counts.hpp>
#include <graphmatch/search/run/run.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

// Each filter alone, on a case where forward checking leaves an image that the filter takes away.
namespace graphmatch::testing {
namespace {

using internal::sub::Filtering;
using internal::sub::Layout;

// The images that the pattern's first vertex has after propagation, or "failed".
std::string images_left(const char* pattern, const char* target, const Filtering& filtering, const Mapping& pins = {}) {
  const internal::GraphPair graphs(graph_of(pattern), graph_of(target), {}, LabelRule::subset);
  const Options options{.constraints = {.pins = pins}};
  internal::Run run(graphs, options, {});
  internal::sub::SubModel model(internal::sub::SubModel({graphs}, {}, run), filtering);
  internal::MatchSpace space(model);
  if (run.rules() != nullptr) internal::post_side_constraints(space, space.state(), *run.rules());
  if (space.status() == Gecode::SS_FAILED) return "failed";
  std::string images;
  for (Vertex x = 0; x < graphs.second().vertex_count(); ++x) {
    if (space.state().possible(0, x)) images += graphs.second().vertex_name(x);
  }
  return images;
}

TEST(SubFilters, ForwardCheckingKeepsNeighboursOfAnImage) {
  for (const Layout layout : {Layout::bitsets, Layout::lists}) {
    EXPECT_EQ(images_left("a-b", "p-q q-r r-s", {.layout = layout}), "pqrs");
    EXPECT_EQ(images_left("a-b", "p-q q-r r-s", {.layout = layout}, {{1, 1}}), "pr");
  }
}

TEST(SubFilters, RefinementNeedsSupportAlongTheWholePath) {
  const char* pattern = "a:A b:B c:C a-b b-c";
  const char* target = "p:A q:A r:A s:B t:B u:B v:C w:C x p-s q-t r-u s-v t-w u-x";
  for (const Layout layout : {Layout::bitsets, Layout::lists}) {
    EXPECT_EQ(images_left(pattern, target, {.layout = layout}), "pqr");
    EXPECT_EQ(images_left(pattern, target, {.refine_up_to = Filtering::any_size, .layout = layout}), "pq");
  }
}

TEST(SubFilters, RegionsCompareWhatIsInReachAndDegreeSums) {
  const char* target = "p-q q-r r-p s-t t-u u-v v-s";
  EXPECT_EQ(images_left("a-b b-c c-d", target, {}), "pqrstuv");
  EXPECT_EQ(images_left("a-b b-c c-d", target, {.regions = true}), "stuv");
  EXPECT_EQ(images_left("a-b b-c c-a", "p-q p-r q-r r-s s-t", {.regions = true}), "pqrs");
  EXPECT_EQ(images_left("a-b b-c c-a", "p-q q-r r-s s-t", {.regions = true}), "failed");
  EXPECT_EQ(images_left("a>b b>c", "p>q q>r r>s", {.regions = true}), "pq");
}

TEST(SubFilters, AllDifferentFindsHallSets) {
  const char* target = "p:A q:A r s";
  EXPECT_EQ(images_left("a b:A c:A", target, {}), "pqrs");
  EXPECT_EQ(images_left("a b:A c:A", target, {.all_different = true}), "rs");
  EXPECT_EQ(images_left("a:A b:A c:A", target, {}), "pq");
  EXPECT_EQ(images_left("a:A b:A c:A", target, {.all_different = true}), "failed");
}

TEST(SubFilters, DegreeSequencesCompareNeighboursOneByOne) {
  const char* pattern = "a-b a-c b-d c-e";
  const char* target = "p-q p-r q-s q-t q-u v-w w-x x-y y-z z-v";
  EXPECT_EQ(images_left(pattern, target, {}), "pqvwxyz");
  EXPECT_EQ(images_left(pattern, target, {.degree_sequences = true}), "vwxyz");
}

TEST(SubFilters, PathCountsKeepCommonNeighbours) {
  const char* square = "a-b b-c c-d d-a";
  const char* target = "p-q q-r r-s s-t t-u u-p p-v v-r p-w w-t";
  EXPECT_EQ(images_left(square, target, {}, {{2, 0}}), "qrstuvw");
  EXPECT_EQ(images_left(square, target, {.path_counts = true}, {{2, 0}}), "rt");
}

TEST(SubFilters, PathCountsAreRightWithAndWithoutAHub) {
  Random random(1);
  constexpr int size = 300;
  for (const bool has_hub : {false, true}) {
    GraphBuilder builder(random_graph(random, size, {.density = 0.02}));
    for (Vertex v = 1; v < size - 5 && has_hub; ++v) builder.add_edge(0, v);
    const Graph target = builder.build();
    const internal::GraphPair graphs(graph_of("a-x a-y a-z b-x b-y b-z"), target, {}, LabelRule::subset);
    const auto shapes = internal::sub::path_shapes({graphs}, Cancellation());
    // Round the hub nearly all pairs have one common neighbour, so that relation is left out.
    const int first_count = has_hub ? 2 : 1;
    ASSERT_EQ(shapes.size(), 4 - first_count);
    for (Vertex x = 0; x < size; ++x) {
      std::vector<int> common(size, 0);
      for (const Vertex middle : target.out(x)) {
        for (const Vertex y : target.out(middle)) common[y] += y != x ? 1 : 0;
      }
      for (int level = 0; level < shapes.size(); ++level) {
        std::vector<Vertex> expected;
        for (Vertex y = 0; y < size; ++y) {
          if (common[y] >= first_count + level) expected.push_back(y);
        }
        const auto row = shapes[level].target.neighbours_of(x);
        ASSERT_EQ(std::vector(row.begin(), row.end()), expected) << x;
      }
    }
  }
}

TEST(SubFilters, NeighbourhoodsNeedADifferentNeighbourForEach) {
  const char* pattern = "a:H b:A c:A a-b a-c";
  const char* target = "p:H q:H r:H s:A t:A u p-s p-t q-s q-t r-s r-u";
  EXPECT_EQ(images_left(pattern, target, {.refine_up_to = Filtering::any_size}), "pqr");
  EXPECT_EQ(images_left(pattern, target, {.neighbourhood_steps = 1000}), "pq");
}

// In a prism each vertex has neighbours, and others with which it shares two; but none is both, as a and b are.
TEST(SubFilters, NeighbourhoodsHoldEdgesToTheirPathCounts) {
  const char* pattern = "a-b a-c a-d b-c b-d";
  const char* target = "p-q q-r r-p s-t t-u u-s p-s q-t r-u";
  EXPECT_EQ(images_left(pattern, target, {.path_counts = true}), "pqrstu");
  EXPECT_EQ(images_left(pattern, target, {.path_counts = true, .neighbourhood_steps = 1000}), "failed");
}

}  // namespace
}  // namespace graphmatch::testing
