#include <graphmatch/heuristics/iso/partition_brancher.hpp>
#include <graphmatch/propagators/iso/canonical.hpp>
#include <graphmatch/propagators/iso/invariants.hpp>
#include <graphmatch/search/iso/counting.hpp>
#include <graphmatch/search/iso/exact.hpp>

namespace graphmatch::internal::iso {
namespace {

// A search that has failed this often has cost about as much as two canonical forms.
constexpr std::uint64_t failures_of_short_search = 8;

PartitionState& partition_state(const MatchSpace& space) { return static_cast<PartitionState&>(space.state()); }

// Pins only split cells, so what is left of the problem is as symmetric as its partition.
bool has_only_pins(const Options& options) {
  const SideConstraints& constraints = options.constraints;
  return !options.extension && constraints.forbidden.empty() && constraints.allowed.empty() &&
         constraints.order.empty() && constraints.conditions.empty();
}

void refute_at_root(const GraphPair& graphs, Run& run, const std::string& usual_reason) {
  if (run.stopped()) return;
  const std::string reason = differing_components(graphs);
  run.refute(reason.empty() ? usual_reason : reason);
}

// Lets a search for one solution serve a run that wants many. If there is none, it concludes that run.
template <class Search>
std::optional<Mapping> first_solution(const GraphPair& graphs, Run& run, const Search& search) {
  const Options options{
      .constraints = run.options().constraints, .cancellation = &run.cancellation(), .threads = run.options().threads};
  Run inner(graphs, options, {.check = [](const Mapping&) { return 0.0; }});
  Result result = inner.perform([&] { search(inner); });
  run.add_nodes(result.stats.nodes);
  if (result.status == Status::unsatisfiable) run.refute(result.reason);
  return std::move(result.mapping);
}

// The run has been offered one of them.
void conclude_count(Count count, Run& run) {
  run.add_solutions(count -= 1);
  run.exhausted();
}

// Null if the root fails, which concludes the run.
SpacePointer refined_root(PartitionModel& model, Run& run) {
  SpacePointer root = constrained_space(model, run);
  if (root->status() != Gecode::SS_FAILED) return root;
  refute_at_root(model.problem().graphs(), run,
                 run.unconstrained() ? "refining the vertices by their surroundings tells the graphs apart" : "");
  return nullptr;
}

// Whether a search without any symmetry has ended, one way or another, before it failed often.
bool search_briefly(PartitionModel& model, Run& run, DepthFirstSettings settings) {
  SpacePointer root = refined_root(model, run);
  if (!root) return true;
  model.branch(*root, root->state());
  settings.parallel = false;
  DepthFirst engine(std::move(root), run, settings);
  while (!run.stopped() && model.problem().failures() < failures_of_short_search) {
    if (engine.explore(2)) run.exhausted();
  }
  return run.stopped();
}

void find_one(PartitionModel& model, Run& run, CanonicalForms forms) {
  const DepthFirstSettings settings = settings_for(model.problem().graph(0).vertex_count());
  if (search_briefly(model, run, settings)) return;
  SpacePointer root = constrained_space(model, run);
  (forms == CanonicalForms::never ? branch_on_orbits : post_canonical_pairing)(*root, partition_state(*root));
  model.branch(*root, root->state());
  search_depth_first(std::move(root), run, settings);
}

}  // namespace

DepthFirstSettings settings_for(int vertices) {
  // The clones along a branch then take about a megabyte, or are four.
  const std::uint64_t n = vertices;
  return {.copy_distance = static_cast<unsigned>(std::max<std::uint64_t>(1, std::min(n * n / 32768, n / 4)))};
}

void search_partitions(PartitionModel& model, Run& run, CanonicalForms forms) {
  const GraphPair& graphs = model.problem().graphs();
  const Enumeration& wanted = run.goal().enumeration;
  if (has_only_pins(run.options())) {
    if (!wanted.wants_many()) return find_one(model, run, forms);
    const auto known = first_solution(graphs, run, [&](Run& inner) { find_one(model, inner, forms); });
    if (!known) return;
    if (!wanted.lists()) {
      run.offer(*known);
      return conclude_count(count_isomorphisms(*constrained_space(model, run), *known), run);
    }
  }
  SpacePointer root = refined_root(model, run);
  if (!root) return;
  if (forms == CanonicalForms::when_hard) post_canonical_check(*root, partition_state(*root));
  model.branch(*root, root->state());
  search_depth_first(std::move(root), run, settings_for(graphs.first().vertex_count()));
}

void search_ordered(OrderedModel& model, Run& run) {
  const GraphPair& graphs = model.problem().graphs();
  SpacePointer root = complete_space(model, run);
  if (model.problem().turns().empty()) return refute_at_root(graphs, run, "the traversal codes differ");
  const auto search = [&](Run& own) {
    search_depth_first(std::move(root), own, settings_for(graphs.first().vertex_count()));
  };
  const Enumeration& wanted = run.goal().enumeration;
  if (!wanted.count || wanted.lists() || !run.unconstrained() || !graphs.matches_by_class()) return search(run);
  if (const auto known = first_solution(graphs, run, search)) {
    run.offer(*known);
    conclude_count(count_ordered_isomorphisms(model.problem()), run);
  }
}

}  // namespace graphmatch::internal::iso
