#pragma once

#include <graphmatch/propagators/mcs/classes/node.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <atomic>
#include <shared_mutex>

namespace graphmatch::internal::mcs {

/// A 128-bit hash of what is left to do at a node, whichever pairs led there.
struct NodeKey {
  std::uint64_t low = 0;
  std::uint64_t high = 0;

  NodeKey() = default;
  /// Of one part of the node, or with all its open vertices of the whole.
  template <int Words>
  NodeKey(const Node<Words>& node, const Block<Words>& part, bool connected) : low(connected && !node.rooted) {
    for (const Block<Words>& block : node.classes) {
      if (block.meets(part))
        add(block, connected && node.is_attached(block) ? Role::attached_class : Role::other_class);
    }
    for (const Block<Words>& ban : node.bans) {
      if ((ban & part).has_pairs()) add(ban & part, Role::ban);
    }
  }

  /// For a connected subgraph whose pairs lie apart: which open vertices could join each component to the others.
  template <int Words>
  void add_components(const BitGraphs<Words>& graphs, const Node<Words>& node) {
    using Set = VertexSet<Words>;
    const Set paired = node.paired_vertices()[0];
    const Set open = node.open_vertices()[0];
    for (Set unseen = paired; unseen.any();) {
      const Set component = graphs.reachable(0, unseen.first(), unseen);
      if (component == paired) return;
      add(Block<Words>{graphs.neighbours_of_any(0, component) & open, Set::none()}, Role::front);
      unseen -= component;
    }
  }

 private:
  enum class Role : std::uint8_t { attached_class = 1, other_class, ban, front };

  template <int Words>
  void add(const Block<Words>& block, Role role) {
    std::uint64_t one = static_cast<std::uint64_t>(role) * 0x9e3779b97f4a7c15ULL;
    std::uint64_t other = static_cast<std::uint64_t>(role) * 0xd1b54a32d192ed03ULL;
    for (int i = 0; i < Words; ++i) {
      one = mix(mix(one ^ block[0].words[i]) ^ block[1].words[i]);
      other = mix(mix(other + block[1].words[i]) + block[0].words[i]);
    }
    low += one;
    high += other;
  }
};

/// Remembers for searched nodes how many more pairs they can have at most. In sparse graphs many partial mappings leave
/// the same classes behind. A newer entry replaces an older one, and entries are told apart by 118 bits of their keys.
class Transpositions {
 public:
  explicit Transpositions(std::size_t most_bytes);

  /// A thread holds one of these while it reads and writes. Between them the table grows, if hits have repaid it.
  std::shared_lock<std::shared_mutex> enter();
  void note_use(std::size_t writes, std::size_t hits);

  /// The most pairs that the node is known to have room for; `otherwise` if that is less, or nothing is known.
  int room(const NodeKey& key, int otherwise) const {
    const Entry& entry = entries_[slot(key.low)];
    const std::uint64_t high = load(entry.high);
    const bool known = (load(entry.low) ^ high) == key.low && (high ^ key.high) <= value_mask;
    return known ? std::min(static_cast<int>(high & value_mask) - 1, otherwise) : otherwise;
  }
  /// Records that the node has no room for that many more pairs.
  void rule_out(const NodeKey& key, int pairs);

 private:
  static constexpr std::uint64_t value_mask = 1023;

  // Mixing the second word into the first makes an entry that two threads wrote at once match no key.
  struct Entry {
    std::uint64_t low;
    std::uint64_t high;
  };

  static std::uint64_t load(const std::uint64_t& word) { return __atomic_load_n(&word, __ATOMIC_RELAXED); }
  std::size_t slot(std::uint64_t low) const { return low & (entries_.size() - 1); }
  bool should_grow() const;

  std::vector<Entry> entries_;
  std::size_t most_entries_;
  std::atomic<std::size_t> writes_ = 0;
  std::atomic<std::size_t> hits_ = 0;
  std::shared_mutex growing_;
};

}  // namespace graphmatch::internal::mcs
