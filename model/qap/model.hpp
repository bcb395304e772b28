#pragma once

#include <graphmatch/heuristics/qap/twins.hpp>
#include <graphmatch/model/core/model.hpp>
#include <graphmatch/propagators/store/context.hpp>

#include <optional>

namespace graphmatch::internal::qap {

/// The model of edit distance and of weighted matching, which differ only in their objective. Scores are negated costs.
class QapModel final : public Model {
 public:
  QapModel(std::unique_ptr<const Objective> objective, Context& context)
      : objective_(std::move(objective)), context_(context) {}

  MappingState& post(Gecode::Space& home) override;
  void branch(Gecode::Space& home, MappingState& state) override;
  std::shared_ptr<MoveScorer> scorer() const override;

  const Objective& objective() const { return *objective_; }
  /// Null before the first post(), and for graphs too large for the relaxation.
  const Tables* tables() const { return tables_ ? &*tables_ : nullptr; }
  /// Lets the brancher skip more than twins from now on. It takes about a millisecond, and may throw Cancelled.
  /// No search may be running.
  void find_symmetries();

 private:
  std::unique_ptr<const Objective> objective_;
  Context& context_;
  std::optional<Tables> tables_;
  std::optional<Twins> twins_;
};

}  // namespace graphmatch::internal::qap
