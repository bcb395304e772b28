// CSV without a header: "a,b[,label]" is an edge, "a>b[,label]" an arc, "a,,label" a vertex label, "a," a vertex.
// With one, columns are named, and a row with no target describes its source vertex.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/tables/csv_header.hpp>
#include <graphmatch/instances/formats/tables/csv_rows.hpp>
#include <graphmatch/instances/formats/tables/doubts.hpp>
#include <graphmatch/instances/formats/tables/matrix.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

std::optional<Link> stated_direction(std::string_view column, std::string_view value) {
  const std::string word = lower_case(value);
  const bool by_truth = lower_case(column) == "directed";
  if (word == "directed" || (by_truth && is_one_of(word, {"true", "yes", "1"}))) return Link::arc;
  if (word == "undirected" || (by_truth && is_one_of(word, {"false", "no", "0"}))) return Link::edge;
  return std::nullopt;
}

// The extension .tsv outweighs the commas in names.
char separator_of(Reading& reading) {
  const std::string_view text = reading.text().peek(1);
  const std::size_t last_line = text.substr(0, text.size() - 1).rfind('\n') + 1;
  const bool has_tabs =
      reading.format() == "tsv" && trimmed(text.substr(last_line)).find('\t') != std::string_view::npos;
  return has_tabs ? '\t' : detect_separator(reading.text(), ',');
}

class CsvReader {
 public:
  CsvReader(Reading& reading, char separator) : reading_(reading), rows_(reading.text(), separator) {}
  explicit CsvReader(Reading& reading) : CsvReader(reading, separator_of(reading)) {}

  void read_any() {
    if (!find_edge_header(rows_.sample())) rows_.uncomment_header();
    if (!has_usual_header(rows_.sample()) && is_matrix(reading_, rows_.sample()))
      return read_matrix_rows(reading_, rows_);
    if (rows_.head_row_numbers() && !has_usual_header(rows_.sample()) && rows_.sample()[0][1] != "V1") {
      reading_.warn(
          rows_.sample()[0].line,
          "taken as a header above row numbers; --format plain-csv or plain-edgelist says that it is an edge");
    }
    const auto header = find_edge_header(rows_.sample());
    if (rows_.sample().empty()) reading_.warn(0, "the file has no rows, so the graph is empty");
    header ? read_with(*header) : read_plain();
  }

  void read_with_header() {
    const auto& sample = rows_.sample();
    const auto wide = std::find_if(sample.begin(), sample.end(), [](const Row& row) { return filled_fields(row) > 1; });
    if (wide == sample.end()) reading_.fail("the file has no header, such as source,target");
    EdgeHeader header = find_edge_header(sample).value_or(EdgeHeader{static_cast<std::size_t>(wide - sample.begin())});
    header.certain = true;
    read_with(header);
  }

  void read_plain() {
    for (bool at_top = true; rows_.next();) {
      const bool lone_field = rows_.size() == 1 && rows_[0].find('>') == std::string_view::npos;
      if (!lone_field) {
        at_top = false;
        read_plain_row();
      } else if (at_top && rows_[0].find(' ') != std::string_view::npos && rows_.sample().back().fields.size() > 1) {
        reading_.warn(rows_.line(), "taken as a title: " + in_quotes(rows_[0].substr(0, 40)));
      } else {
        rows_.fail("expected a row such as a,b or a>b, but found " + in_quotes(rows_[0].substr(0, 40)) +
                   "; a lone vertex needs a comma after it, and pairs with spaces between need --format edgelist");
      }
    }
    if (!rows_.sample().empty()) doubt_title(rows_.sample().front());
    if (reading_.format() != "plain-csv") doubt_columns(reading_, rows_.sample());
    finish();
  }

 private:
  // A spreadsheet pads a title with empty fields, which makes it the row of a lone vertex.
  void doubt_title(const Row& row) const {
    if (filled_fields(row) > 1 || row.fields.size() < 2 || row[0].find('>') != std::string_view::npos) return;
    if (row.fields.size() == 2 && row[0].find(' ') == std::string_view::npos) return;
    if (!reading_.find_vertex(row[0]) || first_vertex_recurs_) return;
    reading_.warn(row.line, in_quotes(row[0]) + " is taken as a vertex; if it is a title, put # before it");
  }

  void read_plain_row() {
    std::string_view source = rows_[0];
    std::string_view target = rows_[1];
    const std::size_t arrow = source.find('>');
    const bool arc = arrow != std::string_view::npos;
    if (arc) {
      target = trimmed(source.substr(arrow + 1));
      source = trimmed(source.substr(0, arrow > 1 && source[arrow - 1] == '-' ? arrow - 1 : arrow));
      if (target.empty() || target.find('>') != std::string_view::npos) rows_.fail("an arc is written a>b");
    }
    // A spreadsheet keeps an arc's label in the third column, with those of the edges.
    const std::size_t label = arc && !rows_[1].empty() ? 1 : 2;
    if (rows_.used_size() > label + 1) {
      rows_.fail("this row has " + std::to_string(rows_.used_size()) +
                 " fields; name the columns in a header such as source,target,label,weight, or use --format matrix");
    }
    const Vertex u = source_vertex(source);
    const Vertex v = target.empty() ? u : reading_.vertex(target);
    first_vertex_recurs_ |= std::min(u, v) == 0 && rows_.line() > rows_.sample().front().line;
    if (target.empty()) return reading_.vertex_label(u, trimmed(rows_[label]));
    const Edge e = reading_.add_link(u, v, arc ? Link::arc : Link::open);
    reading_.edge_label(e, trimmed(rows_[label]));
  }

