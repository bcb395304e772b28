#pragma once

#include <graphmatch/retrieval/query.hpp>
#include <graphmatch/search/conditions/conditions.hpp>
#include <graphmatch/search/options.hpp>

namespace graphmatch::internal {

/// What one comparison found out; the fields are those of a Match.
struct Verdict {
  double bound = 0;
  std::optional<double> distance;
  std::optional<Mapping> mapping;
  std::uint64_t nodes = 0;
  std::vector<std::string> warnings = {};
};

/// Puts a query's question about one graph to the solver. Any thread may call it.
class Judge {
 public:
  /// The options must outlive it.
  Judge(Graph query, const QueryOptions& options) : Judge(std::move(query), options, Conditions(options.where)) {}

  const Conditions& conditions() const { return conditions_; }

  /// Has the solver refuse what it does not accept, even if no graph should reach it. Returns its warnings.
  std::vector<std::string> check_options() const;

  /// A distance above `cutoff` is of no interest, and may come back as no more than a bound above it.
  Verdict compare(const Graph& graph, double cutoff, const Cancellation& stop) const;
  /// A distance by greedy search, for ranking.
  Verdict estimate(const Graph& graph, const Cancellation& stop) const;

  /// Whether all distances are whole numbers.
  bool counts_edits() const { return options_.measure == Measure::ged && !options_.costs; }
  /// Whether comparisons look at vertex names or attributes.
  bool needs_whole_graphs() const {
    return options_.costs || !options_.similarity.weights.empty() || !conditions_.empty() ||
           options_.measure == Measure::expansion;
  }

 private:
  Judge(Graph query, const QueryOptions& options, Conditions conditions)
      : query_(std::move(query)), options_(options), conditions_(std::move(conditions)) {}

  template <class ProblemOptions>
  ProblemOptions with_conditions(ProblemOptions options, const Graph& graph) const {
    conditions_.add_to(options, query_, graph);
    return options;
  }
  Options common_options(const Cancellation& stop) const;
  Verdict containment(const Graph& graph, const Options& common) const;
  Verdict measure(const Graph& graph, double cutoff, const Options& common) const;
  Verdict edit_distance(const Graph& graph, double cutoff, const Options& common) const;
  Verdict dissimilarity(const Graph& graph, double cutoff, const Options& common) const;
  Verdict mcs_distance(const Graph& graph, double cutoff, const Options& common) const;
  Verdict expansion_distance(const Graph& graph, Options common) const;

  Graph query_;
  const QueryOptions& options_;
  Conditions conditions_;
};

}  // namespace graphmatch::internal
