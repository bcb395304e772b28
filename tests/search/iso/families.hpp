#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <functional>

/// Graphs that are hard for isomorphism, or whose groups are known.
namespace graphmatch::testing::families {

Graph from_rule(int vertices, const std::function<bool(Vertex, Vertex)>& adjacent);
Graph empty(int vertices);
Graph star(int leaves);
Graph cycle(int vertices);
/// With the same cyclic order at each vertex. Both sides are at least 3.
Graph torus(int rows, int columns);
Graph hypercube(int dimension);
/// The two strongly regular graphs on 16 vertices, with 1152 and 192 automorphisms.
Graph rook();
Graph shrikhande();
Graph random_tree(internal::Random& random, int vertices);
Graph random_cubic(internal::Random& random, int vertices);
/// The graph of Cai, Fuerer and Immerman over a connected cubic graph; the twisted one is not isomorphic to the other.
Graph cfi(const Graph& base, bool twisted);
/// Two vertices for each unknown, and four for each of some random equations over GF(2) in three of them. Each unknown
/// is in `uses` equations, and `uses` times `unknowns` is a multiple of 3. One seed gives the same equations, which all
/// have the sum 0 but for the first `odd` ones.
Graph multipede(std::uint64_t seed, int unknowns, int uses, int odd = 0);
/// The blocks of a random Steiner triple system on 6k + 1 or 6k + 3 points, adjacent if they meet: strongly regular.
Graph steiner(internal::Random& random, int points);
/// With labels, arcs and cyclic orders.
Graph disjoint_union(const std::vector<Graph>& parts);

}  // namespace graphmatch::testing::families
