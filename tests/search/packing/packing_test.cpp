#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/sub/check.hpp>
#include <graphmatch/propagators/sub/parity/parity.hpp>
#include <graphmatch/search/packing/packer.hpp>
#include <graphmatch/search/packing/rotations.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

// Small graphs never reach these methods through solve_sub(), so they are called directly. The reference is Ullmann's
// algorithm, which other tests compare with brute force.
namespace graphmatch::testing::packing {
namespace {

using namespace internal::packing;
using internal::sub::Candidates;
using internal::sub::Question;

const Cancellation never;

Graph graph_with(int size, const std::function<bool(Vertex, Vertex)>& joined) {
  GraphBuilder builder;
  builder.add_numbered_vertices(size);
  for (Vertex u = 0; u < size; ++u) {
    for (Vertex v = u + 1; v < size; ++v) {
      if (joined(u, v)) builder.add_edge(u, v);
    }
  }
  return builder.build();
}

Graph path(int size) {
  return graph_with(size, [](Vertex u, Vertex v) { return v == u + 1; });
}

Graph cycle(int size) {
  return graph_with(size, [=](Vertex u, Vertex v) { return v == u + 1 || v - u == size - 1; });
}

// The missing vertices stay, but have no edges.
Graph grid(int rows, int columns, const std::vector<Vertex>& missing = {}) {
  return graph_with(rows * columns, [&](Vertex u, Vertex v) {
    return (v == u + columns || (v == u + 1 && v % columns != 0)) && std::ranges::count(missing, u) == 0 &&
           std::ranges::count(missing, v) == 0;
  });
}

Graph side_by_side(const std::vector<Graph>& parts) {
  GraphBuilder builder;
  Vertex start = 0;
  for (const Graph& part : parts) {
    for (Vertex v = 0; v < part.vertex_count(); ++v) {
      builder.add_vertex(std::to_string(start + v));
      for (const std::string& label : part.vertex_labels(v)) builder.add_vertex_label(start + v, label);
    }
    for (Edge e = 0; e < part.edge_count(); ++e) {
      const auto [u, v] = part.ends(e);
      const Edge copy =
          part.directed() ? builder.add_arc(start + u, start + v) : builder.add_edge(start + u, start + v);
      for (const std::string& label : part.edge_labels(e)) builder.add_edge_label(copy, label);
    }
    start += part.vertex_count();
  }
  return builder.build(Repeats::keep);
}

Graph copies(int count, const Graph& piece) { return side_by_side(std::vector(count, piece)); }

struct Case {
  Case(const Graph& pattern, const Graph& target, bool induced, Morphism morphism = Morphism::injective)
      : graphs(pattern, target, {}, LabelRule::subset,
               induced ? internal::ParallelEdges::bijection : internal::ParallelEdges::injection),
        question{graphs, induced, morphism},
        words(words_of(pattern) + " in " + words_of(target)) {
    SubOptions options;
    options.search = "ullmann";
    options.induced = induced;
    options.morphism = morphism;
    occurs = solve_sub(pattern, target, options).status == Status::satisfiable;
  }

  void check(Mapping mapping) const {
    std::ranges::sort(mapping);
    EXPECT_NO_THROW(internal::sub::check_occurrence(graphs, question.induced, question.morphism, mapping)) << words;
  }

