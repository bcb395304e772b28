#include <graphmatch/applications/generators/floor_plans.hpp>
#include <graphmatch/applications/generators/machined_parts.hpp>
#include <graphmatch/applications/generators/random_graphs.hpp>
#include <graphmatch/applications/solids/part_file.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gmock/gmock.h>

#include <cmath>

namespace graphmatch::testing::generators {
namespace {

using internal::ConvexBody;
using internal::Part;
using internal::Point;
using internal::Solid;
using Shape = Solid::Shape;

bool occurs(const Graph& pattern, const Graph& target, bool induced) {
  SubOptions options;
  options.induced = induced;
  return solve_sub(pattern, target, options).status == Status::satisfiable;
}

TEST(Generators, GnpHasTheDensityAndLabelsAskedFor) {
  Random random(1);
  EXPECT_NEAR(gnp_graph({.vertices = 300, .density = 0.1}, random).edge_count(), 4485, 250);
  EXPECT_NEAR(gnp_graph({.vertices = 300, .density = 0.1, .directed = true}, random).edge_count(), 8970, 350);
  EXPECT_EQ(gnp_graph({.vertices = 9, .density = 1}, random).edge_count(), 36);
  EXPECT_EQ(gnp_graph({.vertices = 9, .density = 1, .directed = true}, random).edge_count(), 72);
  EXPECT_EQ(gnp_graph({.vertices = 9, .density = 0}, random).edge_count(), 0);
  EXPECT_EQ(gnp_graph({.vertices = 9, .edges = 36}, random).edge_count(), 36);
  EXPECT_EQ(ordered_graph({.vertices = 9, .edges = 11}, random).edge_count(), 11);
  EXPECT_EQ(gnp_graph({.vertices = 99, .vertex_labels = 4}, random).label_sets().size(), 5);
  EXPECT_THROW(gnp_graph({.density = 1.5}, random), UsageError);
  EXPECT_THROW(gnp_graph({.vertices = 9, .edges = 37}, random), UsageError);
  EXPECT_THROW(ordered_graph({.vertices = 9, .edges = 7}, random), UsageError);
}

TEST(Generators, PairsHaveWhatWasPlanted) {
  Random random(2);
  for (int round = 0; round < 30; ++round) {
    const Graph target =
        gnp_graph({.directed = round % 2 == 0, .vertex_labels = round % 3, .edge_labels = round % 4}, random);
    EXPECT_TRUE(occurs(planted_pattern(target, 9, 1, random), target, true));
    EXPECT_TRUE(occurs(planted_pattern(target, 9, 0.7, random), target, false));
    EXPECT_EQ(solve_iso(target, shuffled_copy(target, random)).status, Status::satisfiable);
    const Graph ordered = ordered_graph({}, random);
    IsoOptions options;
    options.ordered = true;
    EXPECT_EQ(solve_iso(ordered, shuffled_copy(ordered, random), options).status, Status::satisfiable);
  }
}

TEST(Generators, NoiseMovesWeightsNoFurtherThanAsked) {
  Random random(3);
  const auto sorted_weights = [](const Graph& graph) {
    std::vector<double> weights(graph.edge_count());
    for (Edge e = 0; e < graph.edge_count(); ++e) weights[e] = graph.edge_attribute(e, "weight")->number().value_or(-1);
    std::sort(weights.begin(), weights.end());
    return weights;
  };
  const Graph graph = with_random_weights(gnp_graph({.vertices = 8, .density = 1}, random), random);
  const std::vector<double> noisy = sorted_weights(noisy_copy(graph, 0.02, random));
  EXPECT_NE(noisy, sorted_weights(graph));
  EXPECT_THAT(noisy, ::testing::Pointwise(::testing::DoubleNear(0.0201), sorted_weights(graph)));
}

TEST(Generators, DoorsLeadToEveryRoom) {
  Random random(4);
  for (int rooms = 1; rooms < 40; ++rooms) {
    const Graph plan = floor_plan(rooms, random);
    std::vector<Vertex> reached = {0};
    for (std::size_t i = 0; i < reached.size(); ++i) {
      for (const Vertex next : plan.out(reached[i])) {
        const bool door = plan.edge_labels(plan.find_edge(reached[i], next)) == LabelSet{"direct"};
        if (door && std::count(reached.begin(), reached.end(), next) == 0) reached.push_back(next);
      }
    }
    EXPECT_EQ(reached.size(), rooms);
  }
}

Solid box(Point low, Point high) { return {.points = {low, high}}; }
Solid ball(Point centre, double radius) { return {Shape::sphere, {centre}, radius}; }
Solid rod(Point base, Point top, double radius) { return {Shape::cylinder, {base, top}, radius}; }

// Two solids that just touch, and a direction of length 1 that takes the second straight away from the first.
struct Contact {
  const char* name;
  Solid first;
  Solid second;
  Point away;
};

std::vector<Contact> contacts() {
  const Solid cube = box({0, 0, 0}, {10, 10, 10});
  const double half = std::sqrt(0.5);
  Solid diamond = box({5 + 10 * half, 0, 0}, {15 + 10 * half, 10, 10});
  diamond.turn_degrees = 45;
  return {
      {"faces", cube, box({10, 3, 3}, {14, 20, 8}), {1, 0, 0}},
      {"whole faces", cube, box({10, 0, 0}, {20, 10, 10}), {1, 0, 0}},
      {"edges", cube, box({10, 10, 2}, {20, 20, 8}), {half, half, 0}},
      {"corners", cube, box({10, 10, 10}, {20, 20, 20}), {0.6, 0.48, 0.64}},
      {"turned edge on face", cube, diamond, {1, 0, 0}},
      {"balls", ball({0, 0, 0}, 2), ball({3, 4, 0}, 3), {0.6, 0.8, 0}},
      {"ball on face", cube, ball({2, 7, 13}, 3), {0, 0, 1}},
      {"ball on edge", cube, ball({13, 14, 1}, 5), {0.6, 0.8, 0}},
      {"rod standing", cube, rod({2, 2, 10}, {2, 2, 15}, 1), {0, 0, 1}},
      {"rod lying", cube, rod({-3, 1, 12}, {8, 6, 12}, 2), {0, 0, 1}},
      {"rods side by side", rod({0, 0, 0}, {0, 0, 9}, 2), rod({3, 4, 5}, {3, 4, 20}, 3), {0.6, 0.8, 0}},
      {"rods crossing", rod({0, 0, 0}, {0, 0, 9}, 2), rod({5, -9, 1}, {5, 4, 1}, 3), {1, 0, 0}},
      {"tip on face", cube, {Shape::cone, {{4, 1, 18}, {4, 1, 10}}, 3}, {0, 0, 1}},
      {"ball on cone", {Shape::cone, {{0, 0, 0}, {0, 0, 8}}, 6}, ball({7, 0, 7}, 5), {0.8, 0, 0.6}},
      {"point on triangle", {Shape::hull, {{0, 0, 0}, {9, 0, 0}, {0, 9, 0}}}, {Shape::hull, {{2, 3, 0}}}, {0, 0, 1}}};
}

Point rotated(const Point& point, const Point& angles) {
  Point result = point;
  for (int axis = 0; axis < 3; ++axis) {
    double& x = result[(axis + 1) % 3];
    double& y = result[(axis + 2) % 3];
    std::tie(x, y) = std::pair(x * std::cos(angles[axis]) - y * std::sin(angles[axis]),
                               x * std::sin(angles[axis]) + y * std::cos(angles[axis]));
  }
  return result;
}

// Shifts the solid, and then turns and scales the whole scene. A box becomes a hull, so that it can lie askew.
ConvexBody placed(Solid solid, const Point& direction, double shift, const Point& angles, double scale) {
  if (solid.shape == Shape::box) {
    const ConvexBody body(solid);
    solid = {Shape::hull};
    for (int corner = 0; corner < 8; ++corner) {
      solid.points.push_back(body.furthest(
          {(corner & 1) != 0 ? 0.8 : -0.8, (corner & 2) != 0 ? 0.36 : -0.36, (corner & 4) != 0 ? 0.48 : -0.48}));
      solid.points.push_back(body.furthest(
          {(corner & 1) != 0 ? 0.36 : -0.36, (corner & 2) != 0 ? 0.8 : -0.8, (corner & 4) != 0 ? 0.48 : -0.48}));
    }
  }
  for (Point& point : solid.points) {
    for (int axis = 0; axis < 3; ++axis) point[axis] = (point[axis] + direction[axis] * shift) * scale;
    point = rotated(point, angles);
  }
  solid.radius *= scale;
  return ConvexBody(solid);
}

TEST(Solids, ContactCountsAndAGapDoesNotAtAnyAngleOrScale) {
  Random random(5);
  for (const auto& [name, first, second, away] : contacts()) {
    EXPECT_TRUE(ConvexBody(first).touches(ConvexBody(second), 0)) << name;
    for (int round = 0; round < 100; ++round) {
      const Point angles = round == 0 ? Point{} : Point{7 * random.real(), 7 * random.real(), 7 * random.real()};
      const double scale = std::pow(10, round % 13 - 6);
      const ConvexBody fixed = placed(first, away, 0, angles, scale);
      for (const double gap : {-1e-3, 0.0, 0.5e-6, 1.01e-6, 1e-3}) {
        if (gap < 0 && second.shape == Shape::hull) continue;  // a point goes right through a triangle
        const ConvexBody moved = placed(second, away, gap, angles, scale);
        ASSERT_EQ(fixed.touches(moved, 1e-6 * scale), gap < 1e-6) << name << ", gap " << gap << ", round " << round;
        ASSERT_EQ(moved.touches(fixed, 1e-6 * scale), gap < 1e-6) << name;
      }
    }
  }
}

TEST(Solids, TheSolidsDecideAndNotTheirBoundingBoxes) {
  const ConvexBody cube(box({0, 0, 0}, {10, 10, 10}));
  EXPECT_FALSE(cube.touches(ConvexBody(ball({12, 12, 12}, 3)), 1e-6));
  EXPECT_FALSE(cube.touches(ConvexBody(rod({12.5, 12.5, 0}, {12.5, 12.5, 10}, 3)), 1e-6));
  EXPECT_TRUE(cube.touches(ConvexBody(ball({5, 5, 5}, 1)), 1e-6));
  EXPECT_TRUE(cube.touches(cube, 1e-6));
}

Part random_part(Random& random) {
  Part part = machined_part(random.below(14), random);
  for (int i = 0; i < 3; ++i) {
    const Point centre = {200 * random.real(), 100 * random.real(), 90 * random.real()};
    const Solid cone = {Shape::cone, {centre, {100, 50, 70}}, 9, 2, {1, 2, 3}, 360 * random.real()};
    part.features.push_back({"extra" + std::to_string(i), "extra", i == 0 ? cone : ball(centre, 20)});
  }
  return part;
}

TEST(ModelDependencyGraph, TheOrderOfFeaturesDoesNotMatterWhenUndirected) {  // theorem 2
  Random random(6);
  for (int round = 0; round < 100; ++round) {
    Part part = random_part(random);
    const Graph graph = model_dependency_graph(part, false);
    random.shuffle(part.features);
    EXPECT_EQ(solve_iso(graph, model_dependency_graph(part, false)).status, Status::satisfiable);
  }
}

TEST(ModelDependencyGraph, AddingAFeatureGivesASupergraph) {  // theorem 3
  Random random(7);
  for (int round = 0; round < 100; ++round) {
    Part part = random_part(random);
    const Graph larger = model_dependency_graph(part, false);
    part.features.erase(part.features.begin() + random.below(static_cast<int>(part.features.size())));
    EXPECT_TRUE(occurs(model_dependency_graph(part, false), larger, true));
  }
}

TEST(ModelDependencyGraph, ComesFromAHistoryOrATree) {
  const auto words = [](const std::string& path) {
    return words_of(model_dependency_graph(internal::read_parts(path).at(0), true));
  };
  EXPECT_EQ(words(example("bracket-part.json")),
            words_of(graph_of("block:stock recess:pocket bore:hole groove:slot pin:boss recess>block bore>block "
                              "bore>recess groove>block pin>block")));
  const TemporaryFolder folder;
  EXPECT_EQ(words(folder.write("tree.json", R"({"tree": {"op": "difference",
      "left": {"op": "union", "left": {"solid": {"shape": "sphere", "center": [0, 0, 0], "radius": 1}},
                              "right": {"solid": {"shape": "hull", "points": [[5, 0, 0], [6, 1, 1]]}}},
      "right": {"solid": {"shape": "box", "min": [1, -1, -1], "max": [5, 1, 1]}}}})")),
            words_of(graph_of("f0:sphere f1:hull f2:box f2>f0 f2>f1")));
  Random random(8);
  const Part part = random_part(random);
  EXPECT_EQ(words(folder.write("again.json", part_as_json(part))), words_of(model_dependency_graph(part, true)));
}

TEST(ModelDependencyGraph, BadFilesSayWhereAndWhy) {
  const TemporaryFolder folder;
  const auto solid = [](const std::string& fields) { return R"({"features": [{"solid": {)" + fields + "}}]}"; };
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"{\n\"features\": [,]}", "part.json:2"},
      {R"({"features": [{"solid": {"shape": "hull", "points": [[0, 0, 0]]}, "rotate": {}}]})",
       "features[0].rotate belongs inside the solid"},
      {"{}", "either the key"},
      {R"({"version": 2, "features": []})", "version must be 1"},
      {R"({"tree": {"op": "union", "left": {"features": []}}})", "tree needs the key 'right'"},
      {solid(R"("shape": "torus")"), "features[0].solid.shape must be one of"},
      {solid(R"("shape": "sphere", "center": [0, 0], "radius": 1)"), "center must be three numbers"},
      {solid(R"("shape": "sphere", "center": [0, 0, 0], "radius": -1)"), "radius cannot be negative"},
      {solid(R"("shape": "box", "min": [0, 0, 0], "max": [1, 1, 1], "rotation": 3)"), "unknown key 'rotation'"},
      {solid(R"("shape": "cone", "base": [0, 0, 0], "top": [0, 0, 0], "radius": 1)"), "top at its base"}};
  for (const auto& [text, complaint] : cases) {
    const std::string path = folder.write("part.json", text);
    EXPECT_THAT([&] { internal::read_parts(path); },
                ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(complaint)));
  }
}

}  // namespace
}  // namespace graphmatch::testing::generators
