#include <graphmatch/instances/graph/parallel_edges.hpp>
#include <graphmatch/retrieval/index/key.hpp>
#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/retrieval/index/store.hpp>
#include <graphmatch/retrieval/query/filter.hpp>
#include <graphmatch/retrieval/query/query_run.hpp>
#include <graphmatch/support/limits/thread_count.hpp>

#include <utility>

namespace graphmatch::internal {
namespace {

// After a stop, longer reading names more of the graphs that are left, but must end before the command's last words.
constexpr double seconds_to_read_on = 0.05;
// A walk of a block's tree costs about as much as comparing one in this many of its graphs.
constexpr unsigned graphs_per_walk = 256;

Graph with_repeats(const Graph& graph, Repeats repeats) {
  return repeats == Repeats::merge && graph.has_parallel_edges() ? GraphBuilder(graph).build(repeats) : graph;
}

}  // namespace

const QueryOptions& validate_query(const QueryOptions& options) {
  require_thread_count(options.threads);
  if (options.shard < 1 || options.shard > options.shards) throw UsageError("shards count from 1 to their number");
  if (options.nearest == 0U) throw UsageError("the number of nearest graphs must be at least 1");
  for (const auto limit : {options.max_distance, options.time_limit, options.graph_time_limit}) {
    if (limit && !(*limit >= 0)) throw UsageError("a limit on distance or time cannot be negative");
  }
  if (options.kind != QueryKind::near && (options.nearest || options.max_distance || options.histogram)) {
    throw UsageError("only a query for near graphs has distances");
  }
  if (!options.where.empty() && (options.kind == QueryKind::contained_in || options.kind == QueryKind::either_way)) {
    throw UsageError("conditions speak of the query graph's images, and it has none in a graph that it contains");
  }
  return options;
}

QueryRun::QueryRun(const Graph& query, const QueryOptions& options)
    : options_(validate_query(options)),
      query_(with_repeats(query, repeats())),
      summary_(summarise(query_)),
      judge_(query_, options),
      mixture_(options.reading),
      stop_(options.cancellation),
      load_([this](std::int64_t id) { return records_[id]; }),
      tally_(options, stop_),
      workers_(options.threads, options.graph_time_limit, stop_) {
  mixture_.add(query_);
  const bool watched = options.time_limit || options.graph_time_limit || options.cancellation != nullptr;
  watch_.emplace(stop_, options.time_limit, std::nullopt, watched ? std::function([this] { tick(); }) : nullptr);
}

// Reading goes on for a moment after a stop, so that the graphs that are left can be named as undecided.
void QueryRun::tick() {
  workers_.enforce_limits();
  if (!stop_.requested()) return;
  if (!since_stop_) since_stop_.emplace();
  if (since_stop_->seconds() > seconds_to_read_on) stop_reading_.request();
}

QueryResult QueryRun::perform(const std::function<void()>& read) {
  bool unread = false;
  std::vector<std::string> warnings;
  try {
    warnings = judge_.check_options();
    try {
      read();
      if (!conditions_fit_ && !first_misfit_.empty()) throw InputError(first_misfit_);
    } catch (const Cancelled&) {
      unread = true;
    }
    if (ranks()) unread |= !find_nearest();
    workers_.wait();
  } catch (...) {
    workers_.abort();
    throw;
  }
  QueryResult result = tally_.close(graphs_, unread);
  result.warnings = std::move(warnings);
  return result;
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
    prepare_for_index();
    for (const BlockInfo& block : store->header().blocks) scan_block(*store, block);
  });
}

void QueryRun::check_reading() const {
  if (stop_reading_.requested() || tally_.declined()) throw Cancelled();
}

void QueryRun::try_conditions(const Graph& graph) {
  check_reading();
  try {
    judge_.conditions().check(graph);
    conditions_fit_ = true;
  } catch (const InputError& error) {
    if (!first_misfit_.empty()) return;
    first_misfit_ = "the conditions fit no graph of the collection. In " + title_of(graph) + ": " + error.what();
  }
}

