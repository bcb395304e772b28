#include <graphmatch/search/iso/completion.hpp>
#include <graphmatch/search/iso/piecewise.hpp>

namespace graphmatch::internal::iso {
namespace {

std::uint64_t size_of(const Graph& graph) { return std::uint64_t{1} * graph.vertex_count() + graph.edge_count(); }

// One way for each image of a vertex.
class ImagesFork final : public Fork {
 public:
  ImagesFork(Vertex vertex, std::vector<Vertex> images) : vertex_(vertex), images_(std::move(images)) {}

  unsigned size() const override { return images_.size(); }
  void take(MatchSpace& space, unsigned way) const override {
    if (!space.state().choose(space, vertex_, images_[way])) space.fail();
  }

 private:
  Vertex vertex_;
  std::vector<Vertex> images_;
};

// Tries one image from each orbit of the second graph. A cell that is one orbit needs no branching at all, and leaving
// the others for later often lets refinement split them.
std::unique_ptr<const Fork> fork_on_orbits(const Partition& partition, const Orbits& orbits) {
  const auto stands_for_orbit = [&](Vertex x) { return orbits.least[x] == x; };
  const auto orbits_in = [&](Cell cell) { return std::ranges::count_if(partition.members(1, cell), stands_for_orbit); };
  Cell best = partition.open_cell();
  auto fewest = orbits_in(best);
  for (Cell cell = 0; cell < partition.size() && fewest > 1; cell = partition.end(cell)) {
    if (partition.size(cell) == 1 || orbits_in(cell) >= fewest) continue;
    best = cell;
    fewest = orbits_in(cell);
  }
  std::vector<Vertex> images;
  std::ranges::copy_if(partition.members(1, best), std::back_inserter(images), stands_for_orbit);
  return std::make_unique<ImagesFork>(partition.members(0, best).front(), std::move(images));
}

// Each of its four searches is complete, and concludes the run if it ends first. A short one settles most graphs.
// Then Traces takes over, which is fast where there is much symmetry. Where it is slow, it takes turns with a search
// under costly invariants and parity, which is fast on graphs that only look symmetric, and with the piecewise search,
// which is fast where the tree is wide and has too little symmetry to shrink it.
class Completion {
 public:
  Completion(const PartitionState& node, Run& run)
      : node_(node),
        problem_(node.problem()),
        run_(run),
        meanwhile_([this](std::size_t bytes) { take_turn(bytes); }),
        next_turn_(head_start_of_traces(problem_.graph(0))) {}

  void search(Fallback fallback) {
    search_briefly();
    if (!run_.stopped()) fallback == Fallback::canonical_forms ? pair_canonically() : search_orbits();
  }

 private:
  DepthFirstSettings on_one_thread() const {
    DepthFirstSettings settings = settings_for(node_.first_size());
    settings.parallel = false;
    return settings;
  }

  void search_briefly() {
    constexpr std::uint64_t nodes_of_a_choice = 2;
    const std::uint64_t most_failures = problem_.failures() + failures_of_short_search;
    DepthFirst engine(relaxation_of(node_, Invariants::none), run_, on_one_thread());
    while (!run_.stopped() && problem_.failures() < most_failures) {
      if (engine.explore(nodes_of_a_choice)) run_.exhausted();
    }
  }

  // If the graphs are isomorphic, their canonical orders are; refinement judges that.
  void pair_canonically() {
    const std::vector<Vertex> first = problem_.symmetry(0).canonical_order(node_.partition().cells(0), &meanwhile_);
    const std::vector<Vertex> second = problem_.symmetry(1).canonical_order(node_.partition().cells(1), &meanwhile_);
    SpacePointer space = relaxation_of(node_, Invariants::none);
    for (std::size_t i = 0; i < first.size(); ++i) {
      if (!space->state().choose(*space, first[i], second[i])) return run_.exhausted();
    }
    search_depth_first(std::move(space), run_, on_one_thread());
  }

  // The bookmark says that no symmetry is left.
  void search_orbits() {
    DepthFirstSettings settings = settings_for(node_.first_size());
    settings.in_place = [this](MatchSpace& space) -> std::unique_ptr<const Fork> {
      const Partition& partition = partition_state(space).partition();
      if (partition.discrete()) return nullptr;
      if (space.bookmark) {
        // Traces has no more to do, but the search under costly invariants must still get its turns.
        take_turn(bytes_a_step * node_.first_size());
        return nullptr;
      }
      const Orbits orbits = problem_.symmetry(1).orbits(partition.cells(1), &meanwhile_);
      if (!orbits.trivial()) return fork_on_orbits(partition, orbits);
      space.bookmark = std::make_shared<Bookmark>();
      return nullptr;
    };
    search_depth_first(relaxation_of(node_, Invariants::none), run_, settings);
  }

