#pragma once

#include <graphmatch/heuristics/expansion/regrowth.hpp>
#include <graphmatch/search/expansion/growth.hpp>
#include <graphmatch/search/local/walk.hpp>

#include <deque>

namespace graphmatch::internal::expansion {

/// Proposes expansions: the paper's, then one from each of the nearest seeds as its restarts, then as many regrowths,
/// then the forks of the first two kinds, those with the fewest first. A move of its effort is a candidate.
class ExpansionWalk final : public local::Walk {
 public:
  ExpansionWalk(const GraphPair& graphs, const Expansion& parts, const Measures& measures, bool connected,
                local::Position& position, local::Effort effort)
      : Walk(position, effort),
        parts_(parts),
        connected_(connected),
        growth_(graphs, measures, parts.conflicts, position),
        regrowth_(graphs, measures, growth_.seeds(), position.context().cancellation()) {}

  bool advance() override;

 private:
  // The forks of one course that have yet to be expanded.
  struct Forks {
    Course course;
    std::uint64_t next;
    std::uint64_t end;
  };

  bool may_expand() const { return growth_.work() < effort_.moves && !position_.context().stopped(); }
  // Each leaves a new subgraph in the position, or returns false if its kind is used up.
  bool restart();
  bool regrow();
  bool fork();
  bool expand(const Course& course);
  void keep_one_component();

  const Expansion& parts_;
  bool connected_;
  Growth growth_;
  std::deque<Forks> forks_;
  Regrowth regrowth_;
  std::uint64_t series_ = 0;  // of regrowths, in which each guides the next
  int rounds_left_ = 0;
  Mapping guide_;
  double best_of_series_ = 0;
};

}  // namespace graphmatch::internal::expansion
