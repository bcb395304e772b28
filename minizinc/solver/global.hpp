#pragma once

#include <graphmatch/minizinc/flatzinc/flat_model.hpp>
#include <graphmatch/search/options.hpp>

namespace graphmatch::minizinc {

/// One constraint of graphmatch.mzn in a flattened model.
class Global {
 public:
  /// Malformed arguments get an InputError.
  explicit Global(const FlatModel::Call& call);

  /// Laid out as gecode_space() wants them, with vertices that count from 1.
  const Gecode::IntVarArgs& variables() const { return variables_; }
  /// The size, cost or score, for the problems that have one.
  const std::optional<Gecode::IntVar>& value() const { return value_; }
  /// Whether the model asks just what the problem does: for the best value, however good that is. Nothing else
  /// may constrain that value.
  bool has_objective_of(FlatModel& model) const;

  /// Posts the problem's propagators on these variables, which may be copies of its own.
  void post(Gecode::Space& home, const Gecode::IntVarArgs& own, const std::optional<Gecode::IntVar>& value) const;
  /// Runs the problem's own search.
  Result solve(const Options& options, const Enumeration& enumeration) const;
  /// The variables' values under a mapping.
  Gecode::IntArgs values_of(const Mapping& mapping) const;

 private:
  enum class Kind : std::uint8_t {
    subgraph,
    induced_subgraph,
    isomorphism,
    common_subgraph,
    edit_cost,
    weighted_matching,
    similarity
  };

  static Kind kind_of(const FlatModel::Call& call);

  Kind kind_;
  Graph first_;
  Graph second_;
  Gecode::IntVarArgs variables_;
  std::optional<Gecode::IntVar> value_;
};

}  // namespace graphmatch::minizinc
