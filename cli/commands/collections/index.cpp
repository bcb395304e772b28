#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/reports/query_report.hpp>
#include <graphmatch/instances/molecules/molecule.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/retrieval/index.hpp>
#include <graphmatch/retrieval/index/tree/label_weights.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <nlohmann/json.hpp>

#include <filesystem>
#include <iostream>
#include <utility>

namespace graphmatch::cli {
namespace indexing {
namespace {

using internal::counted;
using internal::sequence_count_text;

struct Changes {
  std::uint64_t added = 0;
  std::uint64_t replaced = 0;
  std::uint64_t removed = 0;
};

bool changes_index(const Arguments& arguments) {
  return arguments.operands().size() > 1 || arguments.has("remove") || arguments.has("tree-size") ||
         arguments.has("full-tree") || arguments.has("label-weights");
}

void add_graphs(IndexWriter& writer, const std::string& input, const ReadOptions& reading,
                internal::molecules::MixtureCheck& mixture, Changes& changes) {
  constexpr std::uint64_t graphs_per_report = 10000;  // so that the progress line costs nothing beside the reading
  bool is_first = true;
  const auto add = [&](const Graph& graph) {
    if (std::exchange(is_first, false)) mixture.add(graph);  // the reader compares the rest with this one
    ++(writer.add(graph) ? changes.replaced : changes.added);
    if (const auto done = changes.added + changes.replaced; done % graphs_per_report == 0)
      show_progress(std::to_string(done) + " graphs read");
    return true;
  };
  read_collection(input, add, reading);
}

IndexInfo change_index(const Arguments& arguments, const Cancellation& cancellation, Changes& changes) {
  const std::vector<std::string>& paths = arguments.operands();
  const ReadOptions reading = read_options_of(arguments, cancellation);
  for (std::size_t i = 1; i < paths.size(); ++i) {
    if (std::error_code missing; std::filesystem::equivalent(paths[0], paths[i], missing)) {
      throw UsageError("an index cannot be added to itself");
    }
  }
  if (paths.size() == 1) describe_index(paths[0]);  // only graphs make a new index
  IndexOptions options{.tree_size = arguments.whole_number("tree-size"),
                       .full_tree = arguments.has("full-tree"),
                       .threads = thread_count(arguments),
                       .cancellation = &cancellation};
  if (const auto file = arguments.text("label-weights")) options.label_weights = internal::read_label_weights(*file);
  IndexWriter writer(paths[0], options);
  for (const std::string& name : arguments.texts("remove")) {
    if (!writer.remove(name)) throw InputError(paths[0], 0, "has no graph named " + internal::in_quotes(name));
    ++changes.removed;
  }
  internal::molecules::MixtureCheck mixture(reading);
  for (std::size_t i = 1; i < paths.size(); ++i) add_graphs(writer, paths[i], reading, mixture, changes);
  return writer.commit();
}

void print_report(const IndexInfo& info, const Changes& changes, double seconds) {
  print_json({{"format_version", info.format_version},
              {"graphs", info.graphs},
              {"added", changes.added},
              {"replaced", changes.replaced},
              {"removed", changes.removed},
              {"bytes", info.bytes},
              {"tree",
               {{"depth", info.tree_depth},
                {"full", info.full_tree},
                {"sequences", json_number(info.tree_sequences)},
                {"ordered_sequences", json_number(info.ordered_sequences)},
                {"unordered_sequences", json_number(info.unordered_sequences)}}},
              {"stats", {{"seconds", json_seconds(seconds)}}}});
}

void print_text(const Arguments& arguments, const IndexInfo& info, const Changes& changes) {
  if (changes_index(arguments)) {
    std::cout << "added " << changes.added << ", replaced " << changes.replaced << ", removed " << changes.removed
              << '\n';
  }
  std::cout << "index: " << counted(info.graphs, "graph", "graphs") << ", " << info.bytes << " bytes, format version "
            << info.format_version << (arguments.has("check") ? ", no damage" : "") << '\n'
            << "tree: " << (info.full_tree ? "whole at depth " : "cut at depth ") << info.tree_depth << ", "
            << sequence_count_text(info.tree_sequences) << " sequences\n"
            << "whole tree: " << sequence_count_text(info.ordered_sequences) << " sequences ordered, "
            << sequence_count_text(info.unordered_sequences) << " unordered\n";
}

int list_names(const Arguments& arguments, Limits& limits) {
  if (changes_index(arguments) || arguments.has("check"))
    throw UsageError("--list only lists; check or change the index apart from it");
  describe_index(arguments.operands()[0]);  // refuses a plain file of graphs
  Json names = Json::array();
  const auto add = [&](const Graph& graph) {
    names.push_back(graph.name());
    return true;
  };
  read_collection(arguments.operands()[0], add, {.cancellation = &limits.cancellation()});
  limits.finish();
  if (arguments.has("json")) {
    print_json({{"names", names}});
  } else {
    QueryPrinter printer(QueryPrinter::Style::text, false);
    for (const Json& name : names) printer.add({.name = name.get<std::string>()}, nullptr);
  }
  return exit_answered;
}

int run(const Arguments& arguments) {
  for (const Option& option : reading_options()) {
    if (arguments.operands().size() > 1 || !arguments.has(option.name)) continue;
    print_warning("--" + std::string(option.name) + " has no effect without graphs to add");
  }
  if (!changes_index(arguments)) expect_one_thread(arguments);
  Limits limits(arguments, [] { print_message("stopped; the index is as its last commit left it"); });
  if (arguments.has("list")) return list_names(arguments, limits);
  const std::string& path = arguments.operands()[0];
  Changes changes;
  IndexInfo info =
      changes_index(arguments) ? change_index(arguments, limits.cancellation(), changes) : describe_index(path);
  if (arguments.has("check")) info = check_index(path, &limits.cancellation());
  limits.finish();
  show_progress("");
  arguments.has("json") ? print_report(info, changes, limits.seconds()) : print_text(arguments, info, changes);
  return exit_answered;
}

}  // namespace
}  // namespace indexing

Command index_command() {
  return {
      .name = "index",
      .summary = "Make an index of graphs for fast queries, change it, or describe it.",
      .operands = {"INDEX", "[INPUT...]"},
      .options =
          OptionTable{
              {"remove", "NAME", "Take this graph out. A graph that is added replaces one of its name.", {}, true},
              {"tree-size", "N", "Cut the decision tree to hold at most N vertex sequences (default 1000 a graph)."},
              {"full-tree", "", "Build the whole tree, or refuse if it exceeds the size (default 10 million)."},
              {"label-weights", "FILE", "Order the tree by this table of labels and weights (default rarest first)."},
              {"list", "", "Print the names of the graphs."},
              {"check", "", "Read the whole index and report any damage."}} +
          reading_options() + general_options(),
      .examples = {"graphmatch index plans.gmi instances/examples/floor-plans.tve"},
      .run = indexing::run};
}

}  // namespace graphmatch::cli
