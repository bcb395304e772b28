#pragma once

#include <graphmatch/heuristics/orders.hpp>
#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal {

class StateView final : public DomainView {
 public:
  StateView(const GraphPair& graphs, const MappingState& state) : graphs_(graphs.unbundled()), state_(state) {}

  const Graph& first() const override { return graphs_.first(); }
  const Graph& second() const override { return graphs_.second(); }
  Mapping mapping() const override { return state_.mapping(); }
  std::vector<Vertex> images(Vertex a) const override {
    std::vector<Vertex> list;
    state_.images(checked(a), list);
    return list;
  }
  int image_count(Vertex a) const override { return state_.image_count(checked(a)); }

 private:
  Vertex checked(Vertex a) const {
    if (a < 0 || a >= state_.first_size()) throw UsageError("the first graph has no vertex " + std::to_string(a));
    return a;
  }

  const GraphPair& graphs_;
  const MappingState& state_;
};

}  // namespace graphmatch::internal
