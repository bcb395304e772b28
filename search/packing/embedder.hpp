#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/instances/mapping.hpp>

namespace graphmatch::internal::packing {

/// Lists the injective images of small connected pieces of a pattern in a host graph, which is directed if the pattern
/// is. It keeps no domains, since nearly every branch of such a search ends in an image.
class Embedder {
 public:
  /// Recursion goes this deep, and larger pieces seldom have few enough images to list.
  static constexpr std::size_t largest_piece = 256;

  Embedder(const Graph& pattern, const Graph& host, bool induced)
      : pattern_(pattern),
        host_(host),
        induced_(induced),
        image_(pattern.vertex_count(), unmatched),
        used_(host.vertex_count(), 0) {}

  /// Visits the images, in the order of `piece`, that start with `root`. Each later vertex of the piece has an earlier
  /// neighbour. Returns false if it ends early: when `visit` returns false, or the steps that are left fall to 0.
  template <class VertexFits, class EdgeFits, class Visit>
  bool embed(std::span<const Vertex> piece, Vertex root, std::int64_t& steps, const VertexFits& vertex_fits,
             const EdgeFits& edge_fits, const Visit& visit) {
    const auto place = [&](const auto& self, Vertex x) -> bool {
      const Vertex a = piece[images_.size()];
      if (--steps <= 0) return false;
      if (used_[x] != 0 || !vertex_fits(a, x) || !edges_fit<true>(a, x, edge_fits)) return true;
      if (pattern_.directed() && !edges_fit<false>(a, x, edge_fits)) return true;
      images_.push_back(image_[a] = x);
      used_[x] = 1;
      bool goes_on = images_.size() < piece.size() || visit(std::span<const Vertex>(images_));
      if (images_.size() < piece.size()) {
        for (const Vertex y : beside_an_image(piece[images_.size()])) goes_on = goes_on && self(self, y);
      }
      used_[x] = 0;
      image_[a] = unmatched;
      images_.pop_back();
      return goes_on;
    };
    return place(place, root);
  }

 private:
  std::span<const Vertex> beside_an_image(Vertex a) const {
    for (const Vertex b : pattern_.in(a)) {
      if (image_[b] != unmatched) return host_.out(image_[b]);
    }
    for (const Vertex b : pattern_.out(a)) {
      if (image_[b] != unmatched) return host_.in(image_[b]);
    }
    return {};
  }

  template <bool outwards, class EdgeFits>
  bool edges_fit(Vertex a, Vertex x, const EdgeFits& edge_fits) const {
    const std::span<const Vertex> neighbours = outwards ? pattern_.out(a) : pattern_.in(a);
    int links = 0;
    for (std::size_t k = 0; k < neighbours.size(); ++k) {
      const Vertex y = image_[neighbours[k]];
      if (y == unmatched) continue;
      const Edge f = outwards ? host_.find_edge(x, y) : host_.find_edge(y, x);
      if (f == no_edge || !edge_fits((outwards ? pattern_.out_edges(a) : pattern_.in_edges(a))[k], f)) return false;
      ++links;
    }
    if (!induced_) return true;
    for (const Vertex y : outwards ? host_.out(x) : host_.in(x)) links -= used_[y];
    return links == 0;
  }

  const Graph& pattern_;
  const Graph& host_;
  bool induced_;
  std::vector<Vertex> image_;
  std::vector<char> used_;
  std::vector<Vertex> images_;
};

}  // namespace graphmatch::internal::packing
