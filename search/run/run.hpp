#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/propagators/store/side_rules.hpp>
#include <graphmatch/search/run/goal.hpp>
#include <graphmatch/support/limits/watch.hpp>

#include <exception>
#include <mutex>
#include <set>

namespace graphmatch::internal {

/// One call of the solver: its limits, its best mapping and bound, and what may be concluded from them.
class Run final : public Context {
 public:
  /// Validates the options, which must outlive the run as the graphs must, and starts the clock.
  Run(const GraphPair& graphs, const Options& options, Goal goal);

  const GraphPair& graphs() const { return graphs_; }
  const Options& options() const { return options_; }
  const Goal& goal() const { return goal_; }

  bool offer(Mapping mapping) override { return take(std::move(mapping), false); }
  bool offer_refereed(Mapping mapping) override { return take(std::move(mapping), true); }
  void observe(const MappingState& state) const override;
  void add_solutions(const Count& count) override;
  void prove_bound(double score) override;

  /// Records that a complete search has ended. It has no effect on a run that was stopped.
  void exhausted();
  /// Answers "no", for a reason that users can read.
  void refute(std::string reason);
  /// Records the mismatch measure of the best placement so far.
  void note_mismatch(double mismatch);
  /// Tells the user that an option has no effect.
  void warn(std::string warning);
  /// Whether the run has side constraints, and for now acts as if it had none.
  bool optimistic() const { return optimistic_; }
  /// The first or best mapping so far.
  std::optional<Mapping> best() const;
  double score_bound() const;

  /// Runs a search, which may throw Cancelled, and returns the result. Rethrows what a callback or checker threw.
  /// It may call the search again, after optimism has failed or to list all optima; so whatever depends on
  /// unconstrained() must be made inside the search.
  Result perform(const std::function<void()>& search);
  /// Stops the run; perform() will throw the error. For threads that cannot let it escape.
  void abort(std::exception_ptr error);

 private:
  bool take(Mapping mapping, bool refereed);
  bool judge(Mapping mapping, bool refereed);
  void accept(const Mapping& mapping, double score, const SideSpace* solved);
  bool record(const Mapping& mapping, double score);
  void lose_optimism() const;
  bool prepare_another_pass();
  bool optimises() const { return goal_.optimise || side_rules_.direction() != 0; }
  std::atomic<double>& threshold() { return side_rules_.direction() != 0 ? side_score_to_beat_ : score_to_beat_; }
  void settle();
  void tick();
  Status status() const;
  Result snapshot() const;

  const GraphPair& graphs_;
  const Options& options_;
  Goal goal_;
  Stopwatch clock_;
  SideRules side_rules_;
  bool optimistic_ = false;
  mutable std::atomic<std::uint64_t> nodes_observed_ = 0;

  mutable std::mutex mutex_;  // guards the fields below
  std::optional<Mapping> best_;
  double best_score_ = -infinity;
  double bound_ = infinity;
  Count count_;
  bool settled_ = false;
  bool declined_ = false;
  mutable bool optimism_failed_ = false;
  std::optional<std::set<Mapping>> optima_;  // once they are being listed
  std::vector<std::string> warnings_;
  std::string reason_;
  std::optional<double> mismatch_;
  std::exception_ptr error_;

  std::mutex offer_mutex_;  // orders offers; not held by progress reports, so a slow callback delays no limit
  int ticks_ = 0;
};

}  // namespace graphmatch::internal
