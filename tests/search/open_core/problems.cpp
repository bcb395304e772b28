#include <graphmatch/instances/builder.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/ged.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/search/weighted.hpp>
#include <graphmatch/tests/search/open_core/problems.hpp>

#include <cmath>

namespace graphmatch::testing {
namespace {

using Gecode::Home;
using Gecode::IntVar;
using Gecode::IntVarArgs;

template <class Own>
Own with(const Options& options) {
  Own own;
  static_cast<Options&>(own) = options;
  return own;
}

std::function<Graphs(Random&)> pairs_of(int first_size, int second_size) {
  return [=](Random& random) {
    GraphKind kind = random_kind(random);
    kind.parallel_edges = random.chance(0.2);
    Graph first = random_graph(random, first_size, kind);
    return Graphs(std::move(first), random_graph(random, second_size, kind));
  };
}

Graphs isomorphic_pair(Random& random) {
  const Graph graph = random_graph(random, 4, {.directed = random.chance(0.3), .loops = random.chance(0.2)});
  return {graph, shuffled(random, graph)};
}

Graphs ordered_pair(Random& random) {
  const Graph plain = random_graph(random, 4, {.density = 0.7});
  GraphBuilder builder;
  builder.add_numbered_vertices(plain.vertex_count());
  for (Edge e = 0; e < plain.edge_count(); ++e) builder.add_edge(plain.ends(e).source, plain.ends(e).target);
  for (Vertex v = 0; v < plain.vertex_count(); ++v) {
    std::vector<Vertex> around(plain.out(v).begin(), plain.out(v).end());
    random.shuffle(around);
    for (const Vertex neighbour : around) builder.add_to_cyclic_order(v, neighbour);
  }
  const Graph graph = builder.build();
  return {graph, shuffled(random, graph)};
}

Graph weighted_graph(Random& random) {
  std::string words = "a b c";
  for (const char* edge : {" a-b:", " a-c:", " b-c:"}) {
    if (random.chance(0.7)) words += edge + std::to_string(1 + random.below(9));
  }
  return graph_of(words);
}

Problem sub_problem(bool induced) {
  return {induced ? "induced sub" : "sub",
          internal::sub_strategies(),
          0,
          [](Random& random) {
            return Graphs(random_graph(random, 3), random_graph(random, 5, {.loops = random.chance(0.2)}));
          },
          [=](const Graphs& graphs, const Options& options) {
            auto own = with<SubOptions>(options);
            own.induced = induced;
            return solve_sub(graphs.first, graphs.second, own);
          },
          [=](const Home& home, const Graphs& graphs, const IntVarArgs& images, const IntVar&) {
            subgraph(home, graphs.first, graphs.second, images, {.induced = induced});
          }};
}

Problem iso_problem(bool ordered) {
  return {ordered ? "ordered iso" : "iso",
          ordered ? internal::iso_strategies().first(2) : internal::iso_strategies(),
          0,
          ordered ? ordered_pair : isomorphic_pair,
          [=](const Graphs& graphs, const Options& options) {
            auto own = with<IsoOptions>(options);
            own.ordered = own.mirror = ordered;
            return solve_iso(graphs.first, graphs.second, own);
          },
          [=](const Home& home, const Graphs& graphs, const IntVarArgs& images, const IntVar&) {
            ordered ? ordered_isomorphism(home, graphs.first, graphs.second, images, {.mirror = true})
                    : isomorphism(home, graphs.first, graphs.second, images);
          }};
}

Problem mcs_problem(bool connected, bool edges) {
  // The last strategy, expansion, takes only acyclic graphs.
  const auto strategies = internal::mcs_strategies();
  return {std::string("mcs") + (connected ? " connected" : "") + (edges ? " edges" : ""),
          strategies.first(strategies.size() - 1),
          1,
          pairs_of(3, 4),
          [=](const Graphs& graphs, const Options& options) {
            auto own = with<McsOptions>(options);
            own.connected = connected;
            own.edges = edges;
            return solve_mcs(graphs.first, graphs.second, own);
          },
          [=](const Home& home, const Graphs& graphs, const IntVarArgs& images, const IntVar& size) {
            common_subgraph_size(home, graphs.first, graphs.second, images, size, {connected, edges});
          }};
}

Problem ged_problem() {
  return {"ged",
          internal::ged_strategies(),
          -1,
          pairs_of(3, 4),
          [](const Graphs& graphs, const Options& options) {
            return solve_ged(graphs.first, graphs.second, with<GedOptions>(options));
          },
          [](const Home& home, const Graphs& graphs, const IntVarArgs& images, const IntVar& cost) {
            edit_cost(home, graphs.first, graphs.second, images, cost);
          }};
}

Problem weighted_problem() {
  return {"weighted",
          internal::weighted_strategies(),
          -1,
          [](Random& random) {
            return Graphs{weighted_graph(random), weighted_graph(random)};
          },
          [](const Graphs& graphs, const Options& options) {
            return solve_weighted(graphs.first, graphs.second, with<WeightedOptions>(options));
          },
          [](const Home& home, const Graphs& graphs, const IntVarArgs& images, const IntVar& difference) {
            weight_difference(home, graphs.first, graphs.second, images, difference);
          }};
}

Problem sim_problem() {
  return {"sim",
          internal::sim_strategies(),
          1,
          pairs_of(2, 3),
          [](const Graphs& graphs, const Options& options) {
            return Result(solve_sim(graphs.first, graphs.second, with<SimOptions>(options)));
          },
          [](const Home& home, const Graphs& graphs, const IntVarArgs& pairs, const IntVar& score) {
            similarity_score(home, graphs.first, graphs.second, pairs, score);
          },
          true};
}

}  // namespace

int Problem::variable_count(const Graphs& graphs) const {
  return graphs.first.vertex_count() * (many_to_many ? graphs.second.vertex_count() : 1);
}

Values Problem::values_of(const Graphs& graphs, const Mapping& mapping) const {
  Values values(variable_count(graphs), least_value());
  for (const auto& [a, x] : mapping) {
    many_to_many ? values[a * graphs.second.vertex_count() + x] = 1 : values[a] = x;
  }
  return values;
}

std::vector<Values> Problem::assignments(const Graphs& graphs) const {
  std::vector<Values> all{{}};
  for (int i = 0; i < variable_count(graphs); ++i) {
    for (const Values& start : std::exchange(all, {})) {
      for (int value = least_value(); value <= greatest_value(graphs); ++value) {
        all.emplace_back(start).push_back(value);
      }
    }
  }
  return all;
}

std::map<Values, int> Problem::solutions(const Graphs& graphs) const {
  std::map<Values, int> found;
  const int size = graphs.second.vertex_count();
  for (const Values& values : assignments(graphs)) {
    Options options{.search = "dfs"};
    for (Vertex a = 0; a < graphs.first.vertex_count(); ++a) {
      for (Vertex x = 0; x < size; ++x) {
        const bool holds = many_to_many ? values[a * size + x] == 1 : values[a] == x;
        (holds ? options.constraints.pins : options.constraints.forbidden).push_back({a, x});
      }
    }
    const Result result = solve(graphs, options);
    if (result.mapping) found[values] = static_cast<int>(std::lround(result.objective.value_or(0)));
  }
  return found;
}

const std::vector<Problem>& all_problems() {
  static const std::vector<Problem> problems{sub_problem(false),
                                             sub_problem(true),
                                             iso_problem(false),
                                             iso_problem(true),
                                             mcs_problem(false, false),
                                             mcs_problem(true, false),
                                             mcs_problem(false, true),
                                             mcs_problem(true, true),
                                             ged_problem(),
                                             weighted_problem(),
                                             sim_problem()};
  return problems;
}

Values UserSpace::values() const {
  Values values;
  for (const Gecode::IntVar& image : images) values.push_back(image.val());
  return values;
}

}  // namespace graphmatch::testing
