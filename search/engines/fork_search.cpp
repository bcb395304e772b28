#include <graphmatch/heuristics/branching/side_brancher.hpp>
#include <graphmatch/search/engines/fork_search.hpp>

#include <algorithm>
#include <thread>
#include <utility>

namespace graphmatch::internal {

namespace {

class BrancherFork final : public Fork {
 public:
  explicit BrancherFork(MatchSpace& space) : choice_(space.choice()) {}
  unsigned size() const override { return choice_->alternatives(); }
  void take(MatchSpace& space, unsigned way) const override { space.commit(*choice_, way); }

 private:
  std::unique_ptr<const Gecode::Choice> choice_;
};

class DeadEnd final : public Fork {
 public:
  unsigned size() const override { return 0; }
  void take(MatchSpace& space, unsigned) const override { space.fail(); }
};

}  // namespace

std::unique_ptr<const Fork> dead_end() { return std::make_unique<DeadEnd>(); }

// One thread's place in the tree. A level without a space of its own is recomputed from the nearest one above it.
class ForkSearch::Path {
 public:
  explicit Path(unsigned copy_distance) : copy_distance_(copy_distance) {}

  bool empty() const { return !current_; }
  void start(SpacePointer space) { current_ = std::move(space); }

  void step(Run& run, const SubtreeEngine& in_place) {
    const Gecode::SpaceStatus status = current_->status();
    if (status == Gecode::SS_FAILED) return backtrack();
    std::unique_ptr<const Fork> fork;
    if (in_place && !side_is_branching(current_->state())) fork = in_place(*current_);
    if (!fork && status == Gecode::SS_SOLVED) run.offer_refereed(current_->state().mapping());
    if (!fork && status == Gecode::SS_BRANCH) fork = std::make_unique<BrancherFork>(*current_);
    if (!fork || fork->size() == 0) return backtrack();
    descend(std::move(fork));
  }

  // The last open alternative of the shallowest level, or null.
  SpacePointer give_away() {
    for (std::size_t depth = 0; depth < levels_.size(); ++depth) {
      if (levels_[depth].has_more()) return child(depth, --levels_[depth].end);
    }
    return nullptr;
  }

 private:
  struct Level {
    SpacePointer space;
    std::unique_ptr<const Fork> fork;
    unsigned taken;
    unsigned end;

    bool has_more() const { return taken + 1 < end; }
  };

  static SpacePointer copy_of(const MatchSpace& space) { return SpacePointer(static_cast<MatchSpace*>(space.clone())); }

  void descend(std::unique_ptr<const Fork> fork) {
    const unsigned alternatives = fork->size();
    const bool copies = since_copy_ == 0 || since_copy_ >= copy_distance_;
    SpacePointer copy = copies && alternatives > 1 ? copy_of(*current_) : nullptr;
    fork->take(*current_, 0);
    if (copies && !copy) {
      since_copy_ = 0;
      return;
    }
    since_copy_ = copies ? 1 : since_copy_ + 1;
    levels_.push_back({std::move(copy), std::move(fork), 0, alternatives});
  }

  void backtrack() {
    current_ = nullptr;
    since_copy_ = 0;
    while (!levels_.empty() && !levels_.back().has_more()) levels_.pop_back();
    if (levels_.empty()) return;
    Level& level = levels_.back();
    ++level.taken;
    if (level.has_more() || !level.space) {
      current_ = child(levels_.size() - 1, level.taken);
      return;
    }
    current_ = std::move(level.space);
    level.fork->take(*current_, level.taken);
    levels_.pop_back();
  }

  SpacePointer child(std::size_t depth, unsigned alternative) const {
    std::size_t base = depth;
    while (!levels_[base].space) --base;
    SpacePointer space = copy_of(*levels_[base].space);
    for (; base < depth && !space->failed(); ++base) levels_[base].fork->take(*space, levels_[base].taken);
    if (!space->failed()) levels_[depth].fork->take(*space, alternative);
    return space;
  }

  unsigned copy_distance_;
  unsigned since_copy_ = 0;  // 0 when the next level must keep a space
  SpacePointer current_;
  std::vector<Level> levels_;
};

ForkSearch::ForkSearch(SpacePointer root, Run& run, const RunStop& stop, const DepthFirstSettings& settings)
    : run_(run), stop_(stop), in_place_(settings.in_place) {
  const int threads = settings.parallel ? run.options().threads : 1;
  for (int i = 0; i < threads; ++i) paths_.push_back(std::make_unique<Path>(settings.copy_distance));
  paths_[0]->start(std::move(root));
}

ForkSearch::~ForkSearch() = default;

bool ForkSearch::wait_for_work(Path& path) {
  std::unique_lock lock(mutex_);
  ++idle_;
  ++wanted_;
  if (idle_ == paths_.size() && shared_.empty()) return false;
  changed_.wait(lock, [this] { return ending_ || !shared_.empty(); });
  if (ending_) return false;
  path.start(std::move(shared_.back()));
  shared_.pop_back();
  --idle_;
  return true;
}

void ForkSearch::share_work(Path& path) {
  SpacePointer space = path.give_away();
  if (!space) return;
  const std::lock_guard lock(mutex_);
  shared_.push_back(std::move(space));
  --wanted_;
  changed_.notify_one();
}

void ForkSearch::work(Path& path) {
  constexpr int batch = 16;  // the run's counter is shared
  int steps = 0;
  try {
    while (!stop_.due() && (!path.empty() || wait_for_work(path))) {
      path.step(run_, in_place_);
      if (++steps == batch) run_.add_nodes(std::exchange(steps, 0));
      if (wanted_.load(std::memory_order_relaxed) > 0) share_work(path);
    }
  } catch (const Cancelled&) {
    // The run is stopped, which is all that the caller asks.
  } catch (...) {
    run_.abort(std::current_exception());
  }
  run_.add_nodes(steps);
  const std::lock_guard lock(mutex_);
  ending_ = true;
  changed_.notify_all();
}

bool ForkSearch::explore() {
  idle_ = 0;
  wanted_ = -static_cast<int>(shared_.size());
  ending_ = false;
  {
    std::vector<std::jthread> helpers;
    for (std::size_t i = 1; i < paths_.size(); ++i) helpers.emplace_back([this, i] { work(*paths_[i]); });
    work(*paths_[0]);
  }
  return !run_.stopped() && shared_.empty() &&
         std::all_of(paths_.begin(), paths_.end(), [](const auto& path) { return path->empty(); });
}

}  // namespace graphmatch::internal
