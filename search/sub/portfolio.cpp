#include <graphmatch/heuristics/sub/core_choice.hpp>
#include <graphmatch/propagators/sub/network/path_counts.hpp>
#include <graphmatch/search/packing/shape_search.hpp>
#include <graphmatch/search/sub/learners.hpp>
#include <graphmatch/search/sub/portfolio.hpp>
#include <graphmatch/search/sub/sweep.hpp>

namespace graphmatch::internal::sub {
namespace {

// How often two neighbours of a vertex are adjacent, from a sample.
double clustering(const Graph& graph) {
  constexpr int samples = 1000;
  Random random(0);
  int adjacent = 0;
  for (int i = 0; i < samples; ++i) {
    const auto around = graph.out(random.below(graph.vertex_count()));
    const int size = static_cast<int>(around.size());
    if (size == 0) continue;
    const Vertex one = around[random.below(size)];
    adjacent += row_holds(graph.out(one), around[random.below(size)]) ? 1 : 0;
  }
  return static_cast<double>(adjacent) / samples;
}

// Whether any two vertices have a few common neighbours, and degrees and triangles are as by chance. Every part of
// such a target looks like every other, so strong filters find nothing and failures teach little.
bool is_dense_and_featureless(const Graph& target) {
  const double size = target.vertex_count();
  double mean = 0;
  double mean_square = 0;
  for (Vertex x = 0; x < target.vertex_count(); ++x) {
    const auto degree = static_cast<double>(target.out(x).size());
    mean += degree / size;
    mean_square += degree * degree / size;
  }
  const double variance = mean_square - mean * mean;
  const double by_chance = mean * (1 - mean / size);
  return mean_square > 2 * size && variance > 0.5 * by_chance && variance < 1.6 * by_chance &&
         clustering(target) < 1.5 * mean / size + 0.02;
}

// About the work that it takes to build the strong filters and find the orbits.
double strong_preparation(const Question& question) {
  const double per_target_vertex = 1000 + 20.0 * question.pattern().vertex_count();
  return 4 * static_cast<double>(path_count_cost(question)) + per_target_vertex * question.target().vertex_count();
}

constexpr int many_images = 8;

// The rounds that follow a first turn of the plain search. Each gives every search a share of a growing turn.
class Portfolio {
 public:
  Portfolio(Sweep& plain, Run& run, double first_turn)
      : run_(run), plain_(plain), question_(plain.model().question()), turn_(first_turn), spent_(first_turn) {}

  void search() {
    if (question_.injective()) {
      core_ = choose_core(plain_.model().network());
      core_sweep_.emplace(plain_.model(), run_, Filtering(), Plan{.core = &*core_, .order_images_from = many_images});
      sweeps_.push_back(&*core_sweep_);
      advance(*core_sweep_, 3);
    }
    if (run_.stopped()) return;
    twins_ = twins_of(plain_.model(), run_);
    plain_.use_twins(twins_);
    for (; !run_.stopped(); turn_ *= 1.5) play_round();
  }

 private:
  std::uint64_t spend(double turns) {
    spent_ += turns * turn_;
    return static_cast<std::uint64_t>(turns * turn_);
  }

  void advance(Sweep& sweep, double turns) {
    if (!run_.stopped() && sweep.advance(spend(turns))) run_.exhausted();
  }

  void play_round() {
    shape_.keep_pace(spent_);
    if (run_.stopped()) return;
    Sweep& leader = **std::min_element(sweeps_.begin(), sweeps_.end(), [](const Sweep* left, const Sweep* right) {
      return left->work_left() < right->work_left();
    });
    // An estimate that keeps rising is too low.
    const bool closes_in = leader.work_left() < std::exchange(least_work_left_, leader.work_left());
    const bool will_end = closes_in && leader.work_left() < 10 * spent_;
    if (will_end || featureless_) advance(leader, (featureless_ ? 6 : 1) * (will_end ? 3 : 1));
    if (run_.stopped()) return;

    const bool ends_soon =
        spent_ + leader.work_left() < 4 * strong_preparation_ || (closes_in && leader.work_left() < 2 * spent_);
    if (!strong_sweep_ && !featureless_ && !ends_soon && spent_ >= 0.15 * strong_preparation_) {
      strengthen();
    } else if (!learners_.started()) {
      learners_.start(plain_.model(), {}, {.twins = twins_});
    }
    if (run_.stopped()) return;
    learners_.advance(spend(1) / run_.options().threads);
    for (Sweep* sweep : sweeps_) advance(*sweep, strong_sweep_ ? 0.15 : 0.5);
  }

  void strengthen() {
    // In a small target a few more turns often reach a fixpoint that refutes the case.
    const int neighbourhood_turns = question_.target().vertex_count() <= 256 ? 8 : 2;
    const Filtering strong{.refine_up_to = 2,
                           .thorough_depth = question_.induced ? 2 : 3,
                           .all_different = true,
                           .degree_sequences = true,
                           .path_counts = true,
                           .neighbourhood_steps = static_cast<std::uint64_t>(neighbourhood_turns * turn_),
                           .layout = question_.target().vertex_count() <= 1536 ? Layout::bitsets : Layout::automatic};
    Sweep& sweep = strong_sweep_.emplace(plain_.model(), run_, strong, Plan{.twins = twins_});
    if (sweep.model().network().refuted) return run_.exhausted();
    sweeps_.push_back(&sweep);
    learners_.start(sweep.model(), strong, {.twins = twins_, .orbits = orbits_of(plain_.model(), run_)});
  }

  Run& run_;
  Sweep& plain_;
  const Question& question_;
  double turn_;
  double spent_;
  double least_work_left_ = infinity;
  bool featureless_ = is_dense_and_featureless(question_.target());
  double strong_preparation_ = strong_preparation(question_);
  Symmetries twins_;
  std::optional<Core> core_;
  std::optional<Sweep> core_sweep_;
  std::optional<Sweep> strong_sweep_;
  std::vector<Sweep*> sweeps_{&plain_};
  packing::ShapeSearch shape_{plain_.model().network(), run_};
  Learners learners_{plain_.model(), run_};
};

}  // namespace

void decide_by_portfolio(const SubModel& problem, Run& run) {
  const std::uint64_t first_turn = 300'000 + std::uint64_t{50} * problem.question().target().vertex_count();
  Sweep plain(problem, run, {}, {.order_images_from = many_images});
  if (plain.advance(first_turn)) run.exhausted();
  if (!run.stopped()) Portfolio(plain, run, static_cast<double>(first_turn)).search();
}

}  // namespace graphmatch::internal::sub
