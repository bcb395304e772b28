#include <graphmatch/instances/builder.hpp>
#include <graphmatch/search/conditions.hpp>
#include <graphmatch/search/ged.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <set>

namespace graphmatch::testing {
namespace {

constexpr std::array<const char*, 6> signs = {"=", "!=", "<", "<=", ">", ">="};

// Small numbers p and q on most vertices and edges, and always on the first.
Graph with_attributes(Random& random, const Graph& graph) {
  GraphBuilder builder(graph);
  const auto value = [&] { return Attribute{std::to_string(random.below(3)), Attribute::Type::integer}; };
  for (const char* name : {"p", "q"}) {
    for (Vertex x = 0; x < graph.vertex_count(); ++x) {
      if (x == 0 || random.below(10) > 0) builder.set_vertex_attribute(x, name, value());
    }
    for (Edge f = 0; f < graph.edge_count(); ++f) {
      if (f == 0 || random.below(10) > 0) builder.set_edge_attribute(f, name, value());
    }
  }
  return builder.build(Repeats::keep);
}

Graph directed_if(bool wanted, const Graph& graph) {
  GraphBuilder builder(graph);
  if (wanted) builder.set_directed();
  return builder.build(Repeats::keep);
}

// Random conditions, with their meaning written out plainly.
class Case {
 public:
  Case(Random& random, const Graph& first_graph, const Graph& second_graph)
      : first(first_graph),
        second(with_attributes(random, second_graph)),
        first_(directed_if(second.directed(), first)),
        second_(directed_if(first.directed(), second)) {
    if (first.vertex_count() == 0 || second.vertex_count() == 0) return;
    for (int left = 1 + random.below(2); left > 0; --left) {
      const Formula formula{term(random, false), static_cast<int>(random.below(signs.size())),
                            term(random, random.below(2) == 0)};
      formulas_.push_back(formula);
      texts.push_back(formula.left.text + signs[formula.sign] + formula.right.text);
    }
  }

  std::string describe() const {
    return words_of(first) + " | " + words_of(second) + " | " + internal::join(texts, "; ");
  }

  // Whether the edges can be given images of their own that meet all conditions.
  bool is_occurrence(const Mapping& mapping) const {
    std::vector<Edge> edge_images;
    return std::ranges::all_of(mapping,
                               [&](Pair pair) {
                                 return std::ranges::includes(second.vertex_labels(pair.second),
                                                              first.vertex_labels(pair.first));
                               }) &&
           places_edges(mapping, edge_images, [] { return true; });
  }

  // The least sum of the images' q, times the sign, over the choices of edges that make a mapping an occurrence.
  int least_cost(const Mapping& mapping, int sign) const {
    const auto number = [&](const Attribute* cell) { return cell != nullptr ? sign * std::stoi(cell->text) : 0; };
    int least = std::numeric_limits<int>::max();
    std::vector<Edge> edge_images;
    places_edges(mapping, edge_images, [&] {
      int cost = 0;
      for (const Pair pair : mapping) cost += number(second_.vertex_attribute(pair.second, "q"));
      for (const Edge f : edge_images) cost += number(second_.edge_attribute(f, "q"));
      least = std::min(least, cost);
      return false;
    });
    return least;
  }

  // For the problems in which each edge between the images of an edge's ends must pass.
  bool allows(const Mapping& mapping) const {
    return all_hold([&](const Term& side, int element) {
      if (!side.on_edges) return images_of(mapping, element);
      std::vector<int> edges;
      for (const Vertex x : images_of(mapping, first_.ends(element).source)) {
        for (const Vertex y : images_of(mapping, first_.ends(element).target)) {
          std::ranges::copy(edges_between(second_, x, y), std::back_inserter(edges));
        }
      }
      return edges;
    });
  }

  bool is_common_subgraph(const Mapping& mapping) const {
    for (const auto& [a, x] : mapping) {
      if (first.vertex_labels(a) != second.vertex_labels(x)) return false;
      for (const auto& [b, y] : mapping) {
        const std::size_t paired = most_matching_edges(first_, second_, {LabelRule::equal}, {a, b}, {x, y});
        if (paired != edges_between(first_, a, b).size() || paired != edges_between(second_, x, y).size()) return false;
      }
    }
    return true;
  }

  Graph first;
  Graph second;
  std::vector<std::string> texts;

 private:
  struct Term {
    std::string text;
    std::string attribute;  // empty for a constant
    bool on_edges = false;
    bool every = false;
    std::vector<int> elements;  // or the constant
  };
  struct Formula {
    Term left;
    int sign;
    Term right;
  };

  static std::vector<int> images_of(const Mapping& mapping, Vertex a) {
    std::vector<int> images;
    for (const Pair pair : mapping) {
      if (pair.first == a) images.push_back(pair.second);
    }
    return images;
  }

