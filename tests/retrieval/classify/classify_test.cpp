#include <graphmatch/instances/builder.hpp>
#include <graphmatch/retrieval/classify.hpp>
#include <graphmatch/search/iso/cheapest.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/search/iso/families.hpp>

#include <gtest/gtest.h>

#include <cmath>

namespace graphmatch::testing::classify_test {
namespace {

constexpr int rounds = 150;

TEST(Classifier, FindsTheCheapestOfAllIsomorphisms) {
  Random random(1);
  for (int round = 0; round < rounds; ++round) {
    const bool ordered = round % 10 == 0;
    const Graph part =
        ordered ? families::torus(3, 3) : random_graph(random, random.between(0, 4), random_kind(random));
    const Graph first = families::disjoint_union({part, part});
    const Graph second = shuffled(random, first);
    const auto noise = [&](int one, int other) {
      return static_cast<int>(internal::mix(round * 9973 + one * 97 + other) % 9);
    };
    const auto cost_of = [&](const std::vector<Vertex>& image) {
      int cost = 0;
      for (Vertex a = 0; a < image.size(); ++a) cost += noise(a, image[a]);
      for (Edge e = 0; e < first.edge_count(); ++e) {
        cost += noise(e, second.find_edge(image[first.ends(e).source], image[first.ends(e).target]));
      }
      return cost;
    };
    int least = std::numeric_limits<int>::max();
    IsoOptions options{{.comparison = {LabelRule::ignore}}, {.all = true}, ordered};
    options.on_solution = [&](const Mapping& mapping) {
      std::vector<Vertex> image;
      for (const Pair pair : mapping) image.push_back(pair.second);
      least = std::min(least, cost_of(image));
      return true;
    };
    // Eight like vertices have too many mappings to list in a quick test.
    if (first.vertex_count() == 8 && part.edge_count() < 2) continue;
    solve_iso(first, second, options);
    ASSERT_EQ(cost_of(internal::iso::cheapest_isomorphism(first, second, {noise, noise}, {.ordered = ordered})), least)
        << words_of(first);
  }
}

TEST(Classifier, WeighsLikelihoodsByPriors) {
  Classifier classifier;
  for (const char* sample : {"a:x b:y a-b", "a:y b:x a-b", "a:x b:y a-b", "a:x"})
    classifier.learn("mixed", graph_of(sample));
  classifier.learn("plain", graph_of("a:x b:x a-b"));
  const Graph graph = graph_of("p:y q:x p-q");
  const std::vector<ClassScore> scores = classifier.classify(graph);
  // A vertex has three outcomes and an edge two, the unseen ones included.
  const double mixed = 3.0 / 4 * (4.0 / 6) * (4.0 / 6) * (4.0 / 5);
  const double plain = (1.0 / 4) * (2.0 / 4) * (2.0 / 3);
  ASSERT_EQ(scores.size(), 2);
  EXPECT_EQ(scores[0].name, "mixed");
  EXPECT_NEAR(scores[0].log_likelihood, std::log(mixed), 1e-12);
  EXPECT_NEAR(scores[1].log_likelihood, std::log(plain), 1e-12);
  EXPECT_NEAR(scores[0].posterior, 4 * mixed / (4 * mixed + plain), 1e-12);
  EXPECT_EQ(classifier.classify(graph, {{"mixed", 1}, {"plain", 4}}).at(0).name, "plain");
  EXPECT_EQ(classifier.classify(graph_of("a:new")).size(), 1);
  EXPECT_TRUE(classifier.classify(graph_of("a b")).empty());
  EXPECT_THROW(classifier.classify(graph, {{"other", 1}}), UsageError);
  EXPECT_THROW(Classifier({.smoothing = 0}), UsageError);
}

// A hub whose rim is labelled in this cyclic order, with one label in ten replaced.
Graph noisy_hub(Random& random, std::string_view rim) {
  GraphBuilder builder(families::star(static_cast<int>(rim.size())));
  for (Vertex v = 1; v <= rim.size(); ++v) {
    builder.add_vertex_label(v, rim.substr(random.chance(0.1) ? random.below(static_cast<int>(rim.size())) : v - 1, 1));
    builder.add_to_cyclic_order(0, v);
  }
  return shuffled(random, builder.build());
}

int hits_of(const ClassifierOptions& options, const std::array<std::string, 2>& rims) {
  Random random(2);
  Classifier classifier(options);
  for (int i = 0; i < 40; ++i) classifier.learn(rims[i % 2], noisy_hub(random, rims[i % 2]));
  int hits = 0;
  for (int i = 0; i < 40; ++i)
    hits += classifier.classify(noisy_hub(random, rims[i % 2])).at(0).name == rims[i % 2] ? 1 : 0;
  return hits;
}

TEST(Classifier, LearnsThroughNoiseWhatItsIsomorphismsCanSee) {
  EXPECT_GE(hits_of({}, {"aaaaaaaabbbbccccdddd", "aabbbbbbbbbbccdddddd"}), 38);
  EXPECT_GE(hits_of({.ordered = true}, {"abcdefg", "gfedcba"}), 38);
  EXPECT_LE(hits_of({.ordered = true, .mirror = true}, {"abcdefg", "gfedcba"}), 30);
  EXPECT_LE(hits_of({}, {"abcdefg", "gfedcba"}), 30);
}

TEST(Classifier, TakesParallelEdgesTogetherInAnyOrder) {
  Classifier classifier;
  classifier.learn("mixed", multigraph_of("a-b:x a-b:y b-c:x"));
  classifier.learn("plain", multigraph_of("a-b:x a-b:x b-c:y"));
  classifier.learn("single", multigraph_of("a-b:x b-c:x"));
  const std::vector<ClassScore> scores = classifier.classify(multigraph_of("p-q:x q-r:y r-q:x"));
  ASSERT_EQ(scores.size(), 2);
  EXPECT_EQ(scores[0].name, "mixed");
  EXPECT_NEAR(scores[0].posterior, 0.8, 1e-9);  // both places count 1 + 1 against 0 + 1
  EXPECT_TRUE(classifier.classify(multigraph_of("p-q p-q q-r q-r")).empty());
}

}  // namespace
}  // namespace graphmatch::testing::classify_test
