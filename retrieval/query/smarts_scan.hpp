#pragma once

#include <graphmatch/applications/molecules/pattern.hpp>
#include <graphmatch/retrieval/query/tally.hpp>
#include <graphmatch/retrieval/query/workers.hpp>

namespace graphmatch::internal {

/// Any number of SMARTS, sought in one pass over a collection. A short dive decides nearly every pair of a pattern and
/// a molecule. The solver gets the others, and the matches that further options may yet rule out.
class SmartsScan {
 public:
  /// The options must be valid and outlive it. It starts the clock.
  SmartsScan(std::span<const Graph> patterns, const QueryOptions& options);

  std::vector<QueryResult> search(const std::string& collection);
  std::vector<QueryResult> search(std::span<const Graph> collection);
  /// As in QueryRun.
  std::vector<QueryResult> abandon() { return close(true); }

 private:
  struct Query {
    Query(const Graph& own, const molecules::Target& target, const QueryOptions& options, Cancellation& stop)
        : graph(own), smarts(molecules::smarts_in(own)), pattern(smarts, target), tally(options, stop) {}

    Graph graph;
    molecules::Smarts smarts;
    molecules::Pattern pattern;
    Tally tally;
  };

  std::vector<QueryResult> perform(const std::function<void()>& read);
  std::vector<QueryResult> close(bool unread);
  void scan_index(const std::string& path);
  void scan(const Graph& graph);
  /// Of `molecule_`. `whole` makes its graph, which most molecules never need.
  void scan(std::string_view name, const std::function<const Graph&()>& whole);
  void try_conditions(const Graph& graph);
  Verdict solve(const Query& query, const Graph& graph, const Cancellation& stop) const;

  const QueryOptions& options_;
  Conditions conditions_;
  bool needs_solver_;
  bool conditions_fit_;
  std::string first_misfit_;
  Cancellation stop_;
  molecules::Molecule molecule_;
  molecules::Target target_;
  std::deque<Query> queries_;
  std::atomic<std::uint64_t> graphs_ = 0;
  Workers workers_;
  std::optional<Watch> watch_;
};

}  // namespace graphmatch::internal
