#include <graphmatch/search/conditions/column.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <charconv>
#include <limits>

namespace graphmatch::internal::conditions {
namespace {

constexpr std::string_view label_column = "label";

std::vector<std::string> attribute_names_of(const Graph& graph, Elements elements) {
  return elements == Elements::edges ? graph.edge_attribute_names() : graph.vertex_attribute_names();
}

bool marks_missing_number(std::string_view text) {
  return is_one_of(text, {"", "NA", "N/A", "NaN", "nan", "null", "None"});
}

}  // namespace

Column::Value::Value(std::string_view spelled) : text(spelled) {
  std::int64_t whole = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), whole);
  if (error == std::errc() && end == text.data() + text.size()) {
    number = static_cast<long double>(whole);
  } else {
    number = parse_number(text).value_or(std::numeric_limits<double>::quiet_NaN());
  }
}

Column::Column(Graph graph, Elements elements, std::string_view name) : graph_(std::move(graph)) {
  const bool of_edges = elements == Elements::edges;
  const std::vector<std::string> names = attribute_names_of(graph_, elements);
  const bool of_labels = name == label_column && !std::binary_search(names.begin(), names.end(), name);
  const int count = of_edges ? graph_.edge_count() : graph_.vertex_count();
  for (int element = 0; element < count; ++element) {
    if (of_labels) {
      for (const auto& label : of_edges ? graph_.edge_labels(element) : graph_.vertex_labels(element))
        add(label, false);
    } else if (const auto* cell =
                   of_edges ? graph_.edge_attribute(element, name) : graph_.vertex_attribute(element, name)) {
      add(cell->text, cell->type == Attribute::Type::integer || cell->type == Attribute::Type::real);
    }
    start_.push_back(static_cast<int>(values_.size()));
  }
}

void Column::add(std::string_view text, bool typed_as_number) {
  const bool is_number = values_.emplace_back(text).is_number();
  has_numbers_ = has_numbers_ || is_number;
  typed_as_text_ = typed_as_text_ || !typed_as_number;
  if (!first_text_ && !is_number && !marks_missing_number(text)) first_text_ = size();
}

std::vector<std::string> column_names(const Graph& graph, Elements elements) {
  std::vector<std::string> names = attribute_names_of(graph, elements);
  const auto place = std::lower_bound(names.begin(), names.end(), label_column);
  const bool labelled = elements == Elements::edges ? graph.has_edge_labels() : graph.has_vertex_labels();
  if (labelled && (place == names.end() || *place != label_column)) names.emplace(place, label_column);
  return names;
}

}  // namespace graphmatch::internal::conditions
