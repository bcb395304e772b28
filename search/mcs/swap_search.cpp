#include <graphmatch/propagators/mcs/classes/lane_vectors.hpp>
#include <graphmatch/search/mcs/swap_search.hpp>

namespace graphmatch::internal::mcs {

namespace {

// A swap that loses a pair is made about this seldom while there are others. More often would undo long climbs.
constexpr int moves_between_jumps = 500;
// In moves. Plateaus are wide, so a short ban is enough to prevent cycles, and a longer one hides good swaps.
constexpr int shortest_tenure = 4;
constexpr int longest_tenure = 7;

}  // namespace

template <int Words>
SwapSearch<Words>::SwapSearch(const BitGraphs<Words>& graphs, const Node<Words>& root, std::uint64_t seed)
    : graphs_(graphs),
      random_(seed),
      free_(graphs.size(0)),
      moves_(graphs.size(0)),
      conflicts_(graphs.size(0)),
      fixed_(root.pairs.begin(), root.pairs.end()),
      pairable_(root.open_vertices()[0]) {
  for (const int v : pairable_) free_[v] = root.partners(0, v);
}

template <int Words>
void SwapSearch<Words>::run(Context& context, std::uint64_t moves) {
  const std::uint64_t start = clock_;
  const auto can_go_on = [&] { return clock_ - start < moves && pairable_.any() && !context.stopped(); };
  const auto size = [&] { return static_cast<double>(fixed_.size() + pairs_.size()); };
  while (can_go_on()) {
    best_size_ = std::max(best_size_, context.score_to_beat());
    // Offers wait for the top of a climb, or the first would make one for each pair.
    with_lane_vectors<Words>([&]<class Vectors>() {
      for (Pair pair; can_go_on() && (size() <= best_size_ || find_move<Vectors>(0, pair));) move<Vectors>();
    });
    if (size() <= best_size_) continue;
    best_size_ = size();
    std::vector<Pair> all = fixed_;
    all.insert(all.end(), pairs_.begin(), pairs_.end());
    context.offer(graphs_.mapping(all));
  }
  context.add_nodes(clock_ - start);
}

template <int Words>
template <class Vectors>
void SwapSearch<Words>::move() {
  ++clock_;
  std::erase_if(tabu_, [&](const Tabu& entry) {
    free_[entry.pair.first] |= entry.until == clock_ ? Set::only(entry.pair.second) : Set::none();
    return entry.until == clock_;
  });
  Pair pair{};
  if (!find_move<Vectors>(0, pair) && (random_.below(moves_between_jumps) == 0 || !find_move<Vectors>(1, pair)) &&
      !find_move<Vectors>(2, pair)) {
    pair.first = any_of(pairable_);
    if (!free_[pair.first].any()) return;
    pair.second = any_of(free_[pair.first]);
  }
  force<Vectors>(pair);
}

// Vertices without a partner are favoured: moving the others would mostly shuffle those of low degree about.
template <int Words>
template <class Vectors>
bool SwapSearch<Words>::find_move(int most_conflicts, Pair& found) {
  const Vectors limit(most_conflicts + 1);
  const auto movable = [&](const Set& vertices) {
    Set result = Set::none();
    for (const int v : vertices) {
      Vectors excess(conflicts_[v]);
      excess -= limit;
      moves_[v] = excess.negative() & free_[v];
      result |= moves_[v].any() ? Set::only(v) : Set::none();
    }
    return result;
  };
  Set vertices = movable(pairable_ - chosen_);
  if (most_conflicts > 0 && (!vertices.any() || random_.below(2) == 0)) vertices |= movable(chosen_);
  if (!vertices.any()) return false;
  found.first = any_of(vertices);
  found.second = any_of(moves_[found.first]);
  return true;
}

template <int Words>
template <class Vectors>
void SwapSearch<Words>::force(Pair pair) {
  for (int left = conflicts_[pair.first].counts[pair.second], i = 0; left > 0;) {
    const Pair old = pairs_[i];
    if (!conflict(old, pair)) {
      ++i;
      continue;
    }
    --left;
    pairs_[i] = pairs_.back();
    pairs_.pop_back();
    chosen_ -= Set::only(old.first);
    count_conflicts<Vectors, false>(old);
    tabu_.push_back({old, clock_ + random_.between(shortest_tenure, longest_tenure)});
  }
  pairs_.push_back(pair);
  chosen_ |= Set::only(pair.first);
  free_[pair.first] -= Set::only(pair.second);
  count_conflicts<Vectors, true>(pair);
}

template <int Words>
bool SwapSearch<Words>::conflict(Pair one, Pair other) const {
  return one.first == other.first || one.second == other.second ||
         graphs_.relation(0, one.first, other.first) != graphs_.relation(1, one.second, other.second);
}

template <int Words>
template <class Vectors, bool Adding>
void SwapSearch<Words>::count_conflicts(Pair pair) {
  const auto [a, x] = pair;
  const auto count = [&](int v, const Vectors& change) {
    Vectors counts(conflicts_[v]);
    (Adding ? counts += change : counts -= change).store(conflicts_[v]);
  };
  Vectors all(1);
  count(a, all);
  Lanes<Words> near_or_same = graphs_.neighbour_lanes(1, x);
  near_or_same.counts[x] = 1;
  const Vectors for_strangers(near_or_same);
  for (const int v : pairable_ - graphs_.neighbours(0, a) - Set::only(a)) count(v, for_strangers);
  if (graphs_.one_relation()) all -= Vectors(graphs_.neighbour_lanes(1, x));
  for (const int v : pairable_& graphs_.neighbours(0, a)) {
    count(v, all);
    if (graphs_.one_relation()) continue;
    for (const int w : graphs_.related(1, x, graphs_.relation(0, a, v), graphs_.neighbours(1, x))) {
      conflicts_[v].counts[w % (64 * Words)] += Adding ? -1 : 1;
    }
  }
}

template <int Words>
int SwapSearch<Words>::any_of(const Set& set) {
  auto member = set.begin();
  for (int skipped = random_.below(set.count()); skipped > 0; --skipped) ++member;
  return *member;
}

template class SwapSearch<1>;
template class SwapSearch<2>;
template class SwapSearch<8>;

}  // namespace graphmatch::internal::mcs
