#pragma once

#include <graphmatch/propagators/sub/store/node.hpp>

namespace graphmatch::internal::sub {

/// Calls `work` with the length of the bitsets as its template argument, or with 0 for a length that has no code of
/// its own.
template <class Work>
auto with_fixed_length(int words, const Work& work) {
  switch (words) {
    case 1:
      return work.template operator()<1>();
    case 2:
      return work.template operator()<2>();
    case 3:
      return work.template operator()<3>();
    case 4:
      return work.template operator()<4>();
    case 8:
      return work.template operator()<8>();
    case 12:
      return work.template operator()<12>();
    default:
      return work.template operator()<0>();
  }
}

/// Domains as bitsets, for small or dense targets. `Words` is their length, or 0 to read it at run time.
/// ListDomains has the same members. Those that narrow a domain return false when they have emptied it.
template <int Words>
class BitDomains : public DomainsBase {
  using Word = bits::Word;

 public:
  using DomainsBase::DomainsBase;
  /// For code that is too large to compile for every length: only the shortest keep theirs.
  using General = BitDomains<Words*(Words <= 2)>;

  /// A scratch set of target vertices. Two can be in use at a time, in slots 0 and 1.
  class Set {
   public:
    Set(BitDomains& domains, int slot) : domains_(domains), words_(domains.workspace.marks[slot].data()) {}
    Set(const Set&) = delete;
    ~Set() { clear(); }

    void clear() { std::fill_n(words_, domains_.words(), 0); }
    int size() const { return bits::count(words_, domains_.words()); }
    bool contains(Vertex x) const { return bits::test(words_, x); }
    int count_in_row(int relation, Vertex x) const {
      domains_.spend(2);
      return bits::count_common(words_, domains_.row(relation, x), domains_.words());
    }
    void add(Vertex x) { bits::insert(words_, x); }
    void add_row(int relation, Vertex x) {
      const Word* row = domains_.row(relation, x);
      for (int i = 0, end = domains_.words(); i < end; ++i) words_[i] |= row[i];
      domains_.spend(1);
    }
    void add_domain(Vertex a) {
      const Word* domain = domains_.domain(a);
      for (int i = 0, end = domains_.words(); i < end; ++i) words_[i] |= domain[i] & ~domains_.node.used[i];
      domains_.spend(2);
    }
    void add_all(const Set& other) {
      for (int i = 0, end = domains_.words(); i < end; ++i) words_[i] |= other.words_[i];
    }

   private:
    friend BitDomains;
    BitDomains& domains_;
    Word* words_;
  };

  bool contains(Vertex a, Vertex x) const { return bits::test(domain(a), x) && !bits::test(node.used, x); }
  bool related(int relation, Vertex x, Vertex y) const { return bits::test(row(relation, x), y); }

  template <class Visit>
  void for_each(Vertex a, const Visit& visit) const {
    for (int i = 0; i < words(); ++i) {
      for (Word word = domain(a)[i] & ~node.used[i]; word != 0; word &= word - 1)
        visit(i * 64 + std::countr_zero(word));
    }
  }

  /// Makes a vertex active, if it is not, with at least the given image.
  void activate(Vertex, Vertex) {}
  void use(Vertex x) {
    if (network.injective) bits::insert(node.used, x);
  }
  /// Takes a used image out of the other domains, where that is cheap; bitsets leave it to the next narrowing.
  bool withdraw(Vertex) { return true; }

  /// Narrows each open vertex that is linked to `a` to its row of x.
  bool follow_links(Vertex a, Vertex x) { return narrow_each(open_links(a, std::numeric_limits<int>::max()), x, 0); }

  /// Takes the neighbours of x from each active open vertex that Workspace::is_neighbour does not mark.
  bool keep_strangers_apart(Vertex x) {
    workspace.links.truncate(0);
    Link* const gathered = workspace.links.extend(node.active - node.assigned);
    const int* const is_neighbour = workspace.is_neighbour.data();
    const int adjacent = network.relations.adjacent;
    std::size_t count = 0;
    for (const Vertex b : node.active_open()) {
      gathered[count] = {b, adjacent};
      count += 1 - is_neighbour[b];
    }
    spend(static_cast<int>(count));
    return narrow_each({gathered, count}, x, ~Word{0});
  }

  bool drop_row(Vertex a, int relation, Vertex x) { return narrow(a, row(relation, x), ~Word{0}); }
  bool keep_set(Vertex a, const Set& set) { return narrow_if_needed(a, set.words_, 0); }
  bool drop_set(Vertex a, const Set& set) { return narrow_if_needed(a, set.words_, ~Word{0}); }

  /// Makes the size exact. Here and in what drops images, the vertex must be active.
  bool refresh(Vertex a) {
    return !bits::intersect(domain(a), node.used, words()) ? node.size[a] > 0 : narrow(a, node.used, ~Word{0});
  }

  template <class Keep>
  bool keep_if(Vertex a, const Keep& keep) {
    save(a);
    for_each(a, [&](Vertex x) {
      if (!keep(x)) bits::erase(domain(a), x);
    });
    workspace.work += node.size[a];
    return mask(a, node.used, ~Word{0});
  }

