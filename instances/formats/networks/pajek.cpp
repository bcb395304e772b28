// Pajek: "*Vertices N" with lines "NUMBER [TEXT [X Y [Z]] [SHAPE] [KEY VALUE]...]", then sections of links. A project
// (.paj) may hold several networks, each followed by partitions and vectors, which give each vertex a value.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/graph/names.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal {
namespace {

class PajekReader {
 public:
  explicit PajekReader(Reading& reading) : reading_(reading), scanner_(reading, "%#") {}

  void read() {
    if (next_in_section()) {
      const std::size_t line = reading_.line();
      while (next_in_section()) {
      }
      if (!more_) reading_.fail_at(line, "a Pajek file needs a line such as '*Vertices 5'");
      reading_.warn(line, "the text before Pajek's first section is passed over");
    }
    while (more_) {
      const std::string section = lower_case(scanner_.word());
      if (section == "*network" || section == "*vertices") {
        if (open_) reading_.expect_more();
        if (open_ && !finish()) return;
      }
      read_section(section);
    }
    if (open_) finish();
  }

 private:
  bool next_in_section() {
    more_ = scanner_.next_line();
    return more_ && !scanner_.rest().starts_with('*');
  }

  void read_section(const std::string& section) {
    if (section == "*network") {
      name_ = unquoted(scanner_.rest());
      if (next_in_section()) scanner_.refuse("a line such as '*Vertices 5'");
    } else if (section == "*vertices") {
      read_vertices();
    } else if (is_one_of(section, {"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"})) {
      read_values(section.substr(1));
    } else if (!is_one_of(section, {"*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"})) {
      reading_.fail("Pajek's section " + in_quotes(section.substr(0, 40)) + " is not read");
    } else if (!open_) {
      reading_.fail("the line '*Vertices' must come before the links");
    } else {
      // In "*Arcs :1 "likes"" the links belong to a relation.
      const std::size_t colon = scanner_.rest().find(':');
      std::string_view about = colon == std::string_view::npos ? "" : scanner_.rest().substr(colon + 1);
      const std::string_view number = take_word(about);
      relation_ = trimmed(about).empty() ? number : unquoted(trimmed(about));
      if (!number.empty()) relations_[std::string(number)] = relation_;
      const Link link = section.starts_with("*edges") ? Link::edge : Link::arc;
      (link == Link::arc ? lists_arcs_ : lists_edges_) = true;
      section == "*matrix" ? read_matrix() : read_links(link, section.ends_with("list"));
    }
  }

  static std::string_view unquoted(std::string_view text) {
    return text.size() > 1 && text.starts_with('"') && text.ends_with('"') ? text.substr(1, text.size() - 2) : text;
  }

  std::string take_text() {
    std::string text(scanner_.quoted_word());
    // These are how igraph writes a quote and a line break.
    for (const auto& [code, letter] :
         {std::pair<std::string_view, const char*>{"&#34;", "\""}, {"\\\"", "\""}, {"\\n", "\n"}}) {
      for (std::size_t at = 0; (at = text.find(code, at)) != std::string::npos; ++at)
        text.replace(at, code.size(), letter);
    }
    return text;
  }

  bool at_number() const {
    std::string_view rest = scanner_.rest();
    return parse_number(take_word(rest)).has_value();
  }

  void take_pairs(NamedValues& values) {
    while (!scanner_.at_end()) {
      if (scanner_.rest().starts_with('[')) {  // the times at which the element is there
        const std::string_view rest = scanner_.rest();
        const std::string_view times = rest.substr(0, std::min(rest.find(']'), rest.size() - 1) + 1);
        values.emplace_back("time", Attribute{std::string(times)});
        while (!scanner_.at_end() && scanner_.rest().data() < times.data() + times.size()) scanner_.word();
        continue;
      }
      std::string key = nested_name(reading_, "", take_text());
      if (scanner_.at_end() || is_one_of(key, {"ellipse", "box", "diamond", "triangle", "cross", "empty"})) {
        values.emplace_back("shape", Attribute{key});
        continue;
      }
      if (key == "l") key = "label";
      values.emplace_back(key, untyped_attribute(key, take_text()));
    }
  }

