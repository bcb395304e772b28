#include <graphmatch/applications/generators/random_graphs.hpp>
#include <graphmatch/bench/plan/suite.hpp>
#include <graphmatch/bench/suites/shipped.hpp>
#include <graphmatch/instances/write.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/output_file.hpp>
#include <graphmatch/support/text/text.hpp>

#include <array>

namespace graphmatch::internal::bench {
namespace {

// Writes each case's graphs as it is added. Recipes draw one graph a statement, since the order in which a call's
// arguments are evaluated differs between compilers.
class SuiteWriter {
 public:
  explicit SuiteWriter(std::filesystem::path folder) : folder_(std::move(folder)) {}

  void add(const std::string& name, const Words& question, const Graph& first, const Graph& second,
           const std::string& expected = "") {
    const bool is_plain =
        !first.has_cyclic_order() && !first.has_vertex_labels() && first.edge_attribute_names().empty();
    const std::string extension = is_plain ? ".lad" : ".json";
    const Case& row = cases_.emplace_back(Case{name,
                                               question[0],
                                               {question.begin() + 1, question.end()},
                                               name + "-a" + extension,
                                               name + "-b" + extension,
                                               expected});
    std::filesystem::create_directories((folder_ / name).parent_path());
    write_graph(first, folder_ / row.first);
    write_graph(second, folder_ / row.second);
  }

  void finish(std::string_view solvers) const {
    write_file(folder_ / shipped_suite_file, suite_text(cases_));
    write_file(folder_ / shipped_solvers_file, "{\"version\": 1, \"solvers\": [" + std::string(solvers) + "\n]}\n");
  }

  Random random{1};

 private:
  std::filesystem::path folder_;
  std::vector<Case> cases_;
};

void starter_recipe(SuiteWriter& suite) {
  Random& random = suite.random;
  for (const int size : {1, 2, 3}) {
    const auto name = [&](const std::string& family) { return family + "/" + std::to_string(size); };
    const Graph host = gnp_graph({40 * size, 0.15}, random);
    suite.add(name("sub"), {"sub"}, planted_pattern(host, 8 * size, 0.9, random), host, "yes");
    suite.add(name("sub-induced"), {"sub", "--induced"}, planted_pattern(host, 8 * size, 1, random), host, "yes");
    suite.add(name("sub-count"), {"sub", "--count"}, planted_pattern(host, 5, 1, random), host);
    suite.add(name("iso"), {"iso"}, host, shuffled_copy(host, random), "yes");
    const RandomGraphShape shape{.vertices = 6 + 2 * size, .density = 0.25, .vertex_labels = 3};
    const Graph one = gnp_graph(shape, random);
    const Graph other = gnp_graph(shape, random);
    for (const char* command : {"mcs", "ged", "sim"}) suite.add(name(command), {command}, one, other);
    const Graph weighted = with_random_weights(gnp_graph({5 + size, 1}, random), random);
    suite.add(name("weighted"), {"weighted"}, weighted, noisy_copy(weighted, 0.05, random));
  }
  suite.finish(R"(
  {"name": "graphmatch"})");
}

// Sections 4.1 and 4.2 of Cicirello's thesis. A "random" case has two unrelated graphs, so its answer is only likely to
// be no; the solvers check each other.
void asic_recipe(SuiteWriter& suite) {
  Random& random = suite.random;
  for (const double density : {0.2, 0.5, 0.8}) {
    for (const int vertices : {50, 100, 150, 300}) {
      const Graph graph = gnp_graph({vertices, density}, random);
      const std::string place = format_number(density) + "/" + std::to_string(vertices);
      suite.add("iso-shuffled-" + place, {"iso"}, graph, shuffled_copy(graph, random), "yes");
      suite.add("iso-random-" + place, {"iso"}, graph,
                gnp_graph({.vertices = vertices, .edges = graph.edge_count()}, random));
    }
  }
  for (const int gap : {0, 4, 12}) {
    for (const int vertices : {20, 25, 30, 35}) {
      for (const char* sample : {"a", "b", "c"}) {
        const Graph target = gnp_graph({vertices, 0.5}, random);
        const std::string place = "gap-" + std::to_string(gap) + "/" + std::to_string(vertices) + sample;
        suite.add("sub-planted-" + place, {"sub"}, planted_pattern(target, vertices - gap, 1, random), target, "yes");
        suite.add("sub-random-" + place, {"sub"}, gnp_graph({vertices - gap, 0.5}, random), target);
      }
    }
  }
  suite.finish(R"(
  {"name": "asic-full", "options": ["--search", "astar", "--start", "full"]},
  {"name": "asic-degree", "options": ["--search", "astar", "--start", "degree"]},
  {"name": "ullmann-full", "options": ["--search", "ullmann", "--start", "full"]},
  {"name": "ullmann-degree", "options": ["--search", "ullmann", "--start", "degree"]},
  {"name": "auto"})");
}

// Section 6 of the paper on ordered graphs. As there, only one solver of each comparison is told of the order, and
// both find all the isomorphisms that they admit.
void ordered_recipe(SuiteWriter& suite) {
  Random& random = suite.random;
  const auto add_shuffled = [&](const std::string& family, int vertices, int edges) {
    for (const char* sample : {"a", "b", "c"}) {
      const Graph graph = ordered_graph({.vertices = vertices, .edges = edges}, random);
      suite.add(family + "/" + std::to_string(vertices) + "-" + std::to_string(edges) + sample, {"iso"}, graph,
                shuffled_copy(graph, random), "yes");
    }
  };
  for (int vertices = 10; vertices <= 20; vertices += 2) add_shuffled("iso-sparse", vertices, 2 * vertices);
  for (const int edges : {20, 40, 60, 80}) add_shuffled("iso-middling", 15, edges);
  for (const int edges : {85, 90, 95, 100}) add_shuffled("iso-dense", 15, edges);
  for (const double noise : {0.05, 0.1}) {
    for (int vertices = 10; vertices <= 15; ++vertices) {
      const Graph graph = with_random_weights(ordered_graph({vertices, 1}, random), random);
      suite.add("weighted-" + format_number(noise) + "/" + std::to_string(vertices),
                {"weighted", "--difference", "square"}, graph, noisy_copy(graph, noise, random));
    }
  }
  suite.finish(R"(
  {"name": "iso-ordered", "problems": ["iso"], "options": ["--count", "--ordered"]},
  {"name": "iso-ullmann", "problems": ["iso"], "options": ["--count", "--search", "ullmann", "--start", "degree"]},
  {"name": "weighted-ordered", "problems": ["weighted"], "options": ["--ordered"]},
  {"name": "weighted-astar", "problems": ["weighted"], "options": ["--search", "astar"]})");
}

struct Recipe {
  std::string_view name;
  void (*write)(SuiteWriter&);
};

constexpr std::array<Recipe, 3> recipes{
    {{"starter", starter_recipe}, {"asic", asic_recipe}, {"ordered", ordered_recipe}}};

}  // namespace

std::vector<std::string_view> shipped_suite_names() {
  std::vector<std::string_view> names;
  names.reserve(recipes.size());
  for (const Recipe& recipe : recipes) names.push_back(recipe.name);
  return names;
}

void write_shipped_suite(std::string_view name, const std::filesystem::path& folder) {
  for (const Recipe& recipe : recipes) {
    if (recipe.name != name) continue;
    SuiteWriter suite(folder);
    recipe.write(suite);
    return;
  }
  throw UsageError("the shipped suites are " + join(shipped_suite_names(), ", ") + ", not " + in_quotes(name));
}

}  // namespace graphmatch::internal::bench
