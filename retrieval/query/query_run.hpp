#pragma once

#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/molecules/molecule.hpp>
#include <graphmatch/retrieval/index/summary.hpp>
#include <graphmatch/retrieval/query/tally.hpp>
#include <graphmatch/retrieval/query/workers.hpp>

#include <atomic>

namespace graphmatch::internal {

class IndexStore;
struct BlockInfo;

/// Returns the options, or throws a UsageError.
const QueryOptions& validate_query(const QueryOptions& options);

/// One query: filters each graph by its summary, and has the workers compare those that are left.
class QueryRun {
 public:
  /// Validates the options, which must outlive the run, and starts the clock.
  QueryRun(const Graph& query, const QueryOptions& options);

  QueryResult search(const std::string& collection);
  QueryResult search(std::span<const Graph> collection);
  /// What is known now, for another thread that cannot wait for search() to return.
  QueryResult abandon() { return tally_.close(graphs_, true); }

 private:
  /// A graph that the filters have passed.
  struct Candidate {
    double bound;
    std::uint64_t position;
    std::int64_t id;  ///< For load_.
    bool settled = false;
    double estimate = 0;
  };

  QueryResult perform(const std::function<void()>& read);
  void tick();
  bool in_shard(std::uint64_t position) const { return position % options_.shards == options_.shard - 1U; }
  /// Whether graphs are compared nearest first, once all have been filtered.
  bool ranks() const { return options_.nearest && !options_.histogram; }
  Repeats repeats() const { return options_.reading.merge_parallel ? Repeats::merge : Repeats::keep; }

  void check_reading() const;
  /// Looks, while `conditions_fit_` is false, for a graph that has what the conditions speak of.
  void try_conditions(const Graph& graph);
  void scan(const Graph& given);
  void prepare_for_index();
  /// The filters' bound for a graph of the index. It may change the summary.
  double least_distance_of_stored(Summary& summary, std::int64_t id) const;
  void scan_block(IndexStore& store, const BlockInfo& block);
  /// Lists the candidate as undecided, and has a worker decode it and pass it to `work`.
  void submit(const Candidate& candidate, std::function<void(const Graph&, const Cancellation&)> work);
  void compare(std::uint64_t position, const Graph& graph, const Cancellation& stop);
  void record(std::uint64_t position, Verdict verdict, const Graph& graph, bool last);

  // In nearest.cpp.
  /// False if it was stopped with candidates that it had no time to name.
  bool find_nearest();
  void estimate_first();
  double compare_within(double radius);

  const QueryOptions& options_;
  Graph query_;
  Summary summary_;
  // An index describes multigraphs with their parallel edges merged, so they are held against the query in that form.
  Graph merged_query_;
  Summary merged_summary_;
  Judge judge_;
  bool conditions_fit_ = options_.where.empty();
  std::string first_misfit_;
  molecules::MixtureCheck mixture_;
  Cancellation stop_;
  Cancellation stop_reading_;
  std::optional<Stopwatch> since_stop_;
  std::atomic<std::uint64_t> graphs_ = 0;
  std::vector<Candidate> candidates_;
  std::function<std::string(std::int64_t id)> load_;
  std::vector<std::string> records_;  // of the candidates of a scan
  Tally tally_;
  Workers workers_;
  std::optional<Watch> watch_;
};

}  // namespace graphmatch::internal
