#pragma once

#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/sub/plan.hpp>
#include <graphmatch/search/sub/symmetries.hpp>

namespace graphmatch::internal::sub {

inline constexpr std::uint64_t any_work = std::numeric_limits<std::uint64_t>::max();

/// Clones seldom enough that a path of full depth fits in memory.
unsigned copy_distance_for(const MatchSpace& root);

/// One complete search of the problem, under its own filtering and plan, that runs in instalments.
class Lane {
 public:
  Lane(const SubModel& problem, Run& run, const Filtering& filtering, Plan plan);

  /// Searches on for about that much work, less what earlier calls took beyond theirs. True once the tree is exhausted.
  bool advance(std::uint64_t work);
  /// For a search for one solution, which may start to use them at any time.
  void use_twins(const Symmetries& twins) { plan_.twins = twins; }
  /// A lane that is made from this model, with the same filtering, shares its network.
  const SubModel& model() const { return model_; }
  std::uint64_t work_done() const { return model_.work(); }

 private:
  Run& run_;
  SubModel model_;
  Plan plan_;
  std::optional<DepthFirst> search_;
  std::uint64_t allowed_ = 0;
};

}  // namespace graphmatch::internal::sub
