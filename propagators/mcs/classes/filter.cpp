#include <graphmatch/propagators/mcs/classes/filter.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <utility>

namespace graphmatch::internal::mcs {

template <int Words>
Filter<Words>::Filter(const BitGraphs<Words>& graphs)
    : lookahead_(graphs),
      graphs_(graphs),
      colour_memory_(graphs.size(0)),
      colours_{colour_memory_.data()},
      conflicts_(graphs) {}

template <int Words>
bool Filter<Words>::narrow(Node<Words>& node, int threshold, const Block<Words>& constrained) {
  parts_.clear();
  split_into_parts(node);
  do {
    bound_ = lookahead_.narrow(node, threshold);
    if (bound_ < threshold) return false;
  } while (split_into_parts(node) || pair_isolated(node, constrained));
  node.tidy();
  return vectorised([&] {
    list_colours(node);
    // The search for conflicts costs several times the rest of a node. It is repaid only with labels, when a few would
    // fail the node, and not where the parts cut the tree.
    constexpr int most_conflicts = 4;
    const int slack = bound_ - threshold;
    return !graphs_.labelled() || graphs_.grows_locally() || slack > most_conflicts ||
           conflicts_.allow(colours_, slack);
  });
}

// A new pair is joined to an attached one by a path in each graph, so both its vertices lie in one part. Cutting the
// classes along the parts therefore loses no mapping, and the class bound then compares the graphs part by part.
template <int Words>
bool Filter<Words>::split_into_parts(Node<Words>& node) {
  if (!graphs_.connected() || !node.rooted) return false;
  return vectorised([&] {
    if (!parts_.empty() && node.open_vertices().sides == parted_.sides) return false;
    node.tidy();
    find_parts(node);
    bool changed = false;
    for (int index = node.classes.size - 1; index >= 0; --index) {
      const Block<Words> whole = std::exchange(node.classes[index], {});
      for (const Block<Words>& part : parts_) {
        if (!(whole & part).has_pairs()) continue;
        if (node.classes[index].has_pairs()) node.classes.push(node.classes[index]);
        node.classes[index] = whole & part;
      }
      if (node.classes[index].sides == whole.sides) continue;
      changed = true;
      if (!node.classes[index].has_pairs()) node.classes[index] = node.classes[--node.classes.size];
    }
    return changed;
  });
}

// A part spreads along the edges of each graph, and from one graph to the other through the attached classes.
template <int Words>
void Filter<Words>::find_parts(const Node<Words>& node) {
  parts_.clear();
  const Block<Words> open = node.open_vertices();
  Block<Words> unseen = open;
  for (const Block<Words>& start : node.classes) {
    if (!node.is_attached(start) || !start.meets(unseen)) continue;
    const Block<Words> before = unseen;
    for (Block<Words> reached = start; reached.meets(unseen);) {
      for (const int side : {0, 1}) {
        for (Set wave = reached[side] & unseen[side]; wave.any();) {
          unseen[side] -= wave;
          wave = graphs_.neighbours_of_any(side, wave) & unseen[side];
        }
      }
      for (const Block<Words>& block : node.classes) {
        if (node.is_attached(block) && block.meets(before - unseen)) reached = reached | block;
      }
    }
    parts_.push_back(before - unseen);
  }
  parted_ = open - unseen;
}

// Two vertices of a class with no open neighbours can be paired: a mapping that uses either otherwise can swap them in.
template <int Words>
bool Filter<Words>::pair_isolated(Node<Words>& node, const Block<Words>& constrained) const {
  Block<Words> isolated = node.open_vertices();
  isolated[0] -= graphs_.neighbours_of_any(0, isolated[0]);
  if (graphs_.connected()) isolated[0] &= node.attached;
  if (!isolated[0].any()) return false;
  isolated[1] -= graphs_.neighbours_of_any(1, isolated[1]);
  const int before = node.pairs.size;
  for (Block<Words>& block : node.classes) {
    if (!(block & isolated).has_pairs() || block.meets(constrained)) continue;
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
    if (!lookahead_.probes(node, block)) continue;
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
