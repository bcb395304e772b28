#include <graphmatch/propagators/sim/weights.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal::sim {
namespace {

constexpr Vertex any_vertex = -1;
constexpr double finest_scale = 1e9;

// The least power of ten that makes the weight whole, but for the rounding of a few operations on doubles.
double scale_for(double weight) {
  double scale = 1;
  while (scale <= finest_scale && std::abs(weight * scale - std::round(weight * scale)) > weight * scale * 1e-15) {
    scale *= 10;
  }
  return scale;
}

std::string fault_of_weight(double weight) {
  if (!std::isfinite(weight)) return "a weight must be finite";
  if (weight < 0) return "the weight " + format_number(weight) + " is negative";
  if (scale_for(weight) > finest_scale) return "the weight " + format_number(weight) + " has over 9 decimal places";
  return "";
}

}  // namespace

double vetted(double value) {
  if (!std::isfinite(value) || value < 0) throw UsageError("f and g must be finite and not negative");
  return value;
}

std::string fault_of(const WeightRule& rule) {
  using enum WeightRule::Kind;
  if ((rule.kind == split || rule.kind == partner) && rule.label) return "the cost of a split takes no label";
  if (rule.target && rule.kind != edge && rule.kind != feature) return "only an edge has a target";
  if ((rule.target || rule.kind == edge) && rule.source.has_value() != rule.target.has_value()) {
    return "an edge needs both a source and a target";
  }
  return fault_of_weight(rule.weight);
}

Weights::Weights(const Graph& first, const Graph& second, const Comparison& comparison, SimMeasure measure)
    : graphs_(first, second, comparison, LabelRule::ignore),
      measure_(std::move(measure)),
      given_directed_{first.directed(), second.directed()},
      labels_ignored_(comparison.labels == LabelRule::ignore) {
  if (measure_.max_partners.value_or(1) < 1) throw UsageError("a vertex must be allowed at least 1 partner");
  ask_functions(0, first);
  ask_functions(1, second);
  choose_scale();
  for (int index = 0; index < measure_.weights.size(); ++index) {
    const WeightRule& rule = measure_.weights[index];
    const bool in_first = rule.side != Side::second && enter(0, index);
    const bool in_second = rule.side != Side::first && enter(1, index);
    if (in_first || in_second) continue;
    const std::string source = in_quotes(rule.source.value_or(""));
    throw InputError(
        "a weight names " +
        (rule.target ? "an edge from " + source + " to " + in_quotes(*rule.target) : "a vertex " + source) +
        (rule.label ? " with the label " + in_quotes(*rule.label) : "") + ", which " +
        (!rule.side                 ? "neither graph has"
         : rule.side == Side::first ? "the first graph does not have"
                                    : "the second graph does not have"));
  }
}

void Weights::ask_functions(int side, const Graph& given) {
  for (Vertex v = 0; measure_.vertex_weight && v < given.vertex_count(); ++v) {
    vertex_weights_[side].push_back(measure_.vertex_weight(static_cast<Side>(side), v));
  }
  std::vector<double>& weights = edge_weights_[side];
  for (Edge e = 0; measure_.edge_weight && e < graph(side).edge_count(); ++e) {
    const Edge own = side == 0 ? graphs_.given_first_edge(e) : graphs_.given_second_edge(e);
    weights.push_back(own == e ? measure_.edge_weight(static_cast<Side>(side), e) : weights[own]);
  }
}

void Weights::choose_scale() {
  const auto admit = [&](double weight, const std::string& fault) {
    if (!fault.empty()) throw UsageError(fault);
    scale_ = std::max(scale_, scale_for(weight));
  };
  for (const double cost : {measure_.split_cost, measure_.partner_cost}) admit(cost, fault_of_weight(cost));
  for (const WeightRule& rule : measure_.weights) admit(rule.weight, fault_of(rule));
  for (const int side : {0, 1}) {
    for (const double weight : vertex_weights_[side]) admit(weight, fault_of_weight(weight));
    for (const double weight : edge_weights_[side]) admit(weight, fault_of_weight(weight));
  }
}

