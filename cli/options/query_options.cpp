#include <graphmatch/cli/options/expansion.hpp>
#include <graphmatch/cli/options/query_options.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/options/shard.hpp>
#include <graphmatch/cli/options/side_constraints.hpp>
#include <graphmatch/cli/options/similarity.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/retrieval/index/record.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>

namespace graphmatch::cli {
namespace {

QueryKind query_kind_of(const Arguments& arguments) {
  const bool within = arguments.has("containing") || arguments.has("contained-in");
  const bool near = arguments.has("nearest") || arguments.has("max-distance") || arguments.has("histogram");
  if (int{within} + int{near} + int{arguments.has("equal")} != 1) {
    throw UsageError(
        "ask for one of: --containing, --contained-in or both; --equal; --nearest, --max-distance or both");
  }
  if (!within) return near ? QueryKind::near : QueryKind::equal;
  if (!arguments.has("containing")) return QueryKind::contained_in;
  return arguments.has("contained-in") ? QueryKind::either_way : QueryKind::containing;
}

void refuse_idle_options(const Arguments& arguments, const QueryOptions& options) {
  const auto needs = [&](std::string_view option, bool met, const std::string& what) {
    if (arguments.has(option) && !met) throw UsageError("--" + std::string(option) + " goes only with " + what);
  };
  const bool near = options.kind == QueryKind::near;
  needs("induced", !near && options.kind != QueryKind::equal, "--containing or --contained-in");
  needs("where", !arguments.has("contained-in"), "--containing alone, --equal, or a query by distance");
  needs("measure", near, "--nearest or --max-distance");
  needs("costs", near && options.measure == Measure::ged, "a query by edit distance");
  for (const char* option : {"connected", "edges"}) needs(option, options.measure == Measure::mcs, "--measure mcs");
  for (const Option& option : measure_options()) needs(option.name, options.measure == Measure::sim, "--measure sim");
  for (const Option& option : expansion_part_options()) {
    needs(option.name, options.measure == Measure::expansion, "--measure expansion");
  }
  needs("mappings", options.measure != Measure::mismatch, "measures other than mismatch");
  needs("search", options.measure != Measure::mismatch || options.search == "auto" || options.search == "descent",
        "measures other than mismatch, which is always by descent");
  arguments.refuse_together("to", "json");
  arguments.refuse_together("to", "mappings");
}

}  // namespace

const std::vector<std::string_view>& query_kind_names() {
  static const std::vector<std::string_view> names = {"containing", "contained-in", "either-way", "equal", "near"};
  return names;
}

const std::vector<std::string_view>& measure_names() {
  static const std::vector<std::string_view> names = {"ged", "sim", "mcs", "mismatch", "expansion"};
  return names;
}

OptionTable query_options() {
  return OptionTable{
             {"containing", "", "Find the graphs in which the query graph occurs."},
             {"contained-in", "", "Find the graphs that occur in the query graph. With --containing, find both kinds."},
             {"induced", "", "Such an occurrence must be induced."},
             {"equal", "", "Find the graphs that are isomorphic to it."},
             {"max-distance", "D", "Find the graphs at a distance of at most D."},
             {"nearest", "K", "Find the K nearest graphs; ties go to the earlier in the collection."},
             {"measure", "NAME", "The distance: ged (default), or from 0 to 1, sim, mcs, mismatch or expansion.",
              measure_names()},
             {"histogram", "", "Count all graphs, or all within --max-distance, by their distance."},
             {"mappings", "", "Print each match's mapping."},
             {"to", "NAME", "Write the matching graphs in this format, in place of their names."},
             {"graph-time-limit", "SECONDS", "Leave a graph undecided after this long."},
             {"shard", "I/N", "Search only the Ith of N shares of the collection; merge joins their JSON reports."},
             labels_option(),
             where_option(),
             {"search", "NAME", "The strategy for each comparison, as in sub, iso, ged, sim or mcs (default auto)."},
             {"restarts", "N", "Let an incomplete search, or the descent of mismatch, start again N times."},
             {"costs", "FILE", "The costs of edits, as in ged."},
             {"connected", "", "With --measure mcs, the common subgraph must be connected."},
             {"edges", "", "With --measure mcs, count common edges."}} +
         measure_options() + expansion_part_options();
}

QueryOptions query_options_of(const Arguments& arguments) {
  QueryOptions options;
  options.kind = query_kind_of(arguments);
  options.induced = arguments.has("induced");
  options.measure = arguments.choice<Measure>("measure").value_or(Measure::ged);
  options.max_distance = arguments.number("max-distance");
  options.nearest = arguments.whole_number("nearest", 1);
  options.histogram = arguments.has("histogram");
  options.search = arguments.text("search").value_or("auto");
  refuse_idle_options(arguments, options);
  if (const auto file = arguments.text("costs")) options.costs = read_edit_costs(*file);
  options.similarity = measure_of(arguments);
  options.expansion = expansion_parts(arguments);
  options.connected = arguments.has("connected");
  options.edges = arguments.has("edges");
  options.labels = label_rule_of(arguments);
  options.restarts = arguments.whole_number("restarts");
  options.seed = seed_of(arguments);
  options.graph_time_limit = arguments.number("graph-time-limit");
  options.threads = thread_count(arguments);
  std::tie(options.shard, options.shards) = shard_of(arguments);
  options.where = arguments.texts("where");
  options.details = arguments.has("mappings") || arguments.has("to");
  return options;
}

Json question_of(const Arguments& arguments, const QueryOptions& options, const Graph& query) {
  Json question = {{"kind", query_kind_names()[static_cast<int>(options.kind)]}};
  if (options.kind == QueryKind::near) {
    question["measure"] = measure_names()[static_cast<int>(options.measure)];
    if (options.max_distance) question["max_distance"] = json_number(*options.max_distance);
    if (options.nearest) question["nearest"] = *options.nearest;
    question["histogram"] = options.histogram;
  } else if (options.kind != QueryKind::equal) {
    question["induced"] = options.induced;
  }
  GraphBuilder nameless(query);
  nameless.set_name("");
  internal::ByteWriter rest;
  rest.text(internal::encode_graph(nameless.build(Repeats::keep)));
  for (const char* option : {"labels", "costs", "connected", "edges", "split-cost", "partner-cost", "max-partners",
                             "weights", "restarts", "seed", "directed", "undirected", "vertex-label", "edge-label"}) {
    rest.number(arguments.texts(option).size());
    for (const std::string& value : arguments.texts(option)) rest.text(value);
  }
  // These count only if they are given, so that reports from before they did can still be merged.
  if (arguments.has("merge-parallel")) rest.text("merge-parallel");
  if (arguments.has("perceive")) rest.text("perceive");
  for (const std::string& condition : options.where) rest.text(condition);
  for (const Option& option : expansion_part_options()) {
    if (arguments.has(option.name)) rest.text(option.name);
    for (const std::string& value : arguments.texts(option.name)) rest.text(value);
  }
  question["digest"] = std::to_string(internal::stable_hash(rest.bytes()));
  return question;
}

}  // namespace graphmatch::cli
