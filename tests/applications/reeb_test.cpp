#include <graphmatch/applications/meshes/geodesics.hpp>
#include <graphmatch/applications/meshes/repair.hpp>
#include <graphmatch/applications/meshes/sweep.hpp>
#include <graphmatch/applications/pictures/scene.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/graph/dag.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <gmock/gmock.h>

#include <numbers>

namespace graphmatch::internal::meshes {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

const Cancellation never;

// The loose triangles of a plate of cubes with a row of holes.
Mesh plate(int genus) {
  const auto is_solid = [&](const Triangle& cell) {
    const auto [x, y, z] = cell;
    return x >= 0 && x <= 2 * genus && y >= 0 && y < 3 && z == 0 && (x % 2 == 0 || y != 1);
  };
  Mesh mesh;
  for (int face = 0; face < 6 * 3 * (2 * genus + 1); ++face) {
    const Triangle cell{face / 18, face / 6 % 3, 0};
    const int axis = face % 3;
    const int beyond = face / 3 % 2;
    Triangle neighbour = cell;
    neighbour[axis] += 2 * beyond - 1;
    if (!is_solid(cell) || is_solid(neighbour)) continue;
    const int first = static_cast<int>(mesh.points.size());
    for (const int corner : {0, 1, 2, 1, 2, 3}) {
      Point& point = mesh.points.emplace_back(Point{1.0 * cell[0], 1.0 * cell[1], 0});
      point[axis] += beyond;
      point[(axis + 1) % 3] += corner & 1;
      point[(axis + 2) % 3] += corner >> 1;
    }
    for (const int start : {first, first + 3}) mesh.triangles.push_back({start, start + 1, start + 2});
  }
  return mesh;
}

// For a connected surface. The graph must be acyclic, and hold every point.
int cycles_of(const Mesh& mesh, const std::vector<double>& levels, double noise) {
  const Skeleton skeleton = without_noise(sweep(mesh, Sides(mesh), levels, never), levels, noise, never);
  GraphBuilder builder;
  builder.add_numbered_vertices(static_cast<int>(skeleton.points.size()));
  DisjointSets components(skeleton.points.size());
  int cycles = 0;
  for (const auto& [source, target] : skeleton.arcs) {
    builder.add_arc(source, target);
    cycles += components.unite(source, target) ? 0 : 1;
  }
  require_acyclic(builder.build(), "the graph");
  EXPECT_EQ(skeleton.arcs.size() + 1, skeleton.points.size() + cycles);
  EXPECT_LT(std::ranges::max(skeleton.places), skeleton.arcs.size() + skeleton.points.size());
  return cycles;
}

TEST(Reeb, CyclesEqualTheGenusWhateverTheTies) {
  Random random(17);
  for (int round = 0; round < 300; ++round) {
    Mesh mesh = plate(round % 5);
    weld(mesh, never);
    std::vector<double> levels;
    const int values = random.between(1, 12);
    for (const Point& point : mesh.points) levels.push_back(round < 15 ? point[round % 3] : random.below(values));
    ASSERT_EQ(cycles_of(mesh, levels, random.below(values)), round % 5) << round;
  }
}

// Some of these orders give one minimum, one maximum and one double saddle, whose contour splits and joins at once.
TEST(Reeb, UnfoldsAMultipleSaddleOfTheSmallestTorus) {
  Mesh torus{std::vector<Point>(7), {}};
  for (int i = 0; i < 7; ++i) {
    for (const int step : {1, 2}) torus.triangles.push_back({i, (i + step) % 7, (i + 3) % 7});
  }
  std::vector<double> levels{0, 1, 2, 3, 4, 5, 6};
  int unfolded = 0;
  do {
    ASSERT_EQ(cycles_of(torus, levels, 0), 1);
    const std::vector<int> points = sweep(torus, Sides(torus), levels, never).points;
    unfolded += std::ranges::adjacent_find(points) != points.end() ? 1 : 0;
  } while (std::next_permutation(levels.begin() + 1, levels.end()));
  EXPECT_GT(unfolded, 0);
}

TEST(Reeb, RepairsKeepTheGenus) {
  Random random(3);
  Mesh mesh = plate(2);
  for (Point& point : mesh.points) point[random.below(3)] += 1e-7 * random.between(-9, 9);
  mesh.triangles.push_back(mesh.triangles[9]);
  mesh.triangles.erase(mesh.triangles.begin());
  weld(mesh, never);
  refine(mesh, 50, never);
  EXPECT_GT(mesh.triangles.size(), 1000);
  std::vector<double> levels;
  for (const Point& point : mesh.points) levels.push_back(point[1]);
  EXPECT_EQ(close_holes(mesh, Sides(mesh), levels), 1);
  EXPECT_EQ(cycles_of(mesh, levels, 0), 2);
}

// The mean distance from a corner of a unit square is (sqrt(2) + asinh(1)) / 3, and from its middle half of that.
TEST(Reeb, GeodesicDistancesFollowAFoldedSheet) {
  const double half = std::numbers::sqrt2 / 2;
  Mesh sheet{{{half, 0, 0}, {0, half, 0}, {0, -half, 0}, {0, 0, half}}, {{0, 1, 2}, {1, 2, 3}}};
  refine(sheet, 1, never);
  const std::vector<double> means = mean_geodesic_distances(sheet, Sides(sheet), point_areas(sheet), never);
  const double from_corner = (std::numbers::sqrt2 + std::asinh(1.0)) / 3;
  EXPECT_NEAR(means[0], from_corner, 0.05);
  EXPECT_NEAR(std::ranges::min(means), from_corner / 2, 0.03);
}

// The small triangle is in front of the large one's far end, although its middle is the further away.
TEST(SurfacePicture, OrdersTrianglesByWhatTheyHideAndEscapesNames) {
  const picture::Surface surface{
      .points =
          {{1, 7, 1}, {3, 7, 1}, {1, 7, 3}, {0, 10, 0}, {20, -10, 0}, {0, 10, 10}, {1, 20, 4}, {2, 20, 4}, {1, 20, 5}},
      .triangles = {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}},
      .regions = {0, unmatched, unmatched}};
  EXPECT_THAT(picture::Scene(surface, {0, 0}, 200).layers(), ElementsAre(ElementsAre(1), ElementsAre(0)));
  GraphBuilder builder;
  builder.add_vertex("<b>&");
  EXPECT_THAT(picture::draw_surface(surface, {builder.build()}, picture::Viewpoint::side).svg,
              HasSubstr(">&lt;b&gt;&amp;</text>"));
}

}  // namespace
}  // namespace graphmatch::internal::meshes
