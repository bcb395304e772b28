#pragma once

#include <graphmatch/search/conditions/column.hpp>
#include <graphmatch/search/conditions/syntax.hpp>

namespace graphmatch::internal::conditions {

/// A formula with the values that it speaks of in one second graph.
class Comparer {
 public:
  Comparer(Formula formula, const Graph& second);
  Comparer(const Comparer&) = delete;
  Comparer& operator=(const Comparer&) = delete;

  const Formula& formula() const { return formula_; }

  /// Whether it holds for these elements of the second graph. A constant ignores its element.
  bool holds(int left, int right) const;
  /// For each element, whether it holds with that one on both sides.
  std::vector<bool> passing() const;

  /// Throws an InputError if no element has an attribute, or if text is compared with a number.
  void check() const;

 private:
  bool compares_numbers() const;
  bool relates(const Column::Value& left, const Column::Value& right) const;
  void require_present(const Term& term, const Column& column) const;
  void require_numbers(const Term& term, const Column& column) const;
  [[noreturn]] void fail(const Term& term, const std::string& cause) const;

  Formula formula_;
  Graph second_;
  Column::Value constant_;  // points into formula_
  std::shared_ptr<const Column> left_;
  std::shared_ptr<const Column> right_;  // null for a constant
  bool numeric_;
};

}  // namespace graphmatch::internal::conditions
