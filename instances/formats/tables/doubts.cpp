#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/tables/csv_rows.hpp>
#include <graphmatch/instances/formats/tables/doubts.hpp>
#include <graphmatch/instances/graph/names.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

constexpr std::string_view field_marks = ",;|";
// Enough to rule out nearly every list that has no line of sizes, at no cost that shows.
constexpr std::size_t lines_sampled = 50;

std::string_view take_data_line(std::string_view& text) {
  while (!text.empty()) {
    const std::string_view line = trimmed(take_line(text));
    if (!line.empty() && line[0] != '#' && line[0] != '%') return line;
  }
  return {};
}

// In a table, such a row describes a vertex.
bool has_empty_field(std::string_view line) {
  const std::size_t mark = line.find_first_of(field_marks);
  if (mark == std::string_view::npos) return false;
  const std::string_view rest = trimmed(line.substr(mark + 1));
  return mark == 0 || rest.empty() || rest[0] == line[mark];
}

struct Sizes {
  std::uint64_t vertices = 0;
  std::optional<std::uint64_t> edges;
  std::size_t bytes = 0;  // up to the first edge
  bool could_be_edge = false;
};

// "N M", "N N M" as in Matrix Market, "N" alone, or "N" with "M" on the next line.
std::optional<Sizes> claimed_sizes(std::string_view text) {
  const std::size_t size = text.size();
  std::string_view line = take_data_line(text);
  if (has_empty_field(line)) return std::nullopt;
  std::vector<std::uint64_t> numbers;
  for (std::string_view word; !(word = take_word(line, field_marks)).empty() && word[0] != '#';) {
    const auto number = whole_number(word);
    if (!number || numbers.size() == 3) return std::nullopt;
    numbers.push_back(*number);
  }
  if (numbers.empty() || numbers[0] < 2 || numbers[0] > most_vertices) return std::nullopt;
  if (numbers.size() == 3 && numbers[0] != numbers[1]) return std::nullopt;
  if (numbers.size() > 1) return Sizes{numbers[0], numbers.back(), size - text.size(), true};
  std::string_view rest = text;
  const auto edges = whole_number(take_data_line(rest));
  return Sizes{numbers[0], edges, size - (edges ? rest : text).size()};
}

// What the lines below the sizes hold.
struct Tally {
  Tally(std::string_view text, const Sizes& sizes, std::size_t most_lines) {
    for (std::string_view line; lines < most_lines && !(line = take_data_line(text)).empty(); ++lines) {
      only_edges &= !has_empty_field(line);
      for (int end = 0; end < 2; ++end) {
        const std::string_view name = take_word(line, field_marks);
        const auto number = name.size() > 1 && name[0] == '0' ? std::nullopt : whole_number(name);
        only_edges &= !name.empty();
        numbered &= number.has_value();
        worded &= !number;
        has_zero |= number == 0;
        has_edge_count |= number && number == sizes.edges;
        highest = std::max(highest, number.value_or(0));
        if (!number || *number > sizes.vertices) others.add(name);
        if (number && *number <= sizes.vertices) low.push_back(static_cast<int>(*number));
      }
    }
    is_whole = take_data_line(text).empty();
    std::sort(low.begin(), low.end());
    names = others.size() + (std::unique(low.begin(), low.end()) - low.begin());
    in_range = numbered && highest <= sizes.vertices - (has_zero ? 1 : 0);
  }

  std::uint64_t lines = 0;
  std::uint64_t names = 0;
  std::uint64_t highest = 0;
  bool is_whole = false;
  bool only_edges = true;
  bool numbered = true;
  bool worded = true;
  bool in_range = false;
  bool has_zero = false;
  bool has_edge_count = false;

 private:
  Names others;
  std::vector<int> low;
};

// Whether a pass over the whole file could bear the sizes out, by its first lines and its length.
bool is_worth_a_pass(Reading& reading, std::string_view start, const Sizes& sizes, const Tally& sample) {
  if (sample.lines == 0 || !sample.only_edges) return false;
  if (sample.is_whole) return true;
  const auto lines = static_cast<double>(std::count(start.begin(), start.end(), '\n'));
  const double expected = lines * reading.source().size_hint() / start.size();
  // Later lines have longer numbers, and each edge may be listed twice.
  if (sample.in_range || sample.worded) return !sizes.edges || *sizes.edges > 0.2 * expected;
  return sizes.edges && *sizes.edges > 0.7 * expected && *sizes.edges < 1.1 * expected;
}

}  // namespace

std::optional<std::string_view> whole_text(Reading& reading) {
  const std::string_view text = reading.text().peek(most_bytes_held / 2);
  return text.size() < most_bytes_held / 2 ? std::optional(text) : std::nullopt;
}

