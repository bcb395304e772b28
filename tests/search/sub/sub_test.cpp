#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/core/check.hpp>
#include <graphmatch/model/sub/check.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

namespace graphmatch::testing {
namespace {

// The definitions once more, over all pairs of vertices, so that the product's checker is tested too.
bool is_occurrence(const Graph& pattern, const Graph& target, const SubOptions& options, const Mapping& mapping) {
  const auto fit = [&](const LabelSet& own, const LabelSet& other) {
    if (options.comparison.labels == LabelRule::equal) return own == other;
    return options.comparison.labels == LabelRule::ignore ||
           std::includes(other.begin(), other.end(), own.begin(), own.end());
  };
  const auto arc = [](const Graph& graph, Vertex u, Vertex v) { return graph.find_edge(u, v) != no_edge; };
  const auto adjacent = [&](Vertex a, Vertex b) { return arc(pattern, a, b) || arc(pattern, b, a); };
  Comparison comparison = options.comparison;
  if (comparison.labels == LabelRule::automatic) comparison.labels = LabelRule::subset;
  const bool loose = options.morphism == Morphism::d_morphism;
  for (const auto& [a, x] : mapping) {
    if (!fit(pattern.vertex_labels(a), target.vertex_labels(x))) return false;
    if (options.comparison.vertices && !options.comparison.vertices(a, x)) return false;
    std::set<Vertex> reached;
    for (const auto& [b, y] : mapping) {
      const Edge e = pattern.find_edge(a, b);
      const auto lands = [&](Ends ab, Ends xy) {
        if (!arc(target, xy.source, xy.target)) return false;
        const std::size_t own = edges_between(pattern, ab.source, ab.target).size();
        return most_matching_edges(pattern, target, comparison, ab, xy) == own &&
               (!options.induced || edges_between(target, xy.source, xy.target).size() == own);
      };
      if (e != no_edge && !lands({a, b}, {x, y}) && !(loose && lands({a, b}, {y, x}))) return false;
      if (options.induced && arc(target, x, y) && !(loose ? adjacent(a, b) : e != no_edge)) return false;
      if (e != no_edge) reached.insert(y);
      if (a == b || x != y) continue;
      if (options.morphism == Morphism::injective) return false;
      for (Vertex c = 0; options.morphism == Morphism::locally_injective && c < pattern.vertex_count(); ++c) {
        if (adjacent(a, c) && adjacent(b, c)) return false;
      }
    }
    for (Vertex y = 0; loose && y < target.vertex_count(); ++y) {
      if (arc(target, x, y) && !reached.contains(y)) return false;
    }
  }
  return true;
}

std::set<Mapping> all_occurrences(const Graph& pattern, const Graph& target, const SubOptions& options) {
  const internal::GraphPair graphs(pattern, target, options.comparison, LabelRule::subset);
  std::set<Mapping> found;
  int tried = 0;
  const Functions kind = options.morphism == Morphism::injective ? Functions::injective : Functions::all;
  for_each_mapping(pattern, target, kind, [&](const Mapping& mapping) {
    const bool valid = is_occurrence(pattern, target, options, mapping);
    if (valid && obeys(mapping, options.constraints)) found.insert(mapping);
    if (valid || ++tried % 16 != 1) return;
    EXPECT_THROW(internal::sub::check_occurrence(graphs, options.induced, options.morphism, mapping),
                 internal::InvalidMapping);
  });
  return found;
}

std::set<Mapping> listed(const Graph& pattern, const Graph& target, SubOptions options) {
  std::set<Mapping> found;
  options.enumeration = {.all = true};
  options.on_solution = [&](const Mapping& mapping) { return found.insert(mapping).second; };
  const Result result = solve_sub(pattern, target, options);
  EXPECT_TRUE(result.answered());
  EXPECT_EQ(result.count, std::to_string(found.size()));
  return found;
}

std::string counted(const Graph& pattern, const Graph& target, SubOptions options = {}) {
  options.enumeration = {.count = true};
  const Result result = solve_sub(pattern, target, options);
  return result.answered() ? result.count.value_or("") : "unknown";
}

SubOptions random_options(Random& random, const Graph& pattern, const Graph& target) {
  SubOptions options;
  options.induced = random.chance(0.4);
  if (random.chance(0.4)) options.morphism = static_cast<Morphism>(random.below(4));
  options.comparison.labels = static_cast<LabelRule>(random.below(4));
  if (random.chance(0.1)) options.comparison.vertices = [](Vertex a, Vertex x) { return (a + x) % 4 != 0; };
  if (random.chance(0.1)) options.comparison.edges = [](Edge e, Edge f) { return (e + f) % 5 != 0; };
  if (random.chance(0.3)) options.constraints = random_constraints(random, pattern, target);
  options.search = std::vector{"auto", "auto", "dfs", "ullmann", "astar"}[random.below(5)];
  options.threads = random.chance(0.1) ? 2 : 1;
  auto& [refinement, regions, all_different, sequences, paths, neighbourhoods, density] = options.filters;
  for (auto* filter : {&refinement, &regions, &all_different, &sequences, &paths, &neighbourhoods, &density}) {
    if (random.chance(0.4)) *filter = random.chance(0.7);
  }
  return options;
}

Graph complete_bipartite(int left, int right) {
  GraphBuilder builder;
  builder.add_numbered_vertices(left + right);
  for (int i = 0; i < left * right; ++i) builder.add_edge(i % left, left + i / left);
  return builder.build();
}

TEST(Sub, AgreesWithBruteForce) {
  Random random(1);
  for (int trial = 0; trial < 1500 && !HasFailure(); ++trial) {
    const auto [pattern, target] = (trial % 3 == 2 ? random_multigraph_pair : random_pair)(random, 4, 6);
    const SubOptions options = random_options(random, pattern, target);
    SCOPED_TRACE(std::to_string(trial) + ": " + words_of(pattern) + " in " + words_of(target));
    const std::set<Mapping> expected = all_occurrences(pattern, target, options);
    EXPECT_EQ(listed(pattern, target, options), expected);
    EXPECT_EQ(counted(pattern, target, options), std::to_string(expected.size()));
    const Result one = solve_sub(pattern, target, options);
    EXPECT_EQ(one.status, expected.empty() ? Status::unsatisfiable : Status::satisfiable);
    EXPECT_TRUE(!one.mapping || expected.contains(*one.mapping));
  }
}

TEST(Sub, UniqueKeepsOneMappingPerSymmetryOfThePattern) {
  Random random(2);
  for (int trial = 0; trial < 400 && !HasFailure(); ++trial) {
    const auto [pattern, target] = (trial % 3 == 2 ? random_multigraph_pair : random_pair)(random, 4, 6);
    SubOptions options = random_options(random, pattern, target);
    SCOPED_TRACE(std::to_string(trial) + ": " + words_of(pattern) + " in " + words_of(target));
    SubOptions onto_itself;
    onto_itself.induced = true;
    onto_itself.comparison.labels =
        options.comparison.labels == LabelRule::ignore ? LabelRule::ignore : LabelRule::equal;
    const std::set<Mapping> symmetries = all_occurrences(pattern, pattern, onto_itself);
    const auto classes_of = [&](const std::set<Mapping>& mappings) {
      std::set<Mapping> classes;
      for (const Mapping& mapping : mappings) {
        Mapping least = mapping;
        for (Mapping moved : symmetries) {
          for (Pair& pair : moved) pair.second = mapping[pair.second].second;
          least = std::min(least, moved);
        }
        classes.insert(least);
      }
      return classes;
    };
    const std::set<Mapping> expected = classes_of(all_occurrences(pattern, target, options));
    options.unique = true;
    const std::set<Mapping> found = listed(pattern, target, options);
    EXPECT_EQ(found.size(), expected.size());
    EXPECT_EQ(classes_of(found), expected);
    EXPECT_EQ(counted(pattern, target, options), std::to_string(expected.size()));
  }
}

TEST(Sub, CountsFarMoreThanItCouldList) {
  const Graph star = complete_bipartite(1, 30);
  EXPECT_EQ(counted(star, complete_bipartite(1, 40)), "224844379201911853600532206127677440000000");  // 40! / 10!
  SubOptions unique;
  unique.unique = true;
  EXPECT_EQ(counted(star, complete_bipartite(1, 40), unique), "847660528");  // 40 choose 30
  Random random(0);
  const auto clique = [&](int size) { return random_graph(random, size, {.density = 1}); };
  EXPECT_EQ(counted(clique(16), clique(20)), "101370917007360000");  // 20! / 4!
}

TEST(Sub, MultipliesOutTheVerticesThatNoConstraintMentions) {
  SubOptions options;
  options.constraints.pins = {{3, 40}};
  options.extension = gecode_extension([](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
    Gecode::linear(home, Gecode::IntVarArgs{images[1], images[2]}, Gecode::IRT_EQ, 5);
  });
  // Two leaves take 1 and 4, or 2 and 3, either way round. So it is 4 * 37! / 10!.
  EXPECT_EQ(counted(complete_bipartite(1, 30), complete_bipartite(1, 40), options),
            "15171685506201879460224845217792000000");
}

TEST(Sub, ALimitEndsAListOrACount) {
  const Graph target = complete_bipartite(3, 3);
  for (const bool count : {false, true}) {
    SubOptions options;
    options.enumeration = {.count = count, .limit = 5};
    const Result result = solve_sub(graph_of("a-b"), target, options);
    EXPECT_EQ(result.status, Status::satisfiable);
    EXPECT_EQ(result.count, "5");
  }
}

TEST(Sub, HonoursAUsersGecodeConstraint) {
  Random random(3);
  for (int trial = 0; trial < 150 && !HasFailure(); ++trial) {
    const auto [pattern, target] = random_pair(random, 4, 6);
    SubOptions options = random_options(random, pattern, target);
    const int total = random.below(10);
    std::set<Mapping> expected = all_occurrences(pattern, target, options);
    std::erase_if(expected, [&](const Mapping& mapping) {
      int sum = 0;
      for (const Pair pair : mapping) sum += pair.second;
      return sum != total;
    });
    options.extension = gecode_extension([&](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
      Gecode::linear(home, images, Gecode::IRT_EQ, total);
    });
    EXPECT_EQ(listed(pattern, target, options), expected);
    EXPECT_EQ(counted(pattern, target, options), std::to_string(expected.size()));
    EXPECT_EQ(solve_sub(pattern, target, options).mapping.has_value(), !expected.empty());
  }
}

TEST(Sub, AStoppedSearchConcludesNothing) {
  Cancellation cancelled;
  cancelled.request();
  for (const char* search : {"auto", "dfs", "ullmann", "astar"}) {
    SubOptions options;
    options.search = search;
    options.cancellation = &cancelled;
    EXPECT_EQ(solve_sub(graph_of("a-b b-c c-a"), complete_bipartite(3, 3), options).status, Status::unknown);
  }
}

TEST(Sub, PassesOnWhatACallbackThrows) {
  SubOptions options;
  options.on_solution = [](const Mapping&) -> bool { throw std::domain_error("mine"); };
  EXPECT_THROW(solve_sub(graph_of("a"), graph_of("x"), options), std::domain_error);
}

}  // namespace
}  // namespace graphmatch::testing
