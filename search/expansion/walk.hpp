#pragma once

#include <graphmatch/search/expansion/growth.hpp>
#include <graphmatch/search/local/walk.hpp>

#include <deque>

namespace graphmatch::internal::expansion {

/// Proposes expansions: the paper's, then one from each of the nearest seeds as its restarts, then their forks, those
/// with the fewest first. A move of its effort is a candidate.
class ExpansionWalk final : public local::Walk {
 public:
  ExpansionWalk(const GraphPair& graphs, const Expansion& parts, bool connected, local::Position& position,
                local::Effort effort)
      : Walk(position, effort), parts_(parts), connected_(connected), growth_(graphs, parts, position) {}

  bool advance() override;

 private:
  // The forks of one course that have yet to be expanded.
  struct Forks {
    Course course;
    std::uint64_t next;
    std::uint64_t end;
  };

  std::optional<Course> next_course();
  void keep_one_component();

  const Expansion& parts_;
  bool connected_;
  Growth growth_;
  std::deque<Forks> forks_;
};

}  // namespace graphmatch::internal::expansion
