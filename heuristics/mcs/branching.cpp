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
  if (node.rooted || node.bans.size > 0 || orbits.empty()) return false;
  VertexSet<Words> closure = open;
  for (const int v : open) closure |= orbits[v];
  return closure == open;
}

// The smallest part is finished first, so that the larger ones come up alone and are remembered alone.
template <int Words>
const Block<Words>& next_part(const Filter<Words>& filter, const Block<Words>& open) {
  const Block<Words>* part = &open;
  for (const Block<Words>& other : filter.parts()) {
    if (other[0].count() + other[1].count() < (*part)[0].count() + (*part)[1].count()) part = &other;
  }
  return *part;
}

// A subgraph that grows from one end of the graph to the other has one narrow front rather than several, so many
// partial mappings leave the same node behind.
template <int Words>
Colour<Words> first_in_sweep(const Node<Words>& node, const Filter<Words>& filter, const Hints<Words>& hints,
                             const Block<Words>& open) {
  const VertexSet<Words> next = node.rooted ? next_part(filter, open)[0] & node.attached : open[0];
  const int v = *std::ranges::find_if(hints.sweep, [&](int u) { return next.has(u); });
  const auto* own = std::ranges::find_if(node.classes, [&](const Block<Words>& block) { return block[0].has(v); });
  return {filter.partners(v), 0, v, static_cast<int>(own - node.classes.begin())};
}

// Few partners, many open neighbours and many failures in the past all speak for a vertex.
template <int Words>
Colour<Words> most_constrained(const BitGraphs<Words>& graphs, const Node<Words>& node, const Filter<Words>& filter,
                               const Hints<Words>& hints, const Block<Words>& open) {
  constexpr float least_merit = 0.25F;           // of a vertex without open neighbours, which should come last
  constexpr float neighbours_per_weight = 0.5F;  // more trusts the past over the node in hand
  const Block<Words>& part = next_part(filter, open);
  const bool must_attach = graphs.connected() && node.rooted;
  int best = 0;
  float least = std::numeric_limits<float>::infinity();
  for (int index = 0; index < filter.colours().size; ++index) {
    const Colour<Words>& colour = filter.colours()[index];
    const Block<Words>& own = node.classes[colour.class_index];
    if (must_attach && !(node.is_attached(own) && own.meets(part))) continue;
    const float degree = (graphs.neighbours(colour.side, colour.vertex) & open[colour.side]).count();
    const float merit = degree + least_merit + neighbours_per_weight * hints.weights[colour.side][colour.vertex];
    if (const float cost = colour.partners.count() / merit; cost < least) {
      least = cost;
      best = index;
    }
  }
  return filter.colours()[best];
}

}  // namespace

template <int Words>
void Branching<Words>::choose(const BitGraphs<Words>& graphs, const Node<Words>& node, const Filter<Words>& filter,
                              const Hints<Words>& hints, const Block<Words>& constrained) {
  options_.clear();
  twins_ = Set::none();
  if (node.classes.size > 0) vectorised([&] { list_options(graphs, node, filter, hints, constrained); });
}

template <int Words>
void Branching<Words>::list_options(const BitGraphs<Words>& graphs, const Node<Words>& node,
                                    const Filter<Words>& filter, const Hints<Words>& hints,
                                    const Block<Words>& constrained) {
  const Block<Words> open = node.open_vertices();
  const Colour<Words> colour = hints.sweep.empty() ? most_constrained(graphs, node, filter, hints, open)
                                                   : first_in_sweep(node, filter, hints, open);
  side_ = colour.side;
  vertex_ = colour.vertex;
  const Block<Words>& own = node.classes[colour.class_index];
  const std::array symmetric = {keeps_orbits(node, hints.orbits[0], open[0]) && !open.meets(constrained),
                                keeps_orbits(node, hints.orbits[1], open[1]) && !open.meets(constrained)};
  const auto alike = [&](int side, int v, Set among) {
    // Swapping two vertices changes their own partners, and those of any vertices on the other side of their class.
    if (!graphs.relations_suffice() || constrained[side].has(v) || own[1 - side].meets(constrained[1 - side])) {
      return Set::only(v);
    }
    among -= constrained[side];
    return symmetric[side] ? hints.orbits[side][v] & among : twins_of(graphs, node, open[side], side, v, among);
  };
  twins_ = alike(side_, vertex_, own[side_]);

  const int other = 1 - side_;
  for (Set rest = colour.partners; rest.any();) {
    const int partner = rest.first();
    const Set group = alike(other, partner, rest);
    rest -= group;
    const int degree = (graphs.neighbours(other, partner) & open[other]).count();
    const Option option{partner, filter.margin(pair_with(partner)) * most_bit_vertices - degree, group};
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
  child.extend(graphs, node, pair_with(options_[index].partner));
  twins[side_] -= Set::only(vertex_);
  twins[1 - side_] = options_[index].tried_before;
  if (twins.has_pairs()) child.bans.push(twins);
}

template class Branching<1>;
template class Branching<2>;
template class Branching<8>;

}  // namespace graphmatch::internal::mcs
