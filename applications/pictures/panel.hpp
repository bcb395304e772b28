#pragma once

#include <graphmatch/instances/mapping.hpp>

#include <functional>

namespace graphmatch::internal::picture {

inline constexpr const char* difference_colour = "#D55E00";

/// Of several marks that an edge could get, it gets the earliest.
enum class Mark : std::uint8_t { plain, shared, relabelled, unshared };

/// One graph of a picture, and how its parts are marked.
struct Panel {
  struct VertexStyle {
    Mark mark = Mark::plain;
    /// Partners have one group, counted from 1; 0 is none.
    int group = 0;
    bool split = false;
  };

  Graph graph;
  std::function<VertexStyle(Vertex)> vertex_style = [](Vertex) { return VertexStyle(); };
  std::function<Mark(Edge)> edge_mark = [](Edge) { return Mark::plain; };
  /// The vertices that must be seen if the graph is cut.
  std::vector<Vertex> focus = {};

  bool shows_match() const { return !focus.empty(); }
};

/// The colour of a group of partners, as #RRGGBB. Colours repeat.
const char* partner_colour(int group);

/// A name or a label, cut to a length that a picture has room for.
std::string shortened(std::string_view text);

/// All vertices of a small graph; of a large one, the focus and what is nearest to it.
std::vector<Vertex> shown_vertices(const Panel& panel);

/// The shown vertices and the edges among them, for Graphviz.
std::string dot_source(const Panel& panel, const std::vector<Vertex>& shown);

}  // namespace graphmatch::internal::picture
