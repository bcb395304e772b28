#include <graphmatch/model/core/check.hpp>
#include <graphmatch/propagators/store/side_rules.hpp>
#include <graphmatch/search/conditions/extended_goal.hpp>

namespace graphmatch::internal {

Goal extended_goal(Goal goal, const Extension& extension, const Graph& first, const Graph& second) {
  static const SideConstraints none;
  constexpr double any_score = -std::numeric_limits<double>::infinity();
  const auto kind = goal.many_to_many ? Extension::Kind::many_to_many : Extension::Kind::partial;
  const auto rules =
      std::make_shared<const SideRules>(first.vertex_count(), second.vertex_count(), none, &extension, kind);
  goal.check = [rules, own = goal](const Mapping& mapping) {
    const double score = own.check(mapping);
    const std::unique_ptr<SideSpace> solved = rules->solve_for(mapping, any_score, Cancellation());
    require_valid(solved != nullptr, "breaks the constraints of the model");
    if (solved->direction() == 0) return score;
    require_valid(!own.optimise || score > own.must_beat, "is beyond the limit in the options");
    return solved->score_bound();
  };
  if (rules->direction() == 0) return goal;
  goal.optimise = true;
  goal.scale = rules->direction();
  goal.must_beat = any_score;
  goal.any_will_do = false;
  return goal;
}

}  // namespace graphmatch::internal
