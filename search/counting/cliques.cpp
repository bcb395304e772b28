#include <graphmatch/search/counting/cliques.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <array>
#include <utility>

namespace graphmatch::internal::counting {
namespace {

// Each member's later neighbours among the members. Other vertices have none.
Adjacency later_neighbours(const RankedTarget& target, int relation, int domain) {
  const Adjacency& rows = *target.relation(relation).rows;
  std::vector<bool> member(target.size(), domain == anything);
  if (domain != anything) {
    for (const Vertex x : target.domain(domain)) member[x] = true;
  }
  Adjacency later;
  later.start.reserve(target.size() + std::size_t{1});
  later.start.push_back(0);
  later.neighbours.reserve(rows.neighbours.size() / 2);
  for (Vertex x = 0; x < target.size(); ++x) {
    const auto row = rows.neighbours_of(x);
    const auto first = member[x] ? std::ranges::upper_bound(row, x) : row.end();
    if (domain == anything) {
      later.neighbours.insert(later.neighbours.end(), first, row.end());
    } else {
      std::copy_if(first, row.end(), std::back_inserter(later.neighbours), [&](Vertex y) { return member[y]; });
    }
    later.start.push_back(static_cast<int>(later.neighbours.size()));
  }
  return later;
}

class alignas(64) CliqueCounter {
 public:
  CliqueCounter(int size, const Adjacency& later, const Cancellation& stop) : size_(size), later_(later), stop_(stop) {}

  void count_from(Vertex x) {
    const auto around = later_.neighbours_of(x);
    if (around.size() + 1 < size_) return;
    // In a large target nearly all the time goes to waiting for these rows.
    for (const Vertex y : around) __builtin_prefetch(later_.neighbours_of(y).data());
    nodes += around.size();
    cliques += vectorised([&] { return size_ == 3 ? count_edges(around) : count_in_bitsets(around); });
  }

  // They are visited a word at a time, so their number cannot outgrow one.
  std::uint64_t cliques = 0;
  std::uint64_t nodes = 0;

 private:
  // Marks stay in the cache where places would not.
  std::uint64_t count_edges(std::span<const Vertex> around) {
    marks_.resize(bits::words_for(static_cast<int>(later_.start.size())));
    bits::Word* const marks = marks_.data();
    for (const Vertex y : around) bits::insert(marks, y);
    std::uint64_t edges = 0;
    for (const Vertex y : around) {
      for (const Vertex z : later_.neighbours_of(y)) edges += bits::test(marks, z) ? 1 : 0;
    }
    for (const Vertex y : around) bits::erase(marks, y);
    return edges;
  }

  std::uint64_t count_in_bitsets(std::span<const Vertex> around) {
    const int count = static_cast<int>(around.size());
    places_.resize(later_.start.size());
    for (int place = 1; place <= count; ++place) places_[around[place - 1]] = place;
    // Bit 0 takes the neighbours that are not around, which spares a branch.
    words_ = bits::words_for(count + 1);
    sets_.assign(static_cast<std::size_t>(count + 1 + size_) * words_, 0);
    for (int place = 1; place <= count; ++place) {
      bits::Word* const row = set(place);
      const auto later = later_.neighbours_of(around[place - 1]);
      if (words_ == 1) {
        bits::Word word = 0;
        for (const Vertex z : later) word |= bit(places_[z]);
        row[0] = word;
      } else {
        for (const Vertex z : later) bits::insert(row, places_[z]);
      }
      bits::erase(row, 0);
    }
    for (const Vertex y : around) places_[y] = 0;
    bits::fill(set(count + 1), count + 1);
    bits::erase(set(count + 1), 0);
    return words_ == 1 ? extend<1>(count + 1) : words_ == 2 ? extend<2>(count + 1) : extend<0>(count + 1);
  }

  bits::Word* set(int number) { return sets_.data() + static_cast<std::size_t>(number) * words_; }

  // The sets from `first` on are a stack: the vertices that can follow the clique's first, its second, and so on.
  template <int Words>
  std::uint64_t extend(int first) {
    const int words = Words == 0 ? words_ : Words;
    std::uint64_t found = 0;
    for (int level = 0; level >= 0;) {
      bits::Word* const left = set(first + level);
      const int missing = size_ - 1 - level;
      if (missing == 2) {
        bits::for_each(left, words, [&](int place) { found += bits::count_common(left, set(place), words); });
        --level;
      } else if (bits::count(left, words) < missing || (missing > 3 && stop_.requested())) {
        --level;
      } else {
        const int place = bits::next(left, words);
        bits::erase(left, place);
        for (int i = 0; i < words; ++i) left[words + i] = left[i] & set(place)[i];
        ++level;
      }
    }
    return found;
  }

  int size_;
  const Adjacency& later_;
  const Cancellation& stop_;
  std::vector<bits::Word> marks_;
  std::vector<int> places_;  // by rank, from 1 among the current vertex's later neighbours; 0 for the others
  int words_ = 0;
  std::vector<bits::Word> sets_;
};

}  // namespace

void count_cliques(int size, const RankedTarget& target, int relation, int domain, Shard shard, const Workers& workers,
                   const Report& report) {
  const Adjacency later = later_neighbours(target, relation, domain);
  const Count orders = Count::arrangements(size, size);
  std::vector<CliqueCounter> counters(workers.threads, {size, later, workers.stop});
  const auto count_at = [&](int worker, Vertex x) {
    if (shard.holds(x)) counters[worker].count_from(x);
  };
  workers.share_out_ranks(target.size(), count_at, [&](int worker) {
    report(orders * std::exchange(counters[worker].cliques, 0), std::exchange(counters[worker].nodes, 0));
  });
  workers.stop.throw_if_requested();
}

}  // namespace graphmatch::internal::counting