  /// Moves to the front the images of `a` that leave each small linked domain a value, and returns their number.
  /// Most nodes of a hard search fail at once; this finds them without a branch or a write.
  int sift(Vertex a, Vertex* images, int count) {
    constexpr int small = 24;
    for (const Link link : open_links(a, small)) {
      const Word* other = domain(link.to);
      const Word* rows = network.matrices[link.relation][0];
      spend(count);
      int kept = 0;
      for (int i = 0; i < count; ++i) {
        const Word* row = rows + static_cast<std::size_t>(images[i]) * words();
        Word common = 0;
        for (int w = 0; w < words(); ++w) common |= row[w] & other[w] & ~node.used[w];
        images[kept] = images[i];
        kept += common != 0 ? 1 : 0;
      }
      count = kept;
      if (count > 0) continue;
      workspace.culprit = link.to;
      break;
    }
    return count;
  }

  void undo(Mark mark) {
    unplace_to(mark);
    for (int i = workspace.trail.size(); i-- > mark.trail;) {
      const auto [a, size] = workspace.trail[i];
      const Word* __restrict saved = &workspace.saved_words[i * words()];
      Word* __restrict restored = domain(a);
      for (int w = 0, end = words(); w < end; ++w) restored[w] = saved[w];
      node.size[a] = size;
    }
    workspace.trail.truncate(mark.trail);
    workspace.saved_words.truncate(mark.trail * words());
  }

  /// Puts the domain on the trail, which is also the queue of the refinement.
  void save(Vertex a) {
    record(a);
    Word* __restrict saved = workspace.saved_words.extend(words());
    const Word* __restrict current = domain(a);
    for (int w = 0, end = words(); w < end; ++w) saved[w] = current[w];
  }

 private:
  int words() const { return Words > 0 ? Words : network.words; }
  Word* domain(Vertex a) const { return node.words + a * words(); }
  const Word* row(int relation, Vertex x) const { return network.matrices[relation][0] + x * words(); }
  void spend(int operations) { workspace.work += operations * (1 + words() / 3); }

  // Gathered without a branch, which here would be mispredicted half the time.
  std::span<const Link> open_links(Vertex a, int largest) {
    const std::span<const Link> links = network.relations.links[a];
    workspace.links.truncate(0);
    Link* const gathered = workspace.links.extend(static_cast<int>(links.size()));
    const Vertex* const image = node.image;
    const int* const sizes = node.size;
    std::size_t count = 0;
    for (const Link link : links) {
      gathered[count] = link;
      count += static_cast<int>(image[link.to] == Node::open) & static_cast<int>(sizes[link.to] <= largest);
    }
    return {gathered, count};
  }

  // Keeps the images of each link's vertex in its row of x, or outside it if `flip` is all ones.
  bool narrow_each(std::span<const Link> links, Vertex x, Word flip) {
    const int count = static_cast<int>(links.size());
    const int length = words();
    const int first = workspace.trail.size();
    Workspace::Change* changes = workspace.trail.extend(count);
    Word* saved = workspace.saved_words.extend(count * length);
    int* const sizes = node.size;
    int* const latest_change = workspace.latest_change.data();
    spend(2 * count);
    for (int i = 0; i < count; ++i) {
      const auto [b, relation] = links[i];
      changes[i] = {b, sizes[b]};
      latest_change[b] = first + i;
      sizes[b] = save_and_mask(domain(b), saved + i * length, row(relation, x), flip, node.used);
      if (sizes[b] > 0) continue;
      workspace.culprit = b;
      workspace.trail.truncate(first + i + 1);
      workspace.saved_words.truncate((first + i + 1) * length);
      return false;
    }
    return true;
  }

  int save_and_mask(Word* __restrict own, Word* __restrict saved, const Word* __restrict set, Word flip,
                    const Word* __restrict used) const {
    Word size = 0;
    for (int i = 0, end = words(); i < end; ++i) {
      saved[i] = own[i];
      size += std::popcount(own[i] &= (set[i] ^ flip) & ~used[i]);
    }
    return static_cast<int>(size);
  }

  // Keeps the unused images in `set`, or outside it if `flip` is all ones.
  bool mask(Vertex a, const Word* set, Word flip) {
    Word* __restrict own = domain(a);
    int size = 0;
    for (int i = 0, end = words(); i < end; ++i) size += std::popcount(own[i] &= (set[i] ^ flip) & ~node.used[i]);
    return resize(a, size);
  }

  bool narrow(Vertex a, const Word* set, Word flip) {
    spend(3);
    save(a);
    return mask(a, set, flip);
  }

  bool narrow_if_needed(Vertex a, const Word* set, Word flip) {
    spend(1);
    Word lost = 0;
    for (int i = 0; i < words(); ++i) lost |= domain(a)[i] & ~(set[i] ^ flip) & ~node.used[i];
    return lost == 0 || narrow(a, set, flip);
  }
};

}  // namespace graphmatch::internal::sub
