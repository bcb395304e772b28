#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>

#include <array>

namespace graphmatch::internal::iso {

/// By vertex, its image.
using Images = std::vector<Vertex>;

/// What is left of one graph below a node of the search: some of its vertices, renumbered so that their colours rise.
/// An isomorphism of two pieces keeps colours and weights.
class Piece {
 public:
  struct Arc {
    Vertex to;
    /// Stands for the labels of the arcs both ways between two vertices. It is never 0.
    std::uint32_t weight;
  };

  int size() const { return static_cast<int>(colours_.size()); }
  /// The steps of one pass over it.
  std::uint64_t volume() const { return colours_.size() + arcs_.size(); }
  std::span<const Arc> arcs(Vertex v) const { return {arcs_.data() + starts_[v], arcs_.data() + starts_[v + 1]}; }
  const std::vector<int>& colours() const { return colours_; }
  /// By vertex, the one that it was in the piece or graph that this was made from.
  const std::vector<Vertex>& origins() const { return origins_; }

  /// A vertex has the arcs that were added since the one before it.
  void add_arc(Vertex to, std::uint32_t weight) { arcs_.push_back({to, weight}); }
  void add_vertex(Vertex origin, int colour) {
    origins_.push_back(origin);
    colours_.push_back(colour);
    starts_.push_back(arcs_.size());
  }

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<Arc> arcs_;
  std::vector<int> colours_;
  std::vector<Vertex> origins_;
};

/// A graph's vertices cell by cell, and by vertex the position at which its cell begins.
struct Cells {
  std::span<const Vertex> order;
  std::span<const int> cell;
};

/// Both graphs whole, coloured by their cells, which must already tell their labels and loops.
std::array<Piece, 2> pieces_of(const GraphPair& graphs, const std::array<Cells, 2>& cells);

/// What an equitable partition leaves to decide, as components. Cells of one vertex are left out. Between two cells
/// that are mostly joined, arcs and non-arcs change places, so a join falls apart just as a union does.
std::vector<Piece> open_components(const Piece& piece, Cells cells);

/// Whether a bijection is an isomorphism.
bool is_isomorphism(const Piece& from, const Piece& to, const Images& images);

}  // namespace graphmatch::internal::iso
