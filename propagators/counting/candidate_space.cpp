#include <graphmatch/propagators/counting/candidate_space.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <array>
#include <numeric>
#include <utility>

namespace graphmatch::internal::counting {

CandidateSpace::CandidateSpace(const Query& query)
    : query_(query), roles_(query.target_size, 0), sizes_(query.domain_sizes) {
  for (Vertex a = 0; a < query.size; ++a) {
    bits::for_each(query.domains[a], query.domains.words(), [&](Vertex x) { roles_[x] |= bit(a); });
  }
}

void CandidateSpace::collect_needs() {
  group_.resize(query_.size);
  std::iota(group_.begin(), group_.end(), 0);
  for (Vertex a = 0; a < query_.size; ++a) {
    for (Vertex b = 0; b < a; ++b) {
      if (group_[a] == group_[b] || !bits::intersect(query_.domains[a], query_.domains[b], query_.domains.words()))
        continue;
      const int absorbed = group_[a];
      const int kept = group_[b];
      std::ranges::replace(group_, absorbed, kept);
    }
  }
  needs_.assign(query_.rows.size(), {});
  for (Vertex a = 0; a < query_.size; ++a) {
    for (const auto [b, relation] : query_.links[a]) {
      needs_[relation].resize(query_.size);
      Need& need = needs_[relation][a];
      if (has(need.neighbours, b)) continue;
      need.neighbours |= bit(b);
      const auto known = std::ranges::find(need.by_group, group_[b], &std::pair<int, int>::first);
      ++(known == need.by_group.end() ? need.by_group.emplace_back(group_[b], 0) : *known).second;
    }
  }
}

// Each neighbour of a role needs a candidate beside x, and each group needs as many as it has such neighbours.
PatternSet CandidateSpace::supported_roles(Vertex x) const {
  PatternSet kept = roles_[x];
  std::array<int, most_pattern_vertices> offered;
  for (int relation = 0; relation < needs_.size() && kept != 0; ++relation) {
    if (needs_[relation].empty()) continue;
    std::fill_n(offered.begin(), query_.size, 0);
    PatternSet around = 0;
    for (const Vertex y : row(relation, x)) {
      const PatternSet roles = roles_[y];
      around |= roles;
      offered[group_[std::countr_zero(roles | bit(query_.size - 1))]] += roles != 0 ? 1 : 0;
    }
    for (const Vertex a : Members(kept)) {
      const Need& need = needs_[relation][a];
      bool met = (need.neighbours & ~around) == 0;
      for (const auto& [group, wanted] : need.by_group) met &= offered[group] >= wanted;
      kept ^= met ? 0 : bit(a);
    }
  }
  return kept;
}

void CandidateSpace::refine(const Cancellation& stop) {
  // A pass that drops less than this share of the candidates does not pay for another.
  constexpr int least_gain = 16;
  collect_needs();
  for (bool pays = true; pays;) {
    const std::int64_t before = std::accumulate(sizes_.begin(), sizes_.end(), std::int64_t{0});
    std::int64_t dropped = 0;
    for (Vertex x = 0; x < query_.target_size; ++x) {
      if (roles_[x] == 0) continue;
      stop.throw_if_requested();
      const PatternSet kept = supported_roles(x);
      for (const Vertex a : Members(roles_[x] ^ kept)) {
        --sizes_[a];
        ++dropped;
      }
      roles_[x] = kept;
    }
    pays = dropped * least_gain > before;
  }
  keep_useful_edges();
}

void CandidateSpace::keep_useful_edges() {
  std::vector<Adjacency> kept_rows(needs_.size());
  for (int relation = 0; relation < needs_.size(); ++relation) {
    Adjacency& kept = kept_rows[relation];
    kept.start.assign(query_.target_size + 1, 0);
    if (needs_[relation].empty()) continue;
    int size = 0;
    for (Vertex x = 0; x < query_.target_size; ++x) {
      PatternSet wanted = 0;
      for (const Vertex a : Members(roles_[x])) wanted |= needs_[relation][a].neighbours;
      const auto whole = wanted == 0 ? std::span<const Vertex>() : row(relation, x);
      if (kept.neighbours.size() < size + whole.size()) kept.neighbours.resize(2 * (size + whole.size()));
      for (const Vertex y : whole) {
        kept.neighbours[size] = y;
        size += (roles_[y] & wanted) != 0 ? 1 : 0;
      }
      kept.start[x + 1] = size;
    }
    kept.neighbours.resize(size);
  }
  kept_rows_ = std::move(kept_rows);
}

bool CandidateSpace::are_equivalent(Vertex x, Vertex y) const {
  const auto alike = [&](const Adjacency& relation) {
    const auto of_x = relation.neighbours_of(x);
    const auto of_y = relation.neighbours_of(y);
    return of_x.size() == of_y.size() &&
           std::ranges::all_of(of_x, [&](Vertex z) { return sub::row_holds(of_y, z == y ? x : z); });
  };
  return roles_[x] == roles_[y] && std::ranges::all_of(query_.adjacent >= 0 ? query_.rows : rows(), alike);
}

void CandidateSpace::find_equivalent_candidates() {
  struct Entry {
    std::uint32_t check = 0;
    Vertex vertex = unmatched;
  };
  // A collision only splits a class, so a slot keeps just its latest vertex.
  std::vector<Entry> latest(std::bit_ceil(std::size_t{2} * query_.target_size));
  std::vector<bool> has_next(query_.target_size);
  equivalences_.assign(query_.target_size, {});
  for (Vertex x = 0; x < query_.target_size; ++x) {
    if (roles_[x] == 0) continue;
    // Equivalent candidates have the same neighbours, either without themselves or with themselves.
    std::array<std::uint64_t, 2> hashes{mix(~roles_[x]), 0};
    for (const Adjacency& relation : rows()) {
      for (const Vertex y : relation.neighbours_of(x)) hashes[0] += mix(y + 1);
      hashes[1] += relation.neighbours_of(x).empty() ? 0 : mix(x + 1);
    }
    hashes[1] += hashes[0];
    for (const std::uint64_t hash : hashes) {
      const Entry own{static_cast<std::uint32_t>(hash >> 32), x};
      const auto [check, y] = std::exchange(latest[hash & (latest.size() - 1)], own);
      if (check != own.check || y == unmatched || y == x || has_next[y] || !are_equivalent(x, y)) continue;
      equivalences_[x].previous = y;
      has_next[y] = true;
      break;
    }
  }
  for (Vertex x = query_.target_size; x-- > 0;) {
    const auto [previous, remaining] = equivalences_[x];
    if (previous != unmatched) equivalences_[previous].remaining = remaining + 1;
  }
}

}  // namespace graphmatch::internal::counting
