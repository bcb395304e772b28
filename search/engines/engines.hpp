#pragma once

#include <graphmatch/model/core/space.hpp>
#include <graphmatch/search/run/run.hpp>

#include <gecode/search.hh>

#include <functional>
#include <limits>

namespace graphmatch::internal {

using SpacePointer = std::unique_ptr<MatchSpace>;

/// A space with the model, the side constraints that the search must heed and a user's branchers, but none of ours.
SpacePointer constrained_space(Model& model, const Run& run);
/// The same, with the model's own brancher.
SpacePointer complete_space(Model& model, const Run& run);

/// Propagates a space that stands for the whole problem, and records its bound. False if it failed.
bool propagate_root(MatchSpace& root, Run& run);

/// What budgets are counted in: a figure that rises as a search goes on. By default it is the run's nodes, those
/// searched in place included.
using Meter = std::function<std::uint64_t()>;

/// Stops a search when the run stops, or once a budget is spent. It adds a Gecode engine's nodes to the run's as they
/// come.
class RunStop final : public Gecode::Search::Stop {
 public:
  static constexpr std::uint64_t no_budget = std::numeric_limits<std::uint64_t>::max();

  explicit RunStop(Run& run, Meter meter = {}) : run_(run), meter_(std::move(meter)) {}
  /// Allows that much more.
  void allow(std::uint64_t budget) { last_ = budget == no_budget ? no_budget : spent() + budget; }
  bool due() const { return run_.stopped() || (last_ != no_budget && spent() >= last_); }
  bool stop(const Gecode::Search::Statistics&, const Gecode::Search::Options&) override;

 private:
  std::uint64_t spent() const { return meter_ ? meter_() : run_.nodes(); }

  Run& run_;
  Meter meter_;
  std::uint64_t last_ = no_budget;
};

/// The ways on from a node that an engine has searched in place for a while. They hold all that they need, by vertex:
/// take() runs on a clone of the node, maybe on another thread, and with no propagation after an earlier take().
class Fork {
 public:
  virtual ~Fork() = default;
  /// 0 if nothing is left.
  virtual unsigned size() const = 0;
  /// Fails the space on a contradiction.
  virtual void take(MatchSpace& space, unsigned way) const = 0;
};

/// The fork of a subtree that is finished.
std::unique_ptr<const Fork> dead_end();

/// Searches below a propagated node, solved or not, and offers what it finds. It returns what is left, or null to leave
/// the node to the space's branchers. It is called from all the run's threads, but not while a user's brancher has
/// work.
using SubtreeEngine = std::function<std::unique_ptr<const Fork>(MatchSpace&)>;

struct DepthFirstSettings {
  /// Clones every so many levels and recomputes between; raise it where a space is large and a step is cheap.
  unsigned copy_distance = 1;
  /// Whether to use the run's threads.
  bool parallel = true;
  Meter meter = {};
  SubtreeEngine in_place = {};
};

class ForkSearch;

/// Gecode's DFS, or its BAB for an optimisation, or ForkSearch with several threads or a subtree engine. It offers each
/// solution to the run. It can be resumed, so that strategies can take turns. Exhausting a tree concludes nothing by
/// itself: the caller knows if it was the whole.
class DepthFirst {
 public:
  DepthFirst(SpacePointer root, Run& run, const DepthFirstSettings& settings = {});
  ~DepthFirst();

  /// Searches on for about that much on the meter. True when the tree is exhausted and the run was not stopped.
  bool explore(std::uint64_t budget = RunStop::no_budget);

 private:
  Run& run_;
  RunStop stop_;
  std::unique_ptr<Gecode::Search::Base<MatchSpace>> engine_;
  std::unique_ptr<ForkSearch> forking_;
};

/// Searches a root space that stands for the whole problem to the end, and concludes.
void search_depth_first(SpacePointer root, Run& run, const DepthFirstSettings& settings = {});

/// The same, taking open spaces by MappingState::priority(), the deeper and then the newer first on a tie.
/// When the queue nears the memory limit, spaces are finished depth-first instead, so the search stays complete.
void search_best_first(SpacePointer root, Run& run);

}  // namespace graphmatch::internal
