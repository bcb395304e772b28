#include <graphmatch/model/core/check.hpp>
#include <graphmatch/propagators/counting/pattern_set.hpp>
#include <graphmatch/propagators/store/side_rules.hpp>
#include <graphmatch/propagators/symmetry/symmetry.hpp>
#include <graphmatch/search/counting/representatives.hpp>
#include <graphmatch/search/counting/schedule.hpp>

#include <algorithm>
#include <set>
#include <utility>

namespace graphmatch::internal::counting {
namespace {

// Where a symmetry takes each of the named vertices.
using Placement = std::vector<Vertex>;

// With more, a mapping takes longer to compare with them all than to remember.
constexpr std::size_t most_placements = 720;

// It gives up once there are more than most_placements.
std::set<Placement> placements_of(const Placement& named, const std::vector<Mapping>& generators) {
  std::set<Placement> found{named};
  std::vector<Placement> waiting{named};
  while (!waiting.empty() && found.size() <= most_placements) {
    const Placement placement = std::move(waiting.back());
    waiting.pop_back();
    for (const Mapping& generator : generators) {
      Placement moved = placement;
      for (Vertex& a : moved) {
        if (const auto pair = std::ranges::find(generator, a, &Pair::first); pair != generator.end()) a = pair->second;
      }
      if (found.insert(moved).second) waiting.push_back(std::move(moved));
    }
  }
  return found;
}

// Holds unless another placement has lesser images and meets the constraints too.
class LeastPlacement {
 public:
  LeastPlacement(const GraphPair& graphs, const SideRules& rules, Placement named, const std::set<Placement>& all,
                 bool tests_predicates)
      : graphs_(graphs),
        conditions_(rules.constraints().conditions),
        named_(std::move(named)),
        tests_predicates_(tests_predicates) {
    std::erase_if(conditions_, [](const auto& condition) { return condition.vertices.size() == 1; });
    for (const Vertex a : named_) allowed_.push_back(rules.allowed_images(a));
    std::set<Vertex> reached;
    for (const Placement& placement : all) {
      reached.insert(placement.begin(), placement.end());
      if (placement != named_) others_.push_back(placement);
    }
    scope_.assign(reached.begin(), reached.end());
  }

  const std::vector<Vertex>& scope() const { return scope_; }

  bool operator()(std::span<const Vertex> images) const {
    Images own;
    for (std::size_t i = 0; i < scope_.size(); ++i) own[scope_[i]] = images[i];
    const auto image = [&](Vertex a) { return own[a]; };
    return std::ranges::none_of(others_, [&](const Placement& other) {
      return std::ranges::lexicographical_compare(other, named_, {}, image, image) && allows(other, own);
    });
  }

 private:
  using Images = std::array<Vertex, most_pattern_vertices>;

  bool allows(const Placement& placement, const Images& own) const {
    Images moved;
    for (std::size_t i = 0; i < named_.size(); ++i) {
      moved[named_[i]] = own[placement[i]];
      if (allowed_[i] && !allowed_[i]->contains(own[placement[i]])) return false;
    }
    const auto is_met = [&](const auto& condition) { return holds(condition, [&](Vertex a) { return moved[a]; }); };
    return std::ranges::all_of(conditions_, is_met) && (!tests_predicates_ || passes_predicates(moved));
  }

  bool passes_predicates(const Images& image) const {
    for (Edge e = 0; e < graphs_.first().edge_count(); ++e) {
      const auto [a, b] = graphs_.first().ends(e);
      const Edge f = graphs_.second().find_edge(image[a], image[b]);
      if (f == no_edge || !graphs_.edges_match(e, f)) return false;
    }
    return std::ranges::all_of(named_, [&](Vertex a) { return graphs_.vertices_match(a, image[a]); });
  }

  const GraphPair& graphs_;
  std::vector<SideConstraints::Condition> conditions_;
  Placement named_;
  bool tests_predicates_;
  std::vector<std::optional<ImageSet>> allowed_;  // as named_
  std::vector<Placement> others_;
  std::vector<Vertex> scope_;
};

// A count drops the model's orders, which it takes to be those that break symmetry.
void turn_orders_into_conditions(SideConstraints& constraints) {
  for (const auto& [earlier, later] : std::exchange(constraints.order, {})) {
    constraints.conditions.push_back(
        {{earlier, later}, [](std::span<const Vertex> images) { return images[0] < images[1]; }});
  }
}

}  // namespace

std::optional<Representatives> choose_representatives(const GraphPair& graphs, const SubOptions& options) {
  const int size = graphs.first().vertex_count();
  if (!only_counts(options) || options.morphism != Morphism::injective || options.extension ||
      size > most_pattern_vertices) {
    return std::nullopt;
  }
  validate_side_constraints(options.constraints, graphs);
  Representatives chosen{options, std::vector<int>(size, 0)};
  SideConstraints& constraints = chosen.options.constraints;
  turn_orders_into_conditions(constraints);
  const SideRules rules(size, graphs.second().vertex_count(), constraints, nullptr, Extension::Kind::total);
  // Nothing says which vertices a predicate tells apart.
  const Comparison& comparison = options.comparison;
  const bool names_all = (comparison.vertices || comparison.edges) && !comparison.second_only;
  Placement named;
  for (Vertex a = 0; a < size; ++a) {
    if (!names_all && !rules.mentions(a)) continue;
    named.push_back(a);
    chosen.colours[a] = a + 1;
  }
  const Symmetry symmetry(graphs.first(), graphs.rule() == LabelRule::ignore ? Labels::ignore : Labels::respect);
  const std::set<Placement> placements = placements_of(named, symmetry.generators());
  if (placements.size() == 1) return chosen;
  // The condition prunes late, so a search for a few might spend long among mappings that it rejects.
  if (placements.size() > most_placements || options.enumeration.limit) return std::nullopt;
  const LeastPlacement least(graphs, rules, std::move(named), placements, names_all);
  constraints.conditions.push_back({least.scope(), least});
  return chosen;
}

}  // namespace graphmatch::internal::counting
