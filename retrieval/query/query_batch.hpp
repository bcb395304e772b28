#pragma once

#include <graphmatch/retrieval/query.hpp>
#include <graphmatch/support/limits/watch.hpp>

#include <mutex>
#include <set>

namespace graphmatch::internal {

class QueryRun;
class SmartsScan;

/// One question about each of some graphs, for which the collection is read once.
class QueryBatch {
 public:
  /// Validates the options and starts the clock.
  QueryBatch(std::vector<Graph> queries, QueryOptions options);
  QueryBatch(const QueryBatch&) = delete;
  QueryBatch& operator=(const QueryBatch&) = delete;
  ~QueryBatch();

  /// A result for each query, in their order.
  std::vector<QueryResult> search(const std::string& collection);
  std::vector<QueryResult> search(std::span<const Graph> collection);
  /// As in QueryRun.
  std::vector<QueryResult> abandon();

 private:
  template <class Collection>
  std::vector<QueryResult> search_in_turn(const Collection& collection);

  std::vector<Graph> queries_;
  QueryOptions options_;
  std::set<std::string> warnings_;
  Cancellation stop_;
  std::optional<Watch> watch_;
  std::unique_ptr<SmartsScan> scan_;
  std::mutex mutex_;  // guards the fields below against abandon()
  std::unique_ptr<QueryRun> run_;
  std::vector<QueryResult> results_;
};

}  // namespace graphmatch::internal
