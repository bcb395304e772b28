#pragma once

#include <graphmatch/heuristics/sub/counting.hpp>
#include <graphmatch/heuristics/sub/ordering.hpp>
#include <graphmatch/propagators/sub/core.hpp>
#include <graphmatch/propagators/sub/nogoods.hpp>
#include <graphmatch/support/numbers/random.hpp>

namespace graphmatch::internal::sub {

struct Symmetries {
  Classes pattern;
  Classes target;
};

/// What a search with restarts carries from one to the next.
struct Learning {
  Learning(int pattern_size, std::uint64_t seed) : failures(pattern_size, 0), random(seed) {}

  /// By pattern vertex, a fading count of the failures that it took part in.
  std::vector<float> failures;
  Nogoods nogoods;
  Random random;
  std::uint64_t restarts = 0;
  /// If other threads search too: where they meet, and this search's number there.
  NogoodExchange* exchange = nullptr;
  int number = 0;
};

/// How to search a network.
struct Plan {
  /// Half a millisecond: long enough to hide the cost of a space, and short enough to share work among threads.
  static constexpr std::uint64_t usual_work_in_place = 500'000;
  /// Sorting fewer images than this by degree costs more than the better order saves, unless the search restarts.
  static constexpr int many_images = 8;

  /// With a tally, solutions are counted; otherwise they are offered one by one.
  Tally* tally = nullptr;
  /// With this the search restarts. Only for a search for one solution, on one thread.
  Learning* learning = nullptr;
  /// With this the search starts from each embedding of the core. It allows no symmetries and no learning.
  const Core* core = nullptr;
  /// If given, it grows from 0 to about 1 as the tree is searched.
  std::atomic<double>* progress = nullptr;
  /// Images are tried by falling degree where a vertex has at least this many, and otherwise as they come.
  int order_images_from = 2;
  /// How long a search in place runs before it pauses, or restarts; both grow with the graphs.
  std::uint64_t work_in_place = usual_work_in_place;
  std::uint64_t failures_per_restart = 50;
  /// Twins can be exchanged at any node, and orbits before the first assignment. Listing every solution allows
  /// neither, and counting only the pattern's twins. The target's twins wait until the side constraints' scope is
  /// assigned.
  Symmetries twins = {};
  Symmetries orbits = {};
};

}  // namespace graphmatch::internal::sub
