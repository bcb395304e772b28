#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/instances/formats/tables/csv_rows.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

std::optional<std::size_t> naming_column(const Row& header) {
  for (const std::string_view word : {"id", "vertex", "node", "vertexid", "nodeid", "name"}) {
    for (std::size_t column = 0; column < header.fields.size(); ++column) {
      if (keyword_of(header[column]) == word) return column;
    }
  }
  return std::nullopt;
}

}  // namespace

void read_vertex_table(Reading& reading) {
  ByteSource source(reading.options().vertex_table, reading.options().cancellation);
  TextReader text(source);
  CsvRows rows(text, detect_separator(text, ' '));
  const auto& sample = rows.sample();
  const auto header = std::find_if(sample.begin(), sample.end(),
                                   [](const Row& row) { return filled_fields(row) > 1 || naming_column(row); });
  const auto named_by = header == sample.end() ? std::nullopt : naming_column(*header);
  if (header == sample.end() || (!named_by && reading.find_vertex((*header)[0]))) {
    throw InputError(source.name(), 1, "a table of vertices needs a header, such as id,label");
  }
  const std::size_t key = named_by.value_or(0);
  const std::vector<std::string> names = rows.column_names(*header);
  const int vertices_with_edges = reading.builder().vertex_count();
  bool any_known = false;
  for (rows.start_at(header - sample.begin() + 1); rows.next();) {
    rows.require_width(names.size());
    if (rows[key].empty()) rows.fail("this row names no vertex in its column " + in_quotes((*header)[key]));
    const Vertex v = reading.vertex(rows[key]);
    any_known |= v < vertices_with_edges;
    for (std::size_t column = 0; column < rows.used_size(); ++column) {
      if (column == key || names[column].empty() || rows[column].empty()) continue;
      reading.vertex_attribute(v, names[column], rows.attribute(names[column], rows[column]));
    }
  }
  if (!any_known && vertices_with_edges > 0) {
    throw InputError(source.name(), header->line,
                     "the column " + in_quotes((*header)[key]) + " names no vertex of " + reading.source().name() +
                         "; call the column that does 'id'");
  }
}

}  // namespace graphmatch::internal
