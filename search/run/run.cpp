#include <graphmatch/model/core/check.hpp>
#include <graphmatch/propagators/store/mapping_state.hpp>
#include <graphmatch/search/run/run.hpp>
#include <graphmatch/search/run/traits.hpp>
#include <graphmatch/support/limits/thread_count.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace graphmatch::internal {

namespace {

// Scores that differ by less than this part are the same optimum, since sums of decimals are not exact.
constexpr double tie_tolerance = 1e-9;

const SideConstraints& validated(const Options& options, const Goal& goal, const GraphPair& graphs) {
  require_thread_count(options.threads);
  if (options.time_limit && !(*options.time_limit >= 0)) throw UsageError("the time limit cannot be negative");
  if (goal.enumeration.limit == 0U) throw UsageError("the limit on solutions must be at least 1");
  validate_side_constraints(options.constraints, graphs);
  return options.constraints;
}

Extension::Kind kind_of(const Goal& goal) {
  return goal.many_to_many ? Extension::Kind::many_to_many
         : goal.optimise   ? Extension::Kind::partial
                           : Extension::Kind::total;
}

}  // namespace

Run::Run(const GraphPair& graphs, const Options& options, Goal goal) try
    : Context(options.cancellation),
      graphs_(graphs),
      options_(options),
      goal_(std::move(goal)),
      side_rules_(graphs.first().vertex_count(), graphs.second().vertex_count(), validated(options, goal_, graphs),
                  options.extension.get(), kind_of(goal_)),
      warnings_(vet_against_strategy(options)) {
  const bool has_side_objective = side_rules_.direction() != 0;
  if (has_side_objective && goal_.enumeration.wants_many()) {
    throw UsageError("solutions cannot be listed or counted under an objective");
  }
  if (options.all_optima && (!optimises() || goal_.any_will_do)) {
    throw UsageError("only a search for an optimum can list all optima");
  }
  score_to_beat_ = goal_.must_beat;
  seed_ = options.seed;
  rules_ = &side_rules_;
  only_rules_tell_apart_ = !goal_.constrained && !has_side_objective;
  const bool only_extension = options.constraints.empty() && only_rules_tell_apart_;
  optimistic_ = options.extension && only_extension && gains_by_optimism(options) && !goal_.enumeration.wants_many() &&
                !side_rules_.refuted() && !side_rules_.branches_first();
  unconstrained_ = only_extension && (optimistic_ || !options.extension);
} catch (const Gecode::MemoryExhausted&) {
  throw std::bad_alloc();
}

bool Run::take(Mapping mapping, bool refereed) {
  try {
    return judge(std::move(mapping), refereed);
  } catch (const Cancelled&) {
    // A run that is stopped concludes nothing from a solution that is missing.
  } catch (...) {
    abort(std::current_exception());
  }
  return false;
}

bool Run::judge(Mapping mapping, bool refereed) {
  if (!std::is_sorted(mapping.begin(), mapping.end())) std::sort(mapping.begin(), mapping.end());
  double score = goal_.check(mapping);
  if (refereed) {
    check_side_constraints(options_.constraints, mapping);
  } else if (broken_side_constraint(options_.constraints, mapping) != nullptr) {
    return false;
  }
  if (goal_.optimise && score <= score_to_beat()) return true;

  std::unique_ptr<SideSpace> solved;
  // In a long listing a second propagation would double the time. A user's own space must be solved in any case.
  const bool trusted = refereed && goal_.enumeration.wants_many() && !side_rules_.needs_solving();
  if (options_.extension && !trusted) {
    solved = side_rules_.solve_for(mapping, side_score_to_beat(), stop_);
    if (!solved) {
      lose_optimism();
      return false;
    }
    if (solved->direction() != 0) score = solved->score_bound();
  }
  if (!goal_.is_new || goal_.is_new(mapping)) accept(mapping, score, solved.get());
  return true;
}

void Run::accept(const Mapping& mapping, double score, const SideSpace* solved) {
  const std::lock_guard one_at_a_time(offer_mutex_);
  if (!record(mapping, score) || (options_.all_optima && !optima_)) return;
  if (solved != nullptr) solved->report();
  if (options_.on_solution && !options_.on_solution(mapping)) {
    const std::lock_guard lock(mutex_);
    declined_ = true;
    stop_.request();
  }
}

