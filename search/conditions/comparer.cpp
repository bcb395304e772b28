#include <graphmatch/search/conditions/comparer.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <compare>

namespace graphmatch::internal::conditions {
namespace {

Elements elements_of(const Term& term) { return term.kind == Term::Kind::edge ? Elements::edges : Elements::vertices; }

std::shared_ptr<const Column> column_of(const Term& term, const Graph& graph) {
  return term.is_constant() ? nullptr : std::make_shared<Column>(graph, elements_of(term), term.value.text);
}

bool share_column(const Term& one, const Term& other) {
  return one.kind == other.kind && one.value.text == other.value.text;
}

}  // namespace

Comparer::Comparer(Formula formula, const Graph& second)
    : formula_(std::move(formula)),
      second_(second),
      constant_(formula_.right.value.text),
      left_(column_of(formula_.left, second)),
      right_(share_column(formula_.left, formula_.right) ? left_ : column_of(formula_.right, second)),
      numeric_(compares_numbers()) {}

// Codes such as 12 and 12a may be told apart as text, but ages with one "unknown" among them must not be sorted so.
bool Comparer::compares_numbers() const {
  if (!right_) return formula_.right.kind == Term::Kind::number;
  const bool orders = formula_.relation != Relation::equal && formula_.relation != Relation::unequal;
  const auto asks_for_numbers = [&](const Column& own, const Column& other) {
    return own.has_numbers() && (orders || (!own.first_text() && (!other.first_text() || !other.has_numbers())));
  };
  return asks_for_numbers(*left_, *right_) || asks_for_numbers(*right_, *left_);
}

bool Comparer::relates(const Column::Value& left, const Column::Value& right) const {
  const std::partial_ordering order = numeric_ ? left.number <=> right.number : left.text <=> right.text;
  switch (formula_.relation) {
    case Relation::equal:
      return std::is_eq(order);
    case Relation::unequal:
      return std::is_lt(order) || std::is_gt(order);
    case Relation::less:
      return std::is_lt(order);
    case Relation::less_or_equal:
      return std::is_lteq(order);
    case Relation::greater:
      return std::is_gt(order);
    case Relation::greater_or_equal:
      return std::is_gteq(order);
  }
  return false;
}

// Of several labels one is enough, except that all must differ for !=.
bool Comparer::holds(int left, int right) const {
  const std::span<const Column::Value> lefts = (*left_)[left];
  const std::span<const Column::Value> rights = right_ ? (*right_)[right] : std::span(&constant_, 1);
  if (lefts.size() == 1 && rights.size() == 1) return relates(lefts[0], rights[0]);
  std::size_t related = 0;
  for (const Column::Value& one : lefts) {
    for (const Column::Value& other : rights) related += relates(one, other) ? 1 : 0;
  }
  return related > 0 && (formula_.relation != Relation::unequal || related == lefts.size() * rights.size());
}

std::vector<bool> Comparer::passing() const {
  std::vector<bool> passes(left_->size());
  for (int element = 0; element < left_->size(); ++element) passes[element] = holds(element, element);
  return passes;
}

void Comparer::check() const {
  require_present(formula_.left, *left_);
  if (right_) require_present(formula_.right, *right_);
  if (numeric_) {
    require_numbers(formula_.left, *left_);
    if (right_) require_numbers(formula_.right, *right_);
  } else if (!right_ && left_->typed_as_numbers()) {
    fail(formula_.right, "text is compared with a number: " + in_quotes(formula_.left.value.text) + " holds numbers");
  }
}

void Comparer::require_present(const Term& term, const Column& column) const {
  if (!column.values().empty()) return;
  constexpr std::size_t most_listed = 12;  // about a line of names
  std::vector<std::string> names = column_names(second_, elements_of(term));
  std::transform(names.begin(), names.end(), names.begin(), in_quotes);
  if (names.size() > most_listed) {
    names.resize(most_listed);
    names.emplace_back("...");
  }
  const std::string element = term.kind == Term::Kind::edge ? "edge" : "vertex";
  fail(term, "no " + element + " of the second graph has the attribute " + in_quotes(term.value.text) +
                 (names.empty() ? ", or any other" : "; it has " + join(names, ", ")));
}

void Comparer::require_numbers(const Term& term, const Column& column) const {
  const std::optional<int> element = column.first_text();
  if (!element) return;
  const auto name = [&](Vertex x) { return in_quotes(second_.vertex_name(x)); };
  const std::string owner = term.kind == Term::Kind::edge ? "the edge from " + name(second_.ends(*element).source) +
                                                                " to " + name(second_.ends(*element).target)
                                                          : "the vertex " + name(*element);
  const auto values = column[*element];
  const auto text = std::find_if_not(values.begin(), values.end(), [](const auto& value) { return value.is_number(); });
  fail(term, "text is compared with a number: " + in_quotes(term.value.text) + " is " + in_quotes(text->text) + " on " +
                 owner + " of the second graph");
}

void Comparer::fail(const Term& term, const std::string& cause) const {
  throw InputError(formula_.message(term.value.place, cause));
}

}  // namespace graphmatch::internal::conditions
