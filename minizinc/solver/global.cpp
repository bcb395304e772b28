#include <graphmatch/instances/builder.hpp>
#include <graphmatch/minizinc/solver/global.hpp>
#include <graphmatch/model/constraints.hpp>
#include <graphmatch/model/side/anchored_space.hpp>
#include <graphmatch/search/ged.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/search/weighted.hpp>

#include <algorithm>
#include <array>

namespace graphmatch::minizinc {
namespace {

void require_well_formed(bool holds) {
  if (!holds) throw InputError("a constraint's arguments are not as graphmatch.mzn writes them");
}

// The inverse of graphmatch_packed in graphmatch_globals.mzn.
Graph unpacked(std::span<const int> packed, bool weighted) {
  require_well_formed(packed.size() >= 2 && packed[1] >= 0 && packed.size() - 2 >= packed[1]);
  const bool directed = packed[0] == 1;
  const std::span<const int> labels = packed.subspan(2, packed[1]);
  const std::span<const int> edges = packed.subspan(2 + labels.size());
  require_well_formed(edges.size() % 3 == 0);
  const auto weight = [](int number) { return Attribute{std::to_string(number), Attribute::Type::integer}; };
  const auto label = [](int number) { return number == 0 ? std::string() : std::to_string(number); };

  GraphBuilder builder;
  if (directed) builder.set_directed();
  builder.add_numbered_vertices(static_cast<int>(labels.size()), 1);
  for (Vertex v = 0; v < labels.size(); ++v) {
    weighted ? builder.set_vertex_attribute(v, "weight", weight(labels[v]))
             : builder.add_vertex_label(v, label(labels[v]));
  }
  for (std::size_t i = 0; i < edges.size(); i += 3) {
    const Edge e =
        directed ? builder.add_arc(edges[i] - 1, edges[i + 1] - 1) : builder.add_edge(edges[i] - 1, edges[i + 1] - 1);
    weighted ? builder.set_edge_attribute(e, "weight", weight(edges[i + 2]))
             : builder.add_edge_label(e, label(edges[i + 2]));
  }
  return builder.build();
}

// New variables that are always one less. MiniZinc counts vertices from 1 with 0 for none, and the library from 0.
Gecode::IntVarArgs counted_from_zero(Gecode::Space& home, const Gecode::IntVarArgs& images, int vertex_count) {
  Gecode::dom(home, images, 0, vertex_count);
  Gecode::IntVarArgs shifted(home, images.size(), unmatched, vertex_count - 1);
  for (int a = 0; a < images.size(); ++a) {
    Gecode::linear(home, Gecode::IntArgs({1, -1}), Gecode::IntVarArgs({images[a], shifted[a]}), Gecode::IRT_EQ, 1,
                   Gecode::IPL_DOM);
  }
  return shifted;
}

template <class ProblemOptions>
ProblemOptions enumerating(const Options& common, const Enumeration& enumeration) {
  ProblemOptions options{common};
  options.enumeration = enumeration;
  return options;
}

}  // namespace

Global::Kind Global::kind_of(const FlatModel::Call& call) {
  constexpr std::array<std::string_view, 7> names = {"subgraph",  "induced_subgraph",  "isomorphism", "common_subgraph",
                                                     "edit_cost", "weighted_matching", "similarity"};
  const auto position = std::ranges::find(names, call.name) - names.begin();
  require_well_formed(position < names.size() && call.arrays.size() == 2);
  const auto kind = static_cast<Kind>(position);
  require_well_formed(call.value.has_value() == (kind >= Kind::common_subgraph));
  return kind;
}

Global::Global(const FlatModel::Call& call)
    : kind_(kind_of(call)),
      first_(unpacked(call.arrays[0], kind_ == Kind::weighted_matching)),
      second_(unpacked(call.arrays[1], kind_ == Kind::weighted_matching)),
      variables_(call.variables),
      value_(call.value) {}

bool Global::has_objective_of(FlatModel& model) const {
  const std::optional<Gecode::IntVar> objective = model.objective();
  if (!value_ || !objective || objective->varimp() != value_->varimp()) return false;
  const auto is_value = [&](const Gecode::IntVar& other) { return other.varimp() == value_->varimp(); };
  if (value_->assigned() || !value_->range() || std::ranges::any_of(variables_, is_value)) return false;
  if (model.space().status() == Gecode::SS_FAILED || internal::AnchoredSpace(model.space(), {*value_}).held()[0])
    return false;
  if (kind_ == Kind::edit_cost || kind_ == Kind::weighted_matching) return !model.maximises() && value_->min() <= 0;
  const int all_elements = first_.vertex_count() + first_.edge_count() + second_.vertex_count() + second_.edge_count();
  const int highest =
      kind_ == Kind::similarity ? all_elements : std::min(first_.vertex_count(), second_.vertex_count());
  return model.maximises() && value_->max() >= highest;
}

void Global::post(Gecode::Space& home, const Gecode::IntVarArgs& own,
                  const std::optional<Gecode::IntVar>& value) const {
  const Gecode::IntVarArgs variables =
      kind_ == Kind::similarity ? own : counted_from_zero(home, own, second_.vertex_count());
  switch (kind_) {
    case Kind::subgraph:
    case Kind::induced_subgraph:
      return subgraph(home, first_, second_, variables, {.induced = kind_ == Kind::induced_subgraph});
    case Kind::isomorphism:
      return isomorphism(home, first_, second_, variables);
    case Kind::common_subgraph:
      return common_subgraph_size(home, first_, second_, variables, *value);
    case Kind::edit_cost:
      return edit_cost(home, first_, second_, variables, *value);
    case Kind::weighted_matching:
      return weight_difference(home, first_, second_, variables, *value);
    case Kind::similarity:
      return similarity_score(home, first_, second_, variables, *value);
  }
}

Result Global::solve(const Options& options, const Enumeration& enumeration) const {
  switch (kind_) {
    case Kind::subgraph:
    case Kind::induced_subgraph: {
      auto own = enumerating<SubOptions>(options, enumeration);
      own.induced = kind_ == Kind::induced_subgraph;
      return solve_sub(first_, second_, own);
    }
    case Kind::isomorphism:
      return solve_iso(first_, second_, enumerating<IsoOptions>(options, enumeration));
    case Kind::common_subgraph:
      return solve_mcs(first_, second_, {options});
    case Kind::edit_cost:
      return solve_ged(first_, second_, {options});
    case Kind::weighted_matching:
      return solve_weighted(first_, second_, {options});
    case Kind::similarity:
      return solve_sim(first_, second_, {options});
  }
  return {};
}

Gecode::IntArgs Global::values_of(const Mapping& mapping) const {
  const bool by_pairs = kind_ == Kind::similarity;
  Gecode::IntArgs values = Gecode::IntArgs::create(variables_.size(), 0, 0);
  for (const auto& [a, x] : mapping) {
    values[by_pairs ? a * second_.vertex_count() + x : a] = by_pairs ? 1 : x + 1;
  }
  return values;
}

}  // namespace graphmatch::minizinc
