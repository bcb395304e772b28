#include <graphmatch/cli/options/query_options.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/reports/query_report.hpp>
#include <graphmatch/instances/formats/files.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/instances/write.hpp>
#include <graphmatch/retrieval/index.hpp>
#include <graphmatch/retrieval/query/query_batch.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <filesystem>
#include <iostream>

namespace graphmatch::cli {
namespace query {
namespace {

QueryPrinter::Style style_of(const Arguments& arguments) {
  if (arguments.has("to")) return QueryPrinter::Style::aside;
  return arguments.has("json") ? QueryPrinter::Style::json : QueryPrinter::Style::text;
}

// Runs a query under the limits and prints its matches as they come.
class PrintedQuery {
 public:
  explicit PrintedQuery(const Arguments& arguments)
      : arguments_(arguments),
        options_(query_options_of(arguments)),
        printer_(style_of(arguments), options_.kind == QueryKind::near),
        limits_(arguments, [this] { last_words(); }) {}

  int run() {
    options_.cancellation = &limits_.cancellation();
    options_.reading = read_options_of(arguments_, limits_.cancellation());
    std::vector<QueryResult> results;
    try {
      read_queries();
      if (const auto format = arguments_.text("to")) {
        write_graphs([&](const GraphSink& sink) { results = search(sink); }, std::cout,
                     {*format, options_.reading.warn});
      } else {
        results = search({});
      }
    } catch (const Cancelled&) {
      results = nothing_known();
    }
    limits_.finish();
    for (const std::string& warning : results.front().warnings) print_warning(warning);
    print(results);
    return std::ranges::all_of(results, &QueryResult::complete) ? exit_answered : exit_stopped;
  }

 private:
  // --format describes the collection, and the query too unless its extension is of another kind.
  void read_queries() {
    const std::string& collection = arguments_.operands()[0];
    const std::string& path = arguments_.operands()[1];
    if (collection == "-" && path == "-") throw UsageError("only one of the two can come from standard input");
    ReadOptions reading = options_.reading;
    options_.reading.vertex_table.clear();
    const bool indexed = is_index(collection);
    const internal::Format* own = internal::format_by_extension(path);
    if (!indexed && own != nullptr && own != internal::format_by_extension(collection)) reading.format.clear();
    std::vector<Graph> graphs;
    internal::LabelChoiceCheck check(reading);
    internal::read_path(path, reading, [&](const Graph& graph, std::string_view) {
      check.add(graphs.emplace_back(graph));
      return true;
    });
    if (graphs.empty()) throw InputError(path == "-" ? "standard input" : path, 0, "holds no graph");
    // Beside plain files the query may lack an attribute that was chosen for their sake.
    if (indexed) check.require_found(path);
    std::error_code ignored;
    const bool are_many = graphs.size() > 1 || std::filesystem::is_directory(path, ignored);
    if (are_many && arguments_.has("to")) throw UsageError("--to takes one query, not several");
    if (!are_many) options_.on_match = [this](const Match& match) { return stream(match); };
    const std::lock_guard lock(mutex_);
    queries_ = std::move(graphs);
    are_many_ = are_many;
    batch_.emplace(queries_, options_);
  }

  std::vector<QueryResult> search(const GraphSink& sink) {
    sink_ = sink;
    return batch_->search(arguments_.operands()[0]);
  }

  bool stream(const Match& match) {
    if (sink_ && match.graph) sink_(*match.graph);
    printer_.add(match, mapping_of(match, queries_.front()));
    return output_.wrote_at(limits_.seconds());
  }

  std::vector<QueryResult> nothing_known() const { return {queries_.size(), QueryResult{.unread = true}}; }

  void last_words() {
    const std::lock_guard lock(mutex_);
    print(batch_ ? batch_->abandon() : nothing_known());
  }

  void print(const std::vector<QueryResult>& results) const {
    const Json shard = arguments_.has("shard") ? Json{options_.shard, options_.shards} : Json();
    for (std::size_t i = 0; i < results.size(); ++i) {
      QueryPrinter own(style_of(arguments_), options_.kind == QueryKind::near, queries_[i].name());
      for (const Match& match : results[i].matches) own.add(match, mapping_of(match, queries_[i]));
      const Json question = question_of(arguments_, options_, queries_[i]);
      (are_many_ ? own : printer_).finish(results[i], question, shard, limits_.seconds());
    }
    if (!arguments_.has("json")) std::cerr << unused_attributes_note(arguments_, "query", queries_[0], queries_[0]);
  }

  const Arguments& arguments_;
  QueryOptions options_;
  QueryPrinter printer_;  // for a lone query, whose matches it takes as they come
  GraphSink sink_;
  std::mutex mutex_;  // guards the making of the three fields below against the watching thread
  std::vector<Graph> queries_ = {Graph()};
  bool are_many_ = false;
  std::optional<internal::QueryBatch> batch_;
  PacedOutput output_;
  Limits limits_;
};

int run(const Arguments& arguments) { return PrintedQuery(arguments).run(); }

}  // namespace
}  // namespace query

Command query_command() {
  return {.name = "query",
          .summary = "Find the graphs of a file, folder or index that contain, equal or resemble each query graph.",
          .operands = {"COLLECTION", "QUERY"},
          .options = query_options() + reading_options() + general_options(),
          .examples =
              {"graphmatch query instances/examples/floor-plans.tve instances/examples/kitchen-corner.csv --containing",
               "graphmatch query instances/examples/floor-plans.tve instances/examples/kitchen-corner.csv --nearest 3"},
          .run = query::run};
}

}  // namespace graphmatch::cli
