#pragma once

#include <graphmatch/instances/graph.hpp>

#include <cmath>

namespace graphmatch::internal::conditions {

enum class Elements : std::uint8_t { vertices, edges };

/// One attribute of all vertices, or all edges, of a graph. Where no attribute has the name `label`, that name gives
/// the labels, and so an element may have several values.
class Column {
 public:
  struct Value {
    std::string_view text;
    /// Not a number (NaN) if the text spells none. It is wide enough for 64-bit identifiers.
    long double number;

    /// The text must outlive the value.
    explicit Value(std::string_view spelled);
    bool is_number() const { return !std::isnan(number); }
  };

  Column(Graph graph, Elements elements, std::string_view name);

  int size() const { return static_cast<int>(start_.size()) - 1; }
  std::span<const Value> operator[](int element) const {
    return {values_.data() + start_[element], values_.data() + start_[element + 1]};
  }

  /// Those of all elements.
  std::span<const Value> values() const { return values_; }
  bool has_numbers() const { return has_numbers_; }
  /// Whether the input gave some value as a number, and none as anything else.
  bool typed_as_numbers() const { return has_numbers_ && !typed_as_text_; }
  /// The first element with a value that is neither a number nor a mark for a missing one, such as NA.
  std::optional<int> first_text() const { return first_text_; }

 private:
  void add(std::string_view text, bool typed_as_number);

  Graph graph_;  // owns the texts
  std::vector<int> start_{0};
  std::vector<Value> values_;
  bool has_numbers_ = false;
  bool typed_as_text_ = false;
  std::optional<int> first_text_;
};

/// The names that give a column, sorted.
std::vector<std::string> column_names(const Graph& graph, Elements elements);

}  // namespace graphmatch::internal::conditions
