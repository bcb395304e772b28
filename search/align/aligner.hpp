#pragma once

#include <graphmatch/model/mcs/model.hpp>
#include <graphmatch/propagators/qap/objective.hpp>
#include <graphmatch/search/run/run.hpp>

namespace graphmatch::internal {

/// The heuristics for large pairs, in instalments, for a strategy whose proof is far off. They offer what they find to
/// the run and conclude nothing. Nothing is built before the first instalment.
class Aligner {
 public:
  /// The objective or model must outlive it.
  Aligner(const qap::Objective& objective, Run& run);
  Aligner(const McsModel& model, Run& run);
  ~Aligner();

  /// Searches on for about that long, by a guess that is the same on every run. An attempt that overruns is finished,
  /// and later instalments are the shorter for it.
  void spend(double nanoseconds);
  /// Makes one attempt. False if there is none to make, or the run has stopped.
  bool take_turn();
  /// In those nanoseconds: so far, and for the first attempt.
  double work() const;
  double first_work() const;
  /// Whether the general tabu search has nothing to add. Under joint constraints it may find what a repair does not.
  bool suffices() const;

 private:
  struct Search;
  bool applies() const;

  Run& run_;
  const GraphPair& graphs_;
  const qap::Objective* objective_ = nullptr;  // null for a common subgraph
  McsVariant variant_;
  std::unique_ptr<Search> search_;
  double allowance_ = 0;
};

/// Gives an aligner its turns beside the exact search for a common subgraph: the further the best mapping is from the
/// bound, the more.
class McsAlignment {
 public:
  McsAlignment(const McsModel& model, Run& run) : model_(model), run_(run), aligner_(model, run) {}

  /// Calls `turn`, which is a turn of the exact search and about as long as all before it. The aligner goes first.
  void precede(const std::function<void()>& turn);

 private:
  double share() const;
  double node_time() const;

  const McsModel& model_;
  Run& run_;
  Aligner aligner_;
  std::uint64_t nodes_ = 0;  // in those turns
};

}  // namespace graphmatch::internal
