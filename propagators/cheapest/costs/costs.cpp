#include <graphmatch/propagators/cheapest/costs/assignment.hpp>
#include <graphmatch/propagators/cheapest/costs/costs.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace graphmatch::internal::cheapest {
namespace {

// Sums of products, and their squares, then stay finite.
constexpr double largest_value = 1e50;
// Doubles hold whole numbers up to here with digits to spare for the rounding errors of a sum.
constexpr double largest_exact = 1e14;

template <class Describe>
double number_from(const Attribute* value, double usual, const std::string& attribute, const Describe& describe) {
  if (value == nullptr) return usual;
  const std::optional<double> number = value->number();
  if (number && std::abs(*number) <= largest_value) return *number;
  throw InputError(describe() + " has " + in_quotes(value->text) + " as its " + in_quotes(attribute) +
                   (number ? ", which is beyond 1e50" : ", which is not a finite number"));
}

Costs::Values values_of(const Graph& graph, const std::string& attribute, double usual, double sign,
                        const std::string& which) {
  const auto name = [&](Vertex v) { return in_quotes(graph.vertex_name(v)); };
  Costs::Values values;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const auto describe = [&] { return "vertex " + name(v) + " of the " + which + " graph"; };
    values.vertices.push_back(sign * number_from(graph.vertex_attribute(v, attribute), usual, attribute, describe));
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto describe = [&] {
      return "the edge from " + name(graph.ends(e).source) + " to " + name(graph.ends(e).target) + " of the " + which +
             " graph";
    };
    values.edges.push_back(sign * number_from(graph.edge_attribute(e, attribute), usual, attribute, describe));
  }
  return values;
}

void require_attribute(const Graph& target, const std::string& attribute) {
  std::vector<std::string> names = target.vertex_attribute_names();
  for (std::string& name : target.edge_attribute_names()) {
    if (std::ranges::find(names, name) == names.end()) names.push_back(std::move(name));
  }
  if (std::ranges::find(names, attribute) != names.end()) return;
  for (std::string& name : names) name = in_quotes(name);
  throw InputError("no vertex or edge of the second graph has the attribute " + in_quotes(attribute) +
                   (names.empty() ? "; it has no attributes" : "; it has " + join(names, ", ")));
}

// All values are whole multiples of divisor / scale. Both are 0 if some value is no short decimal.
struct Grain {
  double divisor = 0;
  double scale = 0;
};

Grain grain_of(const Costs::Values& values) {
  for (const double scale : {1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9}) {
    std::int64_t divisor = 0;
    const auto divides = [&](double value) {
      const double whole = std::round(value * scale);
      if (std::abs(whole) > largest_exact || whole / scale != value) return false;
      divisor = std::gcd(divisor, static_cast<std::int64_t>(whole));
      return true;
    };
    if (std::ranges::all_of(values.vertices, divides) && std::ranges::all_of(values.edges, divides))
      return {static_cast<double>(std::max<std::int64_t>(divisor, 1)), scale};
  }
  return {};
}

double mean_of(const std::vector<double>& values) {
  return values.empty() ? 0 : std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

// The distance between the quartiles, which a few broken parts do not disturb; if they are equal, the whole range.
double spread_of(std::vector<double> values) {
  if (values.empty()) return 0;
  std::sort(values.begin(), values.end());
  const double between = values[values.size() * 3 / 4] - values[values.size() / 4];
  return between > 0 ? between : values.back() - values.front();
}

}  // namespace

Costs::Rows::Rows(const Graph& graph, bool with_loops) : start{0} {
  std::vector<Link> halves;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    halves.clear();
    for (std::size_t i = 0; i < graph.out(v).size(); ++i) halves.push_back({graph.out(v)[i], graph.out_edges(v)[i]});
    for (std::size_t i = 0; graph.directed() && i < graph.in(v).size(); ++i)
      halves.push_back({graph.in(v)[i], no_edge, graph.in_edges(v)[i]});
    if (const Edge loop = graph.loop(v); with_loops && loop != no_edge)
      halves.push_back({v, loop, graph.directed() ? loop : no_edge});
    std::ranges::sort(halves, {}, &Link::to);
    for (const Link& half : halves) {
      if (links.size() == start.back() || links.back().to != half.to) links.push_back({half.to});
      if (half.out != no_edge) links.back().out = half.out;
      if (half.in != no_edge) links.back().in = half.in;
    }
    start.push_back(links.size());
  }
}

Costs::Costs(const GraphPair& graphs, Morphism morphism, const std::string& attribute, bool maximize)
    : graphs_(graphs),
      morphism_(morphism),
      weights_(values_of(graphs.unbundled().first(), attribute, 1, maximize ? -1 : 1, "first")),
      values_(values_of(graphs.unbundled().second(), attribute, 0, 1, "second")),
      pattern_links_(graphs.first(), false),
      target_links_(graphs.second(), morphism != Morphism::injective),
      all_edges_match_(graphs.all_edges_match()) {
  require_attribute(graphs.unbundled().second(), attribute);
  measure();
}

