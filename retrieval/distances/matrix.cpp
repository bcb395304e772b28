#include <graphmatch/retrieval/distances/matrix.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/text_reader.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <cmath>
#include <ostream>

namespace graphmatch::internal {
namespace {

using Cell = DistanceMatrix::Cell;

bool is_symmetric(const ElementCosts& costs) {
  const auto holds_both_ways = [&](const auto& entry) {
    const auto reverse = costs.substitution_of.find({entry.first.second, entry.first.first});
    return reverse == costs.substitution_of.end() || reverse->second == entry.second;
  };
  return costs.insertion == costs.deletion && costs.insertion_of == costs.deletion_of &&
         std::ranges::all_of(costs.substitution_of, holds_both_ways) &&
         !(costs.insertion_function || costs.deletion_function || costs.substitution_function);
}

bool is_symmetric(const QueryOptions& options) {
  const auto has_a_side = [](const WeightRule& rule) { return rule.side.has_value(); };
  return options.labels != LabelRule::subset && std::ranges::none_of(options.similarity.weights, has_a_side) &&
         (!options.costs || (is_symmetric(options.costs->vertices) && is_symmetric(options.costs->edges)));
}

std::string text_of(Cell cell) {
  if (cell.proved()) return format_number(cell.distance);
  if (std::isfinite(cell.distance)) return format_number(cell.bound) + ".." + format_number(cell.distance);
  return cell.bound > 0 ? format_number(cell.bound) + ".." : "";
}

std::optional<Cell> cell_of(std::string_view text) {
  if (text.empty()) return Cell();
  const std::size_t dots = text.find("..");
  const std::optional<double> bound = parse_number(text.substr(0, dots));
  const std::string_view rest = dots == std::string_view::npos ? text : text.substr(dots + 2);
  const std::optional<double> distance = rest.empty() ? Cell().distance : parse_number(rest);
  if (!bound || !distance || !(*bound >= 0 && *bound <= *distance)) return std::nullopt;
  return Cell{*bound, *distance};
}

}  // namespace

DistanceMatrix::DistanceMatrix(std::vector<Graph> graphs, QueryOptions options)
    : graphs_(std::move(graphs)),
      options_(std::move(options)),
      symmetric_(is_symmetric(options_)),
      cells_(graphs_.size() * graphs_.size()) {
  options_.kind = QueryKind::near;
  // A cost file may charge for keeping a label, and a graph need not be connected.
  if (options_.costs || options_.connected) return;
  for (std::size_t k = 0; k < graphs_.size(); ++k) narrow(k, k, {0, 0});
}

std::size_t DistanceMatrix::open_count() const { return cells_.size() - std::ranges::count_if(cells_, &Cell::proved); }

QueryResult DistanceMatrix::measure_row(std::size_t row) const {
  std::vector<std::size_t> columns;
  std::vector<Graph> others;
  for (std::size_t column = symmetric_ ? row : 0; column < graphs_.size(); ++column) {
    if (at(row, column).proved()) continue;
    columns.push_back(column);
    others.push_back(graphs_[column]);
  }
  if (others.empty()) return {};
  QueryResult result = run_query(others, graphs_[row], options_);
  for (std::vector<Match>* list : {&result.matches, &result.undecided}) {
    for (Match& match : *list) match.position = columns[match.position];
  }
  return result;
}

void DistanceMatrix::add(std::size_t row, const QueryResult& measured) {
  for (const std::vector<Match>* list : {&measured.matches, &measured.undecided}) {
    for (const Match& match : *list)
      narrow(row, match.position, {match.bound, match.distance.value_or(Cell().distance)});
  }
}

void DistanceMatrix::narrow(std::size_t row, std::size_t column, Cell known) {
  Cell& cell = cells_[row * graphs_.size() + column];
  cell = {std::max(cell.bound, known.bound), std::min(cell.distance, known.distance)};
  if (symmetric_) cells_[column * graphs_.size() + row] = cell;
}

std::string DistanceMatrix::header(std::string_view corner) const {
  std::string line(corner);
  for (const Graph& graph : graphs_) line.append(",").append(csv_field(graph.name()));
  return line + '\n';
}

void DistanceMatrix::write_csv(std::ostream& out, std::string_view corner) const {
  out << header(corner);
  for (std::size_t row = 0; row < graphs_.size(); ++row) {
    std::string line = csv_field(graphs_[row].name());
    for (std::size_t column = 0; column < graphs_.size(); ++column) line.append(",").append(text_of(at(row, column)));
    out << line << '\n';
  }
}

void DistanceMatrix::read_csv(const std::string& path, std::string_view corner) {
  const std::string text = read_text(path);
  std::string_view rest = text;
  const auto require = [&](bool holds, const char* cause) {
    if (!holds) throw InputError(path, 1 + std::count(text.data(), rest.data(), '\n'), cause);
  };
  const auto skip = [&](std::string_view expected, const char* cause) {
    require(rest.starts_with(expected), cause);
    rest.remove_prefix(expected.size());
  };
  skip(header(corner), "this is not the matrix of these graphs under these options; remove it, or name another file");
  for (std::size_t row = 0; row < graphs_.size(); ++row) {
    skip(csv_field(graphs_[row].name()), "the row of the next graph is missing");
    for (std::size_t column = 0; column < graphs_.size(); ++column) {
      skip(",", "the row is too short");
      const std::string_view field = rest.substr(0, rest.find_first_of(",\n"));
      const std::optional<Cell> cell = cell_of(field);
      require(cell.has_value(), "a cell must be a distance, a range such as 3..5, or empty");
      narrow(row, column, cell.value_or(Cell()));
      rest.remove_prefix(field.size());
    }
    skip("\n", "the row is too long");
  }
}

}  // namespace graphmatch::internal
