#include <graphmatch/search/engines/parallel.hpp>

#include <algorithm>
#include <thread>
#include <utility>

namespace graphmatch::internal {

// One thread's place in the tree. A level without a space of its own is recomputed from the nearest one above it.
class ParallelSearch::Path {
 public:
  explicit Path(unsigned copy_distance) : copy_distance_(copy_distance) {}

  bool empty() const { return !current_; }
  void start(SpacePointer space) { current_ = std::move(space); }

  void step(Run& run) {
    const Gecode::SpaceStatus status = current_->status();
    if (status == Gecode::SS_SOLVED) run.offer(current_->state().mapping());
    if (status == Gecode::SS_BRANCH) {
      descend();
    } else {
      backtrack();
    }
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
    std::unique_ptr<const Gecode::Choice> choice;
    unsigned taken;
    unsigned end;

    bool has_more() const { return taken + 1 < end; }
  };

  static SpacePointer copy_of(const MatchSpace& space) { return SpacePointer(static_cast<MatchSpace*>(space.clone())); }

  void descend() {
    std::unique_ptr<const Gecode::Choice> choice(current_->choice());
    const unsigned alternatives = choice->alternatives();
    const bool copies = since_copy_ == 0 || since_copy_ >= copy_distance_;
    SpacePointer copy = copies && alternatives > 1 ? copy_of(*current_) : nullptr;
    current_->commit(*choice, 0);
    if (copies && !copy) {
      since_copy_ = 0;
      return;
    }
    since_copy_ = copies ? 1 : since_copy_ + 1;
    levels_.push_back({std::move(copy), std::move(choice), 0, alternatives});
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
    current_->commit(*level.choice, level.taken);
    levels_.pop_back();
  }

  SpacePointer child(std::size_t depth, unsigned alternative) const {
    std::size_t base = depth;
    while (!levels_[base].space) --base;
    SpacePointer space = copy_of(*levels_[base].space);
    for (; base < depth; ++base) space->commit(*levels_[base].choice, levels_[base].taken);
    space->commit(*levels_[depth].choice, alternative);
    return space;
  }

  unsigned copy_distance_;
  unsigned since_copy_ = 0;  // 0 when the next level must keep a space
  SpacePointer current_;
  std::vector<Level> levels_;
};

ParallelSearch::ParallelSearch(SpacePointer root, Run& run, const RunStop& stop, unsigned copy_distance)
    : run_(run), stop_(stop) {
  for (int i = 0; i < run.options().threads; ++i) paths_.push_back(std::make_unique<Path>(copy_distance));
  paths_[0]->start(std::move(root));
}

ParallelSearch::~ParallelSearch() = default;

bool ParallelSearch::wait_for_work(Path& path) {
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

void ParallelSearch::share_work(Path& path) {
  SpacePointer space = path.give_away();
  if (!space) return;
  const std::lock_guard lock(mutex_);
  shared_.push_back(std::move(space));
  --wanted_;
  changed_.notify_one();
}

void ParallelSearch::work(Path& path) {
  constexpr int batch = 16;  // the run's counter is shared
  int steps = 0;
  try {
    while (!stop_.due() && (!path.empty() || wait_for_work(path))) {
      path.step(run_);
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

bool ParallelSearch::explore() {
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
