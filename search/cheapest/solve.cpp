#include <graphmatch/model/cheapest/check.hpp>
#include <graphmatch/model/iso/check.hpp>
#include <graphmatch/model/iso/ordered_model.hpp>
#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/model/sub/check.hpp>
#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/propagators/iso/invariants.hpp>
#include <graphmatch/search/cheapest/ranking.hpp>
#include <graphmatch/search/cheapest/solve.hpp>
#include <graphmatch/search/cheapest/strategies.hpp>
#include <graphmatch/search/conditions/joint_condition.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal::cheapest {
namespace {

double sign_of(const Objective& objective) { return objective.maximize ? 1 : -1; }

// The bounds pair parallel edges freely, so a condition on them can make a mapping dearer than its leaf of the search.
double score_of(const Costs& costs, const Objective& objective, const conditions::EdgeChoices& choices,
                const Mapping& mapping) {
  const double sign = sign_of(objective);
  const double of_chosen = choices.least_price(mapping, [&](Edge e, Edge f) {
    return -sign * static_cast<double>(term_of(costs.graphs(), objective.attribute, e, f));
  });
  const double of_others =
      objective_of(costs.graphs(), costs.morphism(), objective.attribute, objective.maximize, mapping, choices.edges());
  return sign * costs.tidy(of_others - sign * of_chosen);
}

Goal priced(Goal goal, const GraphPair& graphs, Morphism morphism, const Objective& objective,
            const SideConstraints& constraints) {
  const auto kept = std::make_shared<const GraphPair>(graphs);
  const auto costs = std::make_shared<const Costs>(*kept, morphism, objective.attribute, objective.maximize);
  goal.check = [check = std::move(goal.check), kept, costs, &objective,
                choices = conditions::EdgeChoices(constraints)](const Mapping& mapping) {
    check(mapping);
    return score_of(*costs, objective, choices, mapping);
  };
  goal.optimise = true;
  goal.scale = sign_of(objective);
  return goal;
}

GraphPair pair_of(const Graph& pattern, const Graph& target, const SubOptions& options) {
  return {pattern, target, options.comparison, LabelRule::subset,
          options.induced ? ParallelEdges::bijection : ParallelEdges::injection};
}

GraphPair pair_of(const Graph& first, const Graph& second, const IsoOptions& options) {
  return {first, second, options.comparison, LabelRule::equal, ParallelEdges::bijection};
}

// What sub and iso have in common.
class Optimisation {
 public:
  struct Kind {
    Morphism morphism = Morphism::injective;
    bool unique = false;
    bool ordered = false;
  };

  /// `check` throws InvalidMapping unless it is given a solution.
  Optimisation(const GraphPair& graphs, const Options& options, const Objective& objective, Kind kind,
               std::function<void(const Mapping&)> check)
      : options_(options),
        objective_(objective),
        kind_(kind),
        check_(std::move(check)),
        costs_(graphs, kind.morphism, objective.attribute, objective.maximize),
        choices_(options.constraints),
        ranking_(objective.best.value_or(1)),
        run_(graphs, options, goal()),
        problem_(costs_, run_) {}

  Run& run() { return run_; }

  /// `search` makes the model of the mappings, and passes it to optimise().
  Result perform(const std::function<void()>& search) {
    run_.prove_bound(-costs_.floor());
    Result result = run_.perform(search);
    if (objective_.best) result.ranking = ranking_.list(sign_of(objective_));
    return result;
  }

  void optimise(Model& mappings, Narrowing narrowing, const Strategy& strategy, const PlainSearches& plain) {
    if (run_.rules() != nullptr && run_.rules()->direction() != 0)
      throw UsageError("the side constraints have an objective of their own, so there can be no other");
    const std::unique_ptr<PatternOrbits> orbits = usable_orbits();
    if (ranks_many() && kind_.unique) {
      const GraphPair& graphs = costs_.graphs();
      const Labels labels = graphs.rule() == LabelRule::ignore ? Labels::ignore : Labels::respect;
      ranking_.merge_by(Symmetry(graphs.first(), labels, &run_.cancellation()));
    } else if (ranks_many() && orbits) {
      ranking_.multiply_by(some_automorphisms(orbits->graph()));
    }
    CostModel model(mappings, narrowing, problem_, orbits.get());
    // A user's orders or brancher ask for one tree.
    const bool steered = !options_.variable_order.empty() || !options_.value_order.empty() ||
                         (run_.rules() != nullptr && run_.rules()->branches_first());
    strategy.name == "auto" && !steered ? search_automatically(model, run_, plain) : strategy.search(model, run_);
  }