void take_line_of_sizes(Reading& reading) {
  const std::string_view start = reading.text().peek(1 << 14);
  const auto sizes = claimed_sizes(start);
  if (!sizes) return;
  if (!is_worth_a_pass(reading, start, *sizes, Tally(start.substr(sizes->bytes), *sizes, lines_sampled))) return;
  const std::size_t line = reading.line() + std::count(start.begin(), start.begin() + sizes->bytes, '\n');
  const auto text = whole_text(reading);
  if (!text) return reading.warn(line, "taken as an edge; if it holds the graph's sizes, put # before it");
  const Tally all(text->substr(sizes->bytes), *sizes, SIZE_MAX);
  if (!all.only_edges) return;
  const bool vertices_fit =
      sizes->vertices == all.names || (all.in_range && (sizes->edges || all.highest + 1 >= sizes->vertices));
  // Some programs list each edge both ways and count it once. That is too weak a sign if the count is also a vertex.
  const bool edges_fit =
      !sizes->edges || *sizes->edges == all.lines || (*sizes->edges * 2 == all.lines && !all.has_edge_count);
  const bool reads_as_edge = sizes->could_be_edge && all.has_edge_count && !reading.is_guessed();
  if (vertices_fit && edges_fit && !reads_as_edge) {
    reading.warn(line, "taken as the size of the graph, which the rest of the file bears out; if it is " +
                           std::string(sizes->could_be_edge ? "an edge" : "a vertex") +
                           ", say --format plain-edgelist or plain-csv");
    if (all.in_range) {
      reading.builder().add_numbered_vertices(reading.checked_vertex_count(sizes->vertices), all.has_zero ? 0 : 1);
    }
    reading.text().skip(sizes->bytes, line - reading.line());
  } else if (sizes->could_be_edge && vertices_fit && (edges_fit || *sizes->edges > all.highest + 1)) {
    reading.warn(line, "taken as an edge, with " + std::to_string(all.lines) +
                           " more below it; if it holds the numbers of vertices and edges, put # before it");
  }
}

bool have_relation_in_middle(const std::vector<Row>& rows) {
  std::set<std::string_view> sources;
  std::set<std::string_view> relations;
  std::set<std::string_view> targets;
  for (const Row& row : rows) {
    if (row.fields.size() == 2 || (row.fields.size() > 2 && (row[1].empty() || row[2].starts_with('{')))) return false;
    sources.insert(row[0]);
    if (row.fields.size() == 1) continue;
    relations.insert(row[1]);
    targets.insert(row.fields.begin() + 2, row.fields.end());
  }
  const auto could_be_end = [&](std::string_view word) {
    return sources.contains(word) || targets.contains(word) || parse_number(word);
  };
  if (relations.empty() || std::any_of(relations.begin(), relations.end(), could_be_end)) return false;
  const auto is_usual = [](std::string_view word) {
    return is_one_of(word, {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"});
  };
  if (std::all_of(relations.begin(), relations.end(), is_usual)) return true;
  const auto is_source = [&](std::string_view word) { return sources.contains(word); };
  if (relations.size() > 1 && parse_number(*targets.begin())) return false;  // these are weights
  return relations.size() < targets.size() && std::any_of(targets.begin(), targets.end(), is_source);
}

void doubt_columns(const Reading& reading, const std::vector<Row>& rows) {
  constexpr std::size_t fewest_rows = 4;  // fewer count up by chance
  if (have_relation_in_middle(rows)) {
    return reading.warn(rows[0].line,
                        "the first two columns are taken as the ends; if the second is the kind of edge, "
                        "say --format sif, or add the header source,label,target");
  }
  if (rows.size() < fewest_rows || rows[0].fields.size() != 3 || !are_numbered(rows)) return;
  std::set<std::string_view> seconds;
  std::size_t beside_number = 0;
  for (const Row& row : rows) {
    seconds.insert(row[1]);
    beside_number += whole_number(row[1]) == whole_number(row[0]).value_or(0) + 1 ? 1 : 0;
  }
  const auto third_is_end = [&](const Row& row) { return seconds.contains(row[2]); };
  const bool thirds_vary = std::any_of(rows.begin(), rows.end(), [&](const Row& row) { return row[2] != rows[0][2]; });
  if (2 * beside_number < rows.size() && thirds_vary && std::any_of(rows.begin(), rows.end(), third_is_end)) {
    reading.warn(rows[0].line,
                 "the first two columns are taken as the ends; if the first only numbers the rows, add "
                 "the header index,source,target");
  }
}

}  // namespace graphmatch::internal