  void read_vertices() {
    open_ = true;
    size_ = reading_.checked_vertex_count(scanner_.number("the number of vertices"));
    first_side_ = scanner_.at_end() ? 0 : reading_.checked_vertex_count(scanner_.number("the size of the first side"));
    if (first_side_ > size_) reading_.fail("the first side has more vertices than the graph");
    std::map<Vertex, std::pair<std::string, NamedValues>> described;
    while (next_in_section()) {
      const Vertex v = scanner_.vertex(1, size_);
      if (described.contains(v)) reading_.fail("the vertex " + std::to_string(v + 1) + " is declared twice");
      auto& [text, values] = described[v];
      text = take_text();
      for (const char* axis : {"x", "y", "z"}) {
        if (at_number()) values.emplace_back(axis, guessed_attribute(scanner_.word()));
      }
      take_pairs(values);
    }
    // As in GML, texts that all differ are names.
    const auto& chosen = reading_.options().vertex_labels;
    Names texts;
    for (const auto& vertex : described) texts.add(composed(vertex.second.first));
    const bool named =
        texts.size() == size_ && !texts.find("") && std::count(chosen.begin(), chosen.end(), "label") == 0;
    if (!named) reading_.builder().add_numbered_vertices(size_, 1);
    for (auto& [v, own] : described) {
      if (named) reading_.new_vertex(own.first);
      if (!named && !own.first.empty()) {
        reading_.vertex_attribute(v, "label", {own.first});
        if (chosen.empty())
          reading_.warn_once(0, "not every vertex has a text of its own, so the texts are taken as labels");
      }
      reading_.vertex_attributes(v, own.second);
    }
    for (Vertex v = 0; v < size_ && first_side_ > 0; ++v)
      reading_.vertex_attribute(v, "side", {v < first_side_ ? "0" : "1", Attribute::Type::integer});
  }

  Vertex take_end() {
    return scanner_.at_digit() || scanner_.at_end() ? scanner_.vertex(1, size_) : reading_.known_vertex(take_text());
  }

  Edge add_link(Vertex u, Vertex v, Link link, const std::string& relation) {
    const Edge e = reading_.add_link(u, v, link);
    if (!relation.empty()) reading_.edge_attribute(e, "label", {relation});
    return e;
  }

  void read_links(Link link, bool as_lists) {
    NamedValues values;
    while (next_in_section()) {
      std::string relation = relation_;
      if (std::string_view rest = scanner_.rest(); take_word(rest).ends_with(':')) {
        const std::string_view mark = scanner_.word();
        const std::string number(mark.substr(0, mark.size() - 1));
        relation = relations_.try_emplace(number, number).first->second;
      }
      const Vertex u = take_end();
      while (as_lists && !scanner_.at_end()) add_link(u, take_end(), link, relation);
      if (as_lists) continue;
      const Edge e = add_link(u, take_end(), link, relation);
      if (at_number()) values.emplace_back("weight", guessed_attribute(scanner_.word()));
      take_pairs(values);
      reading_.edge_attributes(e, values);
    }
  }

  // With two sides, the rows are the first and the columns the second.
  void read_matrix() {
    const std::uint64_t columns = size_ - first_side_;
    const std::uint64_t cells = columns * (first_side_ > 0 ? first_side_ : size_);
    lists_edges_ |= first_side_ > 0;
    std::uint64_t cell = 0;
    while (next_in_section()) {
      for (; !scanner_.at_end(); ++cell) {
        if (cell == cells) scanner_.refuse("the end of the matrix");
        const double value = scanner_.real("a number");
        if (value == 0) continue;
        const Edge e = add_link(static_cast<Vertex>(cell / columns), static_cast<Vertex>(first_side_ + cell % columns),
                                first_side_ > 0 ? Link::edge : Link::arc, relation_);
        reading_.edge_attribute(e, "weight", guessed_attribute(format_number(value)));
      }
    }
    if (cell < cells) reading_.fail("the matrix ends early; is the file cut short?");
  }

  void read_values(const std::string& kind) {
    const std::string name = nested_name(reading_, "", scanner_.at_end() ? kind : unquoted(scanner_.rest()));
    bool fits = false;
    if (!next_in_section() && more_ && lower_case(scanner_.rest()).starts_with("*vertices")) {
      scanner_.word();
      fits = open_ && scanner_.number("the number of vertices") == size_ && is_one_of(kind, {"partition", "vector"});
      next_in_section();
    }
    if (!fits) reading_.warn(reading_.line(), "the " + kind + " " + in_quotes(name) + " is left out");
    for (Vertex v = 0; more_ && !scanner_.rest().starts_with('*'); next_in_section()) {
      while (fits && !scanner_.at_end()) {
        if (v == size_) scanner_.refuse("no more values than vertices");
        reading_.vertex_attribute(v++, name, guessed_attribute(scanner_.word()));
      }
    }
  }

  // Pajek itself writes an empty section of arcs before the edges of an undirected graph.
  bool finish() {
    if (lists_arcs_ && !lists_edges_) reading_.declare(Link::arc);
    open_ = lists_arcs_ = lists_edges_ = false;
    relations_.clear();
    return reading_.finish_graph(std::exchange(name_, ""), Repeats::keep);
  }

  Reading& reading_;
  LineScanner scanner_;
  bool more_ = false;  // whether the scanner stands on a line
  bool open_ = false;
  bool lists_arcs_ = false;
  bool lists_edges_ = false;
  std::string name_;
  int size_ = 0;
  int first_side_ = 0;
  std::string relation_;
  std::map<std::string, std::string> relations_;  // by number
};

}  // namespace

void read_pajek(Reading& reading) { PajekReader(reading).read(); }

}  // namespace graphmatch::internal
