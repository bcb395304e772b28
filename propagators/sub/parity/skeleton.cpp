#include <graphmatch/propagators/sub/parity/skeleton.hpp>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/max_cardinality_matching.hpp>

namespace graphmatch::internal::sub {
namespace {

using BoostGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                         boost::property<boost::edge_index_t, std::size_t>>;

BoostGraph boost_graph(const Skeleton& skeleton) {
  BoostGraph graph(skeleton.vertex_count);
  for (std::size_t e = 0; e < skeleton.edges.size(); ++e) {
    boost::add_edge(skeleton.edges[e].source, skeleton.edges[e].target, e, graph);
  }
  return graph;
}

}  // namespace

Skeleton::Skeleton(const Graph& graph) : vertex_count(graph.vertex_count()) {
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.ends(e);
    if (u < v || (u > v && (!graph.directed() || graph.find_edge(v, u) == no_edge))) edges.push_back({u, v});
  }
}

std::vector<std::vector<Ends>> Skeleton::blocks() const {
  const BoostGraph graph = boost_graph(*this);
  std::vector<std::size_t> block_of(edges.size());
  std::vector<std::vector<Ends>> result(boost::biconnected_components(
      graph, boost::make_iterator_property_map(block_of.begin(), boost::get(boost::edge_index, graph))));
  for (std::size_t e = 0; e < edges.size(); ++e) result[block_of[e]].push_back(edges[e]);
  return result;
}

Skeleton::Matching Skeleton::matching(int wanted, std::uint64_t most_augmentations, const Cancellation& stop) const {
  const BoostGraph graph = boost_graph(*this);
  std::vector<std::size_t> mates(vertex_count);
  boost::extra_greedy_matching<BoostGraph, std::size_t*>::find_matching(graph, mates.data());
  int size = static_cast<int>(boost::matching_size(graph, mates.data()));
  const auto index = boost::get(boost::vertex_index, graph);
  boost::edmonds_augmenting_path_finder finder(graph, mates.data(), index);
  for (; size < wanted && most_augmentations > 0 && !stop.requested(); ++size, --most_augmentations) {
    if (!finder.augment_matching()) return {size, true};
  }
  return {size, 2 * size + 1 >= vertex_count};
}

}  // namespace graphmatch::internal::sub
