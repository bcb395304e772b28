#pragma once

#include <graphmatch/heuristics/expansion.hpp>
#include <graphmatch/instances/read.hpp>
#include <graphmatch/model/edit_costs.hpp>
#include <graphmatch/propagators/similarity.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <span>

namespace graphmatch {

/// Which graphs of a collection are wanted.
enum class QueryKind : std::uint8_t {
  containing,    ///< Those in which the query graph occurs.
  contained_in,  ///< Those that occur in the query graph.
  either_way,    ///< Both of these.
  equal,         ///< Those that are isomorphic to it.
  near           ///< Those that `nearest` and `max_distance` select; with neither, all.
};

/// What `near` ranks by. All but the edit distance run from 0 to 1.
enum class Measure : std::uint8_t {
  ged,       ///< The cost of editing the query graph into the other.
  sim,       ///< 1 less the similarity.
  mcs,       ///< 1 less the common subgraph's share of the larger graph.
  mismatch,  ///< What mismatch() returns.
  expansion  ///< For acyclic graphs: 1 less the share of vertices that expansion pairs, weighted by their likeness.
};

/// A graph of the collection, and what is known of its distance from the query graph.
struct Match {
  std::string name;
  /// The graph's place in the collection, from 0.
  std::uint64_t position = 0;
  /// The least distance found, and a proved limit below which there is none. Both are 0 in a match by structure.
  std::optional<double> distance;
  double bound = 0;
  /// With QueryOptions::details: the graph, and the pairs of a query vertex and one of its own; none for `mismatch`.
  std::optional<Graph> graph;
  std::optional<Mapping> mapping;
};

struct QueryOptions {
  QueryKind kind = QueryKind::containing;
  /// For the three kinds of containment.
  bool induced = false;

  /// For `near`. With any other kind, max_distance, nearest and histogram get a UsageError.
  Measure measure = Measure::ged;
  std::optional<double> max_distance;
  /// The most graphs wanted. Of graphs at one distance, the earlier in the collection is the nearer.
  std::optional<std::uint64_t> nearest;
  /// Counts the distances of all graphs, or all within max_distance, so that `nearest` can skip none.
  bool histogram = false;
  /// The measures' own settings, as in GedOptions, SimOptions and McsOptions.
  std::optional<EditCosts> costs;
  SimMeasure similarity;
  bool connected = false;
  bool edges = false;

  /// As in Options, for each comparison.
  LabelRule labels = LabelRule::automatic;
  std::string search = "auto";
  std::optional<std::uint64_t> restarts;
  std::uint64_t seed = 0;

  /// In seconds, for the whole query and for one comparison. Graphs that run out of time are undecided.
  std::optional<double> time_limit;
  std::optional<double> graph_time_limit;
  /// Ends the query as its time limit does.
  const Cancellation* cancellation = nullptr;
  /// Graphs that are compared at once.
  int threads = 1;
  /// Looks only at every shards-th graph, starting with graph number `shard`; both count from 1.
  int shard = 1;
  int shards = 1;

  /// For the collection. Of an index only `merge_parallel` is asked, and it holds for graphs in memory too.
  ReadOptions reading;
  /// Gives each match its graph and mapping.
  bool details = false;
  /// Receives the matches in place of the result: in order, one call at a time, and unless the kind is `near` as soon
  /// as they are known. Returning false ends the query.
  std::function<bool(const Match&)> on_match;

  /// Conditions on the images of the query graph's vertices and edges, as for add_conditions(); not for `contained_in`
  /// or `either_way`. What add_conditions() would refuse of a graph is false there, and an InputError only if it is so
  /// for every graph of the collection.
  std::vector<std::string> where = {};
  /// For that measure.
  Expansion expansion = {};
};

struct QueryResult {
  /// Whether every graph was decided, and every distance proved.
  bool complete = false;
  /// Whether the query was stopped with graphs left over that it has not even listed as undecided.
  bool unread = false;
  /// By distance, and then in the collection's order.
  std::vector<Match> matches;
  /// Graphs that may or may not belong among the matches, in the collection's order.
  std::vector<Match> undecided;
  /// The number of graphs in each range of distances, by its upper end: a whole number for `ged`, or else an eighth.
  std::map<double, std::uint64_t> histogram;
  /// The graphs of the whole collection, those that the filters passed on to a solver, and its search nodes.
  std::uint64_t graphs = 0;
  std::uint64_t candidates = 0;
  std::uint64_t nodes = 0;
  /// As in Result.
  std::vector<std::string> warnings = {};
};

/// Searches an index, a file of graphs, a folder or, for "-", standard input. All give the same matches.
QueryResult run_query(const std::string& collection, const Graph& query, const QueryOptions& options = {});
QueryResult run_query(std::span<const Graph> collection, const Graph& query, const QueryOptions& options = {});

/// A result for each of several queries, for which the collection is read once. The time limit is for all together, and
/// on_match cannot be given. SMARTS are all sought in one pass, and cannot be asked beside other graphs.
std::vector<QueryResult> run_queries(const std::string& collection, std::span<const Graph> queries,
                                     const QueryOptions& options = {});
std::vector<QueryResult> run_queries(std::span<const Graph> collection, std::span<const Graph> queries,
                                     const QueryOptions& options = {});

/// The result of a whole query from those of all its shards; `nearest` is the query's.
QueryResult merge_shards(std::span<const QueryResult> shards, std::optional<std::uint64_t> nearest = {});

}  // namespace graphmatch
