#pragma once

#include <graphmatch/heuristics/expansion.hpp>
#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <array>

namespace graphmatch::internal::expansion {

struct Seed {
  double distance;
  Pair pair;
};

/// What Marini's heuristics measure on two acyclic graphs: relevance (equations 1 to 6), seeds (7) and distance (8 to
/// 10).
class Measures {
 public:
  /// Throws a UsageError or an InputError if the parts do not fit the graphs, and may throw Cancelled.
  Measures(const GraphPair& graphs, const Expansion& parts, const Cancellation& cancellation);

  double distance(Pair pair) const;
  /// From 0 to 1: the share of the vertices that are not paired, where a pair counts the less the further it is.
  double distance_of_graphs(const Mapping& mapping) const;
  double subgraph_size(Vertex a) const { return first_[a].counts[subgraph_vertices]; }
  bool in_one_group(Pair pair) const { return first_[pair.first].group == second_[pair.second].group; }
  /// Nearest first, and on a tie those with the larger subgraphs.
  std::vector<Seed> seeds(const Cancellation& cancellation) const;

 private:
  enum Count : std::uint8_t { in_degree, out_degree, subgraph_vertices, subgraph_in_degrees, subgraph_out_degrees };
  struct Profile {
    std::array<double, 5> counts{};
    std::vector<double> signature;
    double size_share = 0;
    std::vector<double> geometry;
    std::string group;
  };

  std::vector<Profile> profiles_of(const Graph& graph, const std::string& title,
                                   const Cancellation& cancellation) const;
  void assign_groups(const Graph& graph, const std::string& title, std::vector<Profile>& profiles) const;
  std::vector<Vertex> relevant_vertices(const std::vector<Profile>& profiles) const;
  double geometric_distance(Pair pair) const;
  double structural_distance(Pair pair) const;

  const GraphPair& graphs_;
  const Expansion parts_;
  std::vector<Profile> first_;
  std::vector<Profile> second_;
};

}  // namespace graphmatch::internal::expansion
