#include <graphmatch/applications/generators/floor_plans.hpp>
#include <graphmatch/applications/generators/machined_parts.hpp>
#include <graphmatch/applications/generators/random_graphs.hpp>
#include <graphmatch/applications/solids/part_file.hpp>
#include <graphmatch/cli/options/graph_output.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/support/files/output_file.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/text.hpp>

#include <nlohmann/json.hpp>

#include <filesystem>
#include <ostream>

namespace graphmatch::cli {
namespace generate {
namespace {

using internal::Random;

constexpr std::string_view usual_format = "jsonl";

std::uint64_t count_of(const Arguments& arguments) { return arguments.whole_number("count", 1).value_or(1); }

std::optional<int> size_option(const Arguments& arguments, std::string_view name) {
  const auto value = arguments.whole_number(name, 0, internal::most_vertices);
  return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

internal::RandomGraphShape shape_of(const Arguments& arguments, double usual_density = 0.2) {
  arguments.refuse_together("density", "edges");
  return {.vertices = size_option(arguments, "vertices").value_or(20),
          .density = arguments.number("density").value_or(usual_density),
          .directed = arguments.has("directed"),
          .vertex_labels = size_option(arguments, "vertex-labels").value_or(0),
          .edge_labels = size_option(arguments, "edge-labels").value_or(0),
          .edges = size_option(arguments, "edges")};
}

internal::Part part_of(const Arguments& arguments, Random& random) {
  return internal::machined_part(size_option(arguments, "features").value_or(random.between(2, 16)), random);
}

using Graphs = std::vector<Graph>;

Graphs gnp(const Arguments& arguments, Random& random) { return {gnp_graph(shape_of(arguments), random)}; }

Graphs ordered(const Arguments& arguments, Random& random) { return {ordered_graph(shape_of(arguments), random)}; }

Graphs planted(const Arguments& arguments, Random& random) {
  const Graph target = gnp_graph(shape_of(arguments), random);
  const int size = size_option(arguments, "pattern-vertices").value_or((target.vertex_count() + 2) / 3);
  return {planted_pattern(target, size, arguments.number("keep").value_or(1), random), target};
}

Graphs shuffled(const Arguments& arguments, Random& random) {
  const Graph graph = arguments.has("ordered") ? ordered(arguments, random)[0] : gnp(arguments, random)[0];
  return {graph, shuffled_copy(graph, random)};
}

Graphs weighted(const Arguments& arguments, Random& random) {
  const Graph plain =
      arguments.has("ordered") ? ordered(arguments, random)[0] : gnp_graph(shape_of(arguments, 1), random);
  const Graph graph = with_random_weights(plain, random);
  return {graph, noisy_copy(graph, arguments.number("noise").value_or(0.05), random)};
}

Graphs part(const Arguments& arguments, Random& random) {
  return {model_dependency_graph(part_of(arguments, random), arguments.has("directed"))};
}

Graphs floor_plan(const Arguments& arguments, Random& random) {
  return {internal::floor_plan(size_option(arguments, "rooms").value_or(random.between(5, 14)), random)};
}

struct Kind {
  std::string_view name;
  std::size_t files;
  /// The options that it takes, each with a space either side.
  std::string options;
  Graphs (*make)(const Arguments&, Random&);
};

const Kind& kind_named(const std::string& name) {
  static const std::string shape = " vertices density edges vertex-labels edge-labels directed ";
  static const std::vector<Kind> kinds = {{"gnp", 1, shape, gnp},
                                          {"ordered", 1, shape, ordered},
                                          {"planted", 2, shape + "pattern-vertices keep ", planted},
                                          {"shuffled", 2, shape + "ordered ", shuffled},
                                          {"weighted", 2, shape + "ordered noise ", weighted},
                                          {"part", 1, " features history directed ", part},
                                          {"floor-plan", 1, " rooms ", floor_plan}};
  std::vector<std::string_view> names;
  for (const Kind& kind : kinds) {
    if (kind.name == name) return kind;
    names.push_back(kind.name);
  }
  throw UsageError("unknown kind " + internal::in_quotes(name) + "; there are: " + internal::join(names, ", "));
}

OptionTable kind_options() {
  return {{"vertices", "N", "The number of vertices (default 20)."},
          {"density", "P", "The probability of each edge (default 0.2; for weighted, 1)."},
          {"edges", "M", "Exactly M edges, in place of a density."},
          {"vertex-labels", "N", "Give each vertex one of N labels."},
          {"edge-labels", "N", "Give each edge one of N labels."},
          {"directed", "", "Make arcs."},
          {"pattern-vertices", "N", "planted: the size of the pattern (default a third of the target)."},
          {"keep", "P", "planted: the probability that the pattern keeps an edge (default 1, which is induced)."},
          {"ordered", "", "shuffled, weighted: give each vertex a cyclic order of its edges."},
          {"noise", "X", "weighted: move each weight by up to X (default 0.05)."},
          {"features", "N", "part: the number of features beside the stock (default 2 to 16)."},
          {"history", "", "part: write the feature history that derive mdg reads, not the graph."},
          {"rooms", "N", "floor-plan: the number of rooms (default 5 to 14)."}};
}

// Each item has a random stream of its own, so that it is the same whatever the count and whichever file is written.
void for_each_item(const Arguments& arguments, const Limits& limits,
                   const std::function<void(const std::string& name, Random& random)>& make) {
  Random seeds(seed_of(arguments));
  const std::uint64_t count = count_of(arguments);
  const std::string prefix = arguments.text("name").value_or(arguments.operands()[0]) + "-";
  for (std::uint64_t i = 0; i < count; ++i) {
    limits.cancellation().throw_if_requested();
    Random random(seeds.next());
    make(prefix + std::to_string(i + 1), random);
  }
}

void write_histories(const Arguments& arguments, const Limits& limits, const std::string& path) {
  arguments.refuse_together("history", "to");
  arguments.refuse_together("history", "directed");
  internal::write_file(path, [&](std::ostream& out) {
    const char* separator = arguments.has("count") ? "[" : "";
    for_each_item(arguments, limits, [&](const std::string& name, Random& random) {
      internal::Part made = part_of(arguments, random);
      made.name = name;
      out << std::exchange(separator, ",\n") << part_as_json(made);
    });
    out << (arguments.has("count") ? "]\n" : "\n");
  });
}

void write_side(const Arguments& arguments, const Limits& limits, const Kind& kind, std::size_t side,
                const GraphOutput& output) {
  const auto produce = [&](const GraphSink& sink) {
    for_each_item(arguments, limits, [&](const std::string& name, Random& random) {
      GraphBuilder builder(kind.make(arguments, random)[side]);
      builder.set_name(name);
      sink(builder.build());
    });
  };
  write_graphs(produce, output.path, output.options);
}

bool same_place(const std::filesystem::path& one, const std::filesystem::path& other) {
  return absolute(one).lexically_normal() == absolute(other).lexically_normal();
}

std::vector<std::string> paths_of(const Arguments& arguments, const Kind& kind) {
  std::vector<std::string> paths(arguments.operands().begin() + 1, arguments.operands().end());
  if (paths.empty()) paths.emplace_back("-");
  if (paths.size() != kind.files || (kind.files == 2 && same_place(paths[0], paths[1]))) {
    throw UsageError(std::string(kind.name) + (kind.files == 2 ? " makes pairs: name two files" : " writes one file"));
  }
  return paths;
}

int run(const Arguments& arguments) {
  const Kind& kind = kind_named(arguments.operands()[0]);
  for (const Option& option : kind_options()) {
    const std::string name(option.name);
    if (!arguments.has(name) || kind.options.find(" " + name + " ") != std::string::npos) continue;
    throw UsageError("--" + name + " does not apply to " + std::string(kind.name));
  }
  const std::vector<std::string> paths = paths_of(arguments, kind);
  Limits limits(arguments);
  if (arguments.has("history")) {
    write_histories(arguments, limits, paths[0]);
  } else {
    std::vector<GraphOutput> outputs(kind.files);
    for (std::size_t side = 0; side < kind.files; ++side)
      outputs[side] = graph_output_of(arguments, 1 + side, usual_format);
    for (std::size_t side = 0; side < kind.files; ++side) write_side(arguments, limits, kind, side, outputs[side]);
  }
  limits.finish();
  if (arguments.has("json") && paths.front() != "-" && paths.back() != "-") {
    Json report = {{"output", paths[0]}, {"graphs", count_of(arguments)}};
    if (kind.files == 2) report["second_output"] = paths[1];
    print_json(report);
  }
  return exit_answered;
}

}  // namespace
}  // namespace generate

Command generate_command() {
  return {.name = "generate",
          .summary = "Make random graphs (gnp, ordered, part, floor-plan) or pairs (planted, shuffled, weighted).",
          .operands = {"KIND", "[OUTPUT]", "[SECOND]"},
          .options = OptionTable{{"count", "N", "Make N graphs or pairs (default 1)."},
                                 {"name", "TEXT", "Call them TEXT-1, TEXT-2 and so on (default: the kind)."},
                                 {"seed", "N", "Seed the random choices (default 0)."},
                                 output_format_option(generate::usual_format)} +
                     generate::kind_options() + making_options(),
          .examples = {"graphmatch generate gnp --vertices 8 --density 0.4 --seed 1 --to csv",
                       "graphmatch generate planted pattern.lad target.lad --vertices 100 --pattern-vertices 12",
                       "graphmatch generate part parts.tve --count 100"},
          .run = generate::run};
}

}  // namespace graphmatch::cli
