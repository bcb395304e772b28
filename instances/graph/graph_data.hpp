#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/instances/graph/names.hpp>

#include <utility>

namespace graphmatch::internal {

/// By attribute name, the elements that have it, in rising order. Sparse, so that memory is linear in the input.
using AttributeTable = std::map<std::string, std::vector<std::pair<int, Attribute>>, std::less<>>;

struct GraphData : GraphStructure {
  std::string name;
  Names vertex_names;
  std::vector<LabelSet> label_sets{LabelSet()};
  AttributeTable vertex_attributes;
  AttributeTable edge_attributes;
  std::map<std::string, Attribute, std::less<>> attributes;
  Adjacency cyclic_order;  // without edges; empty when the input gave no order
};

}  // namespace graphmatch::internal
