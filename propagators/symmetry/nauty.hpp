#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

/// The one place that calls nauty and Traces. Any number of threads may use it at once.
namespace graphmatch::internal::nauty {

enum class Program : std::uint8_t {
  nauty,  ///< Starts quickly: for small graphs.
  traces  ///< Copes with large and hard graphs.
};

/// Lets other work take turns with a call. It receives the bytes of partitions that were handled since its last turn,
/// a measure of work that is the same on every run. It may run on another thread while the caller waits, and may end
/// the call by throwing. It must not ask nauty anything.
using Meanwhile = std::function<void(std::size_t bytes)>;

/// What to find besides the orbits.
struct Wanted {
  bool canonical_order = false;
  bool generators = false;
  const Meanwhile* meanwhile = nullptr;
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
  /// Each lists the vertices that it moves.
  std::vector<Mapping> generators;
};

/// Throws Cancelled soon after a request, and std::bad_alloc. Either way no thread and no memory is left behind.
Answer ask(Question question, const Cancellation* cancellation);

std::string_view version();

}  // namespace graphmatch::internal::nauty
