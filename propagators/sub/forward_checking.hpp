#pragma once

#include <graphmatch/propagators/sub/store/node.hpp>

/// Forward checking: once a vertex is assigned, every image left to another vertex is compatible with it. This alone
/// defines the solutions; the other filters only find failures sooner.
namespace graphmatch::internal::sub {

/// A D-morphism's second clause at one assigned vertex: its open successors are enough to cover the arcs that leave
/// its image and that its assigned successors do not.
bool successors_can_be_covered(const Network& network, const Node& node, Vertex a);

template <class Domains>
bool keep_non_neighbours_apart(Domains& domains, Vertex a, Vertex x) {
  const Relations& relations = domains.network.relations;
  std::vector<int>& is_neighbour = domains.workspace.is_neighbour;
  for (const Link ban : relations.bans[a]) {
    if (domains.is_open(ban.to) && !domains.drop_row(ban.to, ban.relation, x)) return false;
  }
  for (const Vertex b : relations.neighbours.neighbours_of(a)) is_neighbour[b] = 1;
  const bool possible = domains.keep_strangers_apart(x);
  for (const Vertex b : relations.neighbours.neighbours_of(a)) is_neighbour[b] = 0;
  return possible;
}

template <class Domains>
bool meet_demands(Domains& domains, Vertex a, Vertex x) {
  const Network& network = domains.network;
  for (const Network::Demand demand : network.demands[a]) {
    if (!domains.is_open(demand.to) || !domains.is_active(demand.to)) continue;
    if (!domains.keep_if(demand.to, [&](Vertex y) { return demand.met(x, y); })) return false;
  }
  return true;
}

/// Narrows the last open vertex of each condition on `a`. A dormant one is tested when it wakes.
template <class Domains>
[[gnu::noinline]] bool follow_conditions(Domains domains, Vertex a) {
  const Node& node = domains.node;
  for (const SideConstraints::Condition* condition : domains.network.conditions->conditions_on(a)) {
    const std::vector<Vertex>& vertices = condition->vertices;
    const auto open = std::ranges::find_if(vertices, [&](Vertex b) { return domains.is_open(b); });
    if (open == vertices.end()) continue;
    const Vertex last = *open;
    if (!domains.is_active(last)) continue;
    if (std::any_of(open, vertices.end(), [&](Vertex b) { return b != last && domains.is_open(b); })) continue;
    constexpr int work_of_a_test = 10;
    domains.workspace.work += work_of_a_test * node.size[last];
    const auto passes = [&](Vertex y) {
      return holds(*condition, [&](Vertex b) { return b == last ? y : node.image[b]; });
    };
    if (!domains.keep_if(last, passes)) return false;
  }
  return true;
}

/// Gives an open vertex one of its images. False on a contradiction, after which the node is good only for undoing.
template <class Domains>
bool assign(Domains& domains, Vertex a, Vertex x) {
  const Network& network = domains.network;
  domains.activate(a, x);
  domains.place(a, x);
  domains.workspace.work += 30 + 3 * network.relations.links[a].size();
  if (!domains.follow_links(a, x)) return false;
  // Only now, because a domain that wakes above must not take x for the image of a non-neighbour.
  domains.use(x);
  if (network.question.induced && !keep_non_neighbours_apart(domains, a, x)) return false;
  if (!network.demands.empty() && !meet_demands(domains, a, x)) return false;
  if (network.conditions != nullptr &&
      !follow_conditions(typename Domains::General(network, domains.node, domains.workspace), a)) {
    return false;
  }
  if (network.question.morphism == Morphism::d_morphism) {
    const auto covered = [&](Vertex b) {
      return domains.is_open(b) || successors_can_be_covered(network, domains.node, b);
    };
    const auto predecessors = network.question.pattern().in(a);
    return covered(a) && std::all_of(predecessors.begin(), predecessors.end(), covered);
  }
  return !network.injective || domains.withdraw(x);
}

/// Assigns vertices that have one image left, until none has. The sizes of active domains are then exact.
template <class Domains>
bool assign_forced(Domains& domains) {
  Node& node = domains.node;
  for (int before = -1; before != node.assigned;) {
    before = node.assigned;
    for (int place = node.assigned; place < domains.network.pattern_size; place = std::max(place + 1, node.assigned)) {
      const Vertex a = node.order[place];
      if (domains.is_active(a) && !domains.refresh(a)) return false;
      if (node.size[a] > 1) continue;
      Vertex only = Node::open;
      domains.for_each(a, [&](Vertex x) { only = x; });
      if (only == Node::open || !assign(domains, a, only)) return false;
    }
  }
  return true;
}

}  // namespace graphmatch::internal::sub