// False if the rule names an element that this graph does not have.
bool Weights::enter(int side, int index) {
  const WeightRule& rule = measure_.weights[index];
  const Graph& own = graph(side);
  const std::optional<Vertex> source = rule.source ? own.find_vertex(*rule.source) : any_vertex;
  const std::optional<Vertex> target = rule.target ? own.find_vertex(*rule.target) : any_vertex;
  if (!source || !target) return false;
  if (rule.source) {
    const bool exists = !rule.target ? !rule.label || has_feature(own.vertex_labels(*source), *rule.label)
                        : rule.label ? !edges_with(side, {*source, *target}, *rule.label).empty()
                                     : own.find_edge(*source, *target) != no_edge;
    if (!exists) return false;
  }
  const auto enter_as = [&](Kind kind) { last_rule_[key_of(side, kind, *source, *target, rule.label)] = index; };
  if (rule.kind != Kind::feature) enter_as(rule.kind);
  if (rule.kind == Kind::feature && !rule.target) enter_as(Kind::vertex);
  if (rule.kind == Kind::feature && (rule.target || !rule.source)) enter_as(Kind::edge);
  return true;
}

Weights::Key Weights::key_of(int side, Kind kind, Vertex source, Vertex target,
                             std::optional<std::string_view> label) const {
  if (kind == Kind::edge && !given_directed_[side] && source > target) std::swap(source, target);
  return {side, kind, source, target, label};
}

double Weights::look_up(int side, Kind kind, Ends ends, std::optional<std::string_view> label, double usual) const {
  if (last_rule_.empty()) return std::round(usual * scale_);
  int last = -1;
  for (const auto& [source, target] : {ends, Ends{any_vertex, any_vertex}}) {
    for (const auto& wanted : {label, std::optional<std::string_view>()}) {
      const auto found = last_rule_.find(key_of(side, kind, source, target, wanted));
      if (found != last_rule_.end()) last = std::max(last, found->second);
    }
  }
  return std::round((last < 0 ? usual : measure_.weights[last].weight) * scale_);
}

const LabelSet& Weights::feature_labels(const LabelSet& labels) const {
  return labels_ignored_ || labels.empty() ? anonymous_ : labels;
}

bool Weights::has_feature(const LabelSet& labels, std::string_view label) const {
  return std::ranges::binary_search(feature_labels(labels), label, std::less<>());
}

std::vector<Edge> Weights::edges_with(int side, Ends ends, std::string_view label) const {
  std::vector<Edge> edges;
  for (const Edge e : side == 0 ? graphs_.first_edges_between(ends.source, ends.target)
                                : graphs_.second_edges_between(ends.source, ends.target)) {
    if (has_feature(graph(side).edge_labels(e), label)) edges.push_back(e);
  }
  if (measure_.edge_weight) std::ranges::stable_sort(edges, {}, [&](Edge e) { return -edge_weights_[side][e]; });
  return edges;
}

double Weights::of_vertex(int side, Vertex v, const std::string& label) const {
  if (measure_.vertex_weight) return std::round(vertex_weights_[side][v] * scale_);
  return look_up(side, Kind::vertex, {v, any_vertex}, label, 1);
}

double Weights::of_edge(int side, Edge e, const std::string& label) const {
  if (measure_.edge_weight) return std::round(edge_weights_[side][e] * scale_);
  return look_up(side, Kind::edge, graph(side).ends(e), label, 1);
}

double Weights::of_split(int side, Vertex v) const {
  return look_up(side, Kind::split, {v, any_vertex}, std::nullopt, measure_.split_cost);
}

double Weights::of_partner(int side, Vertex v) const {
  return look_up(side, Kind::partner, {v, any_vertex}, std::nullopt, measure_.partner_cost);
}

double Weights::f(const std::vector<Feature>& shared) const { return vetted(measure_.f(shared)) * scale_; }

double Weights::g(const std::vector<Split>& splits) const { return vetted(measure_.g(splits)) * scale_; }

}  // namespace graphmatch::internal::sim
