#include <graphmatch/model/core/check.hpp>
#include <graphmatch/search/run/audit.hpp>
#include <graphmatch/search/run/run.hpp>
#include <graphmatch/support/limits/thread_count.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal {

Run::Run(const GraphPair& graphs, const Options& options, Goal goal)
    : Context(options.cancellation), options_(options), goal_(std::move(goal)) {
  require_thread_count(options.threads);
  if (options.time_limit && !(*options.time_limit >= 0)) throw UsageError("the time limit cannot be negative");
  if (goal_.enumeration.limit == 0U) throw UsageError("the limit on solutions must be at least 1");
  validate_side_constraints(options.constraints, graphs);
  score_to_beat_ = goal_.must_beat;
  unconstrained_ = options.constraints.empty() && !options.extension && !goal_.constrained;
  seed_ = options.seed;
}

void Run::offer(Mapping mapping) {
  try {
    accept(std::move(mapping));
  } catch (...) {
    abort(std::current_exception());
  }
}

void Run::accept(Mapping mapping) {
  if (!std::is_sorted(mapping.begin(), mapping.end())) std::sort(mapping.begin(), mapping.end());
  const double score = goal_.check(mapping);
  check_side_constraints(options_.constraints, mapping);

  const std::lock_guard one_at_a_time(offer_mutex_);
  {
    const std::lock_guard lock(mutex_);
    // A count that was multiplied out may be complete before its one witness arrives.
    if ((settled_ && best_) || declined_ || error_) return;
    if (goal_.optimise) {
      if (score <= score_to_beat()) return;
      score_to_beat_ = best_score_ = score;
      best_ = mapping;
      if (goal_.any_will_do || score >= bound_) settle();
    } else {
      if (!best_) best_ = mapping;
      count_ += 1;
      if (!goal_.enumeration.wants_many() || (goal_.enumeration.limit && !(count_ < *goal_.enumeration.limit)))
        settle();
    }
  }
  if (options_.on_solution && !options_.on_solution(mapping)) {
    const std::lock_guard lock(mutex_);
    declined_ = true;
    stop_.request();
  }
}

void Run::add_solutions(const Count& count) {
  const std::lock_guard lock(mutex_);
  count_ += count;
  if (goal_.enumeration.limit && !(count_ < *goal_.enumeration.limit)) settle();
}

void Run::prove_bound(double score) {
  const std::lock_guard lock(mutex_);
  // Work that was interrupted may have skipped part of its proof.
  if (!goal_.optimise || stopped()) return;
  bound_ = std::min(bound_, score);
  if (bound_ <= score_to_beat()) settle();
}

void Run::exhausted() {
  const std::lock_guard lock(mutex_);
  if (!stopped()) settle();
}

void Run::refute(std::string reason) {
  const std::lock_guard lock(mutex_);
  reason_ = std::move(reason);
  settle();
}

void Run::note_mismatch(double mismatch) {
  const std::lock_guard lock(mutex_);
  mismatch_ = mismatch;
}

void Run::settle() {
  settled_ = true;
  stop_.request();
}

void Run::abort(std::exception_ptr error) {
  const std::lock_guard lock(mutex_);
  if (!error_) error_ = std::move(error);
  stop_.request();
}

std::optional<Mapping> Run::best() const {
  const std::lock_guard lock(mutex_);
  return best_;
}

double Run::score_bound() const {
  const std::lock_guard lock(mutex_);
  return bound_;
}

Status Run::status() const {
  if (!goal_.optimise) {
    if (!settled_) return Status::unknown;
    return count_ == 0 ? Status::unsatisfiable : Status::satisfiable;
  }
  if (!best_) return settled_ ? Status::unsatisfiable : Status::unknown;
  if (goal_.any_will_do) return Status::satisfiable;
  return settled_ ? Status::optimal : Status::feasible;
}

Result Run::snapshot() const {
  const std::lock_guard lock(mutex_);
  Result result{.status = status(),
                .mapping = best_,
                .mismatch = mismatch_,
                .reason = reason_,
                .stats = {clock_.seconds(), nodes()}};
  if (const auto limit = goal_.enumeration.limit; goal_.enumeration.wants_many()) {
    result.count = (limit ? std::min(count_, Count(*limit)) : count_).text();
  }
  if (goal_.optimise) {
    const auto reported = [&](double score) { return score / goal_.scale + 0.0; };  // + 0.0 turns -0 into 0
    if (best_) result.objective = reported(best_score_);
    const double bound = result.status == Status::optimal ? best_score_ : std::max(bound_, score_to_beat());
    if (std::isfinite(bound) && result.status != Status::unsatisfiable) result.bound = reported(bound);
  }
  return result;
}

void Run::tick() {
  // Once the run is stopped its caller may be unable to wait, so every tick reports.
  if (++ticks_ % 10 != 0 && !stopped()) return;
  try {
    options_.on_progress(snapshot());
  } catch (...) {
    abort(std::current_exception());
  }
}

Result Run::perform(const std::function<void()>& search) {
  if (const auto* audit = dynamic_cast<const Audit*>(options_.extension.get())) {
    audit->receive(goal_);
    return {};
  }
  try {
    const Watch watch(stop_, options_.time_limit, options_.memory_limit,
                      options_.on_progress ? std::function<void()>([this] { tick(); }) : nullptr);
    search();
  } catch (const Cancelled&) {
    // What was found until then stands.
  }
  if (error_) std::rethrow_exception(error_);
  return snapshot();
}

}  // namespace graphmatch::internal
