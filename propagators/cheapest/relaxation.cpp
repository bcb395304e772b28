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

bool has_open_link(const Subproblem& node) {
  const auto open = [&](const Link& link) { return node.is_open(link.to); };
  for (Vertex a = 0; a < node.costs().pattern_size(); ++a) {
    if (node.is_open(a) && std::ranges::any_of(node.costs().pattern_links(a), open)) return true;
  }
  return false;
}

// A new forest pays if it could take in more links, if most of the old one is gone at a stroke, or if an assignment
// problem is all that is left.
bool is_outgrown(const Relaxation& earlier, const Subproblem& node, double ceiling) {
  if (earlier.forest.partial && earlier.sieve && ceiling < earlier.ceiling) return true;
  if (node.open_count() == earlier.open_count) return false;
  return !earlier.forest.exact() || 2 * node.open_count() < earlier.open_count ||
         (earlier.forest.has_links && !has_open_link(node));
}

Forest restricted(const Relaxation& earlier, const MappingState& state, std::vector<int>& marks) {
  Forest forest = earlier.forest;
  Vertex latest = unmatched;
  forest.recurrence.restrict([&](Pair pair) {
    const Vertex a = pair.first;
    if (std::exchange(latest, a) != a) {
      for (const auto& candidate : earlier.candidates_of(a))
        marks[candidate.image] = state.possible(a, candidate.image);
    }
    return marks[pair.second] != 0;
  });
  for (const Relaxation::Candidate& candidate : earlier.candidates) marks[candidate.image] = 0;
  return forest;
}

void heed_sieve(Relaxation& relaxation) {
  for (Vertex a = 0; a < relaxation.ranges.size(); ++a) {
    for (int i = relaxation.ranges[a].begin; i < relaxation.ranges[a].end; ++i) {
      Relaxation::Candidate& candidate = relaxation.candidates[i];
      candidate.bound = std::max(candidate.bound, relaxation.sieve->bound(a, candidate.image));
    }
  }
}

void save_memory(Relaxation& relaxation) {
  Recurrence& recurrence = relaxation.forest.recurrence;
  relaxation.forgotten = recurrence.size() * relaxation.open_count > most_kept_entries;
  if (relaxation.forgotten) recurrence = Recurrence();
  recurrence.shrink_to_fit();
}

}  // namespace

SharedRelaxation relax(const Problem& problem, const MappingState& state, double ceiling,
                       const SharedRelaxation& earlier, Effort effort) {
  if (earlier && earlier->bound >= ceiling) return nullptr;
  const auto possible = [&](Pair pair) { return state.possible(pair.first, pair.second); };
  if (earlier && earlier->optimum && std::ranges::all_of(*earlier->optimum, possible)) return earlier;

  const Subproblem node(problem, state, ceiling, earlier ? earlier->sieve.get() : nullptr);
  const bool outgrown = !earlier || is_outgrown(*earlier, node, ceiling);
  if (!outgrown && effort == Effort::node && ceiling == earlier->ceiling && all_still_possible(*earlier, state))
    return earlier;

  std::unique_ptr<Scratch> scratch = problem.borrow_scratch();
  auto next = std::make_shared<Relaxation>();
  next->ceiling = ceiling;
  next->open_count = node.open_count();
  next->forest =
      outgrown || earlier->forgotten ? span_forest(node, *scratch) : restricted(*earlier, state, scratch->marks);
  if (earlier) {
    next->bound = earlier->bound;
    next->multipliers = earlier->multipliers;
    next->sieve = earlier->sieve;
  } else if (next->forest.partial && (next->sieve = Sieve::of(node))) {
    next->bound = next->sieve->bound();
  }
  const bool below = next->bound < ceiling && !problem.context().stopped() && ascend(problem, *next, effort, *scratch);
  problem.give_back(std::move(scratch));
  if (!below) return nullptr;
  if (next->sieve) heed_sieve(*next);
  save_memory(*next);
  return next;
}

}  // namespace graphmatch::internal::cheapest