void Costs::measure() {
  const auto take_in = [&](const std::vector<double>& weights, const std::vector<double>& values) {
    const Range range = values.empty() ? Range{} : Range{std::ranges::min(values), std::ranges::max(values)};
    const double spread = spread_of(values);
    for (const double weight : weights) {
      floor_ += range.floor(weight);
      beyond_all_ += 2 * std::max(0.0, -range.floor(-weight));
      negative_mass_ += std::max(0.0, -range.floor(weight));
      spread_ += std::abs(weight) * spread / pattern_size();
    }
    return range;
  };
  vertex_range_ = take_in(weights_.vertices, values_.vertices);
  edge_range_ = take_in(weights_.edges, values_.edges);
  if (spread_ == 0) spread_ = 1;
  beyond_all_ += spread_;
  mean_vertex_weight_ = mean_of(weights_.vertices);
  mean_edge_weight_ = mean_of(weights_.edges);
  const Grain of_weights = grain_of(weights_);
  const Grain of_values = grain_of(values_);
  decimal_scale_ = of_weights.scale * of_values.scale;
  if (decimal_scale_ > 0) grain_ = of_weights.divisor * of_values.divisor / decimal_scale_;
}

double Costs::link(const Link& own, Vertex x, Vertex y) const {
  const std::span<const Link> links = target_links(x);
  const auto found = std::ranges::lower_bound(links, y, {}, &Link::to);
  return found != links.end() && found->to == y ? link(own, *found) : infinity;
}

double Costs::bundle(Edge e, Edge f) const {
  const auto own = graphs_.first_edges_between(graphs_.first().ends(e).source, graphs_.first().ends(e).target);
  const auto images = graphs_.second_edges_between(graphs_.second().ends(f).source, graphs_.second().ends(f).target);
  std::vector<double> table;
  for (const Edge one : own) {
    for (const Edge image : images) {
      const bool match = graphs_.unbundled().edges_match(one, image);
      table.push_back(match ? weights_.edges[one] * values_.edges[image] : infinity);
    }
  }
  if (own.size() == 1) return std::ranges::min(table);
  const auto pairing = cheapest_assignment(table, static_cast<int>(own.size()), static_cast<int>(images.size()));
  return pairing ? pairing->cost : infinity;
}

double Costs::edge(Edge e, Edge f) const {
  if (e == no_edge) return 0;
  if (f == no_edge || !(all_edges_match_ || graphs_.edges_match(e, f))) return infinity;
  return graphs_.has_bundles() ? bundle(e, f) : weights_.edges[e] * values_.edges[f];
}

double Costs::vertex(Vertex a, Vertex x) const {
  return weights_.vertices[a] * values_.vertices[x] + edge(graphs_.first().loop(a), graphs_.second().loop(x));
}

double Costs::link(const Link& own, const Link& image) const {
  if (morphism_ != Morphism::d_morphism) return edge(own.out, image.out) + edge(own.in, image.in);
  const auto either_way = [&](Edge e) { return std::min(edge(e, image.out), edge(e, image.in)); };
  return either_way(own.out) + either_way(own.in);
}

double Costs::total(const Mapping& mapping) const {
  double sum = 0;
  for (const auto& [a, x] : mapping) {
    sum += vertex(a, x);
    for (const Link& own : pattern_links(a)) sum += own.to < a ? link(own, x, mapping[own.to].second) : 0;
  }
  return sum;
}

template <class Term>
double Costs::sum_over_weights(Edge e, const Term& term) const {
  if (e == no_edge) return 0;
  if (!graphs_.has_bundles()) return term(weights_.edges[e]);
  double total = 0;
  for (const Edge one : graphs_.first_edges_between(graphs_.first().ends(e).source, graphs_.first().ends(e).target))
    total += term(weights_.edges[one]);
  return total;
}

double Costs::vertex_floor(Vertex a) const {
  return vertex_range_.floor(weights_.vertices[a]) + link_floor({a, graphs_.first().loop(a)});
}

double Costs::link_floor(const Link& own) const {
  const auto floor = [&](double weight) { return edge_range_.floor(weight); };
  return sum_over_weights(own.out, floor) + sum_over_weights(own.in, floor);
}

double Costs::importance(const Link& own) const {
  const auto size = [](double weight) { return std::abs(weight); };
  return sum_over_weights(own.out, size) + sum_over_weights(own.in, size);
}

double Costs::typical_cost(const Link& image) const {
  const double on_edge = graphs_.has_bundles() ? 0 : values_.edges[std::max(image.out, image.in)];
  return mean_vertex_weight_ * values_.vertices[image.to] + mean_edge_weight_ * on_edge;
}

double Costs::rounding_error(double bound, double multipliers) const {
  // Errors of either sign mostly cancel, so a sum's grows as the root of its length. This allows five times that.
  const auto terms = static_cast<double>(16 + weights_.vertices.size() + weights_.edges.size());
  return 1e-15 * std::sqrt(terms) * (std::abs(bound) + multipliers + negative_mass_);
}

double Costs::ceiling_to_beat(double cost) const {
  if (cost >= beyond_all_) return beyond_all_;
  return cost - std::max(round_up(cost) == cost ? 0.99 * grain_ : 0, 1e-12 * std::abs(cost));
}

double Costs::tidy(double cost) const {
  const double whole = std::round(cost * decimal_scale_);
  return decimal_scale_ > 0 && std::abs(whole) <= largest_exact ? whole / decimal_scale_ : cost;
}

double Costs::round_up(double bound) const {
  if (grain_ == 0 || std::abs(bound) * decimal_scale_ > largest_exact) return bound;
  return tidy(std::ceil(bound / grain_ - 0.01) * grain_);
}

}  // namespace graphmatch::internal::cheapest
