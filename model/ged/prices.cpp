#include <graphmatch/model/ged/prices.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace graphmatch::internal {
namespace {

// A function's answers about all pairs are kept, in at most 512 MiB.
constexpr std::int64_t most_pairs_to_ask = 1 << 26;

template <class Table>
double cheapest(const std::vector<double>& answers, const Table& table, double otherwise) {
  if (!answers.empty()) return std::ranges::min(answers);
  for (const auto& entry : table) otherwise = std::min(otherwise, entry.second);
  return otherwise;
}

double vetted_cost(double cost) {
  if (std::isinf(cost) && cost > 0) return highest_edit_cost;
  if (!(cost >= 0 && cost <= highest_edit_cost)) {
    throw UsageError("a cost function must return infinity or a number from 0 to 1e100, not " + format_number(cost));
  }
  return cost;
}

}  // namespace

ElementPrices::ElementPrices(const GraphPair& graphs, const ElementCosts& costs, Edit::Element element)
    : graphs_(graphs.unbundled()), costs_(costs), on_edges_(element == Edit::Element::edge) {
  for (const double cost : {costs.insertion, costs.deletion, costs.substitution}) note(cost);
  for (const auto& entry : costs.insertion_of) note(entry.second);
  for (const auto& entry : costs.deletion_of) note(entry.second);
  for (const auto& entry : costs.substitution_of) note(entry.second);
  if (costs.distance.attributes.empty()) return;
  first_coordinates_ = coordinates(graphs_.first(), "first");
  second_coordinates_ = coordinates(graphs_.second(), "second");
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

void ElementPrices::note(double cost) {
  if (!(cost >= 0 && cost <= highest_edit_cost)) throw UsageError("an edit cost must be from 0 to 1e100");
  dearest_ = std::max(dearest_, cost);
  if (cost > 0) finest_ = std::min(finest_, cost);
}

void ElementPrices::ask_functions() {
  const auto ask = [this](std::int64_t count, const auto& cost_of) {
    if (count > most_pairs_to_ask) throw UsageError("a substitution function takes at most 2^26 pairs of elements");
    std::vector<double> answers(count);
    for (int k = 0; k < count; ++k) note(answers[k] = cost_of(k));
    return answers;
  };
  const double dearest_stated = dearest_;
  if (costs_.deletion_function) deletions_ = ask(first_count(), [this](int i) { return deletion(i); });
  if (costs_.insertion_function) insertions_ = ask(second_count(), [this](int j) { return insertion(j); });
  if (!costs_.substitution_function) return;
  substitutions_ = ask(std::int64_t{first_count()} * second_count(),
                       [this](int k) { return substitution_of_labels(k / second_count(), k % second_count(), false); });
  if (!costs_.distance.attributes.empty()) dearest_ += dearest_stated;
}

double ElementPrices::deletion(int i) const {
  if (!costs_.deletion_function) return listed(costs_.deletion_of, first_class(i), costs_.deletion);
  return deletions_.empty() ? vetted_cost(costs_.deletion_function(given_first(i))) : deletions_[i];
}

double ElementPrices::insertion(int j) const {
  if (!costs_.insertion_function) return listed(costs_.insertion_of, second_class(j), costs_.insertion);
  return insertions_.empty() ? vetted_cost(costs_.insertion_function(given_second(j))) : insertions_[j];
}

double ElementPrices::substitution_of_labels(int i, int j, bool alike) const {
  if (!substitutions_.empty()) return substitutions_[i * second_count() + j];
  if (costs_.substitution_function) return vetted_cost(costs_.substitution_function(given_first(i), given_second(j)));
  if (const auto& table = costs_.substitution_of; !table.empty()) {
    const LabelSet& from = graphs_.class_labels(first_class(i));
    const LabelSet& to = graphs_.class_labels(second_class(j));
    auto entry = table.find({from, to});
    if (entry == table.end()) entry = table.find({to, from});
    if (entry != table.end()) return entry->second;
  }
  return alike ? 0 : costs_.substitution;
}

double ElementPrices::substitution(int i, int j) const {
  const bool alike = on_edges_ ? graphs_.edges_match(i, j) : graphs_.vertices_match(i, j);
  const double cost = substitution_of_labels(i, j, alike);
  const std::size_t size = costs_.distance.attributes.size();
  if (size == 0 || (costs_.distance.only_if_alike && !alike)) return cost;
  return cost + costs_.distance.weight * distance(&first_coordinates_[i * size], &second_coordinates_[j * size]);
}

qap::EdgePairs ElementPrices::kept(std::span<const Edge> of_first, std::span<const Edge> of_second) const {
  qap::EdgePairs pairs = qap::cheapest_pairing(of_first, of_second, [this](Edge e, Edge f) {
    if (e == no_edge || f == no_edge) return e == no_edge ? insertion(f) : deletion(e);
    return std::min(substitution(e, f), deletion(e) + insertion(f));
  });
  std::erase_if(pairs, [this](const auto& pair) {
    return substitution(pair.first, pair.second) > deletion(pair.first) + insertion(pair.second);
  });
  return pairs;
}

bool ElementPrices::by_class() const {
  if (costs_.deletion_function || costs_.insertion_function || costs_.substitution_function) return false;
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
          .deletion = cheapest(deletions_, costs_.deletion_of, costs_.deletion),
          .insertion = cheapest(insertions_, costs_.insertion_of, costs_.insertion),
          .substitution = cheapest(substitutions_, costs_.substitution_of, costs_.substitution)};
}

}  // namespace graphmatch::internal
