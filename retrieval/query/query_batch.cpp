#include <graphmatch/retrieval/index.hpp>
#include <graphmatch/retrieval/query/query_batch.hpp>
#include <graphmatch/retrieval/query/query_run.hpp>
#include <graphmatch/retrieval/query/smarts_scan.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal {

QueryBatch::QueryBatch(std::vector<Graph> queries, QueryOptions options)
    : queries_(std::move(queries)), options_(std::move(options)), stop_(options_.cancellation) {
  validate_query(options_);
  if (options_.on_match && queries_.size() > 1) throw UsageError("only one query at a time can pass its matches on");
  if (std::ranges::any_of(queries_, molecules::is_smarts)) {
    if (!std::ranges::all_of(queries_, molecules::is_smarts))
      throw UsageError("SMARTS and other queries cannot be asked together");
    scan_ = std::make_unique<SmartsScan>(queries_, options_);
  } else if (queries_.size() > 1) {
    watch_.emplace(stop_, std::exchange(options_.time_limit, std::nullopt), std::nullopt);
    options_.cancellation = &stop_;
  }
  if (!scan_ && options_.reading.warn) {
    options_.reading.warn = [this, warn = options_.reading.warn](const std::string& warning) {
      if (warnings_.insert(warning).second) warn(warning);
    };
  }
}

QueryBatch::~QueryBatch() = default;

template <class Collection>
std::vector<QueryResult> QueryBatch::search_in_turn(const Collection& collection) {
  for (const Graph& query : queries_) {
    // The first run names what a stop leaves undecided, which takes a while. The others would only repeat it.
    if (!results_.empty() && stop_.requested()) break;
    auto run = std::make_unique<QueryRun>(query, options_);
    std::unique_lock lock(mutex_);
    run_ = std::move(run);
    lock.unlock();
    QueryResult result = run_->search(collection);
    lock.lock();
    run = std::move(run_);
    results_.push_back(std::move(result));
  }
  const std::lock_guard lock(mutex_);
  results_.resize(queries_.size(), {.unread = true});
  return std::exchange(results_, {});
}

std::vector<QueryResult> QueryBatch::search(std::span<const Graph> collection) {
  return scan_ ? scan_->search(collection) : search_in_turn(collection);
}

std::vector<QueryResult> QueryBatch::search(const std::string& collection) {
  if (scan_) return scan_->search(collection);
  if (queries_.size() <= 1 || is_index(collection)) return search_in_turn(collection);
  ReadOptions reading = options_.reading;
  reading.cancellation = &stop_;
  std::vector<Graph> graphs;
  const auto keep = [&](const Graph& graph) {
    graphs.push_back(graph);
    return true;
  };
  try {
    read_graphs(collection, keep, reading);
  } catch (const Cancelled&) {
    return abandon();
  }
  return search(graphs);
}

std::vector<QueryResult> QueryBatch::abandon() {
  if (scan_) return scan_->abandon();
  const std::lock_guard lock(mutex_);
  std::vector<QueryResult> results = results_;
  if (run_) results.push_back(run_->abandon());
  results.resize(queries_.size(), {.unread = true});
  return results;
}

}  // namespace graphmatch::internal

namespace graphmatch {

std::vector<QueryResult> run_queries(const std::string& collection, std::span<const Graph> queries,
                                     const QueryOptions& options) {
  return internal::QueryBatch({queries.begin(), queries.end()}, options).search(collection);
}

std::vector<QueryResult> run_queries(std::span<const Graph> collection, std::span<const Graph> queries,
                                     const QueryOptions& options) {
  return internal::QueryBatch({queries.begin(), queries.end()}, options).search(collection);
}

QueryResult run_query(const std::string& collection, const Graph& query, const QueryOptions& options) {
  return std::move(run_queries(collection, {&query, 1}, options).front());
}

QueryResult run_query(std::span<const Graph> collection, const Graph& query, const QueryOptions& options) {
  return std::move(run_queries(collection, {&query, 1}, options).front());
}

}  // namespace graphmatch