  Term term(Random& random, bool constant) const {
    if (const int number = random.below(3); constant) return {.text = std::to_string(number), .elements = {number}};
    Term side{.attribute = random.below(3) == 0 ? "q" : "p",
              .on_edges = first.edge_count() > 0 && second.edge_count() > 0 && random.below(3) > 0,
              .every = random.below(4) == 0};
    const int count = side.on_edges ? first_.edge_count() : first_.vertex_count();
    const int element = random.below(count);
    if (side.every) {
      side.text = side.on_edges ? "(*)" : "*";
      for (int each = 0; each < count; ++each) side.elements.push_back(each);
    } else if (side.on_edges) {
      const auto [a, b] = first_.ends(element);
      side.text = "(" + std::string(first.vertex_name(a)) + "," + std::string(first.vertex_name(b)) + ")";
      side.elements = edges_between(first_, a, b);
    } else {
      side.text = first.vertex_name(element);
      side.elements = {element};
    }
    side.text += "." + side.attribute;
    return side;
  }

  bool holds(const Formula& formula, int left_image, int right_image) const {
    const auto value = [&](const Term& side, int image) -> std::optional<int> {
      if (side.attribute.empty()) return side.elements[0];
      const Attribute* cell = side.on_edges ? second_.edge_attribute(image, side.attribute)
                                            : second_.vertex_attribute(image, side.attribute);
      return cell != nullptr ? std::optional(std::stoi(cell->text)) : std::nullopt;
    };
    const std::optional<int> x = value(formula.left, left_image);
    const std::optional<int> y = value(formula.right, right_image);
    return x && y && std::array{x == y, x != y, (x < y), x <= y, (x > y), x >= y}[formula.sign];
  }

  bool all_hold(const std::function<std::vector<int>(const Term&, int)>& images) const {
    for (const Formula& formula : formulas_) {
      const auto& [left, sign, right] = formula;
      const bool same_kind = left.on_edges == right.on_edges;
      const bool with_itself =
          right.attribute.empty() || (same_kind && left.every == right.every && left.elements == right.elements);
      for (const int one : left.elements) {
        for (const int x : images(left, one)) {
          for (const int other : with_itself ? std::vector{one} : right.elements) {
            const bool same = with_itself || (same_kind && one == other);
            for (const int y : same ? std::vector{x} : images(right, other)) {
              if (!holds(formula, x, y)) return false;
            }
          }
        }
      }
    }
    return true;
  }

  bool places_edges(const Mapping& mapping, std::vector<Edge>& placed, const std::function<bool()>& accept) const {
    const auto images = [&](const Term& side, int element) {
      return !side.on_edges            ? images_of(mapping, element)
             : element < placed.size() ? std::vector{placed[element]}
                                       : std::vector<int>();
    };
    if (!all_hold(images)) return false;
    const Edge e = static_cast<Edge>(placed.size());
    if (e == first_.edge_count()) return accept();
    const auto [a, b] = first_.ends(e);
    const std::vector<Edge> parallel = edges_between(first_, a, b);
    return std::ranges::any_of(edges_between(second_, mapping[a].second, mapping[b].second), [&](Edge f) {
      if (!std::ranges::includes(second_.edge_labels(f), first_.edge_labels(e)) ||
          std::ranges::any_of(parallel, [&](Edge other) { return other < e && placed[other] == f; })) {
        return false;
      }
      placed.push_back(f);
      const bool found = places_edges(mapping, placed, accept);
      placed.pop_back();
      return found;
    });
  }

  Graph first_;  // both directed or neither
  Graph second_;
  std::vector<Formula> formulas_;
};

// Mostly without labels, and the second graph dense, so that it is the conditions that decide.
Case random_case(Random& random, int most_first, int most_second, bool parallel_edges) {
  GraphKind kind = random.below(4) == 0 ? random_kind(random)
                                        : GraphKind{.directed = random.below(2) == 0, .loops = random.below(4) == 0};
  kind.parallel_edges = parallel_edges && random.below(2) == 0;
  const Graph first = random_graph(random, most_first - random.below(2), kind);
  kind.density = 0.8;
  kind.parallel_edges = parallel_edges;
  if (random.below(5) == 0) kind.directed = !kind.directed;
  return {random, first, random_graph(random, most_second - random.below(2), kind)};
}

template <class ProblemOptions, class Solve>
void expect_solutions(const Case& given, ProblemOptions options, const Solve& solve,
                      const std::set<Mapping>& expected) {
  SCOPED_TRACE(given.describe());
  add_conditions(options, given.first, given.second, given.texts);
  EXPECT_EQ(solve(given.first, given.second, options).mapping.has_value(), !expected.empty());
  options.enumeration = {.count = true};
  EXPECT_EQ(solve(given.first, given.second, options).count, std::to_string(expected.size()));
  std::set<Mapping> listed;
  options.enumeration = {.all = true};
  options.on_solution = [&](const Mapping& mapping) { return listed.insert(mapping).second; };
  solve(given.first, given.second, options);
  EXPECT_TRUE(listed == expected);
}

TEST(Conditions, OccurrencesAgreeWithBruteForce) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const Case given = random_case(random, 3, 5, round % 2 == 0);
    SubOptions options;
    if (round % 5 == 0) options.morphism = Morphism::homomorphism;
    std::set<Mapping> expected;
    for_each_mapping(given.first, given.second, round % 5 == 0 ? Functions::all : Functions::injective,
                     [&](const Mapping& mapping) {
                       if (given.is_occurrence(mapping)) expected.insert(mapping);
                     });
    expect_solutions(given, options, solve_sub, expected);
  }
}

