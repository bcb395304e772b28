#pragma once

#include <graphmatch/search/engines/strategy.hpp>
#include <graphmatch/search/modelling.hpp>
#include <graphmatch/search/options.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <map>

/// Every problem behind one interface, for the tests that hold for all of them.
namespace graphmatch::testing {

/// The values of a mapping's variables, laid out as gecode_extension() says.
using Values = std::vector<int>;
using Graphs = std::pair<Graph, Graph>;

struct Problem {
  std::string name;
  std::span<const internal::Strategy> strategies;
  /// 1 to maximise, -1 to minimise, and 0 to decide.
  int direction;
  std::function<Graphs(Random&)> draw;
  std::function<Result(const Graphs&, const Options&)> solve;
  std::function<void(const Gecode::Home&, const Graphs&, const Gecode::IntVarArgs&, const Gecode::IntVar&)> post;
  bool many_to_many = false;

  int variable_count(const Graphs& graphs) const;
  int least_value() const { return many_to_many ? 0 : unmatched; }
  int greatest_value(const Graphs& graphs) const { return many_to_many ? 1 : graphs.second.vertex_count() - 1; }
  Values values_of(const Graphs& graphs, const Mapping& mapping) const;
  /// Every assignment of the variables, whether a solution or not.
  std::vector<Values> assignments(const Graphs& graphs) const;
  /// The solutions with their objectives, from the problem's checker: each assignment is pinned and solved alone.
  std::map<Values, int> solutions(const Graphs& graphs) const;
};

const std::vector<Problem>& all_problems();

/// A space as a user would write it.
class UserSpace final : public Gecode::Space {
 public:
  UserSpace(int size, int least, int greatest) : images(*this, size, least, greatest), objective(*this, -999, 999) {}
  UserSpace(UserSpace& other) : Space(other) {
    images.update(*this, other.images);
    objective.update(*this, other.objective);
  }
  Gecode::Space* copy() override { return new UserSpace(*this); }
  Values values() const;

  Gecode::IntVarArray images;
  Gecode::IntVar objective;
};

}  // namespace graphmatch::testing