 private:
  bool ranks_many() const { return objective_.best.value_or(1) > 1; }

  // A listing offers millions of mappings, and the checker takes a hundred times as long as this.
  bool is_too_dear(const Mapping& mapping) const {
    constexpr std::uint64_t steps_per_vertex = 20;
    problem_.charge(steps_per_vertex * mapping.size());
    if (mapping.size() != costs_.pattern_size()) return false;
    const double cost = costs_.total(mapping);
    return cost < infinity && cost - costs_.rounding_error(cost, 0) >= problem_.ceiling();
  }

  Goal goal() {
    Goal goal;
    goal.check = [this](const Mapping& mapping) {
      if (is_too_dear(mapping)) return -infinity;
      check_(mapping);
      return score_of(costs_, objective_, choices_, mapping);
    };
    goal.optimise = true;
    goal.scale = sign_of(objective_);
    // The ranking adds symmetric mappings unseen, so it cannot count on an extension to accept them.
    goal.constrained = ranks_many() && options_.extension;
    if (objective_.best)
      goal.rank = [this](const Mapping& mapping, double score) { return ranking_.admit(mapping, score); };
    return goal;
  }

  std::unique_ptr<PatternOrbits> usable_orbits() const {
    // If images may repeat, many automorphisms make the same mapping, and a few of them would not fill the ranking.
    const bool needs_all_twins = ranks_many() && !kind_.unique && kind_.morphism != Morphism::injective;
    const Comparison& comparison = options_.comparison;
    const bool predicates_tell_apart = (comparison.vertices || comparison.edges) && !comparison.second_only;
    if (kind_.ordered || needs_all_twins || predicates_tell_apart) return nullptr;
    std::vector<Vertex> fixed;
    for (Vertex a = 0; a < costs_.pattern_size(); ++a) {
      if (options_.all_optima || !run_.is_free(a)) fixed.push_back(a);
    }
    if (fixed.size() + 1 >= costs_.pattern_size()) return nullptr;
    return std::make_unique<PatternOrbits>(costs_, fixed, run_.cancellation());
  }

  // Enough to fill the ranking from one mapping, or else all.
  std::vector<Mapping> some_automorphisms(const Graph& graph) const {
    std::vector<Mapping> found;
    IsoOptions listing;
    listing.enumeration.limit = objective_.best;
    listing.cancellation = &run_.cancellation();
    listing.on_solution = [&](const Mapping& automorphism) {
      found.push_back(automorphism);
      return true;
    };
    solve_iso(graph, graph, listing);
    return found;
  }

  const Options& options_;
  const Objective& objective_;
  Kind kind_;
  std::function<void(const Mapping&)> check_;
  Costs costs_;
  conditions::EdgeChoices choices_;
  Ranking ranking_;
  Run run_;
  Problem problem_;
};

template <class ProblemOptions>
const Objective& validated_objective(const ProblemOptions& options) {
  if (!options.objective) throw UsageError("there is no objective");
  if (options.enumeration.wants_many()) {
    throw UsageError("mappings cannot be listed or counted under an objective; ask for the best few instead");
  }
  if (options.objective->best == 0U) throw UsageError("the number of best mappings must be at least 1");
  if (options.objective->best && options.all_optima) throw UsageError("ask for all optima or the best few, not both");
  return *options.objective;
}

// What stands for one of the problem's strategies under an objective.
const Strategy& strategy_for(const Strategy& usual) {
  static constexpr Strategy own[] = {
      {"auto", "", depth_first_strategy}, {"dfs", "", depth_first_strategy}, {"astar", "", astar_strategy}};
  if (usual.parts != nullptr) return usual;
  const Strategy* found = std::ranges::find(own, usual.name, &Strategy::name);
  if (found == std::end(own))
    throw UsageError("the search " + in_quotes(usual.name) + " takes no objective; choose auto, dfs or astar");
  return *found;
}

// The same question without the objective, as a part of the run.
template <class ProblemOptions>
ProblemOptions decision_options(ProblemOptions options, const Run& run) {
  options.objective.reset();
  options.all_optima = false;
  options.time_limit.reset();
  options.memory_limit.reset();
  options.cancellation = &run.cancellation();
  options.on_solution = nullptr;
  options.on_progress = nullptr;
  return options;
}

}  // namespace

