#include <graphmatch/model/ged/prices.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace graphmatch::internal {
namespace {

template <class Table>
double cheapest_listed(const Table& table, double otherwise) {
  for (const auto& entry : table) otherwise = std::min(otherwise, entry.second);
  return otherwise;
}

}  // namespace

ElementPrices::ElementPrices(const GraphPair& graphs, const ElementCosts& costs, Edit::Element element)
    : graphs_(graphs), costs_(costs), on_edges_(element == Edit::Element::edge) {
  const auto note = [&](double cost) {
    if (!(cost >= 0 && cost <= highest_edit_cost)) throw UsageError("an edit cost must be from 0 to 1e100");
    dearest_ = std::max(dearest_, cost);
    if (cost > 0) finest_ = std::min(finest_, cost);
  };
  for (const double cost : {costs.insertion, costs.deletion, costs.substitution}) note(cost);
  for (const auto& entry : costs.insertion_of) note(entry.second);
  for (const auto& entry : costs.deletion_of) note(entry.second);
  for (const auto& entry : costs.substitution_of) note(entry.second);
  if (costs.distance.attributes.empty()) return;
  first_coordinates_ = coordinates(graphs.first(), "first");
  second_coordinates_ = coordinates(graphs.second(), "second");
  note(costs.distance.weight);
  const double widest = costs.distance.weight * widest_distance();
  if (!(widest <= highest_edit_cost)) throw InputError("the attributes lie so far apart that a cost exceeds 1e100");
  dearest_ += widest;
}

double ElementPrices::listed(const std::map<LabelSet, double>& table, int label_class, double otherwise) const {
  if (table.empty()) return otherwise;
  const auto entry = table.find(graphs_.class_labels(label_class));
  return entry == table.end() ? otherwise : entry->second;
}

double ElementPrices::substitution(int i, int j) const {
  const bool alike = on_edges_ ? graphs_.edges_match(i, j) : graphs_.vertices_match(i, j);
  double cost = alike ? 0 : costs_.substitution;
  if (const auto& table = costs_.substitution_of; !table.empty()) {
    const LabelSet& from = graphs_.class_labels(first_class(i));
    const LabelSet& to = graphs_.class_labels(second_class(j));
    auto entry = table.find({from, to});
    if (entry == table.end()) entry = table.find({to, from});
    if (entry != table.end()) cost = entry->second;
  }
  const std::size_t size = costs_.distance.attributes.size();
  if (size == 0 || (costs_.distance.only_if_alike && !alike)) return cost;
  return cost + costs_.distance.weight * distance(&first_coordinates_[i * size], &second_coordinates_[j * size]);
}

bool ElementPrices::by_class() const {
  return costs_.distance.attributes.empty() &&
         !(on_edges_ ? graphs_.has_edge_predicate() : graphs_.has_vertex_predicate());
}

std::vector<double> ElementPrices::coordinates(const Graph& graph, const char* which) const {
  std::vector<double> values;
  for (int i = 0; i < count(graph); ++i) {
    for (const std::string& name : costs_.distance.attributes) {
      const Attribute* attribute = on_edges_ ? graph.edge_attribute(i, name) : graph.vertex_attribute(i, name);
      const std::optional<double> value = attribute != nullptr ? attribute->number() : std::nullopt;
      if (!value) {
        const std::string element = on_edges_ ? "the edge from " + in_quotes(graph.vertex_name(graph.ends(i).source)) +
                                                    " to " + in_quotes(graph.vertex_name(graph.ends(i).target))
                                              : "vertex " + in_quotes(graph.vertex_name(i));
        throw InputError("the costs need a finite number as attribute " + in_quotes(name) + ", but " + element +
                         " of the " + which + " graph has " +
                         (attribute != nullptr ? in_quotes(attribute->text) : "none"));
      }
      values.push_back(*value);
    }
  }
  return values;
}

double ElementPrices::distance(const double* from, const double* to) const {
  using Norm = AttributeDistance::Norm;
  double sum = 0;
  for (std::size_t k = 0; k < costs_.distance.attributes.size(); ++k) {
    const double step = std::abs(from[k] - to[k]);
    sum += costs_.distance.norm == Norm::manhattan ? step : step * step;
  }
  return costs_.distance.norm == Norm::euclidean ? std::sqrt(sum) : sum;
}

double ElementPrices::widest_distance() const {
  if (first_coordinates_.empty() || second_coordinates_.empty()) return 0;
  const std::size_t size = costs_.distance.attributes.size();
  std::vector<double> low(first_coordinates_.data(), first_coordinates_.data() + size);
  std::vector<double> high = low;
  for (const std::vector<double>* values : {&first_coordinates_, &second_coordinates_}) {
    for (std::size_t k = 0; k < values->size(); ++k) {
      low[k % size] = std::min(low[k % size], (*values)[k]);
      high[k % size] = std::max(high[k % size], (*values)[k]);
    }
  }
  return distance(low.data(), high.data());
}

int ElementPrices::most_alike() const {
  const int firsts = first_count();
  const int seconds = second_count();
  if (graphs_.rule() == LabelRule::subset) return std::min(firsts, seconds);
  std::vector<int> unpaired(graphs_.class_count(), 0);
  for (int i = 0; i < firsts; ++i) ++unpaired[first_class(i)];
  int alike = 0;
  for (int j = 0; j < seconds; ++j) alike += static_cast<int>(unpaired[second_class(j)]-- > 0);
  return alike;
}

// A vertex keeps no more edges than its image has, and pairing the degrees in sorted order loses the fewest.
int ElementPrices::most_kept() const {
  const int paired = std::min(first_count(), second_count());
  if (!on_edges_) return paired;
  constexpr std::size_t highest_degree = 15;  // higher ones count as this: a weaker bound, with no sorting
  std::array<int, highest_degree + 1> surplus{};
  const auto degree = [&](const Graph& graph, Vertex v) { return std::min(graph.out(v).size(), highest_degree); };
  for (Vertex a = 0; a < graphs_.first().vertex_count(); ++a) ++surplus[degree(graphs_.first(), a)];
  for (Vertex x = 0; x < graphs_.second().vertex_count(); ++x) --surplus[degree(graphs_.second(), x)];
  int lost_ends = 0;
  for (int k = highest_degree, from_here_up = 0; k > 0; --k) lost_ends += std::max(from_here_up += surplus[k], 0);
  return std::min(paired, first_count() - (graphs_.directed() ? lost_ends : (lost_ends + 1) / 2));
}

ElementPrices::LeastEdits ElementPrices::least_edits() const {
  const int paired = most_kept();
  return {.deletions = first_count() - paired,
          .insertions = second_count() - paired,
          .changes = std::max(paired - most_alike(), 0),
          .deletion = cheapest_listed(costs_.deletion_of, costs_.deletion),
          .insertion = cheapest_listed(costs_.insertion_of, costs_.insertion),
          .substitution = cheapest_listed(costs_.substitution_of, costs_.substitution)};
}

}  // namespace graphmatch::internal
