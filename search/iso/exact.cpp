#include <graphmatch/heuristics/branching/side_brancher.hpp>
#include <graphmatch/heuristics/iso/ordered_brancher.hpp>
#include <graphmatch/heuristics/iso/partition_brancher.hpp>
#include <graphmatch/propagators/iso/invariants.hpp>
#include <graphmatch/search/iso/counting.hpp>
#include <graphmatch/search/iso/exact.hpp>

namespace graphmatch::internal::iso {
namespace {

// Whether one solution may stand for others that no side constraint tells from it.
bool one_may_stand_for_all(const Run& run) {
  return !run.goal().enumeration.lists() && !run.options().all_optima && !run.goal().constrained;
}

void refute_at_root(Run& run, const std::string& usual_reason) {
  if (run.stopped()) return;
  const std::string reason = differing_components(run.graphs());
  run.refute(reason.empty() ? usual_reason : reason);
}

// The same for two partitions exactly when they divide the first graph alike.
std::vector<int> numbered_cells(const Partition& partition) {
  std::vector<int> number_of(partition.size(), -1);
  std::vector<int> numbers;
  for (const Cell cell : partition.cells(0)) {
    if (number_of[cell] < 0) number_of[cell] = static_cast<int>(numbers.size());
    numbers.push_back(number_of[cell]);
  }
  return numbers;
}

class PartitionSearch {
 public:
  PartitionSearch(Run& run, Fallback fallback) : run_(run), fallback_(fallback) {}

  void search(SpacePointer root) {
    const PartitionState& state = partition_state(*root);
    const std::optional<Mapping> known = find_completion(state, run_, fallback_, run_.options().threads);
    if (!known) return run_.exhausted();
    if (!side_is_branching(state)) {
      if (is_free(state)) {
        offer_with_its_like(state, *known);
        return run_.exhausted();
      }
      // It may meet the side constraints by luck.
      if (!run_.goal().enumeration.wants_many()) run_.offer(*known);
    }
    state.problem().note_progress();
    DepthFirstSettings settings = settings_for(state.first_size());
    settings.in_place = [this](MatchSpace& node) { return finish(node) ? dead_end() : nullptr; };
    if (!run_.stopped()) search_depth_first(std::move(root), run_, settings);
  }

 private:
  bool is_free(const PartitionState& state) const { return one_may_stand_for_all(run_) && !constrained_vertex(state); }

  // False if the node is left to the brancher.
  bool finish(MatchSpace& node) {
    const PartitionState& state = partition_state(node);
    if (state.partition().discrete() || !is_free(state)) return is_dead_end(node, run_, fallback_);
    if (const std::optional<Mapping> known = find_completion(state, run_, fallback_)) {
      state.problem().note_progress();
      offer_with_its_like(state, *known);
    }
    return true;
  }

  void offer_with_its_like(const PartitionState& state, const Mapping& known) {
    if (!run_.offer(known) || !run_.goal().enumeration.count || state.partition().discrete()) return;
    run_.add_solutions(count_like(state, known) -= 1);
  }

  // Nodes that have decided the same vertices have the same count, whatever their images.
  Count count_like(const PartitionState& state, const Mapping& known) {
    std::vector<int> cells = numbered_cells(state.partition());
    if (const std::lock_guard lock(mutex_); cells == counted_cells_) return count_;
    const Count count = stabiliser_of(state, known, run_).order;
    const std::lock_guard lock(mutex_);
    counted_cells_ = std::move(cells);
    return count_ = count;
  }

  Run& run_;
  Fallback fallback_;
  std::mutex mutex_;  // guards the fields below
  std::vector<int> counted_cells_;
  Count count_;
};

// Counts the solutions below a node whose open components are all free. False if it is no such node.
bool count_free_components(MatchSpace& node, Run& run) {
  const auto& state = static_cast<const OrderedState&>(node.state());
  if (!state.turn() || state.complete() || constrained_vertex(state)) return false;
  const SpacePointer leaf(static_cast<MatchSpace*>(node.clone()));
  while (leaf->status() == Gecode::SS_BRANCH) leaf->commit(*std::unique_ptr<const Gecode::Choice>(leaf->choice()), 0);
  if (leaf->failed()) return false;
  if (run.offer(leaf->state().mapping())) run.add_solutions(count_completions(state) -= 1);
  return true;
}

}  // namespace

void search_partitions(PartitionModel& model, Run& run, Fallback fallback) {
  SpacePointer root = complete_space(model, run);
  run.add_nodes(1);
  if (root->status() != Gecode::SS_FAILED) return PartitionSearch(run, fallback).search(std::move(root));
  refute_at_root(run, run.unconstrained() ? "refining the vertices by their surroundings tells the graphs apart" : "");
}

void search_ordered(OrderedModel& model, Run& run) {
  SpacePointer root = complete_space(model, run);
  if (model.problem().turns().empty()) return refute_at_root(run, "the traversal codes differ");
  DepthFirstSettings settings = settings_for(run.graphs().first().vertex_count());
  if (run.goal().enumeration.count && one_may_stand_for_all(run) && run.graphs().matches_by_class()) {
    settings.in_place = [&](MatchSpace& node) { return count_free_components(node, run) ? dead_end() : nullptr; };
  }
  search_depth_first(std::move(root), run, settings);
}

}  // namespace graphmatch::internal::iso
