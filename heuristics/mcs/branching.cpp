#include <graphmatch/heuristics/mcs/branching.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <utility>

namespace graphmatch::internal::mcs {
namespace {

// The twins of v, itself included, among some vertices of its class.
template <int Words>
VertexSet<Words> twins_of(const BitGraphs<Words>& graphs, const Node<Words>& node, const VertexSet<Words>& open,
                          int side, int v, VertexSet<Words> candidates) {
  using Set = VertexSet<Words>;
  for (const Block<Words>& ban : node.bans)
    candidates = ban[side].has(v) ? candidates & ban[side] : candidates - ban[side];
  Set twins = Set::only(v);
  for (const int u : candidates - twins) {
    const Set others = open - Set::only(v) - Set::only(u);
    if (others.meets(graphs.neighbours(side, v) ^ graphs.neighbours(side, u))) continue;
    bool alike = graphs.one_relation() || graphs.relation(side, v, u) == graphs.relation(side, u, v);
    if (!graphs.one_relation()) {
      for (const int z : others& graphs.neighbours(side, v))
        alike &= graphs.relation(side, v, z) == graphs.relation(side, u, z);
    }
    if (alike) twins |= Set::only(u);
  }
  return twins;
}

// Whether the automorphisms of a side are symmetries of the node.
template <int Words>
bool keeps_orbits(const Node<Words>& node, const std::vector<VertexSet<Words>>& orbits, const VertexSet<Words>& open) {
  if (node.pairs.size > 0 || node.bans.size > 0 || orbits.empty()) return false;
  VertexSet<Words> closure = open;
  for (const int v : open) closure |= orbits[v];
  return closure == open;
}

// Few partners, many open neighbours and many failures in the past all speak for a vertex.
template <int Words>
const Colour<Words>& most_constrained(const BitGraphs<Words>& graphs, const Node<Words>& node,
                                      const Filter<Words>& filter, const Hints<Words>& hints,
                                      const Block<Words>& open) {
  const Colour<Words>* best = nullptr;
  float least = std::numeric_limits<float>::infinity();
  for (const Colour<Words>& colour : filter.colours()) {
    const Block<Words>& own = node.classes[colour.class_index];
    if (graphs.connected() && node.pairs.size > 0 && !own[0].meets(node.attached)) continue;
    const float degree = (graphs.neighbours(colour.side, colour.vertex) & open[colour.side]).count();
    const float cost = colour.partners.count() / (degree + 0.25F + 0.5F * hints.weights[colour.side][colour.vertex]);
    if (cost < least) {
      least = cost;
      best = &colour;
    }
  }
  return *best;
}

}  // namespace

template <int Words>
void Branching<Words>::choose(const BitGraphs<Words>& graphs, const Node<Words>& node, const Filter<Words>& filter,
                              const Hints<Words>& hints) {
  options_.clear();
  twins_ = Set::none();
  if (node.classes.size > 0) vectorised([&] { list_options(graphs, node, filter, hints); });
}

template <int Words>
void Branching<Words>::list_options(const BitGraphs<Words>& graphs, const Node<Words>& node,
                                    const Filter<Words>& filter, const Hints<Words>& hints) {
  const Block<Words> open = node.open_vertices();
  const Colour<Words>& colour = most_constrained(graphs, node, filter, hints, open);
  side_ = colour.side;
  vertex_ = colour.vertex;
  const std::array symmetric = {keeps_orbits(node, hints.orbits[0], open[0]),
                                keeps_orbits(node, hints.orbits[1], open[1])};
  const auto alike = [&](int side, int v, const Set& among) {
    return symmetric[side] ? hints.orbits[side][v] & among : twins_of(graphs, node, open[side], side, v, among);
  };
  twins_ = alike(side_, vertex_, node.classes[colour.class_index][side_]);

  const int other = 1 - side_;
  for (Set rest = colour.partners; rest.any();) {
    const int partner = rest.first();
    const Set group = alike(other, partner, rest);
    rest -= group;
    const int degree = (graphs.neighbours(other, partner) & open[other]).count();
    const Option option{partner, filter.margin(pair_with(partner)) * 1024 - degree, group};
    options_.push_back(option);
    auto place = options_.end() - 1;
    for (; place != options_.begin() && place[-1].rank < option.rank; --place) *place = place[-1];
    *place = option;
  }
  Set tried = Set::none();
  for (Option& option : options_) tried = std::exchange(option.tried_before, tried) | tried;
}

template <int Words>
void Branching<Words>::make_child(const BitGraphs<Words>& graphs, const Node<Words>& node, int index,
                                  Node<Words>& child) const {
  Block<Words> twins{};
  twins[side_] = twins_;
  if (index == options_.size()) {
    child.assign(node);
    child.drop(twins);
    return;
  }
  child.extend(graphs, node, pair(index));
  twins[side_] -= Set::only(vertex_);
  twins[1 - side_] = options_[index].tried_before;
  if (twins.has_pairs()) child.bans.push(twins);
}

template class Branching<1>;
template class Branching<2>;
template class Branching<8>;

}  // namespace graphmatch::internal::mcs
