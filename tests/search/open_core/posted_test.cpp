#include <graphmatch/search/sub.hpp>
#include <graphmatch/tests/search/open_core/problems.hpp>

#include <gecode/search.hh>
#include <gtest/gtest.h>

#include <set>

namespace graphmatch::testing {
namespace {

using Space = std::unique_ptr<UserSpace>;

// The domains hold a value too many at each end.
Space open_space(const Problem& problem, const Graphs& graphs) {
  return std::make_unique<UserSpace>(problem.variable_count(graphs), problem.least_value() - 1,
                                     problem.greatest_value(graphs) + 1);
}

unsigned propagators_in(Gecode::Space& space) { return Gecode::PropagatorGroup::all.size(space); }

// Removes one random value or range of values from a variable, but never `kept`.
void prune(Random& random, Gecode::Space& home, const Gecode::IntVar& variable, int kept) {
  const int value = variable.min() + random.below(static_cast<int>(variable.width()));
  if (value == kept) return;
  const Gecode::IntRelType beyond = value < kept ? Gecode::IRT_GR : Gecode::IRT_LE;
  Gecode::rel(home, variable, random.chance(0.5) ? Gecode::IRT_NQ : beyond, value);
}

// Narrows the variables towards the values in random steps, with propagation, clones and pauses between them, and
// posts the constraint at a random moment. Null if the space fails.
Space narrowed_towards(Random& random, const Problem& problem, const Graphs& graphs, const Values& values,
                       int objective) {
  Space space = open_space(problem, graphs);
  Gecode::PropagatorGroup group;
  bool posted = false;
  while (!posted || !space->images.assigned()) {
    const int i = random.below(space->images.size());
    if (!posted && random.chance(0.3)) {
      problem.post((*space)(group), graphs, space->images, space->objective);
      posted = true;
    }
    const bool pauses = random.chance(0.1) && !space->failed();
    if (pauses) group.disable(*space);
    prune(random, *space, space->images[i], values[i]);
    if (random.chance(0.2)) prune(random, *space, space->objective, objective);
    if (pauses && space->status() != Gecode::SS_FAILED) group.enable(*space);
    if (random.chance(0.5) && space->status() != Gecode::SS_FAILED)
      space.reset(static_cast<UserSpace*>(space->clone()));
    if (space->failed() || !space->images[i].in(values[i])) return nullptr;
  }
  return space->status() == Gecode::SS_FAILED || space->values() != values ? nullptr : std::move(space);
}

TEST(PostedConstraints, RandomPruningsKeepExactlyTheSolutionsAndEndInSubsumption) {
  Random random(1);
  for (const Problem& problem : all_problems()) {
    for (int trial = 0; trial < 5 && !HasFailure(); ++trial) {
      const Graphs graphs = problem.draw(random);
      SCOPED_TRACE(problem.name + ": " + words_of(graphs.first) + " and " + words_of(graphs.second));
      const std::map<Values, int> solutions = problem.solutions(graphs);
      for (const Values& values : problem.assignments(graphs)) {
        const bool is_solution = solutions.contains(values);
        const Space space = narrowed_towards(random, problem, graphs, values, is_solution ? solutions.at(values) : 0);
        ASSERT_EQ(space != nullptr, is_solution) << ::testing::PrintToString(values);
        if (!space) continue;
        EXPECT_EQ(propagators_in(*space), 0);
        if (problem.direction == 0) continue;
        ASSERT_TRUE(space->objective.assigned());
        EXPECT_EQ(space->objective.val(), solutions.at(values));
      }
    }
  }
}

TEST(Threads, GecodesEnginesFindTheSolutionsOfAPostedConstraint) {
  Random random(2);
  for (const Problem& problem : all_problems()) {
    for (int trial = 0; trial < 4 && !HasFailure(); ++trial) {
      const Graphs graphs = problem.draw(random);
      SCOPED_TRACE(problem.name + ": " + words_of(graphs.first) + " and " + words_of(graphs.second));
      const Space root = open_space(problem, graphs);
      problem.post(*root, graphs, root->images, root->objective);
      Gecode::branch(*root, root->images, Gecode::INT_VAR_AFC_SIZE_MAX(), Gecode::INT_VAL_SPLIT_MAX());
      Gecode::Search::Options options;
      options.threads = 1 + trial % 2;
      options.c_d = 1 + 2 * trial;
      Gecode::DFS<UserSpace> engine(root.get(), options);
      std::map<Values, int> found;
      while (const Space solved{engine.next()}) {
        EXPECT_TRUE(found.emplace(solved->values(), problem.direction == 0 ? 0 : solved->objective.val()).second);
      }
      EXPECT_EQ(found, problem.solutions(graphs));
    }
  }
}

TEST(PostedConstraints, OneVariableMayStandForSeveralImages) {
  Random random(3);
  for (const Problem& problem : all_problems()) {
    const Graphs graphs = problem.draw(random);
    const Space root = open_space(problem, graphs);
    root->images[1] = root->images[0];
    problem.post(*root, graphs, root->images, root->objective);
    Gecode::branch(*root, root->images, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
    Gecode::DFS<UserSpace> engine(root.get());
    int found = 0;
    while (Space(engine.next())) ++found;
    const auto repeats = [](const auto& solution) { return solution.first[0] == solution.first[1]; };
    EXPECT_EQ(found, std::ranges::count_if(problem.solutions(graphs), repeats)) << problem.name;
  }
}

TEST(PostedConstraints, LargeDomainsThatAreHeldBackLoseNoOccurrence) {
  Random random(5);
  const Graph pattern = graph_of("a:A a-b b-c c-a c-d");
  for (int trial = 0; trial < 6; ++trial) {
    const Graph target = random_graph(random, trial % 2 == 0 ? 120 : 400,
                                      {.vertex_labels = true, .density = trial % 2 == 0 ? 0.05 : 0.012});
    UserSpace root(4, 0, target.vertex_count() - 1);
    subgraph(root, pattern, target, root.images);
    const std::array orders{Gecode::INT_VAR_SIZE_MIN(), Gecode::INT_VAR_NONE(), Gecode::INT_VAR_MAX_MAX()};
    Gecode::branch(root, root.images, orders[trial / 2], Gecode::INT_VAL_MED());
    Gecode::DFS<UserSpace> engine(&root);
    int found = 0;
    while (Space(engine.next())) ++found;
    SubOptions counting;
    counting.enumeration.count = true;
    EXPECT_GT(found, 0);
    EXPECT_EQ(std::to_string(found), solve_sub(pattern, target, counting).count);
  }
}

class Recorder final : public Gecode::Tracer {
 public:
  void propagate(const Gecode::Space&, const Gecode::PropagateTraceInfo& info) override {
    if (info.status() == Gecode::PropagateTraceInfo::FAILED) failed_groups.push_back(info.group().id());
  }
  void commit(const Gecode::Space&, const Gecode::CommitTraceInfo&) override {}
  void post(const Gecode::Space&, const Gecode::PostTraceInfo& info) override { posted += info.propagators(); }

  std::vector<unsigned> failed_groups;
  unsigned posted = 0;
};

TEST(PostedConstraints, AreGroupedTracedAndBlamedAsOnePropagator) {
  const Graphs graphs{graph_of("a-b:1 b-c:1 c-a:1"), graph_of("x-y:1 y-z:1 z-x:1")};
  for (const Problem& problem : all_problems()) {
    SCOPED_TRACE(problem.name);
    Recorder recorder;
    const Space root = open_space(problem, graphs);
    Gecode::trace(*root, Gecode::TE_PROPAGATE | Gecode::TE_POST, recorder);
    recorder.posted = 0;
    Gecode::PropagatorGroup group;
    problem.post((*root)(group), graphs, root->images, root->objective);
    ASSERT_NE(root->status(), Gecode::SS_FAILED);
    EXPECT_EQ(group.size(*root), 1);
    EXPECT_EQ(recorder.posted, 1);

    // No problem lets two vertices share an image, except similarity, which cannot score this much.
    const auto contradict = [&](UserSpace& space) {
      for (const int i : {0, 1}) Gecode::rel(space, space.images[i], Gecode::IRT_EQ, 1);
      Gecode::rel(space, space.objective, Gecode::IRT_EQ, space.objective.max());
      return space.status() == Gecode::SS_FAILED;
    };
    const double before = root->images[2].afc();
    EXPECT_TRUE(contradict(*Space(static_cast<UserSpace*>(root->clone()))));
    EXPECT_GT(root->images[2].afc(), before);
    EXPECT_EQ(recorder.failed_groups, std::vector{group.id()});
    group.kill(*root);
    EXPECT_FALSE(contradict(*root));
  }
}

std::set<int> images_left(const char* pattern, const char* target, const auto& post, const std::vector<int>& barred) {
  const Graphs graphs{graph_of(pattern), graph_of(target)};
  UserSpace space(graphs.first.vertex_count(), 0, graphs.second.vertex_count() - 1);
  post(space, graphs, space.images);
  std::set<int> left;
  if (space.status() == Gecode::SS_FAILED) return left;
  for (const int x : barred) Gecode::rel(space, space.images[space.images.size() - 1], Gecode::IRT_NQ, x);
  if (space.status() == Gecode::SS_FAILED) return left;
  for (Gecode::IntVarValues value(space.images[0]); value(); ++value) left.insert(value.val());
  return left;
}

constexpr auto refinement = [](Gecode::Space& home, const Graphs& graphs, const Gecode::IntVarArgs& images) {
  ullmann_refinement(home, graphs.first, graphs.second, images);
};
constexpr auto regions = [](Gecode::Space& home, const Graphs& graphs, const Gecode::IntVarArgs& images) {
  region_density(home, graphs.first, graphs.second, images);
};

TEST(PostedFilters, RunAgainAsDomainsShrink) {
  const char* two_paths = "0-1 1-2 3-4 4-5";
  EXPECT_EQ(images_left("a-b b-c", two_paths, refinement, {}), (std::set{0, 1, 2, 3, 4, 5}));
  EXPECT_EQ(images_left("a-b b-c", two_paths, refinement, {3, 5}), (std::set{0, 1, 2, 4}));
  EXPECT_EQ(images_left("a-b b-c", "0-1 1-2 3-4", regions, {}), (std::set{0, 1, 2}));
  EXPECT_EQ(images_left("a-b b-c", two_paths, regions, {3, 4, 5}), (std::set{0, 1, 2}));
}

TEST(PostedFilters, WithDistinctTheyFindEachOccurrence) {
  Random random(4);
  const Problem& sub = all_problems().front();
  for (int trial = 0; trial < 40 && !HasFailure(); ++trial) {
    const GraphKind kind{.directed = random.chance(0.5)};
    const Graphs graphs{random_graph(random, 3, kind), random_graph(random, 5, kind)};
    UserSpace root(3, 0, 4);
    refinement(root, graphs, root.images);
    if (trial % 4 != 0) regions(root, graphs, root.images);
    Gecode::distinct(root, root.images);
    Gecode::branch(root, root.images, Gecode::INT_VAR_SIZE_MIN(), Gecode::INT_VAL_SPLIT_MIN());
    Gecode::DFS<UserSpace> engine(&root);
    std::map<Values, int> found;
    while (const Space solved{engine.next()}) found[solved->values()] = 0;
    EXPECT_EQ(found, sub.solutions(graphs)) << words_of(graphs.first) << " in " << words_of(graphs.second);
  }
}

}  // namespace
}  // namespace graphmatch::testing