  Vertex source_vertex(std::string_view name) {
    if (name.empty()) rows_.fail("this row has no first vertex");
    return reading_.vertex(name);
  }

  void read_with(const EdgeHeader& header) {
    const Row& row = rows_.sample()[header.row];
    std::vector<std::string> names = rows_.column_names(row);
    names.resize(std::max(names.size(), header.target + 1));
    const auto direction =
        static_cast<std::size_t>(std::find_if(names.begin(), names.end(),
                                              [](const auto& name) {
                                                return is_one_of(lower_case(name), {"directed", "type", "direction"});
                                              }) -
                                 names.begin());
    for (rows_.start_at(header.row + 1); rows_.next();) {
      // Files that were joined repeat their header.
      if (header.certain && rows_[0] == row[0] && rows_[header.source] == row[header.source] &&
          rows_[header.target] == row[header.target] && rows_[names.size() - 1] == row[names.size() - 1] &&
          !reading_.find_vertex(row[header.source])) {
        continue;
      }
      read_named_row(header, names, direction);
    }
    if (!header.certain) confirm(header, row);
    if (!header.names_ends) {
      reading_.warn(row.line, "the columns " + in_quotes(row[header.source]) + " and " + in_quotes(row[header.target]) +
                                  " are taken as the ends; if others are, call those source and target");
    }
    finish();
  }

  void read_named_row(const EdgeHeader& header, const std::vector<std::string>& names, std::size_t direction) {
    rows_.require_width(names.size());
    if (rows_.size() <= header.target) rows_.fail("this row ends before its second vertex; is the file cut short?");
    if (rows_.size() < names.size() && rows_[0].find('>') != std::string_view::npos) {
      rows_.fail("under a header an arc is not written a>b; add a column 'directed', or use --directed");
    }
    const Vertex u = source_vertex(rows_[header.source]);
    const auto link = direction < names.size() ? stated_direction(names[direction], rows_[direction]) : std::nullopt;
    const std::string_view target = rows_[header.target];
    if (link) reading_.declare(*link);
    if (target.empty() && is_one_of(keyword_of(rows_[header.source]), {"total", "sum", "grandtotal"})) {
      reading_.warn(rows_.line(), "this row is taken as a vertex; if it holds totals, take it out");
    }
    const Edge e = target.empty() ? no_edge : reading_.add_link(u, reading_.vertex(target), link.value_or(Link::open));
    for (std::size_t column = 0; column < std::min(names.size(), rows_.size()); ++column) {
      if (column == header.source || column == header.target || (link && column == direction)) continue;
      if (names[column].empty() || rows_[column].empty()) continue;
      Attribute value = rows_.attribute(names[column], rows_[column]);
      e == no_edge ? reading_.vertex_attribute(u, names[column], std::move(value))
                   : reading_.edge_attribute(e, names[column], std::move(value));
    }
  }

  void confirm(const EdgeHeader& header, const Row& row) const {
    const std::string options = "--format header-csv says that it is one, and --format plain-csv that it is an edge";
    if (reading_.find_vertex(row[header.source]) || reading_.find_vertex(row[header.target])) {
      reading_.fail_at(row.line, "this row may or may not be a header; " + options);
    }
    reading_.warn(row.line, "this row is taken as the header; " + options);
  }

  void finish() {
    const RowReader& reader = rows_.reader();
    if (reader.doubtful_comment() != 0) {
      reading_.warn(reader.doubtful_comment(), "taken as a comment; put quotes round a name that starts with #");
    }
    if (reader.trailing_comment() != 0 && reader.separator() != ' ') {
      reading_.warn(reader.trailing_comment(),
                    "what follows the # is taken as a comment; put quotes round a field that holds it");
    }
    if (reader.doubtful_field() != 0) {
      reading_.warn(reader.doubtful_field(), "the # is taken as part of the field; a comment has a space after its #");
    }
    reading_.finish_graph();
  }

  Reading& reading_;
  CsvRows rows_;
  bool first_vertex_recurs_ = false;
};

}  // namespace

void read_table_of_edges(Reading& reading, char separator) { CsvReader(reading, separator).read_any(); }

void read_csv(Reading& reading) {
  take_line_of_sizes(reading);
  CsvReader(reading).read_any();
}

void read_csv_with_header(Reading& reading) { CsvReader(reading).read_with_header(); }
void read_plain_csv(Reading& reading) { CsvReader(reading).read_plain(); }

}  // namespace graphmatch::internal