void QueryRun::scan(const Graph& given) {
  check_reading();
  if (mixture_.has_molecules()) mixture_.add(given);
  if (!conditions_fit_) try_conditions(given);
  const std::uint64_t position = graphs_++;
  if (!in_shard(position)) return;
  const Graph graph = with_repeats(given, repeats());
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

void QueryRun::prepare_for_index() {
  merged_query_ = with_repeats(query_, Repeats::merge);
  merged_summary_ = summarise(merged_query_);
  add_regions_and_paths(merged_summary_, merged_query_);
  if (options_.kind == QueryKind::equal) merged_summary_.key = short_key(merged_query_, stop_reading_);
  merged_summary_.parallel_edges = query_.has_parallel_edges();
  if (query_.has_parallel_edges()) {
    add_regions_and_paths(summary_, query_);
  } else {
    summary_ = merged_summary_;
  }
}

double QueryRun::least_distance_of_stored(Summary& summary, std::int64_t id) const {
  if (repeats() == Repeats::merge) summary.parallel_edges = false;
  if (!summary.parallel_edges) return least_distance(summary_, summary, options_);
  if (options_.kind != QueryKind::near) return least_distance_when_merged(merged_summary_, summary, options_);
  // Merging can take two graphs further apart, so a distance is bounded from the graph itself.
  check_reading();
  return least_distance(summary_, summarise(decode_structure(load_(id), Repeats::keep)), options_);
}

void QueryRun::scan_block(IndexStore& store, const BlockInfo& block) {
  const bool keys_hold = merged_summary_.key && block.key_maker == canonical_key_version();
  std::vector<Candidate> passed;
  BlockSet must_contain;
  Summary summary;
  bool is_first = true;
  for (SummaryCursor entry(store, block); entry.next();) {
    // The filters would rule out molecules of the other kind unseen, so each block's first is looked at.
    if (std::exchange(is_first, false) && mixture_.has_molecules())
      mixture_.add(decode_graph(load_(block.id_of(entry.slot()))));
    if (!conditions_fit_) try_conditions(decode_graph(load_(block.id_of(entry.slot()))));
    const std::uint64_t position = graphs_++;
    if (!in_shard(position)) continue;
    decode_summary(entry.summary(), summary);
    if (!keys_hold) summary.key.reset();
    const double bound = least_distance_of_stored(summary, block.id_of(entry.slot()));
    if (!tally_.may_match(position, bound)) continue;
    (ranks() ? candidates_ : passed).push_back({bound, position, block.id_of(entry.slot())});
    // The tree has only the union of the labels of parallel edges, which cannot be tested for equality.
    if (summary.parallel_edges && label_rule_of(options_) == LabelRule::equal) continue;
    must_contain[entry.slot()] = options_.kind == QueryKind::containing ||
                                 (options_.kind == QueryKind::either_way && summary.vertices > summary_.vertices);
  }
  BlockSet excluded;
  if (must_contain.count() > block.graphs / graphs_per_walk) {
    excluded = must_contain & ~walk_tree(block.tree, store.tree_bytes(block.number), merged_query_,
                                         label_rule_of(options_), options_.induced);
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
  workers_.submit(
      [whole, repeats = repeats(), record = std::move(record), work = std::move(work)](const Cancellation& stop) {
        work(whole ? decode_graph(record, repeats) : decode_structure(record, repeats), stop);
      });
}

void QueryRun::compare(std::uint64_t position, const Graph& graph, const Cancellation& stop) {
  record(position, judge_.compare(graph, options_.max_distance.value_or(ruled_out), stop), graph, true);
}

void QueryRun::record(std::uint64_t position, Verdict verdict, const Graph& graph, bool last) {
  tally_.record(position, std::move(verdict), options_.details ? std::optional(graph) : std::nullopt, last);
}

}  // namespace graphmatch::internal
