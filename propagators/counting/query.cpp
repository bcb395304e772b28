#include <graphmatch/propagators/counting/query.hpp>
#include <graphmatch/propagators/sub/store/state.hpp>

#include <map>

namespace graphmatch::internal::counting {
namespace {

// A predicate gives each edge a relation of its own, which would hide every symmetry.
std::vector<int> first_equal_relations(const std::vector<Adjacency>& rows) {
  std::vector<int> firsts;
  for (const Adjacency& own : rows) {
    const auto equal = [&](const Adjacency& other) {
      return &own == &other || (own.neighbours == other.neighbours && own.start == other.start);
    };
    firsts.push_back(static_cast<int>(std::ranges::find_if(rows, equal) - rows.begin()));
  }
  return firsts;
}

}  // namespace

Query::Query(const sub::State& root, std::span<const SideConstraints::Order> orders)
    : size(root.network().pattern_size),
      target_size(root.network().target_size),
      domains(size, target_size),
      rows(root.network().relations.rows),
      links(root.network().relations.links),
      bans(root.network().relations.bans),
      adjacent(root.network().relations.adjacent),
      neighbours(size, 0) {
  const std::vector<int> firsts = first_equal_relations(rows);
  if (adjacent >= 0) adjacent = firsts[adjacent];
  for (Vertex a = 0; a < size; ++a) {
    for (sub::Link& ban : bans[a]) ban.relation = firsts[ban.relation];
    for (sub::Link& link : links[a]) {
      link.relation = firsts[link.relation];
      neighbours[a] |= bit(link.to);
    }
    const auto key = [](sub::Link link) { return std::pair(link.relation, link.to); };
    std::ranges::sort(links[a], {}, key);
    const auto same = [&](sub::Link one, sub::Link other) { return key(one) == key(other); };
    links[a].erase(std::unique(links[a].begin(), links[a].end(), same), links[a].end());
  }
  root.inspect([&]<class Domains>(const Domains& store) {
    for (Vertex a = 0; a < size; ++a) {
      if (!store.is_open(a)) {
        bits::insert(domains[a], store.node.image[a]);
        continue;
      }
      if constexpr (std::is_same_v<Domains, sub::ListDomains>) {
        if (!store.is_active(a)) {
          std::copy_n(store.dormant_row(a), domains.words(), domains[a]);
          continue;
        }
      }
      store.for_each(a, [&](Vertex x) { bits::insert(domains[a], x); });
    }
  });
  for (const auto& [earlier, later] : orders) {
    add_condition({{earlier, later}, [](std::span<const Vertex> images) { return images[0] < images[1]; }});
  }
  if (const SideRules* rules = root.network().question.rules) add_rules(*rules);
  for (Vertex a = 0; a < size; ++a) domain_sizes.push_back(bits::count(domains[a], domains.words()));
}

bool Query::can_hold(const SideRules& rules) {
  // A condition prunes only its last vertex, and asking Gecode takes as long as a hundred nodes.
  constexpr std::size_t widest_scope = 3;
  const std::unique_ptr<SideSpace> side = rules.side_space();
  return !side || (!rules.branches_first() && !rules.needs_solving() && rules.direction() == 0 &&
                   (side->entailed() || (!side->scope().empty() && side->scope().size() <= widest_scope)));
}

void Query::add_rules(const SideRules& rules) {
  for (const SideConstraints::Condition& condition : rules.constraints().conditions) {
    // The root's domains already meet those on one vertex.
    if (condition.vertices.size() > 1) add_condition(condition);
  }
  const std::unique_ptr<SideSpace> side = rules.side_space();
  if (!side || side->entailed()) return;
  const std::vector<Vertex> scope(side->scope().begin(), side->scope().end());
  const auto is_allowed = [&rules, scope](std::span<const Vertex> images) {
    Mapping pairs(scope.size());
    for (std::size_t i = 0; i < scope.size(); ++i) pairs[i] = {scope[i], images[i]};
    return rules.allow_part(pairs);
  };
  add_condition({scope, is_allowed});
}

void Query::add_condition(SideConstraints::Condition given) {
  Condition condition{std::move(given)};
  for (const Vertex a : condition.vertices) condition.scope |= bit(a);
  if (std::popcount(condition.scope) > 1) return conditions.push_back(std::move(condition));
  bits::Word* const domain = domains[condition.vertices[0]];
  bits::for_each(domain, domains.words(), [&](Vertex x) {
    if (!holds(condition, [x](Vertex) { return x; })) bits::erase(domain, x);
  });
}

Colouring Query::colouring() const {
  PatternSet conditioned = 0;
  for (const Condition& condition : conditions) conditioned |= condition.scope;
  Colouring colouring(size);
  std::map<std::pair<std::uint64_t, int>, std::uint64_t> colours;
  const auto add = [&](std::uint64_t& colour, int constraint) {
    colour = colours.try_emplace({colour, constraint}, colours.size() + 1).first->second;
  };
  for (Vertex a = 0; a < size; ++a) {
    for (const auto [b, relation] : links[a]) add(colouring.at(a, b), relation);
    for (const auto [b, relation] : bans[a]) add(colouring.at(a, b), ~relation);
    Vertex like = has(conditioned, a) ? a : 0;
    while (like < a && (has(conditioned, like) || !std::equal(domains[a], domains[a] + domains.words(), domains[like])))
      ++like;
    colouring.at(a, a) = like;
  }
  return colouring;
}

std::size_t Query::entries() const {
  std::size_t entries = 0;
  for (const Adjacency& relation : rows) entries += relation.neighbours.size();
  return entries;
}

}  // namespace graphmatch::internal::counting
