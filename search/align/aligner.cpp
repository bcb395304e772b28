#include <graphmatch/model/weighted/objective.hpp>
#include <graphmatch/propagators/mcs/classes/bit_graphs.hpp>
#include <graphmatch/search/align/aligner.hpp>
#include <graphmatch/search/align/common_subgraph.hpp>
#include <graphmatch/search/align/ensemble.hpp>

namespace graphmatch::internal {
namespace {

PairGains gains_of(const qap::Objective& objective) {
  return {.vertices =
              [&objective](Vertex a, Vertex x) {
                const qap::Gain gain = objective.vertex_gain(a, x);
                return qap::is_barred(gain) ? no_move : static_cast<double>(gain);
              },
          .edges = [&objective](Edge e, Edge f) { return static_cast<double>(objective.edge_gain(e, f)); },
          .total = objective.bijective()};
}

align::Aim aim_of(const qap::Objective& objective) {
  align::Aim aim{gains_of(objective)};
  if (const Weights* weights = plain_absolute_weights(objective)) {
    aim.weights = {weights->first().edges, weights->second().edges, objective.value(1)};
  }
  return aim;
}

double bytes_for_matrices(const Options& options) {
  constexpr double most_bytes = 256 << 20;  // with larger ones an attempt takes many seconds
  constexpr double parts_of_the_limit = 4;  // two methods have matrices, and the graphs need the rest
  return std::min(most_bytes, static_cast<double>(options.memory_limit.value_or(SIZE_MAX)) / parts_of_the_limit);
}

bool needs_a_guard(const Run& run) {
  return run.rules() != nullptr && align::Guard::is_needed(*run.rules(), run.options().extension != nullptr);
}

double elements(const GraphPair& graphs) {
  const auto of = [](const Graph& graph) { return graph.vertex_count() + 2.0 * graph.edge_count(); };
  return of(graphs.first()) + of(graphs.second());
}

}  // namespace

struct Aligner::Search {
  explicit Search(const Aligner& owner)
      : aligner(owner),
        run(owner.run_),
        instance(owner.graphs_,
                 owner.objective_ != nullptr ? aim_of(*owner.objective_)
                                             : align::common_subgraph_aim(owner.graphs_, owner.variant_),
                 run.rules(), run.cancellation()),
        job{instance, run.cancellation(), Random(run.seed())},
        guard(needs_a_guard(run) ? std::make_unique<align::Guard>(job, *run.rules()) : nullptr),
        ensemble(job, guard.get(), bytes_for_matrices(run.options()),
                 [this](const align::Images& images) { return offer(images); }) {}

  bool offer(align::Images images) {
    const bool is_common_subgraph = aligner.objective_ == nullptr;
    if (is_common_subgraph) align::cut_to_common_subgraph(aligner.graphs_, aligner.variant_, run, images);
    Mapping mapping;
    for (Vertex a = 0; a < instance.rows(); ++a) {
      if (images[a] != unmatched) mapping.push_back({a, images[a]});
    }
    const bool accepted = run.offer(std::move(mapping));
    score_seen = run.score_to_beat();
    // What a cut has spoilt may still be good to go on from.
    return accepted || (is_common_subgraph && (aligner.variant_.connected || !aligner.variant_.edges));
  }

  void adopt_best() {
    if (std::exchange(score_seen, run.score_to_beat()) == run.score_to_beat()) return;
    const std::optional<Mapping> best = run.best();
    if (!best) return;
    align::Images images(instance.rows(), unmatched);
    for (const auto& [a, x] : *best) images[a] = x;
    ensemble.adopt(images);
  }

  const Aligner& aligner;
  Run& run;
  align::Instance instance;
  align::Job job;
  std::unique_ptr<align::Guard> guard;
  align::Ensemble ensemble;
  double score_seen = -infinity;
};

Aligner::Aligner(const qap::Objective& objective, Run& run)
    : run_(run), graphs_(objective.graphs()), objective_(&objective) {}

Aligner::Aligner(const McsModel& model, Run& run) : run_(run), graphs_(model.graphs()), variant_(model.variant()) {}

Aligner::~Aligner() = default;

// It knows neither a user's own objective nor constraints that a problem posts itself.
bool Aligner::applies() const {
  const SideRules* rules = run_.rules();
  return graphs_.first().vertex_count() > 0 && graphs_.second().vertex_count() > 0 && !run_.goal().constrained &&
         (rules == nullptr || (rules->direction() == 0 && !rules->refuted()));
}

bool Aligner::suffices() const { return applies() && !needs_a_guard(run_); }

double Aligner::work() const { return search_ ? search_->job.work : 0; }

double Aligner::first_work() const {
  constexpr double work_of_an_element = 1500;
  return work_of_an_element * elements(graphs_);
}

void Aligner::spend(double nanoseconds) {
  for (allowance_ += nanoseconds; work() < allowance_ && take_turn();) {
  }
}

bool Aligner::take_turn() {
  if (run_.stopped() || !applies()) return false;
  if (!search_) search_ = std::make_unique<Search>(*this);
  search_->adopt_best();
  search_->ensemble.take_turn();
  run_.add_nodes(1);
  return true;
}

void McsAlignment::precede(const std::function<void()>& turn) {
  constexpr double nodes_of_the_first_turn = 2048;
  const double exact_work = node_time() * (nodes_of_the_first_turn + 2 * static_cast<double>(nodes_));
  while (std::max(aligner_.work(), aligner_.first_work()) < share() * exact_work && aligner_.take_turn()) {
  }
  const std::uint64_t before = run_.nodes();
  turn();
  nodes_ += run_.nodes() - before;
}

double McsAlignment::share() const {
  const GraphPair& graphs = model_.graphs();
  if (!model_.variant().edges) {
    // It finds a large induced subgraph only in a noisy copy, and on small graphs the model's own swaps do as well.
    constexpr int fewest_vertices = 100;
    constexpr double beside_swaps = 1.0 / 16;
    const int size = std::min(graphs.first().vertex_count(), graphs.second().vertex_count());
    return size < fewest_vertices ? 0 : size <= mcs::most_bit_vertices ? beside_swaps : 1;
  }
  // Proofs seldom close a gap of half as many edges.
  constexpr double gap_for_equal_time = 32;
  constexpr double least = 1.0 / 64;
  constexpr double most = 8;
  const double gap = (run_.score_bound() - std::max(run_.score_to_beat(), 0.0)) / gap_for_equal_time;
  return std::clamp(gap * gap, least, most);
}

// In nanoseconds. Nodes on bitsets vary tenfold, and a low guess spares the proofs.
double McsAlignment::node_time() const {
  const GraphPair& graphs = model_.graphs();
  const int size = std::max(graphs.first().vertex_count(), graphs.second().vertex_count());
  return model_.variant().edges || size > mcs::most_bit_vertices ? 8 * elements(graphs) : 4.0 * size;
}

}  // namespace graphmatch::internal
