#pragma once

#include <graphmatch/instances/graph.hpp>

namespace graphmatch::internal::molecules {

/// An expression on the facts of an atom or of a bond.
struct Test {
  enum class Kind : std::uint8_t {
    all_of,  ///< With no parts it is always true.
    any_of,
    range,
    environment  ///< $(...): the atom is the first of an occurrence of another pattern.
  };

  Kind kind = Kind::all_of;
  bool negated = false;
  /// The fact that must lie in the range, or the environment's place in its Smarts.
  int subject = 0;
  int least = 0;
  int most = 0;
  std::vector<Test> parts = {};
};

struct Smarts {
  struct Part {
    Test test;
    std::string text;
  };

  std::vector<Part> atoms;
  std::vector<Part> bonds;
  /// By bond.
  std::vector<Ends> ends;
  std::vector<Smarts> environments;
  /// Whether it has marks of chirality or of a double bond's sides, which no test holds.
  bool has_stereochemistry = false;
};

}  // namespace graphmatch::internal::molecules
