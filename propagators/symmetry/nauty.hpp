#pragma once

#include <graphmatch/support/cancellation.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

/// The one place that calls nauty and Traces. Any number of threads may use it at once.
namespace graphmatch::internal::nauty {

enum class Program : std::uint8_t {
  nauty,  ///< Starts quickly: for small graphs.
  traces  ///< Copes with large and hard graphs.
};

/// What to find besides the orbits.
struct Wanted {
  bool canonical_order = false;
};

/// An undirected graph without loops, with at least one vertex, whose vertices are divided into ordered cells.
struct Question {
  std::vector<std::size_t> start;
  std::vector<int> degrees;
  std::vector<int> neighbours;
  /// The vertices, cell by cell, and by position 0 where a cell ends and 1 elsewhere.
  std::vector<int> order;
  std::vector<int> cell_goes_on;
  Program program = Program::nauty;
  Wanted wanted;
};

struct Answer {
  /// By vertex, the one that stands for its orbit.
  std::vector<int> orbits;
  /// The natural logarithm of the group's order, as far as a double holds the order.
  long double log_order = 0;
  std::vector<int> canonical_order;
};

/// Throws Cancelled within milliseconds of a request. An abandoned call into Traces ends only once no other call is
/// running, because the library has one kill switch for the whole process, and it does not free all of its memory.
Answer ask(Question question, const Cancellation* cancellation);

std::string_view version();

}  // namespace graphmatch::internal::nauty
