#pragma once

#include <graphmatch/model/core/model.hpp>
#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/propagators/sub/network/network.hpp>

#include <memory>

namespace graphmatch::internal::sub {

class WorkspacePool;

/// Subgraph isomorphism and its looser morphisms. The network is compiled at the first post().
class SubModel final : public Model {
 public:
  /// `switches` are the user's, and win over any strategy's filtering.
  SubModel(Question question, const SubFilters& switches, Context& context);
  /// The same problem under a strategy's filtering. If `problem` has that filtering and a network, they share it.
  SubModel(const SubModel& problem, const Filtering& filtering);
  ~SubModel() override;

  MappingState& post(Gecode::Space& home) override;
  void branch(Gecode::Space& home, MappingState& state) override;
  std::shared_ptr<MoveScorer> scorer() const override;

  /// Drops orders that only break symmetry, for a count that will be divided instead. Call it before post().
  void drop_orders() { question_.orders.clear(); }

  const Question& question() const { return question_; }
  /// After post().
  const Network& network() const { return *network_; }
  /// The steps that filtering and search have taken in this model's spaces.
  std::uint64_t work() const;

 private:
  Question question_;
  SubFilters switches_;
  Filtering filtering_;
  Context& context_;
  std::shared_ptr<const Network> network_;
  std::unique_ptr<WorkspacePool> pool_;
};

}  // namespace graphmatch::internal::sub
