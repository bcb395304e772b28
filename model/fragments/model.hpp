#pragma once

#include <graphmatch/heuristics/fragments/brancher.hpp>
#include <graphmatch/model/core/model.hpp>

namespace graphmatch::internal::fragments {

/// The fragments of one member that enough others hold. The member has an edge. Its state is a Fragment.
class CoreModel final : public Model {
 public:
  CoreModel(Support& support, const int& edges_to_beat)
      : shared_{support, edges_to_beat, std::vector<double>(support.reference().graph.edge_count(), 0)} {}

  MappingState& post(Gecode::Space& home) override {
    auto& fragment = *new (home) Fragment(home, shared_);
    post_reach(home, fragment);
    post_support(home, fragment);
    return fragment;
  }
  void branch(Gecode::Space& home, MappingState& state) override {
    post_growth_brancher(home, static_cast<Fragment&>(state));
  }

 private:
  Shared shared_;
};

}  // namespace graphmatch::internal::fragments
