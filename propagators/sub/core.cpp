#include <graphmatch/propagators/sub/core.hpp>

namespace graphmatch::internal::sub {

Core::Core(const Network& network, const std::vector<Vertex>& vertices, std::vector<Vertex> images_of_first)
    : first_images(std::move(images_of_first)), candidates(vertices.size(), network.words * 64) {
  const Relations& relations = network.relations;
  std::vector<int> member_of(network.pattern_size, -1);
  for (const Vertex a : vertices) {
    std::copy_n(network.candidates.row(a), network.candidates.words(), candidates[size()]);
    member_of[a] = size();
    members.push_back({a});
  }
  for (int own = 0; own < size(); ++own) {
    const Vertex a = vertices[own];
    std::vector<bool> is_neighbour(size());
    for (const bool outside : {false, true}) {
      for (const auto [b, relation] : outside ? relations.bans[a] : relations.links[a]) {
        if (member_of[b] <= own) continue;
        members[member_of[b]].ties.push_back({own, relation, outside});
        members[member_of[b]].near_ties.push_back({own, relation, outside});
      }
    }
    for (const Vertex b : relations.neighbours.neighbours_of(a)) {
      if (member_of[b] > own) is_neighbour[member_of[b]] = true;
    }
    for (int later = own + 1; later < size(); ++later) {
      if (is_neighbour[later]) {
        ++members[later].earlier_neighbours;
      } else if (network.question.induced) {
        members[later].ties.push_back({own, relations.adjacent, true});
      }
    }
  }
}

}  // namespace graphmatch::internal::sub
