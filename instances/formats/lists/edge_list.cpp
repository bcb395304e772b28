// An edge list: "U V", then a weight, a label or a Python dictionary. A name alone is a vertex.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/instances/formats/lists/python_dict.hpp>
#include <graphmatch/instances/formats/tables/csv_header.hpp>
#include <graphmatch/instances/formats/tables/doubts.hpp>
#include <graphmatch/instances/formats/tables/matrix.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

bool is_edge_list_name(std::string_view name) {
  return is_plain_word(name) && name.find_first_of("{#,;\"") == std::string_view::npos;
}

// The separator of the table that the file really is, if it has a header, is a matrix, or has other separators.
std::optional<char> separator_of_table(Reading& reading, const std::vector<Row>& rows) {
  const auto any_word = [&](auto test) {
    return std::any_of(rows.begin(), rows.end(),
                       [&](const Row& row) { return std::any_of(row.fields.begin(), row.fields.end(), test); });
  };
  if (any_word([](const std::string& word) { return word.starts_with('{'); })) return std::nullopt;
  const char separator = detect_separator(reading.text(), ' ');
  if (separator == ',' || separator == ';') {
    const auto is_split = [&](const Row& row) { return row[0].find(separator) != std::string_view::npos; };
    if (std::any_of(rows.begin(), rows.end(), is_split)) return separator;
  }
  const char blank = separator == '\t' ? '\t' : ' ';
  const auto has_spaced_name = [](const Row& row) { return row.fields.size() > 2 && !parse_number(row[2]); };
  if (blank == '\t' && std::any_of(rows.begin(), rows.end(), has_spaced_name)) return blank;
  if (any_word([](const std::string& word) { return word.starts_with('"'); })) return blank;
  const bool under_corner = blank == '\t' && reading.text().peek(1).starts_with('\t') && !rows.empty() &&
                            rows.back().fields.size() == rows[0].fields.size() + 1;
  return under_corner || lacks_field_above_numbers(rows, blank) || find_edge_header(rows) ||
                 (reading.is_guessed() && is_matrix(reading, rows))
             ? std::optional(blank)
             : std::nullopt;
}

class EdgeListReader {
 public:
  explicit EdgeListReader(Reading& reading) : reading_(reading), scanner_(reading) {}

  void read() {
    while (scanner_.next_line()) {
      const std::string_view first = scanner_.word();
      const Vertex u = reading_.vertex(first);
      if (line_is_done()) {
        if (first.find_first_of(",;") != std::string_view::npos) {
          reading_.warn_once(reading_.line(), "taken as the name of one vertex, since spaces separate the names here");
        }
        continue;
      }
      if (scanner_.rest().starts_with('{')) scanner_.refuse("a second vertex");
      const Edge e = reading_.add_link(u, reading_.vertex(scanner_.word()), Link::open);
      if (line_is_done()) {
        has_bare_edges_ = true;
      } else {
        read_tail(e);
      }
    }
    if (has_bare_edges_ && has_weights_.has_value() && reading_.is_guessed()) {
      reading_.warn(0,
                    "only some lines have a third word, which is taken as a weight or a label; --format edgelist says "
                    "so, and --format adjlist that it is a neighbour");
    }
    if (reading_.builder().vertex_count() == 0) reading_.warn(0, "the file has no edges, so the graph is empty");
    reading_.finish_graph();
  }

 private:
  bool line_is_done() const {
    return scanner_.at_end() ||
           (scanner_.rest().starts_with('#') && (scanner_.rest().size() == 1 || is_space(scanner_.rest()[1])));
  }

  void read_tail(Edge e) {
    if (scanner_.rest().starts_with('{')) {
      parse_python_dict(reading_, scanner_.rest(), values_);
      return reading_.edge_attributes(e, values_);
    }
    const std::string_view third = scanner_.word();
    if (third.starts_with('#')) {
      reading_.warn_once(reading_.line(), "the # is taken as part of a label; a comment has a space after its #");
    }
    const auto with_point = with_decimal_point(third, ' ');
    const bool weight = with_point || parse_number(third);
    if (weight != has_weights_.value_or(weight)) {
      reading_.fail("the third column holds both numbers and words; a header such as 'source target label' settles it");
    }
    has_weights_ = weight;
    if (weight) {
      reading_.edge_attribute(e, "weight", guessed_attribute(with_point ? *with_point : third));
    } else {
      reading_.edge_label(e, third);
    }
    if (!line_is_done())
      scanner_.refuse(
          "the end of the line (names have no spaces, and more columns need a header, or --format konect, adjlist or "
          "matrix)");
  }

  Reading& reading_;
  LineScanner scanner_;
  NamedValues values_;
  std::optional<bool> has_weights_;
  bool has_bare_edges_ = false;
};

std::string python_value(Writing& out, const Attribute& value) {
  if (value.type == Attribute::Type::boolean) return value.text == "true" ? "True" : "False";
  return number_text(value).value_or(python_quoted(out.valid_text(value.text)));
}

}  // namespace

void read_edge_list(Reading& reading) {
  take_line_of_sizes(reading);
  const std::vector<Row> rows = first_words(reading.text().peek(1 << 14), CsvRows::sample_size);
  if (const auto separator = separator_of_table(reading, rows)) return read_table_of_edges(reading, *separator);
  if (reading.options().format.empty()) doubt_columns(reading, rows);
  EdgeListReader(reading).read();
}

void read_plain_edge_list(Reading& reading) { EdgeListReader(reading).read(); }

void write_edge_list(Writing& out) {
  const Graph& graph = out.graph();
  if (graph.directed()) out.lose("direction; read the file with --directed");
  out.require_names(is_edge_list_name);
  const auto columns = out.columns(graph, Writing::Of::edges);
  // Bare pairs suit most programs, but the first could be taken for a header or for the sizes.
  const auto first_name = graph.edge_count() == 0 ? 0 : whole_number(out.name(graph.ends(0).source));
  const bool bare = first_name && *first_name < 2 && columns.empty() && !graph.has_edge_labels();
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    std::vector<std::string> labels;
    for (const std::string& label : graph.edge_labels(e)) labels.push_back(python_quoted(out.valid_text(label)));
    std::vector<std::string> entries;
    if (!labels.empty())
      entries.push_back("'label': " + (labels.size() == 1 ? labels[0] : "[" + join(labels, ", ") + "]"));
    for (const auto& [name, key] : columns) {
      if (const Attribute* value = graph.edge_attribute(e, name))
        entries.push_back(python_quoted(key) + ": " + python_value(out, *value));
    }
    out << out.name(graph.ends(e).source) << ' ' << out.name(graph.ends(e).target);
    if (!bare) out << " {" << join(entries, ", ") << '}';
    out << '\n';
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (graph.out(v).empty() && graph.in(v).empty() && graph.loop(v) == no_edge) out << out.name(v) << '\n';
  }
}

}  // namespace graphmatch::internal