  void take_turn(std::size_t bytes) {
    // About so many refinements of the whole graph, enough to reach a leaf in the first turn.
    constexpr std::uint64_t steps_of_turn_by_size = 256;
    const std::lock_guard lock(mutex_);
    bytes_ += bytes;
    // The first turn under costly invariants settles most of the graphs that suit them, so it goes first.
    if (rival_) advance_piecewise(bytes);
    if (bytes_ < next_turn_) return;
    if (!rival_) {
      DepthFirstSettings settings = on_one_thread();
      settings.meter = [this] { return problem_.steps(); };
      rival_.emplace(relaxation_of(node_, Invariants::costly), run_, settings);
    }
    const std::uint64_t steps = steps_of_turn_by_size * size_of(problem_.graph(0));
    if (rival_->explore(steps)) run_.exhausted();
    next_turn_ = bytes_ + bytes_a_step * steps;
    run_.cancellation().throw_if_requested();
  }

  void advance_piecewise(std::size_t bytes) {
    // Traces calls far more often than it pays to change what is in the cache.
    constexpr std::uint64_t least_steps = 1 << 21;
    if ((piecewise_steps_ += piecewise_steps_a_byte * bytes) < least_steps || run_.stopped()) return;
    if (!piecewise_) piecewise_.emplace(node_, run_);
    piecewise_->advance(std::exchange(piecewise_steps_, 0));
    run_.cancellation().throw_if_requested();
  }

  // On graphs that take all three long, such as projective planes, the piecewise search gets about half of the time,
  // and Traces most of the rest.
  static constexpr std::uint64_t bytes_a_step = 32;
  static constexpr std::uint64_t piecewise_steps_a_byte = 3;

  const PartitionState& node_;
  PartitionProblem& problem_;
  Run& run_;
  nauty::Meanwhile meanwhile_;
  std::mutex mutex_;  // guards the fields below
  std::uint64_t bytes_ = 0;
  std::uint64_t next_turn_;
  std::uint64_t piecewise_steps_ = 0;
  std::optional<DepthFirst> rival_;
  std::optional<PiecewiseSearch> piecewise_;
};

struct Checked final : Bookmark {
  explicit Checked(int count) : cell_count(count) {}
  int cell_count;
};

}  // namespace

std::optional<Mapping> find_completion(const PartitionState& node, Run& run, Fallback fallback, int threads) {
  if (node.partition().discrete()) return node.mapping();
  const Options options{.cancellation = &run.cancellation(), .threads = threads};
  Run inner(run.graphs(), options, {.check = [](const Mapping&) { return 0.0; }});
  Result result = inner.perform([&] { Completion(node, inner).search(fallback); });
  run.add_nodes(result.stats.nodes);
  if (!result.answered()) throw Cancelled();
  return std::move(result.mapping);
}

bool is_dead_end(MatchSpace& node, Run& run, Fallback fallback) {
  // A look costs a short search and two canonical forms, so it then takes a minor part of the time.
  constexpr std::uint64_t patience = 4 * failures_of_short_search;
  const PartitionState& state = partition_state(node);
  const int cells = state.partition().cell_count();
  if (!state.partition().discrete()) {
    const auto* checked = static_cast<const Checked*>(node.bookmark.get());
    if (state.problem().recent_failures() < patience || (checked != nullptr && checked->cell_count == cells))
      return false;
    if (!find_completion(state, run, fallback)) return true;
    node.bookmark = std::make_shared<Checked>(cells);
  }
  state.problem().note_progress();
  return false;
}

std::uint64_t head_start_of_traces(const Graph& graph) {
  // Enough for tori and the like, whose automorphisms it finds at once.
  constexpr std::uint64_t bytes_a_vertex = 1024;
  // A millisecond or two, which is less than the costly invariants may take even on a small graph.
  constexpr std::uint64_t least_bytes = 1 << 19;
  return std::max(least_bytes, bytes_a_vertex * graph.vertex_count());
}

DepthFirstSettings settings_for(int vertices) {
  // With n / distance clones of some 32 n bytes each, a branch then takes a megabyte.
  constexpr std::uint64_t squared_size_a_level = 32768;
  // Fewer would make each backtrack repeat most of the branch.
  constexpr std::uint64_t fewest_clones = 4;
  const std::uint64_t n = vertices;
  const std::uint64_t distance = std::min(n * n / squared_size_a_level, n / fewest_clones);
  return {.copy_distance = static_cast<unsigned>(std::max<std::uint64_t>(1, distance))};
}

}  // namespace graphmatch::internal::iso
