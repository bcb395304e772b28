#pragma once

#include <graphmatch/heuristics/align/growth.hpp>
#include <graphmatch/heuristics/align/relaxation.hpp>
#include <graphmatch/search/align/annealing.hpp>
#include <graphmatch/search/align/population.hpp>
#include <graphmatch/search/align/robust_tabu.hpp>

namespace graphmatch::internal::align {

/// Lets the heuristics take turns. Growth and the relaxation make mappings, and a local search improves them: tabu
/// search with a population on dense graphs, and annealing on others. The one that found the best gets more time.
class Ensemble {
 public:
  /// Receives each mapping that beats all before it, and returns false to reject it.
  using Offer = std::function<bool(const Images&)>;

  /// Both graphs have a vertex. The guard may be null.
  Ensemble(Job& job, Guard* guard, double most_bytes, Offer offer);

  /// Lets one heuristic make one attempt. May throw Cancelled.
  void take_turn();
  /// Goes on from a mapping that was found elsewhere and meets the constraints, if it is better than the best here.
  void adopt(const Images& images);

 private:
  enum Method : std::uint8_t { growing, relaxing, improving, method_count };
  struct Account {
    double share = 0;
    double work = 0;
    int turns = 0;
  };

  bool has_mapping() const { return !best_.empty(); }
  Method next_method() const;
  void grow(int turn);
  void relax(int turn);
  void improve(int turn);
  double polish_work() const;
  void polish(Images images);
  Images search_briefly(const Images& start, Guard* guard);
  void submit(Images images);
  const Signatures& signatures();
  Growth& growth();
  RobustTabu& tabu();

  Job& job_;
  const Instance& instance_;
  Guard* guard_;
  Offer offer_;
  std::optional<Signatures> signatures_;
  std::optional<Growth> growth_;
  std::optional<Relaxation> relaxation_;
  std::optional<RobustTabu> tabu_;
  Annealing annealing_;
  Population population_;
  bool dense_;

  std::array<Account, method_count> accounts_;
  Method current_ = improving;
  Method leader_ = improving;
  bool guard_binds_ = false;
  bool begun_ = false;
  Images best_;
  double best_value_ = no_move;
  Images last_grown_;
  Growth::Style best_style_;
};

}  // namespace graphmatch::internal::align
