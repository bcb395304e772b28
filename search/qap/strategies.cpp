#include <graphmatch/model/qap/model.hpp>
#include <graphmatch/propagators/qap/bounds.hpp>
#include <graphmatch/search/align/aligner.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/local/strategies.hpp>
#include <graphmatch/search/qap/strategies.hpp>

namespace graphmatch::internal::qap {
namespace {

// The clones along one path stay within this; beyond it, memory is traded for recomputation.
constexpr double most_path_bytes = 128 << 20;
constexpr double state_bytes_per_vertex = 40;
// The tree grows exponentially with the gap between bound and mapping. Up to so many typical gains it mostly ends.
constexpr Gain widest_provable_gap = 12;
// At the root, steps shrink whenever a propagation gains less than one such part of a typical gain. Shrinking more
// slowly, or further, buys a slightly better bound with many more propagations.
constexpr Gain parts_of_a_stall = 8;
constexpr double step_shrinkage = 0.7;
constexpr double least_step_scale = 0.1;
// A probe lowers the bound by at least one such part of a typical gain: finer probes would each repeat the last one.
constexpr Gain parts_of_a_stride = 4;

DepthFirstSettings settings_for(const QapModel& model) {
  const double depth = model.objective().graphs().first().vertex_count();
  const double bytes = model.tables() != nullptr ? relaxation_bytes(*model.tables()) : state_bytes_per_vertex * depth;
  return {.copy_distance = 1 + static_cast<unsigned>(depth * bytes / most_path_bytes)};
}

State& state_of(const MatchSpace& space) { return static_cast<State&>(space.state()); }

bool proof_within_reach(const QapModel& model, const Run& run, Gain most_gain) {
  if (model.tables() == nullptr) return false;
  return most_gain - model.objective().gain_to_beat(run.score_to_beat()) <
         widest_provable_gap * model.tables()->typical();
}

// Propagates the root. While a proof is far off it does so again and again, with ever shorter steps, which improves
// the bound and the mapping faster than search would. False if the root failed.
bool settle_root(const QapModel& model, MatchSpace& root, Run& run, const std::function<void()>& between = {}) {
  if (!propagate_root(root, run)) return false;
  State& state = state_of(root);
  while (model.tables() != nullptr && state.step_scale() > least_step_scale &&
         !proof_within_reach(model, run, state.most_gain())) {
    if (between) between();
    const Gain before = state.most_gain();
    state.changed(root);
    if (!propagate_root(root, run)) return false;
    if (before - state.most_gain() <= model.tables()->typical() / parts_of_a_stall)
      state.set_step_scale(state.step_scale() * step_shrinkage);
  }
  state.set_step_scale(1);
  return true;
}

// Tightens the proved bound while a proof of the optimum is under way, by refuting one gain after another from above.
class BoundProbe {
 public:
  BoundProbe(QapModel& model, Run& run, Gain most_gain) : model_(model), run_(run), most_gain_(most_gain) {}

  // The stride doubles while propagation alone refutes it, and a long one that stalls is given up.
  void spend(std::uint64_t nodes) {
    const Gain step = model_.tables()->step();
    const Gain unit = std::max(model_.tables()->typical() / parts_of_a_stride / step, Gain{1}) * step;
    for (const std::uint64_t end = run_.nodes() + nodes; run_.nodes() < end && !run_.stopped();) {
      const std::uint64_t start = run_.nodes();
      if (!search_) {
        SpacePointer root = complete_space(model_, run_);
        state_of(*root).demand_gain(*root, most_gain_ - stride_ * unit + 1);
        run_.add_nodes(1);
        search_.emplace(std::move(root), run_, settings_for(model_));
      }
      const bool refuted = search_->explore(stride_ > 1 ? 1 : std::max(end, run_.nodes()) - run_.nodes());
      if (!refuted && stride_ == 1) return;
      search_.reset();
      if (refuted) run_.prove_bound(model_.objective().score(most_gain_ -= stride_ * unit));
      stride_ = refuted && run_.nodes() == start + 1 ? 2 * stride_ : std::max(stride_ / 2, Gain{1});
    }
  }

 private:
  QapModel& model_;
  Run& run_;
  Gain most_gain_;
  Gain stride_ = 1;
  std::optional<DepthFirst> search_;
};

// Depth-first search in turns with tabu search and a probe. The two get little time while a proof looks within reach.
// Turns are counted in nodes and moves, by a rough guess at their nanoseconds, so that a run can be repeated.
class Portfolio {
 public:
  Portfolio(QapModel& model, Run& run)
      : model_(model), run_(run), improver_(model, run), aligner_(model.objective(), run) {}

