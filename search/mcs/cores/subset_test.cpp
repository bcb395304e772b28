#include <graphmatch/search/mcs/cores/subset_test.hpp>
#include <graphmatch/support/bits/cpu.hpp>

namespace graphmatch::internal::mcs {
namespace {

constexpr int no_vertex = -1;
// In neighbours: fifty failures speak for a vertex as much as one more open neighbour does.
constexpr float weight_of_a_failure = 0.02F;
// A vertex without open neighbours hardly constrains the rest, so it waits unless it keeps failing.
constexpr float pull_of_a_leaf = 0.2F;
constexpr float failures_of_a_leaf = 0.3F;
constexpr std::uint64_t nodes_between_polls = 4096;

}  // namespace

template <int Words>
SubsetTest<Words>::SubsetTest(const BitGraphs<Words>& graphs, const Node<Words>& root)
    : graphs_(graphs), levels_(graphs.size(0) + 1) {
  for (int v = 0; v < graphs.size(0); ++v) {
    near_[v] = {graphs.neighbours(0, v).words[0]};
    all_partners_ |= partners_[v] = root.partners(0, v);
  }
}

template <int Words>
void SubsetTest<Words>::fade(float factor) {
  for (float& failures : failures_) failures *= factor;
}

template <int Words>
typename SubsetTest<Words>::Answer SubsetTest<Words>::run(Subset subset, std::uint64_t most_nodes,
                                                          const Cancellation& stop) {
  levels_[0].open = subset;
  levels_[0].frontier = Subset::none();
  levels_[0].far = all_partners_;
  if (!subset.any()) return Answer::fits;
  return vectorised([&] { return search(nodes_ + most_nodes, stop); });
}

template <int Words>
typename SubsetTest<Words>::Answer SubsetTest<Words>::search(std::uint64_t last_node, const Cancellation& stop) {
  choose_vertex(levels_[0]);
  for (int depth = 0;;) {
    Level& level = levels_[depth];
    Subset culprits{};
    Subset needed{};
    if (level.untried.any()) {
      if (++nodes_ > last_node || (nodes_ % nodes_between_polls == 0 && stop.requested())) return Answer::unknown;
      level.untried -= Set::only(level.image = level.untried.first());
      Level& next = levels_[depth + 1];
      const int emptied = narrow(level, next);
      if (emptied == no_vertex) {
        if (!next.open.any()) return Answer::fits;
        choose_vertex(levels_[++depth]);
        continue;
      }
      failures_[emptied] += weight_of_a_failure;
      failures_[level.vertex] += weight_of_a_failure;
      culprits = culprits_of(emptied, depth + 1);
      needed = Subset::only(emptied);
    } else {
      culprits = (level.culprits | culprits_of(level.vertex, depth)) - Subset::only(level.vertex);
      needed = level.needed;
      --depth;
    }
    while (depth >= 0 && !culprits.has(levels_[depth].vertex)) --depth;
    if (depth < 0) {
      core_ = needed;
      return Answer::fails;
    }
    levels_[depth].culprits |= culprits;
    levels_[depth].needed |= needed;
  }
}

template <int Words>
VertexSet<Words> SubsetTest<Words>::domain(const Level& level, int v) const {
  return level.frontier.has(v) ? level.domains[v] : partners_[v] & level.far;
}

template <int Words>
void SubsetTest<Words>::choose_vertex(Level& level) {
  float least = std::numeric_limits<float>::infinity();
  bool leads_on = false;
  const auto consider = [&](int v, int size) {
    const int degree = (near_[v] & level.open).count();
    const float pull = degree > 0 ? degree + failures_[v] : pull_of_a_leaf + failures_of_a_leaf * failures_[v];
    const float cost = size <= 1 ? 0 : size / pull;
    level.vertex = cost < least ? v : level.vertex;
    least = std::min(least, cost);
    leads_on |= degree > 0;
  };
  for (const int v : level.frontier) consider(v, level.domains[v].count());
  for (const int v : leads_on ? Subset::none() : level.open - level.frontier) consider(v, domain(level, v).count());
  level.untried = domain(level, level.vertex);
  level.culprits = Subset::none();
  level.needed = Subset::only(level.vertex);
}

// Returns a vertex that has no partner left, if there is one.
template <int Words>
int SubsetTest<Words>::narrow(const Level& level, Level& next) const {
  const Set& near = graphs_.neighbours(1, level.image);
  const Set taken = near | Set::only(level.image);
  const Subset open = level.open - Subset::only(level.vertex);
  const Subset linked = open & near_[level.vertex];
  for (const int v : linked) {
    if (!(next.domains[v] = domain(level, v) & near).any()) return v;
  }
  for (const int v : (level.frontier & open) - linked) {
    if (!(next.domains[v] = level.domains[v] - taken).any()) return v;
  }
  next.open = open;
  next.frontier = (level.frontier & open) | linked;
  next.far = level.far - taken;
  return no_vertex;
}

// Those of the first so many paired vertices that explain the domain of v. Its neighbours explain most, and go first.
template <int Words>
Subset SubsetTest<Words>::culprits_of(int v, int depth) const {
  Set left = partners_[v];
  Subset culprits = Subset::none();
  const auto paired = std::span(levels_).first(depth);
  for (const Level& level : paired) {
    if (!near_[v].has(level.vertex)) continue;
    const Set& near = graphs_.neighbours(1, level.image);
    culprits.words[0] |= bits::Word{(left - near).any()} << level.vertex;
    left &= near;
  }
  for (auto level = paired.begin(); level != paired.end() && left.any(); ++level) {
    if (near_[v].has(level->vertex)) continue;
    const Set taken = graphs_.neighbours(1, level->image) | Set::only(level->image);
    culprits.words[0] |= bits::Word{left.meets(taken)} << level->vertex;
    left -= taken;
  }
  return culprits;
}

template <int Words>
std::vector<Pair> SubsetTest<Words>::pairs() const {
  std::vector<Pair> pairs;
  for (int depth = 0; levels_[depth].open.any(); ++depth)
    pairs.push_back({levels_[depth].vertex, levels_[depth].image});
  return pairs;
}

template class SubsetTest<1>;
template class SubsetTest<2>;
template class SubsetTest<8>;

}  // namespace graphmatch::internal::mcs
