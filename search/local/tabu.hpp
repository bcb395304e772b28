#pragma once

#include <graphmatch/search/local/walk.hpp>

namespace graphmatch::internal::local {

/// Reactive tabu search after Sorlin and Solnon. It makes the best move that undoes no recent one, lengthens that ban
/// when a mapping recurs, and shortens it while none does. A try starts from a greedy dive and runs in legs: when one
/// stalls, the next starts from the try's best mapping with a region of it regrown.
///
/// Every move keeps the side constraints. Where they leave no single move, growing regions again does all the work.
class TabuWalk final : public Walk {
 public:
  /// Another search that works beside the walk. After each leg it is told about how long that took.
  using Partner = std::function<void(double nanoseconds)>;

  TabuWalk(Position& position, Effort effort, Partner partner = {});

  bool advance() override;
  /// Replaces the number of moves that are left.
  void allow(std::uint64_t moves) { effort_.moves = moves; }
  /// Goes on from a solution that was found elsewhere, if it beats every mapping seen here.
  void adopt(const Mapping& mapping, double score) override;

 private:
  struct Peak {
    Mapping mapping;
    double score = no_move;
  };

  void step();
  void react(const Mapping& flips);
  void note_position();
  bool start_leg();
  void begin_at_current_mapping();
  void regrow_region();
  void make_random_move(Vertex a);
  std::uint64_t& banned_until(Pair pair);

  MovePicker picker_;
  Partner partner_;
  std::vector<std::uint64_t> banned_until_;  // by pair; on large graphs several share an entry
  std::vector<std::uint64_t> visited_;       // hashes of recent mappings
  std::uint64_t hash_ = 0;
  std::uint64_t clock_ = 0;
  int tenure_ = 0;
  int since_recurrence_ = 0;
  int since_descent_ = 0;

  Peak leg_best_;
  Peak try_best_;
  double best_score_ = no_move;
  std::uint64_t moves_in_leg_ = 0;
  int stalled_moves_ = 0;
  int blocked_moves_ = 0;
  int stalled_legs_ = 0;

  bool has_proposal_ = false;
  double last_score_to_beat_ = no_move;
  std::uint64_t instalment_ = 0;
};

}  // namespace graphmatch::internal::local
