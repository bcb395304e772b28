#include <graphmatch/applications/molecules/depiction/sketch.hpp>
#include <graphmatch/applications/molecules/picture.hpp>
#include <graphmatch/support/files/module.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>

namespace graphmatch::internal::molecules {
namespace {

// Beyond it a layout takes seconds, and the graph's picture, which is cut to the match, shows more.
constexpr int most_drawn_atoms = 500;
constexpr const char* shared_colour = "#999999";

// The label as it was in the file, whatever was chosen to be compared. An element sorts before "isotope=13".
std::string own_label(const Attribute* kept, const LabelSet& labels) {
  if (kept != nullptr) return kept->text;
  return labels.empty() ? "" : labels.front();
}

Sketch sketch_of(const Graph& graph) {
  Sketch sketch{.molecule = molecule_of(graph)};
  sketch.atom_marks.resize(graph.vertex_count());
  sketch.bond_marks.resize(graph.edge_count());
  if (is_molecule(graph)) return sketch;
  for (Vertex v = 0; v < graph.vertex_count(); ++v)
    sketch.labels.push_back(picture::shortened(own_label(graph.vertex_attribute(v, "label"), graph.vertex_labels(v))));
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    sketch.molecule.bonds[e][Bond::kind] = fact_in(own_label(graph.edge_attribute(e, "label"), graph.edge_labels(e)));
  }
  return sketch;
}

bool can_draw(const Graph& graph) {
  return graph.vertex_count() <= most_drawn_atoms && !graph.directed() && !graph.has_loops() &&
         !graph.has_parallel_edges();
}

Depiction depict(const Sketch& sketch) { return load_module<Depicter>(Depicter::library).depict(sketch); }

Depiction depict_occurrence(const CommonCore& core, const Graph& graph, const std::vector<Vertex>& images) {
  Sketch sketch = sketch_of(graph);
  for (const Vertex v : images) sketch.atom_marks[v].colour = picture::partner_colour(1);
  for (const auto& [u, v] : core.edges)
    sketch.bond_marks[graph.find_edge(images[u], images[v])].colour = picture::partner_colour(1);
  return depict(sketch);
}

std::string caption(int x, int y, const std::string& text) {
  return "<text x=\"" + std::to_string(x) + "\" y=\"" + std::to_string(y) +
         R"(" font-family="sans-serif" font-size="14">)" + xml_escaped(text) + "</text>\n";
}

}  // namespace

std::optional<picture::Figure> paint_molecule(const picture::Origin& origin, const picture::Panel& panel) {
  const Graph& graph = panel.graph;
  if (!(is_molecule(graph) || origin.format == "sdf") || !can_draw(graph)) return std::nullopt;
  if (!has_module(Depicter::library)) return std::nullopt;
  Sketch sketch = sketch_of(graph);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const int group = panel.vertex_style(v).group;
    if (group > 0) sketch.atom_marks[v] = {picture::partner_colour(group), "#" + std::to_string(group)};
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    if (panel.edge_mark(e) == picture::Mark::shared) sketch.bond_marks[e].colour = shared_colour;
  }
  Depiction drawn = depict(sketch);
  return picture::Figure{static_cast<double>(drawn.width), static_cast<double>(drawn.height), std::move(drawn.svg)};
}

void require_core_picture(std::span<const Graph> graphs) {
  for (const Graph& graph : graphs) {
    if (is_molecule(graph) && can_draw(graph)) continue;
    throw UsageError("a core is drawn only in perceived molecules of up to 500 atoms, and " + in_quotes(graph.name()) +
                     " is none");
  }
  load_named_module("molecules");  // so that a missing module is named before the search
}

std::string draw_core(const CommonCore& core, std::span<const Graph> graphs) {
  constexpr std::size_t most_shown = 24;
  constexpr int row_width = 1200;
  constexpr int margin = 20;
  constexpr int letter_width = 9;
  const std::size_t shown = std::min(most_shown, core.occurrences.size());
  std::string heading = "The core lies in " + std::to_string(core.occurrences.size()) + " of " +
                        std::to_string(graphs.size()) + " molecules.";
  if (shown < core.occurrences.size()) heading += " These are the first " + std::to_string(shown) + ".";
  std::string body = caption(margin, margin + 4, heading);
  int x = margin;
  int y = 2 * margin;
  int width = 2 * margin + letter_width * static_cast<int>(heading.size());
  int height = y;
  for (const auto& [place, images] : std::span(core.occurrences).first(shown)) {
    const Depiction drawn = depict_occurrence(core, graphs[place], images);
    const std::string name = picture::shortened(graphs[place].name());
    const int room = std::max(drawn.width, letter_width * static_cast<int>(name.size())) + margin;
    if (x > margin && x + room > row_width) std::tie(x, y) = std::pair(margin, height);
    body += caption(x, y + margin, name) + "<g transform=\"translate(" + std::to_string(x) + " " +
            std::to_string(y + margin + 4) + ")\">\n" + drawn.svg + "</g>\n";
    width = std::max(width, x += room);
    height = std::max(height, y + drawn.height + 2 * margin);
  }
  return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" +
         std::to_string(width) + "\" height=\"" + std::to_string(height) +
         "\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n" + body + "</svg>\n";
}

}  // namespace graphmatch::internal::molecules
