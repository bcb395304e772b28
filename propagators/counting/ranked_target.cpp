#include <graphmatch/propagators/counting/ranked_target.hpp>

namespace graphmatch::internal::counting {

template <class Item>
int RankedTarget::Lattice<Item>::add(Item item) {
  const int number = static_cast<int>(items.size());
  items.push_back(std::move(item));
  parts.push_back({number});
  return number;
}

template <class Item>
template <class Intersect>
int RankedTarget::Lattice<Item>::common(int one, int other, const Intersect& intersect) {
  if (one == anything || one == other) return other;
  if (other == anything) return one;
  std::set<int> both = parts[one];
  both.insert(parts[other].begin(), parts[other].end());
  const auto [entry, is_new] = known.try_emplace(both, static_cast<int>(items.size()));
  if (is_new) parts[add(intersect(items[one], items[other]))] = std::move(both);
  return entry->second;
}

RankedTarget::Relation RankedTarget::described(std::shared_ptr<const Adjacency> rows) const {
  double squares = 0;
  int greatest = 0;
  for (Vertex x = 0; x < size_; ++x) {
    const int degree = rows->start[x + 1] - rows->start[x];
    squares += 1.0 * degree * degree;
    greatest = std::max(greatest, degree);
  }
  const auto entries = static_cast<double>(rows->neighbours.size());
  return {std::move(rows), entries / std::max(size_, 1), squares / std::max(entries, 1.0), greatest};
}

int RankedTarget::add_relation(std::shared_ptr<const Adjacency> rows) {
  return relations_.add(described(std::move(rows)));
}

int RankedTarget::add_domain(std::vector<Vertex> members) {
  const auto known = std::ranges::find(domains_.items, members);
  if (known != domains_.items.end()) return static_cast<int>(known - domains_.items.begin());
  return domains_.add(std::move(members));
}

int RankedTarget::add_test(Test test) {
  tests_.push_back(std::move(test));
  return static_cast<int>(tests_.size()) - 1;
}

int RankedTarget::common_relation(int one, int other) {
  return relations_.common(one, other, [&](const Relation& left, const Relation& right) {
    const auto both = std::make_shared<Adjacency>();
    both->start.push_back(0);
    for (Vertex x = 0; x < size_; ++x) {
      std::ranges::set_intersection(left.rows->neighbours_of(x), right.rows->neighbours_of(x),
                                    std::back_inserter(both->neighbours));
      both->start.push_back(static_cast<int>(both->neighbours.size()));
    }
    return described(both);
  });
}

int RankedTarget::common_domain(int one, int other) {
  return domains_.common(one, other, [](const std::vector<Vertex>& left, const std::vector<Vertex>& right) {
    std::vector<Vertex> both;
    std::ranges::set_intersection(left, right, std::back_inserter(both));
    return both;
  });
}

}  // namespace graphmatch::internal::counting
