#include <graphmatch/propagators/mcs/pairing/pairing.hpp>
#include <graphmatch/propagators/store/side_space.hpp>

namespace graphmatch::internal::mcs {

Pairing::Pairing(Gecode::Space& home, const LinkedGraphs& graphs, Context& context)
    : State(home, graphs.size(0), graphs.size(1), context),
      graphs_(graphs),
      exclusions_(graphs.size(0), graphs.size(1)) {
  for (const int side : {0, 1}) {
    const std::vector<Vertex> none(graphs.size(side), undecided);
    partners_[side] = copy_array(home, none.data(), none.size());
  }
}

Pairing::Pairing(Gecode::Space& home, Pairing& other)
    : State(home, other),
      most_constrained(other.most_constrained),
      lean(other.lean),
      graphs_(other.graphs_),
      partners_{copy_array(home, other.partners_[0], first_size()),
                copy_array(home, other.partners_[1], second_size())},
      exclusions_(home, other.exclusions_),
      pair_count_(other.pair_count_),
      common_edges_(other.common_edges_) {}

bool Pairing::possible(Vertex a, Vertex x) const {
  if (!open(0, a)) return chosen(a, x);
  if (exclusions_.contains(a, x)) return false;
  return x == unmatched || (open(1, x) && graphs_.vertex_kind(0, a) == graphs_.vertex_kind(1, x) &&
                            graphs_.graphs().vertices_match(a, x) && (graphs_.variant().edges || keeps_induced(a, x)));
}

bool Pairing::keeps_induced(Vertex a, Vertex x) const {
  const Edge loop = graphs_.graph(0).loop(a);
  const Edge other_loop = graphs_.graph(1).loop(x);
  if (loop == no_edge || other_loop == no_edge ? loop != other_loop : !graphs_.graphs().edges_match(loop, other_loop)) {
    return false;
  }
  const auto all_carry_over = [&](int side, Vertex v, Vertex image) {
    return std::ranges::all_of(graphs_.links(side, v), [&](const Link& link) {
      return !paired(side, link.to) || graphs_.carries_over(side, link, image, partner(side, link.to));
    });
  };
  return all_carry_over(0, a, x) && all_carry_over(1, x, a);
}

bool Pairing::choose(Gecode::Space& home, Vertex a, Vertex x) {
  if (!open(0, a)) return chosen(a, x);
  if (x == unmatched) return drop(home, 0, a);
  if (!possible(a, x)) return false;
  common_edges_ += gain(a, x);
  ++pair_count_;
  partners_[0][a] = x;
  partners_[1][x] = a;
  touch(a);
  // The others lose only the neighbours of x, which is not worth a pass over the graph.
  if (is_recording() && !graphs_.variant().edges) {
    for (const Link& link : graphs_.links(0, a)) touch(link.to);
  }
  changed(home);
  return true;
}

bool Pairing::exclude(Gecode::Space& home, Vertex a, Vertex x) {
  if (!open(0, a)) return !chosen(a, x);
  if (possible(a, x)) {
    exclusions_.insert(home, a, x);
    touch(a);
    changed(home);
  }
  return true;
}

bool Pairing::drop(Gecode::Space& home, int side, Vertex v) {
  if (side == 0 && exclusions_.contains(v, unmatched)) return false;
  partners_[side][v] = unmatched;
  if (side == 0) touch(v);
  changed(home);
  return true;
}

Vertex Pairing::next_possible(Vertex a, Vertex from) const {
  return open(0, a) ? MappingState::next_possible(a, from) : next_of_sole_image(partner(0, a), from);
}

// In an induced subgraph such a link confines the vertex to the neighbours of a partner. Null if there is none.
const Link* Pairing::link_to_a_pair(Vertex a) const {
  if (graphs_.variant().edges) return nullptr;
  const std::span<const Link> links = graphs_.links(0, a);
  const auto found = std::ranges::find_if(links, [&](const Link& link) { return paired(0, link.to); });
  return found == links.end() ? nullptr : &*found;
}

void Pairing::images(Vertex a, std::vector<Vertex>& list) const {
  if (!open(0, a)) return list.assign(1, partner(0, a));
  const Link* link = link_to_a_pair(a);
  if (link == nullptr) return MappingState::images(a, list);
  list.assign(possible(a, unmatched) ? 1 : 0, unmatched);
  const Graph& second = graphs_.graph(1);
  const Vertex y = partner(0, link->to);
  for (const Vertex x : link->outgoing&& second.directed() ? second.in(y) : second.out(y)) {
    if (possible(a, x)) list.push_back(x);
  }
}

int Pairing::image_count(Vertex a) const {
  if (!open(0, a)) return 1;
  // Counting pays where a variable could mirror the images, or where there are few to look at.
  const bool is_cheap = second_size() <= SideSpace::most_mirrored_images || link_to_a_pair(a) != nullptr;
  if (!is_cheap) return 1 + second_size();
  std::vector<Vertex> list;
  images(a, list);
  return static_cast<int>(list.size());
}

Mapping Pairing::mapping() const {
  Mapping pairs;
  for (Vertex a = 0; a < first_size(); ++a) {
    if (paired(0, a)) pairs.push_back({a, partner(0, a)});
  }
  return pairs;
}

int Pairing::gain(Vertex a, Vertex x) const {
  int ends = 0;
  for (const Link& link : graphs_.links(0, a)) {
    const Vertex far = link.to == a ? x : partner(0, link.to);
    if (far >= 0) ends += graphs_.common_edges(link, {a, x}, far) * (link.to == a ? 1 : 2);
  }
  return ends / 2;
}

bool Pairing::live(int side, Vertex v, const Link& link) const {
  const Vertex image = partner(side, v);
  if (!open(side, link.to)) {
    return paired(side, link.to) && graphs_.carries_over(side, link, image, partner(side, link.to));
  }
  // Round two hubs the search for a witness could take quadratic time, and "it may" is always a safe answer.
  constexpr std::size_t most_tried = 64;
  const std::span<const Link> others = graphs_.links_of_kind(1 - side, image, link.kind);
  return others.size() > most_tried || std::ranges::any_of(others, [&](const Link& other) {
           return open(1 - side, other.to) && graphs_.matches(side, link, other.edge) &&
                  (side == 0 ? possible(link.to, other.to) : possible(other.to, link.to));
         });
}

}  // namespace graphmatch::internal::mcs