TEST(Conditions, TheCheapestOccurrencesUseOnlyParallelEdgesThatMeetThem) {
  Random random(6);
  for (int round = 0; round < 400; ++round) {
    const Case given = random_case(random, 3, 5, true);
    SCOPED_TRACE(given.describe());
    const int sign = round % 2 == 0 ? 1 : -1;
    std::vector<double> expected;
    for_each_mapping(given.first, given.second, Functions::injective, [&](const Mapping& mapping) {
      if (given.is_occurrence(mapping)) expected.push_back(given.least_cost(mapping, sign));
    });
    std::ranges::sort(expected);
    SubOptions options;
    options.objective = Objective{"q", sign < 0, 1 + random.below(8)};
    options.search = round % 3 == 0 ? "astar" : "auto";
    expected.resize(std::min<std::size_t>(expected.size(), *options.objective->best));
    add_conditions(options, given.first, given.second, given.texts);
    std::vector<double> found;
    for (const RankedMapping& ranked : solve_sub(given.first, given.second, options).ranking)
      found.push_back(sign * ranked.objective);
    EXPECT_EQ(found, expected);
  }
}

TEST(Conditions, InducedOccurrencesAndIsomorphismsAgreeWithBruteForce) {
  Random random(2);
  for (int round = 0; round < 200; ++round) {
    const Graph graph = random_graph(
        random, 4, {.directed = round % 3 == 0, .density = round % 4 == 0 ? 1 : 0.5, .parallel_edges = round % 2 == 0});
    const Case given(random, graph, shuffled(random, graph));
    std::set<Mapping> expected;
    for_each_mapping(given.first, given.second, Functions::injective, [&](const Mapping& mapping) {
      if (given.is_common_subgraph(mapping) && given.is_occurrence(mapping)) expected.insert(mapping);
    });
    SubOptions induced;
    induced.induced = true;
    expect_solutions(given, induced, solve_sub, expected);
    expect_solutions(given, IsoOptions(), solve_iso, expected);
  }
}

TEST(Conditions, CommonSubgraphsAndDistancesAgreeWithBruteForce) {
  Random random(3);
  for (int round = 0; round < 60; ++round) {
    const Case given = random_case(random, 4, 4, round % 2 == 0);
    SCOPED_TRACE(given.describe());
    double most_vertices = 0;
    double least_cost = std::numeric_limits<double>::infinity();
    for_each_mapping(given.first, given.second, Functions::partial_injective, [&](const Mapping& mapping) {
      if (!given.allows(mapping)) return;
      if (given.is_common_subgraph(mapping)) most_vertices = std::max<double>(most_vertices, mapping.size());
      double cost = 0;
      for (const Edit& edit : edit_path(given.first, given.second, mapping)) cost += edit.cost;
      least_cost = std::min(least_cost, cost);
    });
    McsOptions common;
    add_conditions(common, given.first, given.second, given.texts);
    EXPECT_EQ(solve_mcs(given.first, given.second, common).objective, most_vertices);
    GedOptions distance;
    add_conditions(distance, given.first, given.second, given.texts);
    EXPECT_EQ(solve_ged(given.first, given.second, distance).objective, least_cost);
  }
}

TEST(Conditions, SimilaritiesAgreeWithBruteForce) {
  Random random(4);
  for (int round = 0; round < 40; ++round) {
    const Case given = random_case(random, 3, 3, false);
    SCOPED_TRACE(given.describe());
    const int width = given.second.vertex_count();
    const int pairs = given.first.vertex_count() * width;
    double best = 0;
    for (int chosen = 0; chosen < 1 << pairs; ++chosen) {
      Mapping mapping;
      for (int pair = 0; pair < pairs; ++pair) {
        if ((chosen >> pair & 1) != 0) mapping.push_back({pair / width, pair % width});
      }
      if (given.allows(mapping)) best = std::max(best, explain_sim(given.first, given.second, mapping).score);
    }
    SimOptions options;
    add_conditions(options, given.first, given.second, given.texts);
    EXPECT_EQ(solve_sim(given.first, given.second, options).objective, best);
  }
}

}  // namespace
}  // namespace graphmatch::testing
