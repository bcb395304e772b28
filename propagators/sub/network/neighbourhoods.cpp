#include <graphmatch/propagators/sub/network/neighbourhoods.hpp>
#include <graphmatch/support/bits/slot_matching.hpp>

#include <deque>
#include <numeric>

namespace graphmatch::internal::sub {
namespace {

// Matches takers, which are numbered, with the slots of a row of target vertices.
class RowMatcher {
 public:
  template <class Fits>
  static bool each_has_a_slot(int takers, std::span<const Vertex> row, const Fits& fits) {
    for (int taker = 0; taker < takers; ++taker) {
      if (std::none_of(row.begin(), row.end(), [&](Vertex y) { return fits(taker, y); })) return false;
    }
    return true;
  }

  template <class Fits>
  bool all_have_their_own(int takers, std::span<const Vertex> row, const Fits& fits) {
    const int size = static_cast<int>(row.size());
    if (takers > size) return false;
    matching_.reset(takers, size);
    const auto for_each_slot = [&](int taker, const auto& visit) {
      for (int slot = 0; slot < size; ++slot) {
        if (fits(taker, row[slot])) visit(slot);
      }
    };
    int first_free = 0;
    for (int taker = 0; taker < takers; ++taker) {
      while (!matching_.is_free(first_free)) ++first_free;
      int slot = first_free;
      while (slot < size && !(matching_.is_free(slot) && fits(taker, row[slot]))) ++slot;
      if (slot < size) {
        matching_.give(slot, taker);
      } else if (!matching_.augment(taker, for_each_slot)) {
        return false;
      }
    }
    return true;
  }

 private:
  SlotMatching matching_;
};

class NeighbourhoodFilter {
 public:
  NeighbourhoodFilter(const Relations& relations, bool distinct, std::uint64_t budget, Candidates& candidates,
                      const Cancellation& stop)
      : relations_(relations),
        distinct_(distinct),
        budget_(budget),
        candidates_(candidates),
        stop_(stop),
        last_relation_(candidates.pattern_size()) {}

  bool within_budget() const { return steps_ < budget_; }

  // Whether the vertex has lost candidates.
  bool narrow(Vertex a) {
    bool shrank = false;
    for (const Link link : relations_.links[a]) last_relation_[link.to] = link.relation;
    for (std::span<const Link> rest = relations_.links[a]; !rest.empty();) {
      const int relation = rest[0].relation;
      const auto end = std::find_if(rest.begin(), rest.end(), [&](Link link) { return link.relation != relation; });
      const std::span<const Link> links(rest.begin(), end);
      shrank |= candidates_.keep_if(a, [&](Vertex x) { return !within_budget() || has_room(x, links); });
      rest = rest.subspan(links.size());
    }
    return shrank;
  }

 private:
  // The links are of one relation. Where a later one leads to the same vertex, as a path count does beside an edge,
  // a slot must suit both.
  bool has_room(Vertex x, std::span<const Link> links) {
    stop_.throw_if_requested();
    const auto fits = [&](int taker, Vertex y) {
      const auto [b, relation] = links[taker];
      ++steps_;
      if (!candidates_.contains(b, y)) return false;
      if (last_relation_[b] == relation) return true;
      steps_ += 2;
      return row_holds(relations_.rows[last_relation_[b]].neighbours_of(x), y);
    };
    const int takers = static_cast<int>(links.size());
    const auto row = relations_.rows[links[0].relation].neighbours_of(x);
    return distinct_ ? matcher_.all_have_their_own(takers, row, fits) : RowMatcher::each_has_a_slot(takers, row, fits);
  }

  const Relations& relations_;
  bool distinct_;
  std::uint64_t budget_;
  Candidates& candidates_;
  const Cancellation& stop_;
  std::vector<int> last_relation_;  // by vertex, of the links to it from the one being narrowed
  RowMatcher matcher_;
  std::uint64_t steps_ = 0;
};

}  // namespace

void filter_by_neighbourhoods(const Relations& relations, bool distinct, std::uint64_t budget, Candidates& candidates,
                              const Cancellation& stop) {
  if (!candidates.separate()) return;
  NeighbourhoodFilter filter(relations, distinct, budget, candidates, stop);
  std::deque<Vertex> queue(candidates.pattern_size());
  std::iota(queue.begin(), queue.end(), 0);
  std::stable_sort(queue.begin(), queue.end(),
                   [&](Vertex a, Vertex b) { return candidates.size(a) < candidates.size(b); });
  std::vector<bool> queued(queue.size(), true);
  for (; !queue.empty() && filter.within_budget(); queue.pop_front()) {
    const Vertex a = queue.front();
    queued[a] = false;
    if (!filter.narrow(a)) continue;
    if (candidates.size(a) == 0) return;
    for (const Link link : relations.links[a]) {
      if (queued[link.to]) continue;
      queued[link.to] = true;
      queue.push_back(link.to);
    }
  }
}

bool candidates_can_differ(const Candidates& candidates, const Cancellation& stop) {
  // A vertex with more candidates than there are vertices can always be served last.
  constexpr std::size_t most_vertices = 1000;  // the matching is cubic at worst
  std::vector<Vertex> scarce;
  std::vector<bits::Word> wanted(candidates.words(), 0);
  for (Vertex a = 0; a < candidates.pattern_size() && scarce.size() < most_vertices; ++a) {
    if (candidates.size(a) >= candidates.pattern_size()) continue;
    stop.throw_if_requested();
    scarce.push_back(a);
    for (int i = 0; i < candidates.words(); ++i) wanted[i] |= candidates.row(a)[i];
  }
  std::vector<Vertex> row;
  bits::for_each(wanted.data(), candidates.words(), [&](Vertex x) { row.push_back(x); });
  return RowMatcher().all_have_their_own(static_cast<int>(scarce.size()), row,
                                         [&](int taker, Vertex y) { return candidates.contains(scarce[taker], y); });
}

}  // namespace graphmatch::internal::sub
