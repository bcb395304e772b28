#pragma once

#include <graphmatch/instances/mapping.hpp>

namespace graphmatch {

/// The parts of the search "expansion", which grows a common subgraph of two directed acyclic graphs from seed pairs.
/// A vertex's subgraph is the vertex with all that it leads to.
struct Expansion {
  enum class Relevance : std::uint8_t {
    size,   ///< The number of vertices in the subgraph.
    weight  ///< That number, times the subgraph's share of the sizes of all arcs.
  };
  enum class Conflicts : std::uint8_t {
    discard,  ///< The candidate is dropped.
    replace,  ///< If it is nearer, it replaces the pairs in its way and all that grew from them.
    fork      ///< Both are tried.
  };

  /// The attribute that holds an arc's size. If empty, it is the one that both graphs name in their attribute
  /// `edge_size`, as Reeb graphs of meshes do; failing that, every arc has size 1.
  std::string size_attribute;
  /// Seeds pair the vertices whose relevance is at least their graph's mean.
  Relevance relevance = Relevance::size;
  /// If not empty, a vertex attribute on which a seed's vertices must agree. Where it holds numbers, each graph's range
  /// is cut into `group_count` equal parts.
  std::string group_attribute;
  int group_count = 3;
  /// If not empty, these are the seeds. Pinned pairs are always expanded too.
  std::vector<Pair> seeds;

  /// The weights of the three terms of the distance between two vertices; each from 0 to 1, and not all 0.
  double geometry_weight = 1;
  double structure_weight = 1;
  double size_weight = 1;
  /// The geometric term is the mean relative difference in these numeric vertex attributes. If empty, they are those
  /// that both graphs name in their attribute `geometry`; failing that, the term is 0.
  std::vector<std::string> geometry_attributes;
  /// Replaces `geometry_attributes`. It returns 0 for equal shapes, up to 1.
  std::function<double(Vertex first, Vertex second)> geometry;

  /// What becomes of a candidate pair with a vertex that is already mapped.
  Conflicts conflicts = Conflicts::discard;

  enum class Structure : std::uint8_t {
    counts,   ///< Degrees, and the subgraph's vertices and sums of degrees.
    spectrum  ///< The eigenvalues of the subgraphs of the vertex and of its children.
  };
  /// What the structural term compares.
  Structure structure = Structure::counts;
  /// Goes on to expand every mapping that could beat the best, and so proves the optimum, in exponential time.
  bool exhaustive = false;
};

/// An edge of the first graph and one of the second.
struct EdgePair {
  Edge first;
  Edge second;
  friend bool operator==(const EdgePair&, const EdgePair&) = default;
};

/// As many common arcs as a one-to-one mapping between two directed acyclic graphs has; parallel arcs pair one to one.
std::vector<EdgePair> paired_edges(const Graph& first, const Graph& second, const Mapping& mapping,
                                   const Comparison& comparison = {});

}  // namespace graphmatch
