#pragma once

#include <graphmatch/propagators/mcs/classes/node.hpp>

#include <limits>

namespace graphmatch::internal::mcs {

/// The pairs that one vertex can still be in. No mapping holds two of them, so they can share a colour in the
/// association graph; one colour for each vertex on the smaller side of each class gives the class bound.
template <int Words>
struct Colour {
  VertexSet<Words> partners;
  int side;
  int vertex;
  int class_index;
};

/// Tightens that colouring bound: it finds disjoint sets of colours that no mapping can use all of, by assuming that
/// every colour is used and enforcing arc consistency until one runs out of pairs.
template <int Words>
class ColourConflicts {
 public:
  using Set = VertexSet<Words>;

  explicit ColourConflicts(const BitGraphs<Words>& graphs)
      : graphs_(graphs), partners_(graphs.size(0)), reasons_(graphs.size(0)) {}

  /// False if more than `slack` colours must go unused. If exactly that many must, it narrows the other colours.
  bool allow(const List<Colour<Words>>& colours, int slack) {
    Set active = Set::none();
    bits::fill(active.words.data(), colours.size);
    for (Set conflict; (conflict = next_conflict(colours, active)).any(); active -= conflict) {
      if (slack-- == 0) return false;
    }
    if (slack == 0) {
      for (const int c : active) colours[c].partners = partners_[c];
    }
    return true;
  }

 private:
  // Sets of colours are VertexSets too: there are no more colours than vertices.
  Set next_conflict(const List<Colour<Words>>& colours, const Set& active) {
    for (const int c : active) {
      partners_[c] = colours[c].partners;
      reasons_[c] = Set::only(c);
    }
    for (Set pending = active; pending.any();) {
      const int source = narrowest(pending);
      pending -= Set::only(source);
      const Reach reach = reach_of(colours[source], partners_[source]);
      for (const int c : active - Set::only(source)) {
        const int side = colours[c].side;
        Set lost = reach.taken[1 - side];
        if (reach.all[side].has(colours[c].vertex)) lost |= partners_[c] - reach.some[1 - side];
        if (!reach.some[side].has(colours[c].vertex)) lost |= reach.all[1 - side];
        if (!graphs_.one_relation() && side == colours[source].side && reach.all[side].has(colours[c].vertex)) {
          lost |= otherwise_related(colours[source], partners_[source], colours[c].vertex, partners_[c] - lost);
        }
        if (!partners_[c].meets(lost)) continue;
        partners_[c] -= lost;
        reasons_[c] |= reasons_[source];
        if (!partners_[c].any()) return reasons_[c];
        pending |= Set::only(c);
      }
    }
    return Set::none();
  }

  // Those of a neighbour's candidates that none of the colour's partners reaches by an edge with the right labels.
  Set otherwise_related(const Colour<Words>& colour, const Set& partners, int neighbour, Set candidates) const {
    const int other = 1 - colour.side;
    const std::uint64_t wanted = graphs_.relation(colour.side, colour.vertex, neighbour);
    for (const int w : partners)
      candidates -= graphs_.related(other, w, wanted, candidates & graphs_.neighbours(other, w));
    return candidates;
  }

  int narrowest(const Set& candidates) const {
    int least = std::numeric_limits<int>::max();
    for (const int c : candidates) least = std::min(least, partners_[c].count() << 16 | c);
    return least & 0xffff;
  }

  // The vertices next to some and to all of a colour's pairs, and those that all of them use.
  struct Reach {
    Block<Words> some;
    Block<Words> all;
    Block<Words> taken;
  };

  Reach reach_of(const Colour<Words>& colour, const Set& partners) const {
    const int other = 1 - colour.side;
    Set some = Set::none();
    Set all = graphs_.neighbours(other, partners.first());
    for (const int w : partners) {
      some |= graphs_.neighbours(other, w);
      all &= graphs_.neighbours(other, w);
    }
    Reach reach;
    reach.some[colour.side] = reach.all[colour.side] = graphs_.neighbours(colour.side, colour.vertex);
    reach.taken[colour.side] = Set::only(colour.vertex);
    reach.some[other] = some;
    reach.all[other] = all;
    reach.taken[other] = partners.count() == 1 ? partners : Set::none();
    return reach;
  }

  const BitGraphs<Words>& graphs_;
  std::vector<Set> partners_;
  std::vector<Set> reasons_;
};

}  // namespace graphmatch::internal::mcs
