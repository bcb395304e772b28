#include <graphmatch/propagators/mcs/classes/filter.hpp>
#include <graphmatch/support/bits/cpu.hpp>

namespace graphmatch::internal::mcs {

template <int Words>
Filter<Words>::Filter(const BitGraphs<Words>& graphs)
    : lookahead_(graphs),
      graphs_(graphs),
      colour_memory_(graphs.size(0)),
      colours_{colour_memory_.data()},
      conflicts_(graphs) {}

template <int Words>
bool Filter<Words>::narrow(Node<Words>& node, int threshold, bool dominance) {
  if (drop_unreachable(node)) node.tidy();
  do {
    bound_ = lookahead_.narrow(node, threshold);
    if (bound_ < threshold) return false;
  } while (drop_unreachable(node) || (dominance && pair_isolated(node)));
  node.tidy();
  return vectorised([&] {
    list_colours(node);
    // Conflicts among colours repay the search for them only with labels, and when a few would do.
    constexpr int most_conflicts = 4;
    const int slack = bound_ - threshold;
    return !graphs_.labelled() || slack > most_conflicts || conflicts_.allow(colours_, slack);
  });
}

template <int Words>
bool Filter<Words>::drop_unreachable(Node<Words>& node) const {
  if (!graphs_.connected() || node.pairs.size == 0) return false;
  Block<Words> reached{};
  Block<Words> lost{};
  for (const Block<Words>& block : node.classes) {
    if (!block.has_pairs()) continue;
    Block<Words>& group = block[0].meets(node.attached) ? reached : lost;
    group = group | block;
  }
  for (const int side : {0, 1}) {
    for (Set wave = reached[side]; wave.any(); lost[side] -= wave) {
      wave = graphs_.neighbours_of_any(side, wave) & lost[side];
    }
  }
  node.drop(lost);
  return lost[0].any() || lost[1].any();
}

// Two vertices of a class with no open neighbours can be paired: a mapping that uses either otherwise can swap them in.
template <int Words>
bool Filter<Words>::pair_isolated(Node<Words>& node) const {
  Block<Words> isolated = node.open_vertices();
  isolated[0] -= graphs_.neighbours_of_any(0, isolated[0]);
  if (graphs_.connected()) isolated[0] &= node.attached;
  if (!isolated[0].any()) return false;
  isolated[1] -= graphs_.neighbours_of_any(1, isolated[1]);
  const int before = node.pairs.size;
  for (Block<Words>& block : node.classes) {
    if (!(block & isolated).has_pairs()) continue;
    if (std::ranges::any_of(node.bans, [&](const Block<Words>& ban) { return (ban & block).has_pairs(); })) continue;
    for (Block<Words> free; (free = block & isolated).has_pairs();) {
      node.pairs.push({free[0].first(), free[1].first()});
      block = block - Block<Words>{Set::only(free[0].first()), Set::only(free[1].first())};
    }
  }
  return node.pairs.size > before;
}

template <int Words>
void Filter<Words>::list_colours(const Node<Words>& node) {
  colours_.size = 0;
  for (int index = 0; index < node.classes.size; ++index) {
    const Block<Words>& block = node.classes[index];
    if (block[0].count() <= block[1].count()) {
      for (const int v : block[0]) colours_.push({lookahead_.partners(v), 0, v, index});
      continue;
    }
    for (const int w : block[1]) {
      Set partners = Set::none();
      for (const int v : block[0]) partners |= lookahead_.partners(v).has(w) ? Set::only(v) : Set::none();
      colours_.push({partners, 1, w, index});
    }
  }
}

template class Filter<1>;
template class Filter<2>;
template class Filter<8>;

}  // namespace graphmatch::internal::mcs
