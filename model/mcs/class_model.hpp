#pragma once

#include <graphmatch/heuristics/mcs/class_brancher.hpp>
#include <graphmatch/model/mcs/model.hpp>

namespace graphmatch::internal::mcs {

/// The model on label classes as bitsets, for induced subgraphs of small graphs. Its state is a ClassState.
template <int Words>
class ClassModel final : public McsModel {
 public:
  ClassModel(const GraphPair& graphs, McsVariant variant, Context& context)
      : McsModel(graphs, variant), context_(context), tools_{{graphs, variant.connected}} {}

  MappingState& post(Gecode::Space& home) override {
    return ClassState<Words>::post(home, tools_.graphs, tools_.filters, context_);
  }
  void branch(Gecode::Space& home, MappingState& state) override {
    post_class_brancher(home, static_cast<ClassState<Words>&>(state), tools_);
  }

  ClassTools<Words>& tools() { return tools_; }

 private:
  Context& context_;
  ClassTools<Words> tools_;
};

}  // namespace graphmatch::internal::mcs
