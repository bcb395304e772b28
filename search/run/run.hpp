#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/search/options.hpp>
#include <graphmatch/support/limits/watch.hpp>

#include <exception>
#include <mutex>

namespace graphmatch::internal {

/// What a run looks for.
struct Goal {
  /// The problem's checker. It throws InvalidMapping, or returns the mapping's score (any value in a decision problem).
  std::function<double(const Mapping&)> check;
  /// Whether to maximise the score, rather than to find solutions.
  bool optimise = false;
  /// The reported objective is the score divided by this: -1 for a cost, a power of ten for exact decimals.
  double scale = 1;
  /// Only scores above this count; with none, the answer is "unsatisfiable".
  double must_beat = -infinity;
  /// Ends an optimisation at its first mapping, as "satisfiable": a decision about `must_beat`.
  bool any_will_do = false;
  /// Whether the problem posts constraints of its own making beside the model, as Options::constraints are.
  bool constrained = false;
  Enumeration enumeration;
};

/// One call of the solver: its limits, its best mapping and bound, and what may be concluded from them.
class Run final : public Context {
 public:
  /// Validates the options, which must outlive the run, and starts the clock.
  Run(const GraphPair& graphs, const Options& options, Goal goal);

  const Options& options() const { return options_; }
  const Goal& goal() const { return goal_; }

  void offer(Mapping mapping) override;
  void add_solutions(const Count& count) override;
  void prove_bound(double score) override;

  /// Records that a complete search has ended. It has no effect on a run that was stopped.
  void exhausted();
  /// Answers "no", for a reason that users can read.
  void refute(std::string reason);
  /// Records the mismatch measure of the best placement so far.
  void note_mismatch(double mismatch);
  /// The first or best mapping so far.
  std::optional<Mapping> best() const;
  double score_bound() const;

  /// Runs a search, which may throw Cancelled, and returns the result. Rethrows what a callback or checker threw.
  Result perform(const std::function<void()>& search);
  /// Stops the run; perform() will throw the error. For threads that cannot let it escape.
  void abort(std::exception_ptr error);

 private:
  void accept(Mapping mapping);
  void settle();
  void tick();
  Status status() const;
  Result snapshot() const;

  const Options& options_;
  Goal goal_;
  Stopwatch clock_;

  mutable std::mutex mutex_;  // guards the fields below
  std::optional<Mapping> best_;
  double best_score_ = -infinity;
  double bound_ = infinity;
  Count count_;
  bool settled_ = false;
  bool declined_ = false;
  std::string reason_;
  std::optional<double> mismatch_;
  std::exception_ptr error_;

  std::mutex offer_mutex_;  // orders offers; not held by progress reports, so a slow callback delays no limit
  int ticks_ = 0;
};

}  // namespace graphmatch::internal
