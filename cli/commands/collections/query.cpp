#include <graphmatch/cli/options/query_options.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/reports/query_report.hpp>
#include <graphmatch/instances/formats/files.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/instances/write.hpp>
#include <graphmatch/retrieval/index.hpp>
#include <graphmatch/retrieval/query/query_run.hpp>

#include <nlohmann/json.hpp>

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
    QueryResult result{.unread = true};
    try {
      read_query();
      if (const auto format = arguments_.text("to")) {
        write_graphs([&](const GraphSink& sink) { result = search(sink); }, std::cout,
                     {*format, options_.reading.warn});
      } else {
        result = search({});
      }
    } catch (const Cancelled&) {
      // Nothing is known, which is what the empty result says.
    }
    limits_.finish();
    for (const std::string& warning : result.warnings) print_warning(warning);
    print(result);
    return result.complete ? exit_answered : exit_stopped;
  }

 private:
  // --format describes the collection, and the query too unless its extension is of another kind.
  void read_query() {
    const std::string& collection = arguments_.operands()[0];
    const std::string& path = arguments_.operands()[1];
    if (collection == "-" && path == "-") throw UsageError("only one of the two can come from standard input");
    ReadOptions reading = options_.reading;
    options_.reading.vertex_table.clear();
    const bool indexed = is_index(collection);
    const internal::Format* own = internal::format_by_extension(path);
    if (!indexed && own != nullptr && own != internal::format_by_extension(collection)) reading.format.clear();
    // Beside plain files the query may lack an attribute that was chosen for their sake.
    const Graph graph = indexed ? read_graph(path, reading) : internal::read_one_graph(path, reading);
    const std::lock_guard lock(mutex_);
    query_ = graph;
    run_.emplace(query_, options_);
  }

  QueryResult search(const GraphSink& sink) {
    options_.on_match = [this, sink](const Match& match) {
      if (sink && match.graph) sink(*match.graph);
      printer_.add(match, mapping_of(match, query_));
      return output_.wrote_at(limits_.seconds());
    };
    return run_->search(arguments_.operands()[0]);
  }

  void last_words() {
    const std::lock_guard lock(mutex_);
    print(run_ ? run_->abandon() : QueryResult{.unread = true});
  }

  void print(const QueryResult& result) const {
    const Json shard = arguments_.has("shard") ? Json{options_.shard, options_.shards} : Json();
    printer_.finish(result, question_of(arguments_, options_, query_), shard, limits_.seconds());
    if (!arguments_.has("json")) std::cerr << unused_attributes_note(arguments_, "query", query_, query_);
  }

  const Arguments& arguments_;
  QueryOptions options_;
  QueryPrinter printer_;
  std::mutex mutex_;  // guards the making of the two fields below against the watching thread
  Graph query_;
  std::optional<internal::QueryRun> run_;
  PacedOutput output_;
  Limits limits_;
};

int run(const Arguments& arguments) { return PrintedQuery(arguments).run(); }

}  // namespace
}  // namespace query

Command query_command() {
  return {.name = "query",
          .summary = "Find the graphs of a file, folder or index that contain, equal or resemble a graph.",
          .operands = {"COLLECTION", "QUERY"},
          .options = query_options() + reading_options() + general_options(),
          .examples =
              {"graphmatch query instances/examples/floor-plans.tve instances/examples/kitchen-corner.csv --containing",
               "graphmatch query instances/examples/floor-plans.tve instances/examples/kitchen-corner.csv --nearest 3"},
          .run = query::run};
}

}  // namespace graphmatch::cli
