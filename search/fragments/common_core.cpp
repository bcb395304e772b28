#include <graphmatch/model/core/check.hpp>
#include <graphmatch/model/core/space.hpp>
#include <graphmatch/model/fragments/model.hpp>
#include <graphmatch/propagators/rings/cycles.hpp>
#include <graphmatch/search/rings/solve.hpp>
#include <graphmatch/support/limits/watch.hpp>
#include <graphmatch/support/text/text.hpp>

#include <gecode/search.hh>

#include <cmath>
#include <set>

namespace graphmatch {
namespace internal::fragments {
namespace {

// A path of the search holds a copy of the fragment for each edge, and a dive recurses as deep.
constexpr int most_reference_edges = 2000;

void validate(std::span<const Graph> graphs, const CoreOptions& options) {
  if (!(options.threshold > 0 && options.threshold <= 1)) throw UsageError("the threshold is above 0 and at most 1");
  if (options.time_limit && !(*options.time_limit >= 0)) throw UsageError("the time limit cannot be negative");
  if (options.labels == LabelRule::subset) throw UsageError("a common core has equal labels, or ignores them");
  if (graphs.size() < 2) throw InputError("a common core needs two graphs or more");
  for (const Graph& graph : graphs) {
    if (!graph.directed() && !graph.has_loops() && !graph.has_parallel_edges()) continue;
    throw InputError("a common core takes no arcs, loops or parallel edges, which " + in_quotes(graph.name()) + " has");
  }
}

// The definition, apart from the search.
void check(const CommonCore& core, std::span<const Graph> graphs, const CoreOptions& options, int needed) {
  require_valid(core.occurrences.size() >= needed, "of the core lies in too few graphs");
  const bool by_labels = options.labels != LabelRule::ignore;
  const auto& [reference, own] = core.occurrences.front();
  const Graph& first = graphs[reference];
  const rings::RingSystems first_rings(first);
  for (const auto& [place, images] : core.occurrences) {
    const Graph& graph = graphs[place];
    const rings::RingSystems systems(graph);
    require_valid(std::set(images.begin(), images.end()).size() == core.vertex_count, "is not one-to-one");
    for (Vertex v = 0; v < core.vertex_count; ++v) {
      require_valid((!by_labels || first.vertex_labels(own[v]) == graph.vertex_labels(images[v])) &&
                        (!core.keeps_ring_vertices || first_rings.on_ring(own[v]) == systems.on_ring(images[v])),
                    "pairs vertices that are not alike");
    }
    for (const auto& [u, v] : core.edges) {
      const Edge e = first.find_edge(own[u], own[v]);
      const Edge f = graph.find_edge(images[u], images[v]);
      require_valid(
          e != no_edge && f != no_edge && (!by_labels || first.edge_labels(e) == graph.edge_labels(f)) &&
              (!core.keeps_ring_edges || first_rings.on_ring(first.ends(e)) == systems.on_ring(graph.ends(f))),
          "loses an edge of the core");
    }
  }
}

class CoreSearch final : Gecode::Search::Stop {
 public:
  CoreSearch(const Family& family, const Cancellation& stop, CommonCore& core)
      : family_(family), stop_(stop), core_(core) {}

  // A core lies in one of any so many members that the rest are too few; the smallest have the fewest fragments.
  void run() {
    std::vector<int> order(family_.members().size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int member) { return edges_of(member); });
    const int references = static_cast<int>(order.size()) + 1 - family_.needed();
    const std::vector<int>& most = family_.most_edges();
    core_.bound = std::min(std::accumulate(most.begin(), most.end(), 0), edges_of(order[references - 1]));
    if (edges_of(order[references - 1]) > most_reference_edges)
      throw InputError("too many of the graphs have more than 2000 edges for a common core");
    for (int i = 0; i < references && best_ < core_.bound && !stop_.requested(); ++i) {
      if (edges_of(order[i]) > best_) search(order[i], {order.begin() + i + 1, order.end()});
    }
    if (stop_.requested() && best_ < core_.bound) return;
    core_.status = Status::optimal;
    core_.bound = best_;
  }

 private:
  int edges_of(int member) const { return family_.members()[member].graph.edge_count(); }

