#include <graphmatch/python/core/options.hpp>

namespace graphmatch::python {
namespace {

void take_side_constraints(const py::dict& given, SideConstraints& constraints) {
  using Pairs = std::vector<std::pair<int, int>>;
  for (const auto& [a, x] : given["pins"].cast<Pairs>()) constraints.pins.push_back({a, x});
  for (const auto& [a, x] : given["forbid"].cast<Pairs>()) constraints.forbidden.push_back({a, x});
  for (const auto& [a, b] : given["order"].cast<Pairs>()) constraints.order.push_back({a, b});
  for (const auto& [a, images] : given["allowed"].cast<std::map<int, std::vector<int>>>()) {
    constraints.allowed.push_back({a, images});
  }
  using Test = std::function<bool(std::vector<Vertex>)>;
  for (const auto& [vertices, test] : given["conditions"].cast<std::vector<std::pair<std::vector<Vertex>, Test>>>()) {
    constraints.conditions.push_back({vertices, [holds = test](std::span<const Vertex> images) {
                                        return holds({images.begin(), images.end()});
                                      }});
  }
}

std::optional<Objective> objective_of(const py::dict& given) {
  if (!given.contains("objective")) return std::nullopt;
  Objective objective;
  take(given, "objective", objective.attribute);
  take(given, "maximize", objective.maximize);
  take(given, "best", objective.best);
  return objective;
}

void take_costs(const py::dict& given, ElementCosts& costs) {
  take(given, "insertion", costs.insertion);
  take(given, "deletion", costs.deletion);
  take(given, "substitution", costs.substitution);
  take(given, "insertion_of", costs.insertion_of);
  take(given, "deletion_of", costs.deletion_of);
  take(given, "substitution_of", costs.substitution_of);
  take(given, "insertion_function", costs.insertion_function);
  take(given, "deletion_function", costs.deletion_function);
  take(given, "substitution_function", costs.substitution_function);
}

void take_weights(const py::dict& given, WeightRule::Kind kind, std::vector<WeightRule>& rules,
                  std::function<double(Side, int)>& by_element) {
  std::vector<std::pair<std::optional<std::string>, double>> by_label;
  take(given, "by_label", by_label);
  for (const auto& [label, weight] : by_label) rules.push_back({.kind = kind, .label = label, .weight = weight});
  std::optional<std::array<std::vector<double>, 2>> by_side;
  take(given, "by_element", by_side);
  if (!by_side) return;
  by_element = [all = std::move(*by_side)](Side side, int element) { return all[static_cast<int>(side)][element]; };
}

}  // namespace

EditCosts edit_costs_of(const py::dict& given) {
  EditCosts costs;
  if (!given["costs"].is_none()) costs = read_edit_costs(given["costs"].cast<std::string>());
  take_costs(given["node_costs"], costs.vertices);
  take_costs(given["edge_costs"], costs.edges);
  return costs;
}

void take_common(const py::dict& given, Options& options) {
  take(given, "search", options.search);
  take(given, "variable_order", options.variable_order);
  take(given, "value_order", options.value_order);
  take_label_rule(given, options.comparison.labels);
  take(given, "node_match", options.comparison.vertices);
  take(given, "edge_match", options.comparison.edges);
  take(given, "time_limit", options.time_limit);
  take(given, "memory_limit", options.memory_limit);
  take(given, "threads", options.threads);
  take(given, "seed", options.seed);
  take(given, "restarts", options.restarts);
  take_side_constraints(given, options.constraints);
}

void take_own(const py::dict& given, SubOptions& options) {
  take(given, "induced", options.induced);
  take(given, "morphism", {"injective", "locally-injective", "homomorphism", "d-morphism"}, options.morphism);
  take(given, "count", options.enumeration.count);
  take(given, "unique", options.unique);
  std::pair shard{options.shard, options.shards};
  take(given, "shard", shard);
  std::tie(options.shard, options.shards) = shard;
  options.objective = objective_of(given);
}

void take_own(const py::dict& given, IsoOptions& options) {
  take(given, "count", options.enumeration.count);
  take(given, "ordered", options.ordered);
  take(given, "mirror", options.mirror);
  options.objective = objective_of(given);
}

void take_own(const py::dict& given, McsOptions& options) {
  take(given, "connected", options.connected);
  take(given, "edges", options.edges);
  take(given, "ring_matches_ring", options.ring_matches_ring);
  take(given, "complete_rings", options.complete_rings);
}

void take_own(const py::dict& given, SimOptions& options) {
  take(given, "split_cost", options.split_cost);
  take(given, "partner_cost", options.partner_cost);
  take(given, "max_partners", options.max_partners);
  if (!given["weights"].is_none()) options.weights = read_weights(given["weights"].cast<std::string>());
  take_weights(given["node_weights"], WeightRule::Kind::vertex, options.weights, options.vertex_weight);
  take_weights(given["edge_weights"], WeightRule::Kind::edge, options.weights, options.edge_weight);
}

void take_own(const py::dict& given, GedOptions& options) {
  take(given, "max_distance", options.max_distance);
  take(given, "exact", options.exact);
  options.costs = edit_costs_of(given);
}

void take_own(const py::dict& given, WeightedOptions& options) {
  take(given, "weight", options.weighting.attribute);
  take(given, "difference", {"abs", "square"}, options.weighting.difference);
  take(given, "function", options.weighting.function);
  take(given, "ordered", options.ordered);
  take(given, "mirror", options.mirror);
}

}  // namespace graphmatch::python