// False if the solution is of no interest.
bool Run::record(const Mapping& mapping, double score) {
  const std::lock_guard lock(mutex_);
  // A count that was multiplied out may be complete before its one witness arrives.
  if ((settled_ && best_) || declined_ || error_) return false;
  if (!optimises()) {
    if (!best_) best_ = mapping;
    count_ += 1;
    const Enumeration& wanted = goal_.enumeration;
    if (!wanted.wants_many() || (wanted.limit && !(count_ < *wanted.limit))) settle();
    return true;
  }
  if (score <= threshold()) return false;
  if (optima_) return optima_->insert(mapping).second;
  const bool improves = !best_ || score > best_score_;
  if (improves) {
    best_ = mapping;
    best_score_ = score;
  }
  threshold() = goal_.rank ? goal_.rank(mapping, score) : score;
  const bool has_side_objective = side_rules_.direction() != 0;
  if (has_side_objective ? score >= side_rules_.score_bound() : goal_.any_will_do || threshold() >= bound_) settle();
  return improves;
}

void Run::observe(const MappingState& state) const {
  // Each of the first few nodes, and then four between one power of two and the next, so the cost fades away.
  const std::uint64_t number = ++nodes_observed_;
  if (std::bit_width(number) - std::countr_zero(number) > 3) return;
  if (!side_rules_.allow_part(state.mapping())) lose_optimism();
}

void Run::lose_optimism() const {
  const std::lock_guard lock(mutex_);
  if (!optimistic_) return;
  optimism_failed_ = true;
  stop_.request();
}

// No thread of the search is running.
bool Run::prepare_another_pass() {
  const std::lock_guard lock(mutex_);
  if (declined_ || error_) return false;
  const bool lists_optima = options_.all_optima && settled_ && best_ && !optima_;
  if (lists_optima) {
    optima_.emplace();
    bound_ = infinity;  // it only held for the mappings that the first pass had not seen
    settled_ = only_rules_tell_apart_ = false;
    threshold() = best_score_ - tie_tolerance * std::max(1.0, std::abs(best_score_));
  }
  if (limit_.requested() || !(lists_optima || (std::exchange(optimism_failed_, false) && !settled_))) return false;
  optimistic_ = unconstrained_ = false;
  std::destroy_at(&stop_);
  std::construct_at(&stop_, &limit_);
  return true;
}

void Run::warn(std::string warning) {
  const std::lock_guard lock(mutex_);
  if (std::ranges::find(warnings_, warning) == warnings_.end()) warnings_.push_back(std::move(warning));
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
  if (optima_ && !settled_) return Status::unknown;
  if (!optimises()) {
    if (!settled_) return Status::unknown;
    return count_ == 0 ? Status::unsatisfiable : Status::satisfiable;
  }
  if (!best_) return settled_ ? Status::unsatisfiable : Status::unknown;
  if (goal_.any_will_do && side_rules_.direction() == 0) return Status::satisfiable;
  return settled_ ? Status::optimal : Status::feasible;
}

Result Run::snapshot() const {
  const std::lock_guard lock(mutex_);
  Result result{.status = status(),
                .mapping = best_,
                .mismatch = mismatch_,
                .reason = reason_,
                .stats = {clock_.seconds(), nodes()},
                .warnings = warnings_};
  if (const auto limit = goal_.enumeration.limit; goal_.enumeration.wants_many()) {
    result.count = (limit ? std::min(count_, Count(*limit)) : count_).text();
  }
  if (optima_) result.count = std::to_string(optima_->size());
  if (optimises()) {
    const int direction = side_rules_.direction();
    const double scale = direction != 0 ? direction : goal_.scale;
    const auto reported = [&](double score) { return score / scale + 0.0; };  // + 0.0 turns -0 into 0
    if (best_) result.objective = reported(best_score_);
    const double open_bound =
        direction != 0 ? side_rules_.score_bound() : std::max({bound_, score_to_beat(), best_score_});
    const double bound = result.status == Status::optimal || optima_ ? best_score_ : open_bound;
    if (std::isfinite(bound) && result.status != Status::unsatisfiable) result.bound = reported(bound);
  }
  return result;
}

void Run::tick() {
  // Once the run is stopped its caller may be unable to wait, so every tick reports.
  constexpr int ticks_a_report = 10;
  if (const std::lock_guard lock(mutex_); ++ticks_ % ticks_a_report != 0 && !stopped()) return;
  try {
    options_.on_progress(snapshot());
  } catch (...) {
    abort(std::current_exception());
  }
}

Result Run::perform(const std::function<void()>& search) {
  try {
    const Watch watch(limit_, options_.time_limit, options_.memory_limit,
                      options_.on_progress ? std::function<void()>([this] { tick(); }) : nullptr);
    do {
      try {
        search();
      } catch (const Cancelled&) {
        // What was found until then stands.
      }
    } while (prepare_another_pass());
    if (const std::lock_guard lock(mutex_); error_) std::rethrow_exception(error_);
  } catch (const Gecode::MemoryExhausted&) {
    throw std::bad_alloc();
  }
  return snapshot();
}

}  // namespace graphmatch::internal
