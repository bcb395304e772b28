#include <graphmatch/heuristics/sub/unique.hpp>
#include <graphmatch/model/sub/check.hpp>
#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/propagators/counting/target_order.hpp>
#include <graphmatch/search/cheapest/solve.hpp>
#include <graphmatch/search/counting/representatives.hpp>
#include <graphmatch/search/counting/schedule.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/prepared_target.hpp>
#include <graphmatch/search/run/run.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/search/sub/listing.hpp>
#include <graphmatch/search/sub/shards.hpp>
#include <graphmatch/search/sub/symmetries.hpp>

namespace graphmatch {

PreparedTarget::PreparedTarget(const Graph& graph)
    : graph_(graph), order_(std::make_shared<internal::counting::TargetOrder>(graph)) {}

Result solve_sub(const Graph& pattern, const Graph& target, const SubOptions& options) {
  return solve_sub(pattern, PreparedTarget(target), options);
}

Result solve_sub(const Graph& pattern, const PreparedTarget& prepared, const SubOptions& options) {
  using namespace internal;
  const Graph& target = prepared.graph();
  sub::require_shard(options);
  if (options.objective) return cheapest::solve(pattern, target, options, sub::LaneListing::start);
  const Strategy& strategy = find_strategy(sub_strategies(), options.search);
  const GraphPair graphs(pattern, target, options.comparison, LabelRule::subset,
                         options.induced ? ParallelEdges::bijection : ParallelEdges::injection);
  const auto check = [&](const Mapping& mapping) {
    sub::check_occurrence(graphs, options.induced, options.morphism, mapping);
    return 0.0;
  };
  const bool unique = options.unique && options.enumeration.wants_many();
  std::optional<sub::SeenMappings> seen;
  Goal goal{.check = check, .enumeration = options.enumeration};
  // Orders keep one of each set of symmetric mappings, which is right only if the others meet the same constraints.
  const bool orders_suffice = options.morphism == Morphism::injective && options.constraints.empty() &&
                              !options.extension && sub::predicates_keep_pattern_symmetry(options.comparison);
  if (unique && !orders_suffice) goal.is_new = [&](const Mapping& mapping) { return seen->insert(mapping); };
  const bool in_network = counting::suits(graphs, options);
  if (options.shards > 1 && !(in_network && counting::only_counts(options) && !goal.is_new)) {
    return sub::solve_shard(graphs, options, orders_suffice,
                            [&](const SubOptions& narrowed) { return solve_sub(pattern, prepared, narrowed); });
  }
  const auto representatives = goal.is_new ? counting::choose_representatives(graphs, options) : std::nullopt;
  if (representatives) goal.is_new = nullptr;
  Run run(graphs, representatives ? representatives->options : options, std::move(goal));
  if (options.unique && !unique) run.warn("unique has no effect unless mappings are listed or counted");
  return run.perform([&] {
    sub::Question question{graphs, options.induced, options.morphism, options.constraints.order};
    if (unique) {
      Symmetry symmetry(graphs.first(), graphs.rule() == LabelRule::ignore ? Labels::ignore : Labels::respect,
                        &run.cancellation());
      if (orders_suffice || representatives) {
        const std::vector<StabiliserLevel> chain =
            symmetry.stabiliser_chain(representatives ? representatives->colours : Symmetry::Colours());
        question.orders = sub::symmetry_breaking_orders(chain);
        question.mappings_per_solution = group_order(chain);
      } else {
        seen.emplace(std::move(symmetry));
      }
    }
    sub::SubModel model(std::move(question), options.filters, run);
    if (in_network) counting::search_network(model, run, options, *prepared.order_);
    if (!in_network || !run.stopped()) strategy.search(model, run);
  });
}

}  // namespace graphmatch
