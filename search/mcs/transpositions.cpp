#include <graphmatch/search/mcs/transpositions.hpp>

#include <mutex>
#include <utility>

namespace graphmatch::internal::mcs {

namespace {

// Most searches are short, and should not pay for clearing a large table.
constexpr std::size_t first_entries = 512;
constexpr std::size_t growth = 4;

}  // namespace

Transpositions::Transpositions(std::size_t most_bytes)
    : entries_(first_entries), most_entries_(most_bytes / sizeof(Entry)) {}

// A table that stays in the cache is always worth having; one that does not, only if it is hit often.
bool Transpositions::should_grow() const {
  constexpr std::size_t cached_entries = std::size_t{1} << 15;
  constexpr std::size_t most_writes_per_hit = 8;
  const std::size_t size = entries_.size();
  return growth * size <= most_entries_ && writes_ > size / 2 &&
         (size < cached_entries || hits_ > writes_ / most_writes_per_hit);
}

std::shared_lock<std::shared_mutex> Transpositions::enter() {
  if (std::shared_lock lock(growing_); !should_grow()) return lock;
  if (const std::lock_guard lock(growing_); should_grow()) {
    for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(growth * entries_.size()))) {
      if (entry.high != 0) entries_[slot(entry.low ^ entry.high)] = entry;
    }
  }
  return std::shared_lock(growing_);
}

void Transpositions::note_use(std::size_t writes, std::size_t hits) {
  writes_ += writes;
  hits_ += hits;
}

void Transpositions::rule_out(const NodeKey& key, int pairs) {
  Entry& entry = entries_[slot(key.low)];
  const std::uint64_t high = (key.high & ~value_mask) | static_cast<std::uint64_t>(pairs);
  __atomic_store_n(&entry.low, key.low ^ high, __ATOMIC_RELAXED);
  __atomic_store_n(&entry.high, high, __ATOMIC_RELAXED);
}

}  // namespace graphmatch::internal::mcs
