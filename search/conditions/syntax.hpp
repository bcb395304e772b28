#pragma once

#include <cstdint>
#include <string>

namespace graphmatch::internal::conditions {

/// A name or a constant without its quotes, and the byte of the condition at which it starts.
struct Word {
  std::string text;
  std::size_t place = 0;
};

/// One side of a condition.
struct Term {
  enum class Kind : std::uint8_t { number, text, vertex, edge };

  Kind kind = Kind::number;
  /// Whether it speaks of every vertex or edge, rather than of the named one.
  bool every = false;
  /// The vertex, or the ends of the edge.
  Word source;
  Word target;
  /// The constant, or the attribute's name.
  Word value;

  bool is_constant() const { return kind == Kind::number || kind == Kind::text; }
};

enum class Relation : std::uint8_t { equal, unequal, less, less_or_equal, greater, greater_or_equal };

/// LEFT OP RIGHT, where the left side is never a constant: the parser turns such a condition round.
struct Formula {
  std::string text;
  Term left;
  Relation relation = Relation::equal;
  Term right;

  /// The cause, and below it the condition with a mark under that byte.
  std::string message(std::size_t place, const std::string& cause) const;
};

/// What becomes of a formula whose attribute the second graph lacks altogether, or that compares text with a number.
enum class Faults : std::uint8_t { refuse, count_as_false };

/// Throws a UsageError that shows the place of the fault.
Formula parse_formula(const std::string& text);

}  // namespace graphmatch::internal::conditions
