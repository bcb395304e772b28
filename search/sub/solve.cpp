#include <graphmatch/heuristics/sub/unique.hpp>
#include <graphmatch/model/sub/check.hpp>
#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/run/run.hpp>
#include <graphmatch/search/sub.hpp>

namespace graphmatch {

Result solve_sub(const Graph& pattern, const Graph& target, const SubOptions& options) {
  using namespace internal;
  const Strategy& strategy = find_strategy(sub_strategies(), options.search);
  const GraphPair graphs(pattern, target, options.comparison, LabelRule::subset);
  graphs.refuse_parallel_edges();
  const auto check = [&](const Mapping& mapping) {
    sub::check_occurrence(graphs, options.induced, options.morphism, mapping);
    return 0.0;
  };
  Run run(graphs, options, {.check = check, .enumeration = options.enumeration});
  return run.perform([&] {
    sub::Question question{graphs, options.induced, options.morphism, options.constraints.order};
    std::optional<sub::SeenMappings> seen;
    if (options.unique && options.enumeration.wants_many()) {
      Symmetry symmetry(graphs.first(), graphs.rule() == LabelRule::ignore ? Labels::ignore : Labels::respect,
                        &run.cancellation());
      if (question.injective() && run.unconstrained() && !question.has_predicates()) {
        const std::vector<StabiliserLevel> chain = symmetry.stabiliser_chain();
        question.orders = sub::symmetry_breaking_orders(chain);
        question.mappings_per_solution = group_order(chain);
      } else {
        seen.emplace(std::move(symmetry));
      }
    }
    sub::SubModel model(std::move(question), options.filters, run, seen ? &*seen : nullptr);
    strategy.search(model, run);
  });
}

}  // namespace graphmatch
