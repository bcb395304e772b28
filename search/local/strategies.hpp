#pragma once

#include <graphmatch/search/engines/strategy.hpp>

#include <cstdint>
#include <functional>
#include <memory>

/// Strategies for any model that has a scorer.
namespace graphmatch::internal {

void greedy_strategy(Model& model, Run& run);
/// Only for optimisations: it may meet a mapping twice.
void greedy_dfs_strategy(Model& model, Run& run);
void tabu_strategy(Model& model, Run& run);
/// The same, in turns with a local search of the problem's own, which is told about how long each turn took.
void tabu_with_partner(Model& model, Run& run, const std::function<void(double nanoseconds)>& partner);
/// Only for models whose scorer is an embedding_scorer().
void descent_strategy(Model& model, Run& run);

/// Rows for a problem's table of strategies.
inline constexpr Strategy greedy_search{"greedy", "add the best pair until none helps (incomplete)", greedy_strategy};
inline constexpr Strategy greedy_dfs_search{"greedy-dfs", "exact search in the greedy order", greedy_dfs_strategy};
inline constexpr Strategy tabu_search{"tabu", "reactive tabu search from the greedy mapping (incomplete)",
                                      tabu_strategy};
inline constexpr Strategy descent_search{"descent", "gradient descent, which also measures the mismatch (incomplete)",
                                         descent_strategy};

/// Tabu search in instalments, for a strategy that wants a first mapping or a better one. It offers what it finds to
/// the run and concludes nothing. It does no work before its first turn, and none if the model has no scorer.
class Improver {
 public:
  /// On larger graphs a move looks at only some of the pairs.
  static constexpr std::uint64_t most_pairs_in_a_move = 1 << 14;

  Improver(Model& model, Run& run);
  ~Improver();

  /// Searches on for that many moves, or until the run stops. The first turn also makes a whole greedy dive, so
  /// spend(0) gives the greedy mapping. A move takes some 6 ns for each pair of vertices, up to 100 us.
  void spend(std::uint64_t moves);

 private:
  struct Search;
  Model& model_;
  Run& run_;
  std::unique_ptr<Search> search_;
};

}  // namespace graphmatch::internal
