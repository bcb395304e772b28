#include <graphmatch/instances/graph/parallel_edges.hpp>
#include <graphmatch/retrieval/index/key.hpp>
#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/retrieval/index/store.hpp>
#include <graphmatch/retrieval/query/filter.hpp>
#include <graphmatch/retrieval/query/query_run.hpp>
#include <graphmatch/support/limits/thread_count.hpp>

namespace graphmatch::internal {
namespace {

const QueryOptions& validated(const QueryOptions& options) {
  require_thread_count(options.threads);
  if (options.shard < 1 || options.shard > options.shards) throw UsageError("shards count from 1 to their number");
  if (options.nearest == 0U) throw UsageError("the number of nearest graphs must be at least 1");
  for (const auto limit : {options.max_distance, options.time_limit, options.graph_time_limit}) {
    if (limit && !(*limit >= 0)) throw UsageError("a limit on distance or time cannot be negative");
  }
  if (options.kind != QueryKind::near && (options.nearest || options.max_distance || options.histogram)) {
    throw UsageError("only a query for near graphs has distances");
  }
  return options;
}

Graph without_parallel_edges(const Graph& graph, const ReadOptions& reading) {
  if (!reading.merge_parallel) refuse_parallel_edges(graph);
  return graph.has_parallel_edges() ? GraphBuilder(graph).build(Repeats::merge) : graph;
}

}  // namespace

QueryRun::QueryRun(const Graph& query, const QueryOptions& options)
    : options_(validated(options)),
      query_(without_parallel_edges(query, options.reading)),
      summary_(summarise(query_)),
      judge_(query_, options),
      stop_(options.cancellation),
      load_([this](std::int64_t id) { return records_[id]; }),
      tally_(options, stop_),
      workers_(options.threads, options.graph_time_limit, stop_) {
  const bool watched = options.time_limit || options.graph_time_limit || options.cancellation != nullptr;
  watch_.emplace(stop_, options.time_limit, std::nullopt, watched ? std::function([this] { tick(); }) : nullptr);
}

// Reading goes on for a moment after a stop, so that the graphs that are left can be named as undecided.
void QueryRun::tick() {
  workers_.enforce_limits();
  if (!stop_.requested()) return;
  if (!since_stop_) since_stop_.emplace();
  if (since_stop_->seconds() > 0.05) stop_reading_.request();
}

QueryResult QueryRun::perform(const std::function<void()>& read) {
  bool unread = false;
  try {
    judge_.check_options();
    try {
      read();
    } catch (const Cancelled&) {
      unread = true;
    }
    if (ranks()) unread |= !find_nearest();
    workers_.wait();
  } catch (...) {
    workers_.abort();
    throw;
  }
  return tally_.close(graphs_, unread);
}

QueryResult QueryRun::search(std::span<const Graph> collection) {
  return perform([&] {
    for (const Graph& graph : collection) scan(graph);
  });
}

QueryResult QueryRun::search(const std::string& collection) {
  if (!is_index(collection)) {
    ReadOptions reading = options_.reading;
    reading.cancellation = &stop_reading_;
    const auto visit = [this](const Graph& graph) {
      scan(graph);
      return true;
    };
    return perform([&] { read_graphs(collection, visit, reading); });
  }
  std::optional<IndexStore> store;
  load_ = [&](std::int64_t id) { return store->get(IndexTable::graphs, id); };
  return perform([&] {
    store.emplace(collection, Access::read, &stop_);
    store->require_readable_as(options_.reading);
    add_regions_and_paths(summary_, query_);
    if (options_.kind == QueryKind::equal) summary_.key = short_key(query_, stop_reading_);
    for (const BlockInfo& block : store->header().blocks) scan_block(*store, block);
  });
}

void QueryRun::check_reading() const {
  if (stop_reading_.requested() || tally_.declined()) throw Cancelled();
}

void QueryRun::scan(const Graph& given) {
  check_reading();
  const std::uint64_t position = graphs_++;
  if (!in_shard(position)) return;
  const Graph graph = without_parallel_edges(given, options_.reading);
  const double bound = least_distance(summary_, summarise(graph), options_);
  if (!tally_.may_match(position, bound)) return;
  if (ranks()) {
    // Records take a tenth of the memory of graphs.
    candidates_.push_back({bound, position, std::ssize(records_)});
    records_.push_back(encode_graph(graph));
    return;
  }
  tally_.open(position, graph.name(), bound);
  if (!stop_.requested()) workers_.submit([=, this](const Cancellation& stop) { compare(position, graph, stop); });
}

void QueryRun::scan_block(IndexStore& store, const BlockInfo& block) {
  const bool keys_hold = summary_.key && block.key_maker == canonical_key_version();
  std::vector<Candidate> passed;
  BlockSet must_contain;
  Summary summary;
  for (SummaryCursor entry(store, block); entry.next();) {
    const std::uint64_t position = graphs_++;
    if (!in_shard(position)) continue;
    decode_summary(entry.summary(), summary);
    if (summary.parallel_edges && !options_.reading.merge_parallel) {
      refuse_parallel_edges(decode_graph(load_(block.id_of(entry.slot()))));
    }
    if (!keys_hold) summary.key.reset();
    const double bound = least_distance(summary_, summary, options_);
    if (!tally_.may_match(position, bound)) continue;
    (ranks() ? candidates_ : passed).push_back({bound, position, block.id_of(entry.slot())});
    must_contain[entry.slot()] = options_.kind == QueryKind::containing ||
                                 (options_.kind == QueryKind::either_way && summary.vertices > summary_.vertices);
  }
  BlockSet excluded;
  // A few graphs of a large block are compared sooner than its tree is walked.
  if (must_contain.count() > block.graphs / 256U) {
    excluded = must_contain & ~walk_tree(block.tree, store.tree_bytes(block.number), query_, label_rule_of(options_),
                                         options_.induced);
  }
  check_reading();
  for (const Candidate& candidate : passed) {
    if (excluded[candidate.id % block_size]) continue;
    check_reading();
    submit(candidate, [position = candidate.position, this](const Graph& graph, const Cancellation& stop) {
      compare(position, graph, stop);
    });
  }
}

void QueryRun::submit(const Candidate& candidate, std::function<void(const Graph&, const Cancellation&)> work) {
  std::string record = load_(candidate.id);
  tally_.open(candidate.position, decode_name(record), candidate.bound);
  if (stop_.requested()) return;
  const bool whole = options_.details || judge_.needs_whole_graphs();
  workers_.submit([whole, record = std::move(record), work = std::move(work)](const Cancellation& stop) {
    work(whole ? decode_graph(record, Repeats::merge) : decode_structure(record), stop);
  });
}

void QueryRun::compare(std::uint64_t position, const Graph& graph, const Cancellation& stop) {
  record(position, judge_.compare(graph, options_.max_distance.value_or(ruled_out), stop), graph, true);
}

void QueryRun::record(std::uint64_t position, Verdict verdict, const Graph& graph, bool last) {
  tally_.record(position, std::move(verdict), options_.details ? std::optional(graph) : std::nullopt, last);
}

}  // namespace graphmatch::internal

namespace graphmatch {

QueryResult run_query(const std::string& collection, const Graph& query, const QueryOptions& options) {
  return internal::QueryRun(query, options).search(collection);
}

QueryResult run_query(std::span<const Graph> collection, const Graph& query, const QueryOptions& options) {
  return internal::QueryRun(query, options).search(collection);
}

}  // namespace graphmatch