  internal::GraphPair graphs;
  Question question;
  std::string words;
  bool occurs;
};

TEST(Parity, NeverRefutesAnOccurrence) {
  Random random(1);
  int by_parity = 0;
  int by_matching = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const auto draw = [&](int size, double density) {
      if (random.chance(0.3)) {
        GraphKind kind = random_kind(random);
        kind.density = density;
        kind.parallel_edges = random.chance(0.2);
        return random_graph(random, size, kind);
      }
      const int side = random.between(0, size);
      const double within = random.chance(0.5) ? 0 : 0.1;
      return graph_with(
          size, [&](Vertex u, Vertex v) { return random.chance((u < side) == (v < side) ? within : 2 * density); });
    };
    const Graph pattern = draw(random.between(0, 7), 0.2);
    const Graph target = draw(random.between(0, 8), 0.3);
    const Case given(pattern, target, random.chance(0.2), static_cast<Morphism>(trial % 4 == 0 ? random.below(4) : 0));
    const bool parity = internal::sub::parity_obstacle(given.question).has_value();
    const bool matching = internal::sub::matching_obstacle(given.question, 9, never).obstacle.has_value();
    ASSERT_FALSE(given.occurs && (parity || matching)) << given.words;
    by_parity += parity ? 1 : 0;
    by_matching += matching ? 1 : 0;
  }
  EXPECT_GT(by_parity, 100);
  EXPECT_GT(by_matching, 100);
}

TEST(Parity, KnowsTheCycleLengthsOfASubdividedGraph) {
  Random random(2);
  for (int trial = 0; trial < 60; ++trial) {
    const Graph base = random_graph(random, 5, {.density = 0.6});
    const int length = random.between(2, 3);
    GraphBuilder builder;
    builder.add_numbered_vertices(5 + (length - 1) * base.edge_count());
    for (Edge e = 0, next = 5; e < base.edge_count(); ++e) {
      Vertex last = base.ends(e).source;
      for (int step = 1; step < length; ++step, ++next) builder.add_edge(std::exchange(last, next), next);
      builder.add_edge(last, base.ends(e).target);
    }
    const int size = random.between(3, 15);
    const Case given(cycle(size), builder.build(), false);
    const bool refuted = internal::sub::parity_obstacle(given.question).has_value();
    EXPECT_FALSE(refuted && given.occurs) << given.words;
    EXPECT_TRUE(refuted || size % length == 0) << given.words;
  }
}

TEST(Packing, EachMethodAgreesWithSearchByVertices) {
  Random random(3);
  int packed = 0;
  int refuted_by_relaxation = 0;
  for (int trial = 0; trial < 500; ++trial) {
    GraphKind kind = trial % 2 == 0 ? GraphKind() : random_kind(random);
    kind.parallel_edges = trial % 7 == 0;
    const Graph piece = random_graph(random, random.between(1, 3), kind);
    const Graph pattern = shuffled(random, side_by_side({piece, piece, random_graph(random, random.below(3), kind)}));
    kind.density = 0.1 * random.between(2, 6);
    const Case given(pattern, random_graph(random, pattern.vertex_count() + random.below(3), kind), trial % 3 == 0);
    const Candidates domains(given.question, never);
    const Pieces pieces(given.question, domains);
    const std::optional<Placements> placements = Placements::list(given.question, domains, pieces, 1 << 20, never);
    if (!placements) FAIL() << given.words;
    if (pieces.kinds.empty()) continue;

    std::int64_t steps = 1 << 20;
    ExactCover cover(*placements);
    ASSERT_EQ(cover.advance(steps, never), given.occurs ? ExactCover::Outcome::found : ExactCover::Outcome::exhausted)
        << given.words;
    FractionalPacking relaxation(*placements);
    bool refuted = false;
    for (int step = 0; step < 100 && !refuted; ++step) refuted = relaxation.refutes_after_a_step();
    ASSERT_FALSE(refuted && given.occurs) << given.words;
    refuted_by_relaxation += refuted ? 1 : 0;
    if (!given.occurs) continue;
    given.check(placements->mapping(cover.packing()));
    Annealer annealer(*placements, trial);
    for (int again = 0; again < 2; ++again, ++packed) {
      ASSERT_TRUE(annealer.advance(steps, never)) << given.words;
      given.check(placements->mapping(annealer.packing()));
    }
  }
  EXPECT_GT(packed, 100);
  EXPECT_GT(refuted_by_relaxation, 50);
}

TEST(Packing, RotationsGiveOccurrences) {
  Random random(4);
  int found = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const auto chain = [&] { return random.chance(0.4) ? cycle(random.between(3, 5)) : path(random.between(1, 4)); };
    const Graph pattern = shuffled(random, side_by_side({chain(), chain()}));
    const Case given(pattern, random_graph(random, pattern.vertex_count() + random.below(2), {.loops = true}), false);
    ASSERT_TRUE(Rotations::suits(given.question));
    const Candidates domains(given.question, never);
    const std::optional<Mapping> mapping = Rotations(given.question, domains, trial).advance(100'000, never);
    if (mapping) given.check(*mapping);
    found += mapping ? 1 : 0;
  }
  EXPECT_GT(found, 100);
}

// The limit only keeps a fault from hanging the tests.
Result answer(const Graph& pattern, const Graph& target, SubOptions options = {}) {
  options.time_limit = 200;
  return solve_sub(pattern, target, options);
}

TEST(Lattices, ParityAndMatchingsRuleOut) {
  EXPECT_EQ(answer(cycle(101), grid(25, 40)).status, Status::unsatisfiable);
  EXPECT_EQ(answer(copies(49, path(2)), grid(10, 10, {0, 99})).status, Status::unsatisfiable);
  EXPECT_EQ(answer(path(98), grid(10, 10, {0, 99})).status, Status::unsatisfiable);
  // Without its hub it falls into five odd cliques, of which four must each leave a vertex out.
  const Graph windmill = graph_with(36, [](Vertex u, Vertex v) { return v == 35 || u / 7 == v / 7; });
  EXPECT_EQ(answer(copies(17, path(2)), windmill).status, Status::unsatisfiable);
  EXPECT_EQ(answer(copies(16, path(2)), windmill).status, Status::satisfiable);
  for (const bool lists : {false, true}) {
    SubOptions options;
    (lists ? options.enumeration.all : options.enumeration.count) = true;
    EXPECT_EQ(answer(cycle(101), grid(12, 12), options).count, "0");
  }
}

TEST(Lattices, LikeComponentsPackTightly) {
  Random random(5);
  EXPECT_EQ(answer(copies(45, path(3)), shuffled(random, grid(9, 15))).status, Status::satisfiable);
  EXPECT_EQ(answer(copies(36, graph_of("a-b a-c a-d")), shuffled(random, grid(12, 12))).status, Status::satisfiable);
  EXPECT_EQ(answer(copies(17, cycle(4)), grid(9, 9)).status, Status::unsatisfiable);
  EXPECT_EQ(answer(cycle(144), shuffled(random, grid(12, 12))).status, Status::satisfiable);
}

TEST(Lattices, PackingHeedsSideConstraints) {
  const Graph pattern = copies(45, path(3));
  SubOptions options;
  options.constraints.pins = {{1, 67}};
  options.constraints.order = {{9, 4}, {32, 30}};
  options.constraints.conditions = {
      {{7, 100}, [](std::span<const Vertex> images) { return images[0] > images[1] + 60; }}};
  const Result result = answer(pattern, grid(9, 15), options);
  EXPECT_TRUE(result.mapping && obeys(*result.mapping, options.constraints));
  // The two pins cut a corner off.
  options.constraints = {.pins = {{1, 1}, {4, 15}}, .forbidden = {{0, 0}, {2, 0}, {3, 0}, {5, 0}}};
  EXPECT_EQ(answer(pattern, grid(9, 15), options).status, Status::unsatisfiable);
}

}  // namespace
}  // namespace graphmatch::testing::packing
