#include <graphmatch/model/ged/objective.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

using qap::Gain;

class GedObjective final : public qap::Objective {
 public:
  GedObjective(const GraphPair& graphs, const EditPrices& prices, double dearest)
      : Objective(graphs, false, elements(prices.vertices) + elements(prices.edges), dearest),
        vertices_(tabulate(prices.vertices)),
        edges_(tabulate(prices.edges)) {
    for (const ElementPrices* kind : {&prices.vertices, &prices.edges}) {
      const ElementPrices::LeastEdits least = kind->least_edits();
      least_cost_ +=
          least.deletions * units(least.deletion) + least.insertions * units(least.insertion) +
          least.changes * std::min(units(least.substitution), units(least.deletion) + units(least.insertion));
    }
  }

  Gain vertex_gain(Vertex a, Vertex x) const override { return gain(vertices_, a, x); }
  Gain edge_gain(Edge e, Edge f) const override {
    if (!graphs().has_bundles()) return single_edge_gain(e, f);
    const std::span<const Edge> own = first_bundle(e);
    const std::span<const Edge> others = second_bundle(f);
    if (own.size() == 1 && others.size() == 1) return single_edge_gain(own[0], others[0]);
    Gain sum = 0;
    for (const auto& [one, other] : edges_.prices.kept(own, others)) sum += single_edge_gain(one, other);
    return sum;
  }

 private:
  // An edge that is too dear to substitute is deleted and inserted.
  Gain single_edge_gain(Edge e, Edge f) const { return std::max(gain(edges_, e, f), Gain{0}); }

  // Elements of one kind cost the same. Where each is a kind of its own there is no table.
  struct Table {
    const ElementPrices& prices;
    std::vector<int> first_offsets;
    std::vector<int> second_offsets;
    std::vector<Gain> gains;
  };

  static double elements(const ElementPrices& prices) { return 0.0 + prices.first_count() + prices.second_count(); }

  Gain compute(const ElementPrices& prices, int i, int j) const {
    return units(prices.deletion(i)) + units(prices.insertion(j)) - units(prices.substitution(i, j));
  }

  Gain gain(const Table& table, int i, int j) const {
    if (table.gains.empty()) return compute(table.prices, i, j);
    return table.gains[table.first_offsets[i] + table.second_offsets[j]];
  }

  // Numbers the classes that occur, and returns an element of each.
  template <class ClassOf>
  std::vector<int> find_kinds(int count, const ClassOf& class_of, std::vector<int>& kinds) const {
    std::vector<int> kind_of_class(graphs().unbundled().class_count(), -1);
    std::vector<int> examples;
    examples.reserve(kind_of_class.size());
    kinds.resize(count);
    for (int i = 0; i < count; ++i) {
      int& kind = kind_of_class[class_of(i)];
      if (kind < 0) {
        kind = static_cast<int>(examples.size());
        examples.push_back(i);
      }
      kinds[i] = kind;
    }
    return examples;
  }

  Table tabulate(const ElementPrices& prices) {
    constexpr int most_classes = 256;  // beyond this the table takes longer to fill than it saves
    Table table{prices, {}, {}, {}};
    for (int i = 0; i < prices.first_count(); ++i) empty_cost_ += units(prices.deletion(i));
    for (int j = 0; j < prices.second_count(); ++j) empty_cost_ += units(prices.insertion(j));
    if (!prices.by_class() || graphs().unbundled().class_count() > most_classes) return table;
    const auto firsts = find_kinds(
        prices.first_count(), [&](int i) { return prices.first_class(i); }, table.first_offsets);
    const auto seconds = find_kinds(
        prices.second_count(), [&](int j) { return prices.second_class(j); }, table.second_offsets);
    for (int& offset : table.first_offsets) offset *= static_cast<int>(seconds.size());
    table.gains.reserve(firsts.size() * seconds.size());
    for (const int i : firsts) {
      for (const int j : seconds) table.gains.push_back(compute(prices, i, j));
    }
    return table;
  }

  Table vertices_;
  Table edges_;
};

}  // namespace

std::unique_ptr<const qap::Objective> ged_objective(const GraphPair& graphs, const EditPrices& prices, double dearest) {
  return std::make_unique<GedObjective>(graphs, prices, dearest);
}

}  // namespace graphmatch::internal
