#include <graphmatch/search/sub.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

#include <map>
#include <set>

namespace graphmatch::testing {
namespace {

// Algorithms 3.8 to 3.10 of Cicirello's thesis, with the start by degrees, going on after each solution.
class Asic {
 public:
  Asic(const Graph& pattern, const Graph& target) : pattern_(pattern), target_(target) {
    Matrix start(pattern.vertex_count());
    for (Vertex a = 0; a < pattern.vertex_count(); ++a) {
      for (Vertex x = 0; x < target.vertex_count(); ++x) {
        if (target.out(x).size() >= pattern.out(a).size()) start[a].insert(x);
      }
    }
    admit(start, 0);
    while (!open_.empty()) {
      const auto least = open_.extract(open_.begin());
      expand(least.mapped(), -std::get<1>(least.key()));
    }
  }

  std::vector<Mapping> solutions;

 private:
  using Matrix = std::vector<std::set<Vertex>>;

  bool is_supported(const Matrix& matrix, Vertex a, Vertex x) const {
    for (Vertex b = 0; b < pattern_.vertex_count(); ++b) {
      if (b != a && matrix[b] == std::set{x}) return false;
    }
    return std::ranges::all_of(pattern_.out(a), [&](Vertex b) {
      return std::ranges::any_of(target_.out(x), [&](Vertex y) { return matrix[b].contains(y); });
    });
  }

  void admit(Matrix matrix, int depth) {
    for (Matrix before; std::exchange(before, matrix) != matrix;) {
      for (Vertex a = 0; a < pattern_.vertex_count(); ++a) {
        std::erase_if(matrix[a], [&](Vertex x) { return !is_supported(matrix, a, x); });
      }
    }
    if (std::ranges::any_of(matrix, [](const auto& row) { return row.empty(); })) return;
    const auto unbound = static_cast<int>(std::ranges::count_if(matrix, [](auto& row) { return row.size() > 1; }));
    // The thesis leaves ties open. Ours go to the deeper state, and then to the newer.
    if (unbound > 0) return void(open_[{depth + unbound, -depth, --age_}] = matrix);
    solutions.emplace_back();
    for (Vertex a = 0; a < pattern_.vertex_count(); ++a) solutions.back().push_back({a, *matrix[a].begin()});
  }

  void expand(const Matrix& matrix, int depth) {
    Vertex next = -1;
    for (Vertex a = 0; a < pattern_.vertex_count(); ++a) {
      if (matrix[a].size() > 1 && (next < 0 || pattern_.out(a).size() > pattern_.out(next).size())) next = a;
    }
    for (auto x = matrix[next].rbegin(); x != matrix[next].rend(); ++x) {
      Matrix bound = matrix;
      bound[next] = {*x};
      admit(bound, depth + 1);
    }
  }

  const Graph& pattern_;
  const Graph& target_;
  std::map<std::tuple<int, int, int>, Matrix> open_;
  int age_ = 0;
};

TEST(Asic, ExpandsStatesInTheOrderOfTheThesis) {
  Random random(1);
  std::size_t compared = 0;
  for (int trial = 0; trial < 60 && !HasFailure(); ++trial) {
    const Graph pattern = random_graph(random, 5, {.density = 0.6});
    const Graph target = random_graph(random, 7, {.density = 0.5});
    std::vector<Mapping> found;
    SubOptions options;
    options.search = "astar";
    options.filters.regions = false;
    options.enumeration.all = true;
    options.on_solution = [&](const Mapping& mapping) { return found.push_back(mapping), true; };
    solve_sub(pattern, target, options);
    EXPECT_TRUE(found == Asic(pattern, target).solutions) << words_of(pattern) << " in " << words_of(target);
    compared += found.size();
  }
  EXPECT_GT(compared, 1000);
}

}  // namespace
}  // namespace graphmatch::testing
