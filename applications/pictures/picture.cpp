#include <graphmatch/applications/pictures/panel.hpp>
#include <graphmatch/applications/pictures/picture.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/graph/components.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/program.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <sstream>

namespace graphmatch::internal::picture {
namespace {

// A mapping as a graph on the vertices of both sides, the second's after the first's.
class Partners {
 public:
  Partners(const GraphPair& graphs, const Mapping& mapping) : graphs_(graphs), offset_(graphs.first().vertex_count()) {
    GraphBuilder builder;
    builder.add_numbered_vertices(offset_ + graphs.second().vertex_count());
    for (const auto& [a, x] : mapping) builder.add_edge(a, offset_ + x);
    pairs_ = builder.build();
    groups_.resize(pairs_.vertex_count(), 0);
    int group = 0;
    for_each_component(pairs_, [&](std::span<const Vertex> members) {
      if (members.size() == 1) return;
      ++group;
      for (const Vertex member : members) groups_[member] = group;
    });
  }

  Panel panel(bool first) const {
    Panel result{.graph = first ? graphs_.first() : graphs_.second(),
                 .vertex_style = [this, first](Vertex v) { return vertex_style(first, v); },
                 .edge_mark = [this, first](Edge e) { return edge_mark(first, e); }};
    for (Vertex v = 0; v < result.graph.vertex_count(); ++v) {
      if (!partners(first, v).empty()) result.focus.push_back(v);
    }
    return result;
  }

 private:
  std::vector<Vertex> partners(bool first, Vertex v) const {
    std::vector<Vertex> result;
    for (const Vertex other : pairs_.out(first ? v : offset_ + v)) result.push_back(first ? other - offset_ : other);
    return result;
  }

  Panel::VertexStyle vertex_style(bool first, Vertex v) const {
    const std::vector<Vertex> others = partners(first, v);
    const bool alike = std::any_of(others.begin(), others.end(), [&](Vertex other) {
      return first ? graphs_.vertices_match(v, other) : graphs_.vertices_match(other, v);
    });
    return {.mark = others.empty() ? Mark::unshared
                    : alike        ? Mark::shared
                                   : Mark::relabelled,
            .group = groups_[first ? v : offset_ + v],
            .split = others.size() > 1};
  }

  Mark edge_mark(bool first, Edge e) const {
    const auto [u, v] = (first ? graphs_.first() : graphs_.second()).ends(e);
    Mark best = Mark::unshared;
    for (const Vertex source : partners(first, u)) {
      for (const Vertex target : partners(first, v)) {
        const auto of_first = first ? graphs_.first_edges_between(u, v) : graphs_.first_edges_between(source, target);
        const auto of_second =
            first ? graphs_.second_edges_between(source, target) : graphs_.second_edges_between(u, v);
        if (!of_first.empty() && !of_second.empty()) best = std::min(best, mark_among(first, e, of_first, of_second));
      }
    }
    return best;
  }

  // Parallel edges are paired one to one: first those that match, and then the others in their order.
  Mark mark_among(bool first, Edge e, std::span<const Edge> of_first, std::span<const Edge> of_second) const {
    const auto [known, fresh] = pairings_.try_emplace({of_first.front(), of_second.front()});
    if (fresh) known->second = graphs_.pair_edges(of_first, of_second);
    const std::span<const Edge> own = first ? of_first : of_second;
    std::size_t unpaired_before = std::lower_bound(own.begin(), own.end(), e) - own.begin();
    for (const auto& [one, other] : known->second) {
      const Edge paired = first ? one : other;
      if (paired == e) return Mark::shared;
      if (paired < e) --unpaired_before;
    }
    const std::size_t free_partners = (first ? of_second : of_first).size() - known->second.size();
    return unpaired_before < free_partners ? Mark::relabelled : Mark::unshared;
  }

