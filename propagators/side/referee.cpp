#include <graphmatch/propagators/side/referee.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

// In reviews' worth of search. At the least, useless reviews would take half the time; at the most, a sixteenth.
constexpr double least_patience = 1;
constexpr double most_patience = 16;
// One useful review in four keeps the patience where it is.
constexpr double after_use = 0.5;
constexpr double after_waste = 1.25;

}  // namespace

Referee::Referee(const SideSpace& side, int first_size, const Context& context)
    : base_(side), context_(context), images_(first_size, nullptr), review_work_(side.work()) {
  checkpoints_.push_back({0, nullptr, side.entailed(), -infinity, {}});
}

void Referee::drop_checkpoint() {
  for (const Narrowing& narrowing : checkpoints_.back().narrowings) images_[narrowing.vertex] = narrowing.before;
  checkpoints_.pop_back();
  accepted_.resize(checkpoints_.back().length);
}

// The path starts with what was accepted. If all of it is, it becomes a checkpoint.
bool Referee::extend(std::span<const Pair> path, const Mirror& mirror) {
  std::unique_ptr<SideSpace> space = latest().clone();
  for (const Pair pair : path.subspan(accepted_.size())) space->choose(pair);
  if (mirror) mirror(*space);
  const double score_to_beat = context_.side_score_to_beat();
  space->demand_more_than(score_to_beat);
  const bool possible = space->propagate();
  if (possible) review_work_ = space->work();
  work_ += review_work_;
  if (!possible) return false;
  Checkpoint checkpoint{static_cast<int>(path.size()), nullptr, space->entailed(), score_to_beat, {}};
  for (const Vertex a : space->narrowed()) checkpoint.narrowings.push_back({a, space->images(a), images_[a]});
  for (const Narrowing& narrowing : checkpoint.narrowings) images_[narrowing.vertex] = &narrowing.images;
  checkpoint.space = std::move(space);
  checkpoints_.push_back(std::move(checkpoint));
  accepted_.assign(path.begin(), path.end());
  return true;
}

// By bisection, given that the whole path is rejected. The prefixes that pass stay as checkpoints.
int Referee::shortest_rejected(std::span<const Pair> path) {
  // A prefix that was accepted under a lower score to beat must be seen again.
  const double score_to_beat = context_.side_score_to_beat();
  while (checkpoints_.size() > 1 && checkpoints_.back().score_to_beat < score_to_beat) drop_checkpoint();
  int low = checkpoints_.back().score_to_beat < score_to_beat ? -1 : checkpoints_.back().length;
  int high = static_cast<int>(path.size());
  while (high - low > 1) {
    const int middle = (low + high + 1) / 2;
    if (!extend(path.first(middle), {})) {
      high = middle;
      continue;
    }
    low = middle;
    const auto barred = std::find_if_not(path.begin() + low, path.begin() + high, [&](Pair p) { return allows(p); });
    if (barred != path.begin() + high) high = static_cast<int>(barred - path.begin()) + 1;
  }
  return high;
}

std::optional<int> Referee::review(std::span<const Pair> path, const Mirror& mirror) {
  retreat(static_cast<int>(std::ranges::mismatch(accepted_, path).in1 - accepted_.begin()));
  const std::span<const Pair> fresh = path.subspan(accepted_.size());
  const auto barred = std::ranges::find_if_not(fresh, [&](Pair pair) { return allows(pair); });
  if (barred != fresh.end()) return static_cast<int>(accepted_.size() + (barred - fresh.begin())) + 1;
  const bool current = checkpoints_.back().score_to_beat >= context_.side_score_to_beat();
  const bool nothing_new = !mirror && std::ranges::none_of(fresh, [&](Pair pair) { return in_scope(pair.first); });
  if (current && (entailed() || nothing_new)) return std::nullopt;

  const bool possible = extend(path, mirror);
  const bool of_use = !possible || entailed() || !checkpoints_.back().narrowings.empty();
  patience_ = std::clamp(patience_ * (of_use ? after_use : after_waste), least_patience, most_patience);
  if (possible) return std::nullopt;
  return shortest_rejected(path);
}

}  // namespace graphmatch::internal
