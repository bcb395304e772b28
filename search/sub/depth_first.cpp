#include <graphmatch/propagators/symmetry/twins.hpp>
#include <graphmatch/search/sub/lane.hpp>
#include <graphmatch/search/sub/portfolio.hpp>
#include <graphmatch/search/sub/strategies.hpp>

namespace graphmatch::internal::sub {
namespace {

constexpr int never = std::numeric_limits<int>::max();

bool visits_each_solution(const SubModel& problem, const Run& run) {
  return run.goal().enumeration.lists() || !can_search_in_place(problem, run);
}

void search_to_the_end(const SubModel& problem, Run& run, const Filtering& filtering, Plan plan) {
  if (Lane(problem, run, filtering, std::move(plan)).advance(any_work)) run.exhausted();
}

// A count that is not finished within the work is forgotten.
void count_solutions(SubModel& problem, Run& run, const Filtering& filtering, std::uint64_t work) {
  const Count& divisor = problem.question().mappings_per_solution;
  // Without orders, twins and independent vertices multiply out, which mostly saves more than the orders would.
  if (divisor != 1) problem.drop_orders();
  Tally tally(run, divisor, work != any_work);
  Plan plan{.tally = &tally, .order_images_from = never};
  if (can_use_symmetry(problem, run)) plan.twins.pattern = Classes(least_twins(problem.question().pattern()));
  const bool exhausted = Lane(problem, run, filtering, std::move(plan)).advance(work);
  if (exhausted || run.stopped()) tally.release();
  if (exhausted) run.exhausted();
}

}  // namespace

void depth_first_strategy(Model& model, Run& run) {
  auto& problem = static_cast<SubModel&>(model);
  if (visits_each_solution(problem, run)) {
    search_to_the_end(problem, run, usual_filtering, {});
  } else if (run.goal().enumeration.count) {
    count_solutions(problem, run, usual_filtering, any_work);
  } else {
    search_to_the_end(problem, run, usual_filtering, {.twins = twins_of(problem, run)});
  }
}

void auto_strategy(Model& model, Run& run) {
  constexpr std::uint64_t short_search = 3'000'000;
  // These run once, before the search, so their cost is bounded however long the search is.
  constexpr Filtering filtered_start{.degree_sequences = true, .neighbourhood_steps = 20'000'000};
  auto& problem = static_cast<SubModel&>(model);
  if (visits_each_solution(problem, run)) {
    search_to_the_end(problem, run, can_search_in_place(problem, run) ? filtered_start : usual_filtering,
                      {.order_images_from = 8});
  } else if (run.goal().enumeration.count) {
    count_solutions(problem, run, {}, short_search);
    if (!run.stopped()) count_solutions(problem, run, filtered_start, any_work);
  } else {
    decide_by_portfolio(problem, run);
  }
}

}  // namespace graphmatch::internal::sub
