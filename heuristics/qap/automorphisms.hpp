#pragma once

#include <graphmatch/propagators/qap/tables.hpp>

#include <algorithm>

namespace graphmatch::internal::qap {

/// Permutations of one graph that change no mapping's gain, such as the flip of a ring in a molecule. Each lists the
/// vertices that it moves, in rising order, with their images.
struct Automorphisms {
  /// Where a vertex can go by those of them that move only vertices that may move. It comes first itself.
  template <class MayMove>
  std::vector<Vertex> orbit(Vertex v, const MayMove& may_move) const {
    std::vector<Vertex> found{v};
    for (std::size_t k = 0; k < found.size(); ++k) {
      for (const Mapping& moves : generators) {
        const auto move = std::ranges::lower_bound(moves, found[k], {}, &Pair::first);
        if (move == moves.end() || move->first != found[k]) continue;
        if (std::ranges::find(found, move->second) != found.end()) continue;
        if (std::ranges::all_of(moves, may_move, &Pair::first)) found.push_back(move->second);
      }
    }
    return found;
  }

  std::vector<Mapping> generators;
};

/// Those of the first graph and of the second; none for a graph on which the search for them takes long.
/// May throw Cancelled.
std::pair<Automorphisms, Automorphisms> find_automorphisms(const Tables& tables, const Cancellation& cancellation);

}  // namespace graphmatch::internal::qap
