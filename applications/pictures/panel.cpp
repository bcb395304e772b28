#include <graphmatch/applications/pictures/panel.hpp>
#include <graphmatch/support/text/encoding.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <array>

namespace graphmatch::internal::picture {
namespace {

constexpr std::size_t most_vertices = 200;

// Okabe and Ito's palette, which colour-blind readers can tell apart, less the two that mark edges; then
// some lighter ones, so that the regions of a surface seldom share a colour.
constexpr std::string_view dark_colour = "#0072B2";
constexpr std::array partner_colours = {"#E69F00", "#56B4E9", "#009E73", "#F0E442", "#CC79A7", dark_colour.data(),
                                        "#EE8866", "#AACC44", "#AA99EE", "#77DDCC", "#FFAABB", "#BB9966"};

std::string vertex_line(const Graph& graph, Vertex v, const Panel::VertexStyle& style) {
  std::string text = shortened(graph.vertex_name(v));
  if (!graph.vertex_labels(v).empty()) text += "\n" + shortened(join(graph.vertex_labels(v), ", "));
  std::string line = std::to_string(v) + " [label=" + dot_quoted(text);
  if (style.group > 0) {
    line += std::string(" fillcolor=\"") + partner_colour(style.group) + '"';
    if (partner_colour(style.group) == dark_colour) line += " fontcolor=white";
    line += " xlabel=<<font color=\"black\" point-size=\"9\"><b>#" + std::to_string(style.group) + "</b></font>>";
  }
  if (style.split) line += " peripheries=2";
  if (style.mark == Mark::relabelled) line += std::string(" penwidth=3 color=\"") + difference_colour + '"';
  if (style.mark == Mark::unshared) line += " style=dashed color=gray45 fontcolor=gray30";
  return line + "]\n";
}

std::string edge_line(const Graph& graph, Edge e, Mark mark) {
  const auto [u, v] = graph.ends(e);
  std::string line = std::to_string(u) + (graph.directed() ? " -> " : " -- ") + std::to_string(v) + " [";
  if (!graph.edge_labels(e).empty()) line += "label=" + dot_quoted(" " + shortened(join(graph.edge_labels(e), ", ")));
  if (mark == Mark::shared) line += " penwidth=2.6";
  if (mark == Mark::relabelled) line += std::string(" penwidth=2.6 style=dotted color=\"") + difference_colour + '"';
  if (mark == Mark::unshared) line += " style=dashed color=gray55 fontcolor=gray40";
  return line + "]\n";
}

}  // namespace

const char* partner_colour(int group) { return partner_colours[(group - 1) % partner_colours.size()]; }

// A longer text would crowd out the graph, and in the end make a shape wider than Graphviz can lay out.
std::string shortened(std::string_view text) {
  constexpr int most_letters = 100;
  std::string_view rest = text;
  for (int letters = 0; letters < most_letters && !rest.empty(); ++letters) take_character(rest);
  return std::string(text.substr(0, text.size() - rest.size())) + (rest.empty() ? "" : "\u2026");
}

std::vector<Vertex> shown_vertices(const Panel& panel) {
  constexpr std::size_t surroundings = 40;
  const Graph& graph = panel.graph;
  const std::size_t room =
      std::min(most_vertices, panel.focus.empty() ? most_vertices : panel.focus.size() + surroundings);
  std::vector<Vertex> shown;
  std::vector<bool> seen(graph.vertex_count(), false);
  const auto show = [&](Vertex v) {
    if (seen[v] || shown.size() == room) return;
    seen[v] = true;
    shown.push_back(v);
  };
  const auto show_neighbours = [&](Vertex v) {
    std::for_each(graph.out(v).begin(), graph.out(v).end(), show);
    std::for_each(graph.in(v).begin(), graph.in(v).end(), show);
  };
  if (graph.vertex_count() > room && !panel.focus.empty()) {
    std::for_each(panel.focus.begin(), panel.focus.end(), show);
    std::for_each(panel.focus.begin(), panel.focus.end(), show_neighbours);
  } else {
    std::size_t head = 0;
    for (Vertex root = 0; root < graph.vertex_count() && shown.size() < room; ++root) {
      for (show(root); head < shown.size(); ++head) show_neighbours(shown[head]);
    }
  }
  std::sort(shown.begin(), shown.end());
  return shown;
}

std::string dot_source(const Panel& panel, const std::vector<Vertex>& shown) {
  const Graph& graph = panel.graph;
  std::vector<std::pair<Mark, Edge>> edges;
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto is_shown = [&](Vertex v) { return std::binary_search(shown.begin(), shown.end(), v); };
    if (is_shown(graph.ends(e).source) && is_shown(graph.ends(e).target)) edges.emplace_back(panel.edge_mark(e), e);
  }

  constexpr std::size_t most_arcs_in_layers = 100;  // layers suit a few arcs; they take too long on many
  const bool layered = graph.directed() && edges.size() <= most_arcs_in_layers;
  std::string source = graph.directed() ? "digraph {\n" : "graph {\n";
  source += layered ? "nodesep=0.45 ranksep=0.4\n" : "layout=neato overlap=prism sep=\"+10\"\n";
  source += "node [fontname=Helvetica fontsize=11 style=filled fillcolor=white width=0.4 height=0.4 margin=0.04]\n";
  source += "edge [fontname=Helvetica fontsize=9 arrowsize=0.7 len=";
  source += graph.has_edge_labels() ? "1.3]\n" : "0.9]\n";
  for (const Vertex v : shown) source += vertex_line(graph, v, panel.vertex_style(v));
  for (const auto& [mark, e] : edges) source += edge_line(graph, e, mark);
  return source + "}\n";
}

}  // namespace graphmatch::internal::picture
