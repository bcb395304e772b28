#include <graphmatch/heuristics/cheapest/neighbourhood.hpp>

#include <unordered_set>

namespace graphmatch::internal::cheapest {

Mapping pairs_to_keep(const Costs& costs, const Mapping& mapping, int freed, Random& random) {
  const bool in_target = random.chance(0.5);
  const auto place_of = [&](Pair pair) { return in_target ? pair.second : pair.first; };
  std::unordered_set<Vertex> occupied;
  for (const Pair pair : mapping) occupied.insert(place_of(pair));
  Mapping seeds = mapping;
  random.shuffle(seeds);

  std::unordered_set<Vertex> reached;
  std::vector<Vertex> queue;
  const auto reach = [&](Vertex v) {
    if (freed == 0 || !reached.insert(v).second) return;
    queue.push_back(v);
    freed -= occupied.contains(v) ? 1 : 0;
  };
  if (!seeds.empty() && random.chance(0.5)) reach(place_of(seeds.back()));
  std::size_t next = 0;
  for (const Pair seed : seeds) {
    for (reach(place_of(seed)); freed > 0 && next < queue.size(); ++next) {
      for (const Link& link : in_target ? costs.target_links(queue[next]) : costs.pattern_links(queue[next]))
        reach(link.to);
    }
  }
  std::erase_if(seeds, [&](Pair pair) { return reached.contains(place_of(pair)); });
  return seeds;
}

}  // namespace graphmatch::internal::cheapest
