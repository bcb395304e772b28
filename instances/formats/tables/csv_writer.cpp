#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/support/tables/row_reader.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <array>

namespace graphmatch::internal {
namespace {

bool fits_beside_arrow(std::string_view name) {
  return is_trimmed_text(name) && name.find('>') == std::string_view::npos && !name.ends_with('-');
}

std::string csv_column_key(const std::string& name) {
  const std::string key = trimmed_key(name);
  const std::string lower = lower_case(key);
  if (is_one_of(lower, {"source", "target", "directed", "label"})) return key + "_";
  return is_one_of(lower, {"weight", "x", "y"}) ? lower : key;
}

// Without a column "directed", reading takes Gephi's column "Type" for one.
bool has_direction_as_value(const Graph& graph, Writing::Of elements, const Writing::Column& column) {
  if (!is_one_of(lower_case(column.key), {"type", "direction"})) return false;
  for (int element = 0; element < element_count(graph, elements); ++element) {
    const Attribute* value = attribute_of(graph, elements, element, column.name);
    if (value != nullptr && is_one_of(lower_case(trimmed(value->text)), {"directed", "undirected"})) return true;
  }
  return false;
}

class CsvWriter {
 public:
  explicit CsvWriter(Writing& out)
      : out_(out), graph_(out.graph()), separator_(out.format().name == "tsv" ? '\t' : ',') {}

  bool needs_header() const {
    if (out_.format().name != "csv") return out_.format().name != "plain-csv";
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (!fits_beside_arrow(graph_.vertex_name(v))) return true;
    }
    return graph_.vertex_count() == 0 || (graph_.directed() && graph_.edge_count() == 0) ||
           !graph_.vertex_attribute_names().empty() || !graph_.edge_attribute_names().empty();
  }

  // The vertices come first, which keeps their order and shows that the first edge is no header.
  void write_plain() {
    out_.require_names(fits_beside_arrow);
    if (graph_.directed() && graph_.edge_count() == 0) out_.lose("the direction of a graph without arcs");
    for (Vertex v = 0; v < graph_.vertex_count(); ++v)
      write_labelled(csv_field(out_.name(v)) + ',', graph_.vertex_labels(v));
    for (Edge e = 0; e < graph_.edge_count(); ++e) {
      const std::string u = out_.name(graph_.ends(e).source);
      const std::string v = out_.name(graph_.ends(e).target);
      write_labelled(
          graph_.directed() ? csv_field(std::string(u).append(">").append(v)) : csv_field(u) + ',' + csv_field(v),
          graph_.edge_labels(e));
    }
  }

  void write_with_header() {
    out_.require_names(is_trimmed_text);
    if (graph_.directed() && graph_.vertex_count() == 0) out_.lose("the direction of a graph without vertices");
    std::map<std::string, std::array<std::optional<std::string>, 2>> by_key;
    for (const Of elements : {Of::vertices, Of::edges}) {
      for (const Writing::Column& column : out_.columns(graph_, elements, csv_column_key)) {
        by_key[column.key][elements == Of::edges] = column.name;
        states_direction_ |= has_direction_as_value(graph_, elements, column);
      }
    }
    out_ << "source" << separator_ << "target";
    if (states_direction_) out_ << separator_ << "directed";
    if (labelled()) out_ << separator_ << "label";
    for (const auto& [key, names] : by_key) {
      out_ << separator_ << csv_field(key);
      columns_.push_back(names);
    }
    out_ << '\n';
    // Other programs expect edges alone, so a vertex gets a row only when it has something to say, or when an
    // edge from it could pass for a repeat of the header.
    const bool described = graph_.has_vertex_labels() || !graph_.vertex_attribute_names().empty();
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      const bool alone = graph_.out(v).empty() && graph_.in(v).empty() && graph_.loop(v) == no_edge;
      if (described || alone || out_.name(v) == "source")
        write_rows(csv_field(out_.name(v)) + separator_, Of::vertices, v);
    }
    for (Edge e = 0; e < graph_.edge_count(); ++e) {
      const auto [u, v] = graph_.ends(e);
      write_rows(csv_field(out_.name(u)) + separator_ + csv_field(out_.name(v)), Of::edges, e);
    }
  }

 private:
  using Of = Writing::Of;

  bool labelled() const { return graph_.has_vertex_labels() || graph_.has_edge_labels(); }
  std::string field(std::string_view text) {
    std::string clean = out_.trimmed_text(text);
    std::replace(clean.begin(), clean.end(), '\0', ' ');
    return csv_field(clean);
  }

  std::string value_field(std::string_view text) {
    if (text.empty()) out_.lose("an empty value; it is left out");
    if (with_decimal_point(text, separator_)) out_.lose("a text such as 1,5; it is read as a number");
    return field(text);
  }

  void write_labelled(const std::string& start, const LabelSet& labels) {
    if (labels.empty()) out_ << start << '\n';
    for (const std::string& label : labels) out_ << start << ',' << field(label) << '\n';
  }

  void write_rows(const std::string& start, Of elements, int element) {
    const LabelSet& labels = labels_of(graph_, elements, element);
    for (std::size_t i = 0; i < std::max<std::size_t>(labels.size(), 1); ++i) {
      out_ << start;
      if (states_direction_) out_ << separator_ << (graph_.directed() ? "true" : "false");
      if (labelled()) out_ << separator_ << (labels.empty() ? "" : field(labels[i]));
      for (const auto& names : columns_) {
        const auto& name = names[elements == Of::edges];
        const Attribute* value = name ? attribute_of(graph_, elements, element, *name) : nullptr;
        out_ << separator_ << (value != nullptr ? value_field(value->text) : "");
      }
      out_ << '\n';
    }
  }

  Writing& out_;
  const Graph& graph_;
  char separator_;
  bool states_direction_ = graph_.directed();
  std::vector<std::array<std::optional<std::string>, 2>> columns_;  // the attribute of vertices, and that of edges
};

}  // namespace

void write_csv(Writing& writing) {
  CsvWriter writer(writing);
  writer.needs_header() ? writer.write_with_header() : writer.write_plain();
}

}  // namespace graphmatch::internal
