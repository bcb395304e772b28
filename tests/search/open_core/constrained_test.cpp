#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/tests/search/open_core/problems.hpp>

#include <gtest/gtest.h>

#include <numeric>

namespace graphmatch::testing {
namespace {

using Gecode::Home;
using Gecode::IntVarArgs;
using Gecode::Int::IntView;

// A propagator as a user would write it: the sum of two variables is even.
class EvenSum final : public Gecode::BinaryPropagator<IntView, Gecode::Int::PC_INT_VAL> {
 public:
  EvenSum(const Home& home, IntView one, IntView other) : BinaryPropagator(home, one, other) {}
  EvenSum(Gecode::Space& home, EvenSum& other) : BinaryPropagator(home, other) {}
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) EvenSum(home, *this); }
  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    if (!x0.assigned() || !x1.assigned()) return Gecode::ES_FIX;
    return (x0.val() + x1.val()) % 2 == 0 ? home.ES_SUBSUMED(*this) : Gecode::ES_FAILED;
  }
};

struct Constraint {
  std::string name;
  std::function<void(Home, const IntVarArgs&)> post;
  std::function<bool(const Values&)> holds;
};

// One of each kind, on random variables.
std::vector<Constraint> random_constraints(Random& random, int size, int greatest) {
  const int i = random.below(size);
  const int j = (i + 1 + random.below(size - 1)) % size;
  const int value = random.below(greatest + 1);
  const int total = random.below(size * greatest / 2 + 2);
  const auto in_table = [=](int x, int y) { return (x * x + 2 * y + value + 9) % 3 != 0; };
  std::vector<int> prices(greatest + 2);
  for (int& price : prices) price = random.below(4);
  return {
      {"sum", [=](const Home& home, const IntVarArgs& x) { Gecode::linear(home, x, Gecode::IRT_EQ, total); },
       [=](const Values& x) { return std::accumulate(x.begin(), x.end(), 0) == total; }},
      {"count", [=](const Home& home, const IntVarArgs& x) { Gecode::count(home, x, value, Gecode::IRT_EQ, 0); },
       [=](const Values& x) { return std::ranges::count(x, value) == 0; }},
      {"table",
       [=](const Home& home, const IntVarArgs& x) {
         Gecode::TupleSet table(2);
         for (int u = -1; u <= greatest; ++u) {
           for (int v = -1; v <= greatest; ++v) {
             if (in_table(u, v)) table.add({u, v});
           }
         }
         table.finalize();
         Gecode::extensional(home, IntVarArgs{x[i], x[j]}, table);
       },
       [=](const Values& x) { return in_table(x[i], x[j]); }},
      {"element",
       [=](Home home, const IntVarArgs& x) {
         const IntVarArgs price(home, 2, 0, 3);
         for (const int k : {0, 1}) {
           const Gecode::IntVar index(home, 0, greatest + 1);
           Gecode::linear(home, {1, -1}, IntVarArgs{index, x[k == 0 ? i : j]}, Gecode::IRT_EQ, 1, Gecode::IPL_DOM);
           Gecode::element(home, Gecode::IntArgs(prices), index, price[k]);
         }
         Gecode::rel(home, price[0], Gecode::IRT_LE, price[1]);
       },
       [=](const Values& x) { return prices[x[i] + 1] < prices[x[j] + 1]; }},
      {"reified",
       [=](Home home, const IntVarArgs& x) {
         const Gecode::BoolVar both(home, 0, 1);
         Gecode::rel(home, x[i], Gecode::IRT_LE, x[j], both);
         Gecode::rel(home, x[j], Gecode::IRT_EQ, value, both);
       },
       [=](const Values& x) { return (x[i] < x[j]) == (x[j] == value); }},
      {"own propagator", [=](Home home, const IntVarArgs& x) { (void)new (home) EvenSum(home, x[i], x[j]); },
       [=](const Values& x) { return (x[i] + x[j]) % 2 == 0; }},
      {"own variable and brancher",
       [=](Home home, const IntVarArgs& x) {
         const Gecode::IntVar hidden(home, 0, 1);
         (void)new (home) EvenSum(home, hidden, x[i]);
         (void)new (home) EvenSum(home, hidden, x[j]);
         Gecode::branch(home, IntVarArgs{x[j], hidden}, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MAX());
       },
       [=](const Values& x) { return (x[i] + x[j]) % 2 == 0; }},
  };
}

bool is_complete(std::string_view search) { return search != "greedy" && search != "tabu" && search != "descent"; }

