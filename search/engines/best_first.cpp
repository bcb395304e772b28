#include <graphmatch/search/engines/engines.hpp>

#include <algorithm>
#include <tuple>

namespace graphmatch::internal {
namespace {

// A larger queue could not be freed within moments of a time limit.
constexpr std::size_t usual_queue_bytes = std::size_t{256} << 20;

class BestFirst {
 public:
  explicit BestFirst(Run& run) : run_(run), memory_ceiling_(resident_bytes()) {
    const std::size_t limit = run.options().memory_limit.value_or(memory_ceiling_ + 2 * usual_queue_bytes);
    memory_ceiling_ += (std::max(limit, memory_ceiling_) - memory_ceiling_) / 2;
  }

  void search(SpacePointer root) {
    admit(std::move(root), 0);
    while (!open_.empty() && !run_.stopped()) {
      std::pop_heap(open_.begin(), open_.end());
      Open next = std::move(open_.back());
      open_.pop_back();
      if (run_.goal().optimise) {
        // Spaces are ordered by their bounds, so this one's holds for all that are left.
        run_.prove_bound(next.space->state().score_bound());
        if (run_.stopped()) return;
      }
      if (queue_is_full()) {
        DepthFirst(std::move(next.space), run_, {.parallel = false}).explore();
      } else {
        expand(std::move(next.space), next.depth);
      }
    }
    run_.exhausted();
  }

 private:
  struct Open {
    double priority;
    int depth;
    std::uint64_t serial;
    SpacePointer space;

    bool operator<(const Open& other) const {
      return std::tie(priority, depth, serial) < std::tie(other.priority, other.depth, other.serial);
    }
  };

  void admit(SpacePointer space, int depth) {
    run_.add_nodes(1);
    const Gecode::SpaceStatus status = space->status();
    if (status == Gecode::SS_SOLVED) run_.offer_refereed(space->state().mapping());
    if (status != Gecode::SS_BRANCH) return;
    const double priority = space->state().priority(depth);
    open_.push_back({priority, depth, ++serial_, std::move(space)});
    std::push_heap(open_.begin(), open_.end());
  }

  void expand(SpacePointer space, int depth) {
    const std::unique_ptr<const Gecode::Choice> choice(space->choice());
    // Last to first, so that on a tie the brancher's favourite is the newest.
    for (unsigned alternative = choice->alternatives(); alternative-- > 0 && !run_.stopped();) {
      SpacePointer child(static_cast<MatchSpace*>(space->clone()));
      child->commit(*choice, alternative);
      admit(std::move(child), depth + 1);
    }
  }

  bool queue_is_full() {
    constexpr std::uint64_t spaces_between_readings = 128;
    if (capacity_ == 0 && serial_ >= next_reading_) {
      next_reading_ = serial_ + spaces_between_readings;
      if (resident_bytes() >= memory_ceiling_) capacity_ = open_.size() + 1;
    }
    // Freed memory stays with the process, so from then on the queue's length is the measure.
    return capacity_ != 0 && open_.size() + 1 >= capacity_;
  }

  Run& run_;
  std::size_t memory_ceiling_;
  std::vector<Open> open_;
  std::uint64_t serial_ = 0;
  std::uint64_t next_reading_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace

void search_best_first(SpacePointer root, Run& run) { BestFirst(run).search(std::move(root)); }

}  // namespace graphmatch::internal
