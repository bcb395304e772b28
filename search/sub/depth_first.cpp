#include <graphmatch/propagators/symmetry/twins.hpp>
#include <graphmatch/search/packing/shape_search.hpp>
#include <graphmatch/search/sub/lane.hpp>
#include <graphmatch/search/sub/portfolio.hpp>
#include <graphmatch/search/sub/strategies.hpp>

namespace graphmatch::internal::sub {
namespace {

constexpr int never = std::numeric_limits<int>::max();

bool visits_each_solution(const Run& run) {
  const Enumeration& wanted = run.goal().enumeration;
  return wanted.lists() || run.goal().is_new ||
         (wanted.count && run.rules() != nullptr && run.rules()->needs_solving());
}

// True once the lane is exhausted. Under `auto`, the pattern's shape may show on the way that there is no solution.
bool finish(Lane& lane, Run& run) {
  if (run.options().search != "auto") return lane.advance(any_work);
  constexpr std::uint64_t first_turn = 4'000'000;  // most searches end without a pause
  packing::ShapeSearch shape(lane.model().network(), run);
  for (std::uint64_t work = first_turn; !run.stopped(); work *= 2) {
    if (lane.advance(work)) return true;
    shape.keep_pace(static_cast<double>(lane.work_done()));
  }
  return false;
}

void search_to_the_end(const SubModel& problem, Run& run, const Filtering& filtering, Plan plan) {
  if (Lane lane(problem, run, filtering, std::move(plan)); finish(lane, run)) run.exhausted();
}

// A count that is not finished within the work is forgotten.
void count_solutions(SubModel& problem, Run& run, const Filtering& filtering, std::uint64_t work) {
  const Count& divisor = problem.question().mappings_per_solution;
  // Without orders, twins and independent vertices multiply out, which mostly saves more than the orders would.
  if (divisor != 1) problem.drop_orders();
  Tally tally(run, divisor, work != any_work);
  Plan plan{.tally = &tally, .order_images_from = never};
  plan.twins.pattern = pattern_twins_of(problem, run);
  Lane lane(problem, run, filtering, std::move(plan));
  const bool exhausted = work == any_work ? finish(lane, run) : lane.advance(work);
  if (exhausted || run.stopped()) tally.release();
  if (exhausted) run.exhausted();
}

}  // namespace

void depth_first_strategy(Model& model, Run& run) {
  auto& problem = static_cast<SubModel&>(model);
  if (visits_each_solution(run)) {
    search_to_the_end(problem, run, usual_filtering, {});
  } else if (run.goal().enumeration.count) {
    count_solutions(problem, run, usual_filtering, any_work);
  } else {
    search_to_the_end(problem, run, usual_filtering, {.twins = twins_of(problem, run)});
  }
}

void auto_strategy(Model& model, Run& run) {
  // About the cost of the filters below, in steps: a count that ends sooner is better off without them.
  constexpr std::uint64_t short_search = 3'000'000;
  // These run once, before the search, so their cost is bounded however long the search is.
  constexpr Filtering filtered_start{.degree_sequences = true, .neighbourhood_steps = 20'000'000};
  auto& problem = static_cast<SubModel&>(model);
  if (visits_each_solution(run)) {
    search_to_the_end(problem, run, filtered_start, {.order_images_from = Plan::many_images});
  } else if (run.goal().enumeration.count) {
    count_solutions(problem, run, {}, short_search);
    if (!run.stopped()) count_solutions(problem, run, filtered_start, any_work);
  } else if (run.rules() != nullptr && run.rules()->branches_first()) {
    // A user's brancher asks for one tree, in its order.
    depth_first_strategy(model, run);
  } else {
    decide_by_portfolio(problem, run);
  }
}

}  // namespace graphmatch::internal::sub
