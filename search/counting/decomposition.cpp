#include <graphmatch/search/counting/cliques.hpp>
#include <graphmatch/search/counting/decomposition.hpp>

namespace graphmatch::internal::counting {
namespace {

// An edge from `from` to `to` that an induced mapping must not have, as the query's relations for both directions.
struct Forbidden {
  Vertex from;
  Vertex to;
  int relation;
  int converse;
};

std::vector<Forbidden> forbidden_edges(const Query& query) {
  std::vector<Forbidden> edges;
  for (Vertex a = 0; query.adjacent >= 0 && a < query.size; ++a) {
    for (const Vertex b : Members(first_vertices(a) & ~query.neighbours[a]))
      edges.push_back({a, b, query.adjacent, query.adjacent});
    for (const auto [b, relation] : query.bans[a]) {
      if (b < a) edges.push_back({a, b, relation, std::ranges::find(query.bans[b], a, &sub::Link::to)->relation});
    }
  }
  return edges;
}

bool is_on_an_edge(const Query& query, const Query::Condition& condition) {
  return (query.neighbours[condition.vertices[0]] & condition.scope) != 0;
}

// The other conditions become tests, which must all start from one vertex.
PatternSet possible_testers(const Query& query) {
  constexpr int most_tests = 30;
  PatternSet common = first_vertices(query.size);
  int tests = 0;
  for (const Query::Condition& condition : query.conditions) {
    if (!is_on_an_edge(query, condition)) common &= ++tests <= most_tests ? condition.scope : 0;
  }
  return common;
}

}  // namespace

bool Decomposition::is_clique(const Query& query) {
  if (query.size < 3 || !query.conditions.empty() || !query.bans[0].empty()) return false;
  const Colouring colouring = query.colouring();
  return query.links[0].size() + 1 >= query.size && query.links[0].front().relation == query.links[0].back().relation &&
         query.neighbours[0] + 1 == first_vertices(query.size) && colouring.orbit(0) == first_vertices(query.size);
}

bool Decomposition::is_gradual(const Query& query) { return forbidden_edges(query).empty(); }

bool Decomposition::applies(const Query& query) {
  // Each forbidden edge doubles the motifs, and telling which are alike tries every order of their vertices.
  constexpr std::size_t most_forbidden = 8;
  constexpr int most_induced_vertices = 6;
  if (query.size > Motif::most_vertices) return is_clique(query);
  const std::size_t forbidden = forbidden_edges(query).size();
  const auto is_binary = [](const Query::Condition& condition) { return std::popcount(condition.scope) == 2; };
  return forbidden <= (query.size <= most_induced_vertices ? most_forbidden : 0) &&
         std::ranges::all_of(query.conditions, is_binary) && possible_testers(query) != 0;
}

// The converse of the query's relation.
int Decomposition::ranked_relation(int relation) {
  const auto [entry, is_new] = relations_.try_emplace(relation);
  if (is_new) entry->second = target_.add_relation(order_.converse_by_rank(query_.rows[relation], stop_));
  return entry->second;
}

// A domain that only lacks vertices of too low a degree rules no mapping out. Without it more steps are equal.
int Decomposition::ranked_domain(Vertex a) {
  std::map<int, std::size_t> degrees;
  for (const sub::Link link : query_.links[a]) ++degrees[link.relation];
  const auto is_needlessly_out = [&](Vertex x) {
    return std::ranges::any_of(
        degrees, [&](const auto& entry) { return query_.rows[entry.first].neighbours_of(x).size() < entry.second; });
  };
  Vertex x = 0;
  while (x < query_.target_size && (bits::test(query_.domains[a], x) || is_needlessly_out(x))) ++x;
  if (x == query_.target_size) return anything;
  const std::vector<Vertex>& ranks = order_.ranks(stop_);
  std::vector<bits::Word> by_rank(query_.domains.words());
  bits::for_each(query_.domains[a], query_.domains.words(), [&](Vertex y) { bits::insert(by_rank.data(), ranks[y]); });
  std::vector<Vertex> members;
  bits::for_each(by_rank.data(), query_.domains.words(), [&](Vertex rank) { members.push_back(rank); });
  return target_.add_domain(std::move(members));
}

// The converse of the part of a relation, from the images of a, that meets a condition.
int Decomposition::conditioned_relation(const Query::Condition& condition, Vertex a, int relation) {
  const Vertex b = std::countr_zero(condition.scope ^ bit(a));
  Adjacency kept;
  kept.start.push_back(0);
  for (Vertex x = 0; x < query_.target_size; ++x) {
    stop_.throw_if_requested();
    for (const Vertex y : query_.rows[relation].neighbours_of(x)) {
      if (!bits::test(query_.domains[a], x) || !bits::test(query_.domains[b], y)) continue;
      if (holds(condition, [&](Vertex c) { return c == a ? x : y; })) kept.neighbours.push_back(y);
    }
    kept.start.push_back(static_cast<int>(kept.neighbours.size()));
  }
  return target_.add_relation(order_.converse_by_rank(kept, stop_));
}

Decomposition::Decomposition(const Query& query, TargetOrder& order, const Cancellation& stop)
    : query_(query), order_(order), stop_(stop), target_(query.target_size) {
  if (is_clique(query)) {
    clique_ = {ranked_relation(query.links[0][0].relation), ranked_domain(0)};
    return;
  }
  Motif motif(query.size);
  for (Vertex a = 0; a < query.size; ++a) {
    motif.domain[a] = ranked_domain(a);
    for (const auto [b, relation] : query.links[a]) {
      int& converse = motif.relation[b][a];
      converse = target_.common_relation(converse, ranked_relation(relation));
      for (const Query::Condition& condition : query.conditions) {
        if (condition.scope == (bit(a) | bit(b)))
          converse = target_.common_relation(converse, conditioned_relation(condition, a, relation));
      }
    }
  }
  add_tests(motif);
  add_signed_motifs(motif);
}

void Decomposition::add_tests(Motif& motif) {
  const Vertex tester = motif.tester = std::countr_zero(possible_testers(query_));
  for (const Query::Condition& condition : query_.conditions) {
    if (is_on_an_edge(query_, condition)) continue;
    const auto test = [&condition, tester, &by_rank = order_.by_rank(stop_)](Vertex x, Vertex y) {
      return holds(condition, [&](Vertex a) { return by_rank[a == tester ? x : y]; });
    };
    motif.tests[std::countr_zero(condition.scope ^ bit(tester))] |= 1U << target_.add_test(test);
  }
}

void Decomposition::add_signed_motifs(const Motif& motif) {
  const std::vector<Forbidden> forbidden = forbidden_edges(query_);
  std::map<std::vector<std::uint64_t>, std::pair<std::int64_t, Motif>> alike;
  for (PatternSet added = 0; added < bit(static_cast<int>(forbidden.size())); ++added) {
    Motif larger = motif;
    for (const int place : Members(added)) {
      const auto [a, b, relation, converse] = forbidden[place];
      larger.relation[b][a] = target_.common_relation(larger.relation[b][a], ranked_relation(relation));
      larger.relation[a][b] = target_.common_relation(larger.relation[a][b], ranked_relation(converse));
    }
    const auto key = forbidden.empty() ? std::vector<std::uint64_t>() : larger.colouring().canonical_form();
    alike.try_emplace(key, 0, larger).first->second.first += std::popcount(added) % 2 == 0 ? 1 : -1;
  }
  for (const auto& [key, term] : alike) {
    if (term.first != 0) terms_.emplace_back(term.first, MotifCount(term.second, target_, stop_));
  }
}

bool Decomposition::fits() const {
  return std::ranges::all_of(terms_, [](const auto& term) { return term.second.fits(); });
}

double Decomposition::price() const {
  double price = 0;
  for (const auto& term : terms_) price += term.second.price();
  return price;
}

void Decomposition::run(Shard shard, const Workers& workers, const Report& report) const {
  if (clique_.first != anything)
    return count_cliques(query_.size, target_, clique_.first, clique_.second, shard, workers, report);
  if (is_gradual(query_)) return terms_[0].second.run(shard, workers, report);
  Count included;
  Count excluded;
  double done = 0;
  for (const auto& [coefficient, count] : terms_) {
    (coefficient > 0 ? included : excluded) += count.total({workers.stop, workers.threads}) * std::abs(coefficient);
    if (workers.progress) workers.progress(++done / static_cast<double>(terms_.size()));
    report(0, query_.target_size);
  }
  included -= excluded;
  report(included, 0);
}

}  // namespace graphmatch::internal::counting
