#include <graphmatch/propagators/counting/target_order.hpp>
#include <graphmatch/propagators/sub/network/relations.hpp>
#include <graphmatch/search/census/catalogue.hpp>
#include <graphmatch/search/counting/motif_count.hpp>
#include <graphmatch/support/limits/thread_count.hpp>
#include <graphmatch/support/limits/watch.hpp>

namespace graphmatch {
namespace internal::counting {
namespace {

// The vertices that have exactly this tie with each vertex.
Adjacency tied_rows(const Graph& graph, Tie tie) {
  Adjacency rows;
  std::vector<Vertex>& tied = rows.neighbours;
  rows.start.push_back(0);
  for (Vertex x = 0; x < graph.vertex_count(); ++x) {
    for (const Vertex y : tie == 2 ? graph.in(x) : graph.out(x)) {
      if (tied.size() > rows.start.back() && tied.back() == y) continue;
      if (!graph.directed() || sub::row_holds(tie == 2 ? graph.out(x) : graph.in(x), y) == (tie == 3))
        tied.push_back(y);
    }
    rows.start.push_back(static_cast<int>(tied.size()));
  }
  return rows;
}

// It counts each pattern's mappings whatever joins its other pairs, densest pattern first, and takes away those in
// which something does.
class CensusTaker {
 public:
  CensusTaker(const Graph& graph, const CensusOptions& options, const Cancellation& stop)
      : options_(options),
        workers_{stop, options.threads},
        catalogue_(options.size, graph.directed()),
        target_(graph.vertex_count()) {
    TargetOrder order(graph);
    for (const Tie converse : graph.directed() ? std::vector{2, 1, 3} : std::vector{1}) {
      relation_by_tie_.push_back(target_.add_relation(order.converse_by_rank(tied_rows(graph, converse), stop)));
    }
    ranks_ = order.ranks(stop);
  }

  Census take() {
    Census census{.complete = true,
                  .patterns = catalogue_.patterns(),
                  .orbit_count = static_cast<int>(catalogue_.orbits().size())};
    options_.per_vertex ? count_by_vertex(census) : count_in_all(census);
    return census;
  }

 private:
  void tell(std::size_t left, std::size_t all) const {
    if (options_.on_progress) options_.on_progress(static_cast<int>(all - left), static_cast<int>(all));
  }

  void count_in_all(Census& census) {
    std::vector<Count> induced(census.patterns.size());
    for (int pattern = static_cast<int>(induced.size()); pattern-- > 0;) {
      const Motif motif = catalogue_.motif(pattern, relation_by_tie_);
      induced[pattern] = MotifCount(motif, target_, workers_.stop).total(workers_);
      for (const auto& [orbit, ways] : catalogue_.extensions(pattern, 0))
        induced[pattern] -= induced[catalogue_.orbits()[orbit].pattern] * ways;
      census.patterns[pattern].count = (induced[pattern] / catalogue_.symmetries(pattern)).text();
      tell(pattern, induced.size());
    }
  }

  std::vector<Wide> homomorphisms(const Motif& motif, Vertex root) const {
    Formula formula(target_);
    const int table = plan_rooted_homomorphisms(motif, root, formula);
    return evaluate_table(formula, table, bits_needed(motif, target_), workers_);
  }

  // By the rank of the root's image. A degree has 31 bits and a pattern four more vertices, so they fit.
  std::vector<Wide> injective_mappings(const Motif& motif, Vertex root) {
    std::vector<Wide> mappings = homomorphisms(motif, root);
    for (const auto& [smaller, merged_into, coefficient] : quotients_of(motif, target_)) {
      if (smaller.size == motif.size) continue;
      Colouring colouring = smaller.colouring();
      colouring.at(merged_into[root], merged_into[root]) = 1;
      const auto [entry, is_new] = quotients_.try_emplace(colouring.canonical_form());
      if (is_new) entry->second = homomorphisms(smaller, merged_into[root]);
      for (Vertex x = 0; x < target_.size(); ++x) mappings[x] += static_cast<Wide>(coefficient) * entry->second[x];
    }
    return mappings;
  }

  void count_by_vertex(Census& census) {
    struct Tables {
      std::vector<Vertex> ranks;
      std::vector<Catalogue::Orbit> orbits;
      std::vector<std::vector<Wide>> by_orbit;
    };
    const auto tables = std::make_shared<Tables>(Tables{ranks_, catalogue_.orbits(), {}});
    const auto stabiliser = [&](const Catalogue::Orbit& orbit) {
      return catalogue_.symmetries(orbit.pattern) / orbit.size;
    };
    tables->by_orbit.resize(census.orbit_count);
    for (int number = census.orbit_count; number-- > 0;) {
      const Catalogue::Orbit& orbit = tables->orbits[number];
      std::vector<Wide>& counts = tables->by_orbit[number];
      counts = injective_mappings(catalogue_.motif(orbit.pattern, relation_by_tie_), orbit.root);
      for (const auto& [larger, ways] : catalogue_.extensions(orbit.pattern, orbit.root)) {
        const unsigned factor = ways * stabiliser(tables->orbits[larger]);
        for (Vertex x = 0; x < target_.size(); ++x) counts[x] -= factor * tables->by_orbit[larger][x];
      }
      Count total;
      for (Wide& count : counts) total += count_of(count /= stabiliser(orbit));
      census.patterns[orbit.pattern].count = (total / orbit.size).text();
      tell(number, census.orbit_count);
    }
    census.in_orbit = [tables](Vertex x, int orbit) {
      return count_of(tables->by_orbit.at(orbit)[tables->ranks.at(x)]).text();
    };
    census.in_pattern = [tables, patterns = catalogue_.patterns()](Vertex x, int pattern) {
      const auto [first, last] = std::ranges::minmax(patterns.at(pattern).orbits);
      Wide sum = 0;
      for (int orbit = first; orbit <= last; ++orbit) sum += tables->by_orbit[orbit][tables->ranks.at(x)];
      return count_of(sum).text();
    };
  }

  const CensusOptions& options_;
  Workers workers_;
  Catalogue catalogue_;
  RankedTarget target_;
  std::vector<int> relation_by_tie_{anything};
  std::vector<Vertex> ranks_;
  std::map<std::vector<std::uint64_t>, std::vector<Wide>> quotients_;  // their rooted homomorphisms
};

}  // namespace
}  // namespace internal::counting

Census take_census(const Graph& graph, const CensusOptions& options) {
  if (options.size < 3 || options.size > (graph.directed() ? 4 : 5)) {
    throw UsageError(std::string(graph.directed() ? "the census of a directed graph takes patterns of 3 or 4"
                                                  : "a census takes patterns of 3 to 5") +
                     " vertices, not " + std::to_string(options.size));
  }
  internal::require_thread_count(options.threads);
  if (options.time_limit && !(*options.time_limit >= 0)) throw UsageError("the time limit cannot be negative");
  Cancellation stop(options.cancellation);
  const internal::Watch watch(stop, options.time_limit, options.memory_limit);
  try {
    return internal::counting::CensusTaker(graph, options, stop).take();
  } catch (const Cancelled&) {
    return {};
  }
}

}  // namespace graphmatch
