#include <graphmatch/propagators/cheapest/ascent.hpp>
#include <graphmatch/propagators/cheapest/relaxation.hpp>

#include <algorithm>

namespace graphmatch::internal::cheapest {
namespace {

// A branch may keep a recurrence for each open vertex. Beyond this many entries in all, each node builds its own.
constexpr std::size_t most_kept_entries = std::size_t{1} << 24;

bool all_still_possible(const Relaxation& relaxation, const MappingState& state) {
  for (Vertex a = 0; a < state.first_size(); ++a) {
    for (const Relaxation::Candidate& candidate : relaxation.candidates_of(a)) {
      if (!state.possible(a, candidate.image)) return false;
    }
  }
  return true;
}

bool has_open_link(const Costs& costs, const std::vector<Vertex>& images) {
  const auto open = [&](const Link& link) { return images[link.to] == unmatched; };
  for (Vertex a = 0; a < costs.pattern_size(); ++a) {
    if (images[a] == unmatched && std::ranges::any_of(costs.pattern_links(a), open)) return true;
  }
  return false;
}

// A new forest pays if it could take in more links, if most of the old one is gone at a stroke, or if an assignment
// problem is all that is left.
bool is_outgrown(const Relaxation& earlier, const Costs& costs, const std::vector<Vertex>& images,
                 std::size_t assigned) {
  if (assigned == earlier.assigned) return false;
  return !earlier.forest.exact() || 2 * (images.size() - assigned) < images.size() - earlier.assigned ||
         (earlier.forest.has_links && !has_open_link(costs, images));
}

Forest restricted(Forest forest, const MappingState& state) {
  struct Verdict {
    Vertex vertex = unmatched;
    bool possible = false;
  };
  std::vector<Verdict> latest(state.second_size());
  forest.recurrence.restrict([&](Pair pair) {
    Verdict& verdict = latest[pair.second];
    if (verdict.vertex != pair.first) verdict = {pair.first, state.possible(pair.first, pair.second)};
    return verdict.possible;
  });
  return forest;
}

}  // namespace

SharedRelaxation relax(const Problem& problem, const MappingState& state, double ceiling,
                       const SharedRelaxation& earlier) {
  if (earlier && earlier->bound >= ceiling) return nullptr;
  const auto possible = [&](Pair pair) { return state.possible(pair.first, pair.second); };
  if (earlier && earlier->optimum && std::ranges::all_of(*earlier->optimum, possible)) return earlier;

  const Mapping assigned = state.mapping();
  std::vector<Vertex> images(state.first_size(), unmatched);
  for (const auto& [a, x] : assigned) images[a] = x;
  const bool outgrown = !earlier || is_outgrown(*earlier, problem.costs(), images, assigned.size());
  if (!outgrown && ceiling == earlier->ceiling && all_still_possible(*earlier, state)) return earlier;

  auto next = std::make_shared<Relaxation>();
  next->ceiling = ceiling;
  next->assigned = assigned.size();
  next->forest =
      outgrown || earlier->forgotten ? span_forest(problem, state, images) : restricted(earlier->forest, state);
  if (earlier) {
    next->bound = earlier->bound;
    next->multipliers = earlier->multipliers;
  }
  if (problem.context().stopped() || !ascend(problem, *next, !earlier)) return nullptr;
  Recurrence& recurrence = next->forest.recurrence;
  next->forgotten = recurrence.size() * (images.size() - assigned.size()) > most_kept_entries;
  if (next->forgotten) recurrence = Recurrence();
  recurrence.shrink_to_fit();
  return next;
}

}  // namespace graphmatch::internal::cheapest
