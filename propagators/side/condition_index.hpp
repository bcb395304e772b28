#pragma once

#include <graphmatch/instances/mapping.hpp>

namespace graphmatch::internal {

/// The conditions on each vertex, for an engine that tests them itself. Each order counts as one more condition.
class ConditionIndex {
 public:
  using Condition = SideConstraints::Condition;

  /// The constraints must outlive the index.
  ConditionIndex(int first_size, const SideConstraints& constraints) {
    for (const auto& [earlier, later] : constraints.order) {
      orders_.push_back({{earlier, later}, [](std::span<const Vertex> images) { return images[0] < images[1]; }});
    }
    if (!orders_.empty() || !constraints.conditions.empty()) by_vertex_.resize(first_size);
    for (const Condition& condition : orders_) add(condition);
    for (const Condition& condition : constraints.conditions) add(condition);
  }
  ConditionIndex(const ConditionIndex&) = delete;
  ConditionIndex& operator=(const ConditionIndex&) = delete;

  bool empty() const { return by_vertex_.empty(); }
  std::span<const Condition* const> on(Vertex a) const {
    return empty() ? std::span<const Condition* const>() : by_vertex_[a];
  }

 private:
  void add(const Condition& condition) {
    for (const Vertex a : condition.vertices) {
      if (by_vertex_[a].empty() || by_vertex_[a].back() != &condition) by_vertex_[a].push_back(&condition);
    }
  }

  std::vector<Condition> orders_;
  std::vector<std::vector<const Condition*>> by_vertex_;
};

}  // namespace graphmatch::internal
