#include <graphmatch/search/local/additions.hpp>
#include <graphmatch/search/local/greedy.hpp>

#include <deque>

namespace graphmatch::internal::local {
namespace {

void free_dive(Position& position, int patience) {
  MoveScorer& scorer = position.scorer();
  Additions additions(position);
  Mapping since_best;
  double best = scorer.score();
  for (Pair pair{}; std::ssize(since_best) < patience && additions.find_best(pair, scorer.lacks_pairs());) {
    const bool needed = scorer.lacks_pairs();
    scorer.flip(pair);
    position.context().add_nodes(1);
    additions.note_added(pair);
    since_best.push_back(pair);
    if (needed || position.exceeds(scorer.score(), best)) {
      best = scorer.score();
      since_best.clear();
    }
  }
  for (; !since_best.empty(); since_best.pop_back()) scorer.flip(since_best.back());
}

// A dive that propagates the Gecode constraints after each pair, and backtracks a little where they lead to a dead end.
class GuardedDive {
 public:
  explicit GuardedDive(Position& position)
      : position_(position),
        scorer_(position.scorer()),
        guard_(*position.guard()),
        longest_trail_(std::clamp<std::uint64_t>(most_work_kept / guard_.work_of_a_space(), 1, most_backtracks)),
        failures_left_(most_backtracks + position.rows() + position.columns()) {}

  void run(int patience) {
    if (!start()) {
      position_.clear();
      if (!start()) return;
    }
    note_position();
    while (failures_left_ > 0 && !position_.context().stopped() && (unsettled() || since_best_ < patience)) {
      Pair pair{};
      const bool found = additions_->find_best(pair, unsettled());
      if (found && (add(pair) || exclude(pair))) continue;
      if ((!found && !unsettled()) || !backtrack()) break;
    }
    if (best_ && *best_ != scorer_.mapping()) position_.become(*best_);
  }

 private:
  // Each costs a reading of all gains. A dive that needs more has gone wrong near its start, and a new one does better.
  static constexpr int most_backtracks = 64;
  // A space takes a few bytes for each nanosecond of its work, so large ones leave a shorter trail.
  static constexpr std::uint64_t most_work_kept = 10'000'000;

  struct Step {
    std::unique_ptr<SideSpace> space_before;
    std::size_t excluded_before;
    Pair pair;
  };

  // Whether the constraints have yet to accept a mapping as good as this one.
  bool unsettled() const { return !best_ || position_.exceeds(scorer_.score(), best_score_); }

  bool start() {
    limits_.space = guard_.after({}, Extent::part);
    if (!limits_.space || !propagate(*limits_.space)) return false;
    additions_.emplace(position_, &limits_);
    return true;
  }

  void note_position() {
    ++since_best_;
    if (!unsettled() || scorer_.lacks_pairs() || !guard_.accepts_as_whole(*limits_.space)) return;
    best_ = scorer_.mapping();
    best_score_ = scorer_.score();
    since_best_ = 0;
  }

  bool add(Pair pair) {
    position_.context().add_nodes(1);
    std::unique_ptr<SideSpace> next = limits_.space->clone();
    next->choose(pair);
    scorer_.flip(pair);
    if (!propagate(*next)) {
      scorer_.flip(pair);
      return false;
    }
    trail_.push_back({std::exchange(limits_.space, std::move(next)), limits_.excluded.size(), pair});
    if (trail_.size() > longest_trail_) trail_.pop_front();
    additions_->note_added(pair);
    note_position();
    return true;
  }

  bool exclude(Pair pair) {
    --failures_left_;
    limits_.excluded.push_back(pair);
    limits_.space->exclude(pair);
    if (!guard_.propagate(*limits_.space)) return false;
    additions_->note_excluded(pair);
    return true;
  }

  bool backtrack() {
    while (!trail_.empty() && backtracks_++ < most_backtracks) {
      Step step = std::move(trail_.back());
      trail_.pop_back();
      scorer_.flip(step.pair);
      limits_.space = std::move(step.space_before);
      limits_.excluded.resize(step.excluded_before);
      if (!exclude(step.pair)) continue;
      additions_.emplace(position_, &limits_);
      return true;
    }
    return false;
  }

  // On small graphs the constraints also learn which images the problem has left to each vertex.
  bool propagate(SideSpace& space) {
    constexpr std::uint64_t nanoseconds_a_pair = 20;
    if (scorer_.one_to_one() && position_.pair_count() <= Additions::most_pairs_read_again) {
      for (const Vertex a : space.scope()) {
        if (!scorer_.images(a).empty()) continue;
        space.keep(a, images_left(a));
        guard_.work += nanoseconds_a_pair * position_.columns();
      }
    }
    return guard_.propagate(space);
  }

  std::span<const Vertex> images_left(Vertex a) {
    images_.assign(1, unmatched);
    const std::span<const double> row = position_.gains(a);
    const auto can_be_added = [&](Vertex x) {
      return row[x] != no_move && position_.plan({a, x}, row[x], move_) && move_.flips.size() == 1;
    };
    for (Vertex x = 0; x < std::ssize(row); ++x) {
      if (scorer_.preimages(x).empty() && (scorer_.stays_connected() || can_be_added(x))) images_.push_back(x);
    }
    return images_;
  }

  Position& position_;
  MoveScorer& scorer_;
  SideGuard& guard_;
  Additions::Limits limits_;
  std::optional<Additions> additions_;
  std::deque<Step> trail_;
  std::optional<Mapping> best_;
  double best_score_ = no_move;
  int since_best_ = 0;
  std::size_t longest_trail_;
  int failures_left_;
  int backtracks_ = 0;
  std::vector<Vertex> images_;
  Move move_;
};

}  // namespace

void dive(Position& position, int patience) {
  position.guard() != nullptr ? GuardedDive(position).run(patience) : free_dive(position, patience);
}

int full_patience(const Position& position) {
  constexpr int for_tiny_graphs = 16;  // whose many-to-many mappings can have more pairs than they have vertices
  return position.rows() + position.columns() + for_tiny_graphs;
}

bool GreedyWalk::advance() {
  while (start_try()) {
    position_.clear();
    dive(position_, full_patience(position_));
    if (propose()) return true;
  }
  return false;
}

}  // namespace graphmatch::internal::local