Goal with_objective(Goal goal, const Graph& pattern, const Graph& target, const SubOptions& options) {
  if (!options.objective) return goal;
  return priced(std::move(goal), pair_of(pattern, target, options), options.morphism, *options.objective,
                options.constraints);
}

Goal with_objective(Goal goal, const Graph& first, const Graph& second, const IsoOptions& options) {
  if (!options.objective) return goal;
  return priced(std::move(goal), pair_of(first, second, options), Morphism::injective, *options.objective,
                options.constraints);
}

Result solve(const Graph& pattern, const Graph& target, const SubOptions& options, StartListing start_listing) {
  const Objective& objective = validated_objective(options);
  const Strategy& strategy = strategy_for(find_strategy(sub_strategies(), options.search));
  if (options.shards != 1) throw UsageError("a search under an objective cannot be split into shards");
  if (options.unique && options.all_optima) throw UsageError("all optima cannot be listed up to symmetry");
  const GraphPair graphs = pair_of(pattern, target, options);
  const auto check = [&](const Mapping& mapping) {
    sub::check_occurrence(graphs, options.induced, options.morphism, mapping);
  };
  Optimisation optimisation(graphs, options, objective, {options.morphism, options.unique}, check);
  Run& run = optimisation.run();
  if (options.unique && !objective.best) run.warn("unique has no effect unless mappings are listed or counted");
  return optimisation.perform([&] {
    sub::SubModel model({graphs, options.induced, options.morphism, options.constraints.order}, options.filters, run);
    const auto find_any = [&] { return solve_sub(pattern, target, decision_options(options, run)); };
    optimisation.optimise(model, Narrowing::domains, strategy, {find_any, start_listing});
  });
}

Result solve(const Graph& first, const Graph& second, const IsoOptions& options) {
  const Objective& objective = validated_objective(options);
  const Strategy& strategy = strategy_for(find_strategy(iso_strategies(), options.search));
  validate_mirror(options.ordered, options.mirror);
  const GraphPair graphs = pair_of(first, second, options);
  std::optional<iso::OrderedModel> ordered;
  const auto check = [&](const Mapping& mapping) {
    const std::vector<Vertex> image = check_isomorphism(graphs, mapping);
    if (ordered) check_cyclic_orders(ordered->problem().first(), ordered->problem().second(), image, options.mirror);
  };
  Optimisation optimisation(graphs, options, objective, {.ordered = options.ordered}, check);
  Run& run = optimisation.run();
  if (options.ordered) ordered.emplace(graphs, run, options.mirror);
  if (options.full_start && (ordered || graphs.matches_by_class()))
    run.warn("the start has no effect under an objective");
  const PlainSearches plain{[&] { return solve_iso(first, second, decision_options(options, run)); }};
  return optimisation.perform([&] {
    if (std::string reason = iso::differing_tally(graphs); !reason.empty()) return run.refute(std::move(reason));
    if (ordered) return optimisation.optimise(*ordered, Narrowing::last_image, strategy, plain);
    if (graphs.matches_by_class()) {
      iso::PartitionModel model(graphs, run);
      return optimisation.optimise(model, Narrowing::last_image, strategy, plain);
    }
    // Between graphs of one size, an induced subgraph isomorphism is an isomorphism.
    sub::SubModel model({graphs, true, Morphism::injective, options.constraints.order}, {.regions = options.full_start},
                        run);
    optimisation.optimise(model, Narrowing::domains, strategy, plain);
  });
}

}  // namespace graphmatch::internal::cheapest