  void search() {
    const Objective& objective = model_.objective();
    run_.prove_bound(objective.score(objective.most_gain()));
    SpacePointer root = complete_space(model_, run_);
    if (model_.tables() == nullptr) {
      aligner_.spend(first_turn * share_aside_without_tables);
    } else if (node_time() > slow_node || lacks_a_first_mapping(*root)) {
      improve(nodes_of_early_tabu * node_time());
    }
    const auto between_slow_nodes = [&] {
      if (node_time() > slow_node) aligner_.spend(nodes_of_early_tabu * node_time());
    };
    if (!settle_root(model_, *root, run_, between_slow_nodes)) return run_.exhausted();
    const Gain root_gain = state_of(*root).most_gain();
    BoundProbe probe(model_, run_, root_gain);
    DepthFirst search(std::move(root), run_, settings_for(model_));
    // Without tables the first dive is the quickest way to a mapping.
    const int dive = model_.tables() == nullptr && !run_.best() ? objective.graphs().first().vertex_count() + 2 : 1;
    bool done = search.explore(dive + static_cast<std::uint64_t>(first_turn / node_time()));
    if (!done && proof_within_reach(model_, run_, root_gain)) model_.find_symmetries();
    for (double turn = first_turn; !done && !run_.stopped(); turn = std::min(2 * turn, longest_turn)) {
      const double aside = proof_within_reach(model_, run_, root_gain) ? turn * share_aside_near_a_proof : turn;
      improve(aside);
      if (model_.tables() == nullptr) aligner_.spend(turn * share_aside_without_tables);
      if (model_.tables() != nullptr && !run_.goal().any_will_do) {
        probe.spend(static_cast<std::uint64_t>(aside / 2 / node_time()));
      }
      done = search.explore(static_cast<std::uint64_t>(turn / node_time()) + 1);
    }
    if (done) run_.exhausted();
  }

 private:
  // Most pairs are proved within the first turn, and never pay for tabu search. Later turns stay short enough for a
  // better mapping to reach the tree soon.
  static constexpr double first_turn = 4e7;
  static constexpr double longest_turn = 5e8;
  static constexpr double share_aside_near_a_proof = 1.0 / 32;
  // Without tables the tree has no bound to speak of.
  static constexpr double share_aside_without_tables = 8;
  // Where nodes are this slow, tabu search gets the time of a few of them first, so that a stopped run has a mapping.
  static constexpr double slow_node = first_turn / 16;
  static constexpr double nodes_of_early_tabu = 4;

  void improve(double nanoseconds) {
    aligner_.spend(nanoseconds);
    if (!aligner_.suffices()) improver_.spend(static_cast<std::uint64_t>(nanoseconds / move_time()));
  }

  // Side constraints may reject all the assignments of the root, and then its bound has nothing to prune against.
  bool lacks_a_first_mapping(MatchSpace& root) {
    return !run_.unconstrained() && propagate_root(root, run_) && !run_.best();
  }

  // These two are rough nanoseconds. An error only shifts time between the searches.
  double node_time() const {
    const GraphPair& graphs = model_.objective().graphs();
    if (model_.tables() == nullptr) return 100.0 * (graphs.first().vertex_count() + graphs.first().edge_count() + 1);
    const double size = std::max(graphs.first().vertex_count(), graphs.second().vertex_count());
    return 2e4 + 20.0 * model_.tables()->links().size() + size * size * size;
  }

  double move_time() const {
    const GraphPair& graphs = model_.objective().graphs();
    const auto size = [](const Graph& graph) { return graph.vertex_count() + graph.edge_count() / 4.0; };
    return std::min(2e5, 1000 + 4 * size(graphs.first()) * size(graphs.second()));
  }

  QapModel& model_;
  Run& run_;
  Improver improver_;
  Aligner aligner_;
};

void search_exactly(Model& model, Run& run, bool best_first) {
  const auto* qap = dynamic_cast<QapModel*>(&model);
  if (qap == nullptr) return best_first ? astar_strategy(model, run) : dfs_strategy(model, run);
  SpacePointer root = complete_space(model, run);
  if (!settle_root(*qap, *root, run)) return run.exhausted();
  // Where even one path of spaces is too large to keep, there is no room for a queue of them.
  if (best_first && settings_for(*qap).copy_distance == 1) return search_best_first(std::move(root), run);
  search_depth_first(std::move(root), run, settings_for(*qap));
}

}  // namespace

void search_automatically(Model& model, Run& run) {
  auto* qap = dynamic_cast<QapModel*>(&model);
  qap != nullptr ? Portfolio(*qap, run).search() : dfs_strategy(model, run);
}

void depth_first_strategy(Model& model, Run& run) { search_exactly(model, run, false); }

void best_first_strategy(Model& model, Run& run) { search_exactly(model, run, true); }

}  // namespace graphmatch::internal::qap
