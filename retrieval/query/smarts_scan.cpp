#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/retrieval/index/store.hpp>
#include <graphmatch/retrieval/query/filter.hpp>
#include <graphmatch/retrieval/query/smarts_scan.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal {
namespace {

// By then a dive has cost as much as posting the model a few times over.
constexpr std::int64_t steps_of_a_dive = 20000;

}  // namespace

SmartsScan::SmartsScan(std::span<const Graph> patterns, const QueryOptions& options)
    : options_(options),
      conditions_(options.where),
      needs_solver_(options.induced || !options.where.empty() || options.search != "auto" ||
                    options.graph_time_limit == 0.0),
      conditions_fit_(options.where.empty()),
      stop_(options.cancellation),
      workers_(options.threads, options.graph_time_limit, stop_) {
  if (options.kind != QueryKind::containing) throw UsageError("a SMARTS can only be asked for as contained in others");
  if (options.labels != LabelRule::automatic) throw UsageError("a SMARTS has its own tests, and no rule for labels");
  for (const Graph& pattern : patterns) queries_.emplace_back(pattern, target_, options, stop_);
  watch_.emplace(stop_, options.time_limit, std::nullopt,
                 options.graph_time_limit ? std::function([this] { workers_.enforce_limits(); }) : nullptr);
}

std::vector<QueryResult> SmartsScan::perform(const std::function<void()>& read) {
  bool unread = false;
  std::vector<std::string> warnings;
  try {
    for (const Query& query : queries_) warnings = Judge(query.graph, options_).check_options();
    try {
      read();
      if (!conditions_fit_ && !first_misfit_.empty()) throw InputError(first_misfit_);
    } catch (const Cancelled&) {
      unread = true;
    }
    workers_.wait();
  } catch (...) {
    workers_.abort();
    throw;
  }
  std::vector<QueryResult> results = close(unread);
  for (QueryResult& result : results) result.warnings = warnings;
  return results;
}

std::vector<QueryResult> SmartsScan::close(bool unread) {
  std::vector<QueryResult> results;
  for (Query& query : queries_) results.push_back(query.tally.close(graphs_, unread));
  return results;
}

std::vector<QueryResult> SmartsScan::search(std::span<const Graph> collection) {
  return perform([&] {
    for (const Graph& graph : collection) scan(graph);
  });
}

std::vector<QueryResult> SmartsScan::search(const std::string& collection) {
  if (is_index(collection)) return perform([&] { scan_index(collection); });
  ReadOptions reading = options_.reading;
  reading.cancellation = &stop_;
  reading.perceive = true;
  const auto visit = [this](const Graph& graph) {
    scan(graph);
    return true;
  };
  return perform([&] { read_graphs(collection, visit, reading); });
}

void SmartsScan::scan_index(const std::string& path) {
  IndexStore store(path, Access::read, &stop_);
  std::string record;
  std::optional<Graph> graph;
  const std::function whole = [&]() -> const Graph& { return graph ? *graph : graph.emplace(decode_graph(record)); };
  for (const BlockInfo& block : store.header().blocks) {
    for (SummaryCursor entry(store, block); entry.next(); graph.reset()) {
      record = store.get(IndexTable::graphs, block.id_of(entry.slot()));
      if (!decode_molecule(record, molecule_)) molecules::refuse_as_target(decode_name(record));
      scan(decode_name(record), whole);
    }
  }
}

void SmartsScan::scan(const Graph& graph) {
  molecules::require_molecule(graph);
  molecule_ = molecules::molecule_of(graph);
  scan(graph.name(), [&]() -> const Graph& { return graph; });
}

void SmartsScan::try_conditions(const Graph& graph) {
  try {
    conditions_.check(graph);
    conditions_fit_ = true;
  } catch (const InputError& error) {
    if (!first_misfit_.empty()) return;
    first_misfit_ =
        "the conditions fit no graph of the collection. In " + in_quotes(graph.name()) + ": " + error.what();
  }
}

void SmartsScan::scan(std::string_view name, const std::function<const Graph&()>& whole) {
  stop_.throw_if_requested();
  if (!conditions_fit_) try_conditions(whole());
  const std::uint64_t position = graphs_;
  const bool in_shard = position % options_.shards == options_.shard - 1U;
  if (in_shard) target_.load(molecule_);
  for (auto query = queries_.begin(); in_shard && query != queries_.end(); ++query) {
    fragments::Effort effort(steps_of_a_dive);
    const bool found = query->pattern.occurs(effort);
    if (!found && !effort.spent()) continue;
    query->tally.open(position, name, 0);
    if (!found || needs_solver_) {
      workers_.submit([this, position, &own = *query, graph = whole()](const Cancellation& stop) {
        own.tally.record(position, solve(own, graph, stop), options_.details ? std::optional(graph) : std::nullopt,
                         true);
      });
    } else if (options_.details) {
      Mapping mapping;
      for (const Vertex x : query->pattern.images()) mapping.push_back({static_cast<Vertex>(mapping.size()), x});
      query->tally.record(position, {.distance = 0, .mapping = std::move(mapping)}, whole(), true);
    } else {
      query->tally.record(position, {.distance = 0}, std::nullopt, true);
    }
  }
  ++graphs_;
}

Verdict SmartsScan::solve(const Query& query, const Graph& graph, const Cancellation& stop) const {
  SubOptions options{
      {.search = options_.search, .cancellation = &stop, .seed = options_.seed, .restarts = options_.restarts}};
  options.induced = options_.induced;
  try {
    options.comparison = molecules::smarts_comparison(query.smarts, graph, stop);
  } catch (const Cancelled&) {
    return {};
  }
  conditions_.add_to(options, query.graph, graph);
  Result result = solve_sub(query.graph, graph, options);
  return {.bound = result.status == Status::unsatisfiable ? ruled_out : 0,
          .distance = result.mapping ? std::optional(0.0) : std::nullopt,
          .mapping = std::move(result.mapping),
          .nodes = result.stats.nodes};
}

}  // namespace graphmatch::internal
