#include <graphmatch/model/mcs/class_model.hpp>
#include <graphmatch/propagators/symmetry/symmetry.hpp>
#include <graphmatch/search/mcs/cores/core_search.hpp>
#include <graphmatch/search/mcs/engines.hpp>
#include <graphmatch/search/mcs/first_mapping.hpp>
#include <graphmatch/search/mcs/subtree_search.hpp>
#include <graphmatch/search/mcs/swap_search.hpp>

namespace graphmatch::internal::mcs {
namespace {

// Null if the run is over.
SpacePointer bounded_root(Model& model, Run& run) {
  SpacePointer root = constrained_space(model, run);
  if (!propagate_root(*root, run)) run.exhausted();
  return run.stopped() ? nullptr : std::move(root);
}

std::size_t table_bytes(const Options& options) {
  constexpr std::size_t most_bytes = std::size_t{32} << 20;  // beyond it, each probe misses the cache for few more hits
  constexpr std::size_t parts_of_the_limit = 8;              // growing holds two tables, and spaces need the rest
  return std::min(most_bytes, options.memory_limit.value_or(SIZE_MAX) / parts_of_the_limit);
}

// The search for cores. Work is in steps of about a nanosecond.
constexpr double work_of_a_node = 500;
// Beside a graph of about the same size, what keeps vertices out is seldom local.
constexpr double least_ratio_for_cores = 1.5;
// One core can take some milliseconds, which shorter searches should not pay.
constexpr double tree_work_before_cores = 50e6;
// It has a trial of a dozen cores or so. Then it leads if its end is in sight, and otherwise only keeps that up to
// date.
constexpr std::uint64_t work_of_a_trial = 40'000'000;
constexpr double share_on_trial = 0.15;
constexpr double share_in_sight = 2;
constexpr double share_otherwise = 0.04;
// Its first estimates are high by several times, and the tree, which gives none, is mostly far from its end.
constexpr double least_horizon = 4e9;
constexpr double horizon_by_tree_work = 10;

template <int Words>
class ClassEngines final : public Engines {
 public:
  ClassEngines(ClassModel<Words>& model, Run& run)
      : model_(model),
        tools_(model.tools()),
        run_(run),
        table_(table_bytes(run.options())),
        conditions_(model.graphs().first().vertex_count(), run.options().constraints) {}

  bool begin() override { return bounded_root(model_, run_) != nullptr; }

  DepthFirstSettings depth_first() override {
    return {.in_place = [this](MatchSpace& space) -> std::unique_ptr<const Fork> {
      const auto& state = static_cast<const ClassState<Words>&>(space.state());
      return state.node.classes.size == 0 ? nullptr : searches_.borrow(tools_, table_, conditions_)->search(state);
    }};
  }

  // The swaps know only of constraints on single vertices, which the root holds.
  bool improve(std::uint64_t moves) override {
    if (model_.variant().connected || has_joint_constraints(run_) || !tools_.graphs.relations_suffice()) return false;
    if (!swaps_) {
      const SpacePointer root = bounded_root(model_, run_);
      if (!root) return true;
      swaps_.emplace(tools_.graphs, static_cast<const ClassState<Words>&>(root->state()).node, run_.seed());
    }
    swaps_->run(run_, moves);
    return true;
  }

  void learn_cores(std::uint64_t nodes) override {
    const BitGraphs<Words>& graphs = tools_.graphs;
    if (!CoreSearch<Words>::suits(graphs) || graphs.size(1) < least_ratio_for_cores * graphs.size(0)) return;
    const double turn = work_of_a_node * static_cast<double>(nodes);
    if ((tree_work_ += turn) < tree_work_before_cores) return;
    if (!cores_) {
      const SpacePointer root = bounded_root(model_, run_);
      if (!root) return;
      cores_.emplace(graphs, static_cast<const ClassState<Words>&>(root->state()).node);
    }
    const double share = cores_->may_end_within(least_horizon + horizon_by_tree_work * tree_work_) ? share_in_sight
                         : cores_->work() < work_of_a_trial                                        ? share_on_trial
                                                                                                   : share_otherwise;
    cores_->advance(run_, static_cast<std::uint64_t>(share * turn));
  }

  void study_graphs() override {
    if (tools_.graphs.grows_locally()) tools_.experience.plan_sweep(tools_.graphs);
    const GraphPair& graphs = model_.graphs();
    if (graphs.has_vertex_predicate() || graphs.has_edge_predicate()) return;
    const Labels labels = graphs.rule() == LabelRule::ignore ? Labels::ignore : Labels::respect;
    for (const int side : {0, 1}) {
      const Graph& graph = side == tools_.graphs.first_side() ? graphs.first() : graphs.second();
      tools_.experience.learn_orbits(tools_.graphs, side, Symmetry(graph, labels, &run_.cancellation()).orbits().least);
    }
  }

 private:
  ClassModel<Words>& model_;
  ClassTools<Words>& tools_;
  Run& run_;
  Transpositions table_;
  const ConditionIndex conditions_;
  Pool<SubtreeSearch<Words>> searches_;
  std::optional<SwapSearch<Words>> swaps_;
  std::optional<CoreSearch<Words>> cores_;
  double tree_work_ = 0;
};

class PairingEngines final : public Engines {
 public:
  PairingEngines(McsModel& model, Run& run) : model_(model), run_(run) {}

  bool begin() override {
    const SpacePointer root = bounded_root(model_, run_);
    if (!root) return false;
    grow_mapping(*root, static_cast<Pairing&>(root->state()));
    if (root->status() == Gecode::SS_SOLVED) run_.offer(root->state().mapping());
    return !run_.stopped();
  }

  DepthFirstSettings depth_first() override {
    constexpr unsigned vertices_per_level = 128;  // fewer saves memory on deep trees, and recomputes more
    const unsigned vertices = model_.graphs().first().vertex_count() + model_.graphs().second().vertex_count();
    return {.copy_distance = 1 + vertices / vertices_per_level};
  }

 private:
  McsModel& model_;
  Run& run_;
};

}  // namespace

bool has_joint_constraints(const Run& run) {
  const Options& options = run.options();
  return run.rules() != nullptr &&
         (options.extension || !options.constraints.order.empty() || run.rules()->has_joint_conditions());
}

std::unique_ptr<Engines> engines_for(McsModel& model, Run& run) {
  const int size = std::max(model.graphs().first().vertex_count(), model.graphs().second().vertex_count());
  return with_words_for(size, [&]<int Words>() -> std::unique_ptr<Engines> {
    auto* classes = dynamic_cast<ClassModel<Words>*>(&model);
    if (classes != nullptr) return std::make_unique<ClassEngines<Words>>(*classes, run);
    return std::make_unique<PairingEngines>(model, run);
  });
}

}  // namespace graphmatch::internal::mcs