// `allowed` holds the solutions that meet the constraints, with their objectives.
void expect_agreement(const Problem& problem, const Graphs& graphs, const Options& options, int direction,
                      const std::map<Values, int>& allowed) {
  const Result result = problem.solve(graphs, options);
  EXPECT_TRUE(result.answered() || !is_complete(options.search));
  EXPECT_TRUE(result.status != Status::unsatisfiable || allowed.empty());
  if (!result.mapping) return;
  const auto found = allowed.find(problem.values_of(graphs, *result.mapping));
  ASSERT_NE(found, allowed.end());
  if (direction == 0) return;
  EXPECT_EQ(result.objective, found->second);
  for (const auto& other : allowed) {
    EXPECT_TRUE(!result.bound || direction * other.second <= direction * *result.bound);
    EXPECT_TRUE(result.status != Status::optimal || direction * other.second <= direction * found->second);
  }
}

std::vector<std::string> strategy_names(const Problem& problem) {
  std::vector<std::string> names;
  for (const internal::Strategy& strategy : problem.strategies) names.emplace_back(strategy.name);
  for (const internal::Strategy& strategy : internal::registered_strategies()) {
    if (problem.name != "ordered iso" && !strategy.name.starts_with("test-")) names.emplace_back(strategy.name);
  }
  return names;
}

class EveryStrategy : public ::testing::TestWithParam<int> {
 protected:
  const Problem& problem_ = all_problems().at(GetParam());
  Random random_{static_cast<std::uint64_t>(GetParam())};
};

TEST_P(EveryStrategy, AgreesWithBruteForceUnderGecodeConstraints) {
  for (int trial = 0; trial < 6 && !HasFailure(); ++trial) {
    const Graphs graphs = problem_.draw(random_);
    const int size = problem_.variable_count(graphs);
    const int greatest = problem_.greatest_value(graphs);
    const std::map<Values, int> solutions = problem_.solutions(graphs);
    for (const Constraint& constraint : random_constraints(random_, size, greatest)) {
      std::map<Values, int> allowed = solutions;
      std::erase_if(allowed, [&](const auto& solution) { return !constraint.holds(solution.first); });
      UserSpace space(size, -1, greatest);
      constraint.post(space, space.images);
      for (const std::string& search : strategy_names(problem_)) {
        SCOPED_TRACE(problem_.name + ", " + search + ", " + constraint.name + ", trial " + std::to_string(trial) +
                     ": " + words_of(graphs.first) + " and " + words_of(graphs.second));
        Options options{.search = search, .threads = trial == 2 ? 2 : 1, .restarts = 1};
        options.extension = trial % 2 == 0 ? gecode_extension(constraint.post) : gecode_space(space, space.images);
        expect_agreement(problem_, graphs, options, problem_.direction, allowed);
      }
    }
  }
}

TEST_P(EveryStrategy, OptimisesAVariableOfAUsersSpace) {
  for (int trial = 0; trial < 6 && !HasFailure(); ++trial) {
    const Graphs graphs = problem_.draw(random_);
    std::vector<int> factors(problem_.variable_count(graphs));
    for (int& factor : factors) factor = random_.below(7) - 3;
    UserSpace space(static_cast<int>(factors.size()), -1, problem_.greatest_value(graphs));
    Gecode::linear(space, Gecode::IntArgs(factors), space.images, Gecode::IRT_EQ, space.objective);
    std::map<Values, int> allowed = problem_.solutions(graphs);
    for (auto& [values, objective] : allowed) {
      objective = std::inner_product(values.begin(), values.end(), factors.begin(), 0);
    }
    const bool maximise = trial % 2 == 0;
    for (const std::string& search : strategy_names(problem_)) {
      SCOPED_TRACE(problem_.name + ", " + search + ": " + words_of(graphs.first) + " and " + words_of(graphs.second));
      Options options{.search = search, .restarts = 1};
      options.extension = gecode_space(space, space.images, {space.objective, maximise});
      expect_agreement(problem_, graphs, options, maximise ? 1 : -1, allowed);
    }
  }
}

TEST_P(EveryStrategy, AgreesWithBruteForceUnderEachPairOfOrders) {
  const Graphs graphs = problem_.draw(random_);
  const std::map<Values, int> solutions = problem_.solutions(graphs);
  for (const char* search : {"auto", "astar", "discrepancy"}) {
    for (const std::string_view variables : internal::variable_order_names()) {
      for (const std::string_view values : internal::value_order_names()) {
        if (variables.starts_with("test-") || values.starts_with("test-")) continue;
        const Options options{
            .search = search, .variable_order = std::string(variables), .value_order = std::string(values)};
        SCOPED_TRACE(problem_.name + ", " + search + ", " + options.variable_order + ", " + options.value_order);
        if (problem_.name != "ordered iso" || options.search == "auto") {
          expect_agreement(problem_, graphs, options, problem_.direction, solutions);
        }
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Problems, EveryStrategy, ::testing::Range(0, static_cast<int>(all_problems().size())));

}  // namespace
}  // namespace graphmatch::testing