  bool stop(const Gecode::Search::Statistics&, const Gecode::Search::Options&) override { return stop_.requested(); }

  void search(int reference, std::vector<int> others) {
    Support support(family_, reference, std::move(others), stop_);
    CoreModel model(support, best_);
    MatchSpace root(model);
    model.branch(root, root.state());
    Gecode::Search::Options options;
    options.c_d = 1;
    options.stop = this;
    Gecode::DFS<MatchSpace> engine(&root, options);
    while (const std::unique_ptr<MatchSpace> solution{engine.next()})
      record(static_cast<const Fragment&>(solution->state()).steps(), support, reference);
    core_.stats.nodes += engine.statistics().node;
  }

  // The support has just been asked about these steps.
  void record(std::span<const Step> steps, const Support& support, int reference) {
    best_ = static_cast<int>(steps.size()) - 1;
    std::vector<Vertex> vertices;
    for (const Step& step : steps) {
      if (!step.closes) vertices.push_back(step.to);
    }
    std::ranges::sort(vertices);
    const auto place = [&](Vertex v) {
      return static_cast<Vertex>(std::ranges::lower_bound(vertices, v) - vertices.begin());
    };
    core_.vertex_count = static_cast<int>(vertices.size());
    core_.edges.clear();
    for (const Step& step : steps.subspan(1)) core_.edges.push_back({place(step.from), place(step.to)});
    core_.occurrences = {{static_cast<std::size_t>(reference), vertices}};
    for (const std::size_t member : support.holders()) {
      std::vector<Vertex>& images = core_.occurrences.emplace_back(CommonCore::Occurrence{member}).images;
      for (const Vertex v : vertices) images.push_back(support.images_in(static_cast<int>(member))[v]);
    }
    std::ranges::sort(core_.occurrences, {}, &CommonCore::Occurrence::graph);
  }

  const Family& family_;
  const Cancellation& stop_;
  CommonCore& core_;
  int best_ = 0;
};

// The models for a pair have far stronger bounds.
CommonCore core_of_two(const Graph& first, const Graph& second, const CoreOptions& given, const Cancellation& stop) {
  McsOptions options;
  options.connected = options.edges = true;
  options.ring_matches_ring = given.ring_matches_ring;
  options.complete_rings = given.complete_rings;
  options.comparison.labels = given.labels;
  options.cancellation = &stop;
  const Result result = solve_mcs(first, second, options);
  CommonCore core = rings::core_of(first, second, result.mapping.value_or(Mapping()), options);
  core.status = result.status == Status::optimal ? Status::optimal : Status::feasible;
  core.bound = static_cast<int>(result.bound.value_or(std::min(first.edge_count(), second.edge_count())));
  core.stats = result.stats;
  return core;
}

CommonCore find_core(std::span<const Graph> graphs, const CoreOptions& options) {
  constexpr double rounding = 1e-9;  // 0.7 of 10 is 7
  validate(graphs, options);
  const Stopwatch clock;
  Cancellation stop(options.cancellation);
  const Watch watch(stop, options.time_limit, std::nullopt);
  if (graphs.size() == 2) return core_of_two(graphs[0], graphs[1], options, stop);

  const int needed =
      std::max(2, static_cast<int>(std::ceil(options.threshold * static_cast<double>(graphs.size()) - rounding)));
  CommonCore core{.status = Status::feasible,
                  .bound = std::ranges::max(graphs, {}, &Graph::edge_count).edge_count(),
                  .keeps_ring_vertices = options.ring_matches_ring,
                  .keeps_ring_edges = options.ring_matches_ring || options.complete_rings};
  for (std::size_t place = 0; place < graphs.size(); ++place) core.occurrences.push_back({place});
  try {
    const Family family(graphs, needed, options.labels != LabelRule::ignore,
                        {options.ring_matches_ring, options.complete_rings}, stop);
    CoreSearch(family, stop, core).run();
  } catch (const Cancelled&) {
    // The empty core stands.
  }
  check(core, graphs, options, needed);
  core.stats.seconds = clock.seconds();
  return core;
}

}  // namespace
}  // namespace internal::fragments

CommonCore find_common_core(std::span<const Graph> graphs, const CoreOptions& options) {
  return internal::fragments::find_core(graphs, options);
}

}  // namespace graphmatch
