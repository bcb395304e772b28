#include <graphmatch/propagators/sub/parity/parity.hpp>
#include <graphmatch/search/packing/embedder.hpp>
#include <graphmatch/search/packing/packer.hpp>
#include <graphmatch/search/packing/rotations.hpp>
#include <graphmatch/search/packing/shape_search.hpp>

namespace graphmatch::internal::packing {
namespace {

// Each is the work, in rough nanoseconds, that the other search must do to pay for one step here. A pass over a vertex
// or an edge takes about 200 ns, and any pattern gets it, so it is held to a twentieth of the time.
constexpr double work_per_element = 4000;
// A listing that runs out of steps is wasted, so it is held to about an eighth.
constexpr double work_per_listing_step = 200;
// These two take about as long as the other search, which seldom ends on a pattern that suits them.
constexpr double work_per_packing_step = 15;
constexpr double work_per_rotation_step = 3;
// Keeps the placements within about 200 MB.
constexpr double most_listing_steps = 1 << 23;

}  // namespace

class ShapeSearch::Methods {
 public:
  Methods(const sub::Network& network, Run& run) : network_(network), question_(network.question), run_(run) {}

  void keep_pace(double work) {
    const auto size = [](const Graph& graph) { return 1.0 + graph.vertex_count() + graph.edge_count(); };
    const double passes = work / work_per_element / (size(question_.pattern()) + size(question_.target()));
    if (passes < 1 || !goes_on()) return;
    if (!std::exchange(started_, true)) start();
    if (goes_on() && passes >= passes_for_matching_) test_matchings(passes);
    if (goes_on() && pieces_ && !packer_) list_placements(work / work_per_listing_step);
    const double fresh_work = work - std::exchange(work_seen_, work);
    if (goes_on() && packer_) pack(static_cast<std::int64_t>(fresh_work / work_per_packing_step));
    if (goes_on() && rotations_) rotate(static_cast<std::int64_t>(fresh_work / work_per_rotation_step));
  }

 private:
  bool goes_on() const { return !run_.stopped() && !network_.refuted && !occurs_ && !run_.best(); }

  // True if there is no need for another.
  bool accept(Mapping mapping) {
    occurs_ = run_.goal().enumeration.wants_many() || run_.offer(std::move(mapping));
    return !goes_on();
  }

  void start() {
    if (const std::optional<std::string> obstacle = sub::parity_obstacle(question_)) return run_.refute(*obstacle);
    if (!question_.injective()) return;
    if (Rotations::suits(question_)) rotations_.emplace(question_, network_.candidates, run_.seed());
    const std::vector<Kind>& kinds = pieces_.emplace(question_, network_.candidates).kinds;
    const bool has_several = kinds.size() > 1 || (kinds.size() == 1 && kinds[0].count() > 1);
    const auto is_large = [](const Kind& kind) { return kind.size() > Embedder::largest_piece; };
    if (!has_several || std::ranges::any_of(kinds, is_large)) pieces_.reset();
  }

  void test_matchings(double passes) {
    const auto [obstacle, finished] =
        sub::matching_obstacle(question_, static_cast<std::uint64_t>(passes), run_.cancellation());
    if (obstacle) run_.refute(*obstacle);
    passes_for_matching_ = finished ? infinity : 2 * passes;
  }

  void list_placements(double steps) {
    if (steps < 2 * steps_too_few_) return;
    steps_too_few_ = std::min(steps, most_listing_steps);
    std::optional<Placements> placements = Placements::list(
        question_, network_.candidates, *pieces_, static_cast<std::int64_t>(steps_too_few_), run_.cancellation());
    if (placements) {
      packer_.emplace(std::move(*placements), run_.seed());
    } else if (steps >= most_listing_steps) {
      pieces_.reset();
    }
  }

  void pack(std::int64_t steps) {
    if (packer_->refutes(steps, run_.cancellation(), [this](Mapping mapping) { return accept(std::move(mapping)); })) {
      run_.refute("the pattern's components do not fit in the target together");
    }
  }

  void rotate(std::int64_t steps) {
    while (std::optional<Mapping> mapping = rotations_->advance(std::exchange(steps, 0), run_.cancellation())) {
      if (accept(std::move(*mapping))) return;
    }
  }

  const sub::Network& network_;
  const sub::Question& question_;
  Run& run_;
  bool started_ = false;
  bool occurs_ = false;
  double work_seen_ = 0;
  double passes_for_matching_ = 2;
  double steps_too_few_ = 0;
  std::optional<Pieces> pieces_;
  std::optional<Packer> packer_;
  std::optional<Rotations> rotations_;
};

ShapeSearch::ShapeSearch(const sub::Network& network, Run& run) : methods_(std::make_unique<Methods>(network, run)) {}

ShapeSearch::~ShapeSearch() = default;

void ShapeSearch::keep_pace(double work) { methods_->keep_pace(work); }

}  // namespace graphmatch::internal::packing