  const GraphPair& graphs_;
  int offset_;
  Graph pairs_;
  std::vector<int> groups_;
  // By the first edge of each of the two sets of parallel edges.
  mutable std::map<std::pair<Edge, Edge>, std::vector<std::pair<Edge, Edge>>> pairings_;
};

Figure laid_out(const std::string& source) {
  const std::optional<std::string> svg = filter_through({"dot", "-Tsvg"}, source);
  if (!svg) throw OutputError("drawing needs Graphviz, whose dot is not on the path (Debian: graphviz)");
  const std::size_t box = svg->find("viewBox=\"");
  double left = 0;
  double top = 0;
  Figure figure;
  if (box == std::string::npos ||
      !(std::istringstream(svg->substr(box + 9, 100)) >> left >> top >> figure.width >> figure.height)) {
    throw OutputError("Graphviz did not return a picture");
  }
  figure.svg = "<svg " + svg->substr(box);
  return figure;
}

// Lays panels out from left to right, each under its title.
class Page {
 public:
  void add(const Panel& panel, const Subject& subject) {
    std::string title = subject.title;
    std::optional<Figure> figure = subject.paint ? subject.paint(panel) : std::nullopt;
    if (!figure) {
      const std::vector<Vertex> shown = shown_vertices(panel);
      const int count = panel.graph.vertex_count();
      if (shown.size() < count)
        title += " (" + std::to_string(shown.size()) + " of " + std::to_string(count) + " vertices)";
      figure = laid_out(dot_source(panel, shown));
      has_graph_ = true;
    }
    body_ += text(width_, margin + 4, title, "font-size=\"14\" font-weight=\"bold\"");
    body_ += "<svg" + place(width_, 2 * margin) + number("width", figure->width) + number("height", figure->height) +
             " overflow=\"visible\">\n" + figure->svg + "</svg>\n";
    width_ += std::max(figure->width, 8.5 * static_cast<double>(title.size())) + 2 * margin;
    height_ = std::max(height_, figure->height + 3 * margin);
  }

  void add_legend() {
    const std::string difference = std::string("stroke=\"") + difference_colour + '"';
    double y = height_ + 6;
    const auto entry = [&](double x, const std::string& stroke, const std::string& meaning) {
      body_ += sample_line(x, y - 4, stroke) + text(x + 34, y, meaning, "font-size=\"11\"");
    };
    std::string caption = "Partners have one colour and one #number.";
    if (has_graph_) {
      entry(margin, R"(stroke="black" stroke-width="2.6")", "shared");
      entry(margin + 100, difference + R"( stroke-width="2.6")", "other labels");
      entry(margin + 225, R"(stroke="#8c8c8c" stroke-dasharray="5,2")", "not shared");
      caption += " A double ring is a split vertex.";
      y += 18;
    }
    body_ += text(margin, y, caption, "font-size=\"11\"");
    width_ = std::max(width_, 480.0);
    height_ = y + margin;
  }

  std::string svg() const {
    const std::string size = format_number(width_ - margin) + " " + format_number(height_);
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"" +
           number("width", width_ - margin) + number("height", height_) + " viewBox=\"0 0 " + size +
           "\" font-family=\"Helvetica,sans-serif\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n" + body_ +
           "</svg>\n";
  }

 private:
  static constexpr double margin = 20;

  static std::string number(const std::string& name, double value) {
    return " " + name + "=\"" + format_number(value) + '"';
  }
  static std::string place(double x, double y) { return number("x", x) + number("y", y); }
  static std::string text(double x, double y, const std::string& words, const std::string& style) {
    return "<text" + place(x, y) + " " + style + ">" + xml_escaped(words) + "</text>\n";
  }
  static std::string sample_line(double x, double y, const std::string& stroke) {
    return "<line" + number("x1", x) + number("y1", y) + number("x2", x + 28) + number("y2", y) + " " + stroke + "/>\n";
  }

  std::string body_;
  double width_ = margin;
  double height_ = 0;
  bool has_graph_ = false;
};

}  // namespace

std::string draw_graph(const Graph& graph, const Subject& subject) {
  Page page;
  page.add({graph}, subject);
  return page.svg();
}

std::string draw_match(const GraphPair& graphs, const Mapping& mapping, const Subject& first, const Subject& second) {
  const Partners partners(graphs, mapping);
  Page page;
  page.add(mapping.empty() ? Panel{graphs.first()} : partners.panel(true), first);
  page.add(mapping.empty() ? Panel{graphs.second()} : partners.panel(false), second);
  if (!mapping.empty()) page.add_legend();
  return page.svg();
}

}  // namespace graphmatch::internal::picture
