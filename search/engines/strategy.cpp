#include <graphmatch/heuristics/branching/order_brancher.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/engines/strategy.hpp>
#include <graphmatch/search/engines/user_engine.hpp>
#include <graphmatch/search/run/traits.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

// A fault in an order ends the run. It must not pass through Gecode's engines, which would lose a space.
Orders guarded(const Orders& orders, Run& run) {
  const auto pick = [&orders, &run](const DomainView& view, std::span<const Vertex> open) {
    try {
      const Vertex a = orders.variables(view, open);
      if (!std::ranges::binary_search(open, a)) throw UsageError("the variable order picked a vertex that is not open");
      return a;
    } catch (...) {
      run.abort(std::current_exception());
      return open.front();
    }
  };
  const auto arrange = [&orders, &run](const DomainView& view, Vertex a, std::span<Vertex> images) {
    std::vector<Vertex> given(images.begin(), images.end());
    std::ranges::sort(given);
    try {
      orders.values(view, a, images);
      std::vector<Vertex> arranged(images.begin(), images.end());
      std::ranges::sort(arranged);
      if (arranged != given) throw UsageError("the value order did more than rearrange the images");
    } catch (...) {
      run.abort(std::current_exception());
      std::ranges::copy(given, images.begin());
    }
  };
  return {pick, arrange};
}

void search_by_parts(Model& model, Run& run, const SearchStrategy& parts) {
  const Options& options = run.options();
  Orders orders{options.variable_order.empty() ? parts.variable_order : find_variable_order(options.variable_order),
                options.value_order.empty() ? parts.value_order : find_value_order(options.value_order)};
  const bool has_orders = orders.variables || orders.values;
  if (!orders.variables) orders.variables = find_variable_order("fewest-images");
  if (!orders.values) orders.values = find_value_order("nearest-degree");

  SpacePointer root = has_orders ? constrained_space(model, run) : complete_space(model, run);
  const Orders safe_orders = guarded(orders, run);
  if (has_orders) branch_in_order(*root, root->state(), run.graphs(), safe_orders);
  if ((parts.engine || parts.best_first) && options.threads > 1) run.warn(one_thread_warning(options));
  if (parts.engine) return search_with(parts.engine, std::move(root), run);
  if (parts.best_first) return search_best_first(std::move(root), run);
  // A path then holds no more clones than this, whatever the size of the graphs.
  constexpr unsigned clones_on_a_path = 64;
  const unsigned copy_distance = 1 + root->state().first_size() / clones_on_a_path;
  search_depth_first(std::move(root), run, {.copy_distance = copy_distance});
}

}  // namespace

void Strategy::search(Model& model, Run& run) const {
  if (parts != nullptr) return search_by_parts(model, run, *parts);
  if (run.options().variable_order.empty() && run.options().value_order.empty()) return own_search(model, run);
  search_by_parts(model, run, {.best_first = name == "astar"});
}

void dfs_strategy(Model& model, Run& run) { search_depth_first(complete_space(model, run), run); }

void astar_strategy(Model& model, Run& run) { search_best_first(complete_space(model, run), run); }

}  // namespace graphmatch::internal
