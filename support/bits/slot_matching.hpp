#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace graphmatch::internal {

/// A bipartite matching of takers with slots that grows by augmenting paths. It keeps its memory between uses.
class SlotMatching {
 public:
  static constexpr int none = -1;

  /// Starts afresh, in time that depends on the takers alone.
  void reset(int takers, int slots) {
    for (const int slot : slot_of_) {
      if (slot != none) slots_[slot].holder = none;
    }
    slot_of_.assign(takers, none);
    if (slots > slots_.size()) slots_.resize(slots);
  }

  bool is_free(int slot) const { return slots_[slot].holder == none; }
  int slot_of(int taker) const { return slot_of_[taker]; }
  void give(int slot, int taker) {
    slots_[slot].holder = taker;
    slot_of_[taker] = slot;
  }

  /// Finds a slot for one more taker, moving others if need be. `for_each_slot(taker, visit)` visits those that fit it.
  template <class ForEachSlot>
  bool augment(int start, const ForEachSlot& for_each_slot) {
    ++round_;
    int free = none;
    queue_.assign(1, start);
    for (std::size_t head = 0; head < queue_.size() && free == none; ++head) {
      const int taker = queue_[head];
      for_each_slot(taker, [&](int index) {
        Slot& slot = slots_[index];
        if (std::exchange(slot.seen_in, round_) == round_) return;
        slot.wanted_by = taker;
        slot.holder == none ? void(free = index) : queue_.push_back(slot.holder);
      });
    }
    if (free == none) return false;
    while (free != none) {
      const int taker = slots_[free].holder = slots_[free].wanted_by;
      free = std::exchange(slot_of_[taker], free);
    }
    return true;
  }

 private:
  struct Slot {
    int holder = none;
    int wanted_by = none;
    std::uint64_t seen_in = 0;
  };
  std::vector<Slot> slots_;
  std::vector<int> slot_of_;
  std::vector<int> queue_;
  std::uint64_t round_ = 0;
};

}  // namespace graphmatch::internal
