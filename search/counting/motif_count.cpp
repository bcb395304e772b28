#include <graphmatch/search/counting/cliques.hpp>
#include <graphmatch/search/counting/motif_count.hpp>

#include <mutex>

namespace graphmatch::internal::counting {
namespace {

bool is_clique(const Motif& motif) {
  for (Vertex a = 0; a < motif.size; ++a) {
    for (Vertex b = 0; b < motif.size; ++b) {
      if (a == b ? motif.domain[a] != motif.domain[0] : motif.relation[a][b] != motif.relation[0][1]) return false;
    }
  }
  return motif.size >= 3 && motif.tested() == 0 && motif.relation[0][1] != anything;
}

}  // namespace

MotifCount::MotifCount(const Motif& motif, RankedTarget& target, const Cancellation& stop)
    : motif_(motif), is_clique_(is_clique(motif)), formula_(target) {
  if (!is_clique_) plan_ = plan_injective_count(motif, target, formula_, stop);
}

bool MotifCount::fits() const {
  // Tables are as long as the target. Any motif of five vertices stays below the second bound.
  constexpr double most_bytes = 1 << 30;
  constexpr double most_bytes_per_vertex = 2000;
  return is_clique_ ||
         (bits_needed(motif_, formula_.target()) < 128 &&
          bytes_needed(formula_, plan_) <= std::max(most_bytes, most_bytes_per_vertex * formula_.target().size()));
}

void MotifCount::run(Shard shard, const Workers& workers, const Report& report) const {
  if (is_clique_) {
    count_cliques(motif_.size, formula_.target(), motif_.relation[0][1], motif_.domain[0], shard, workers, report);
  } else {
    evaluate_plan(formula_, plan_, bits_needed(motif_, formula_.target()), shard, workers, report);
  }
}

Count MotifCount::total(const Workers& workers) const {
  std::mutex mutex;
  Count total;
  run({}, workers, [&](const Count& mappings, std::uint64_t) {
    const std::lock_guard lock(mutex);
    total += mappings;
  });
  return total;
}

}  // namespace graphmatch::internal::counting
