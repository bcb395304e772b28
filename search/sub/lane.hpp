#pragma once

#include <graphmatch/heuristics/sub/plan.hpp>
#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/search/engines/engines.hpp>

namespace graphmatch::internal::sub {

inline constexpr std::uint64_t any_work = std::numeric_limits<std::uint64_t>::max();

/// Whether the network knows all constraints, so that subtrees can be searched in place.
bool can_search_in_place(const SubModel& problem, const Run& run);

/// Whether symmetric vertices are interchangeable: nothing but the graphs tells them apart.
bool can_use_symmetry(const SubModel& problem, const Run& run);
/// Of both graphs; none unless can_use_symmetry().
Symmetries twins_of(const SubModel& problem, const Run& run);
Symmetries orbits_of(const SubModel& problem, const Run& run);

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
