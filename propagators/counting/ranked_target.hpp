#pragma once

#include <graphmatch/propagators/counting/pattern_set.hpp>

#include <deque>
#include <functional>
#include <map>
#include <set>

namespace graphmatch::internal::counting {

/// In place of a relation or a domain: one that allows everything.
inline constexpr int anything = -1;

/// Relations and domains on a target whose vertices are numbered by rank, and their intersections.
class RankedTarget {
 public:
  struct Relation {
    /// Sorted, and without loops.
    std::shared_ptr<const Adjacency> rows;
    double mean_degree;
    /// The mean degree of a vertex that is reached along an edge, which hubs make much the larger.
    double neighbour_degree;
    int greatest_degree;
  };

  explicit RankedTarget(int size) : size_(size) {}

  int size() const { return size_; }
  const Relation& relation(int number) const { return relations_.items[number]; }
  /// Sorted.
  const std::vector<Vertex>& domain(int number) const { return domains_.items[number]; }

  int add_relation(std::shared_ptr<const Adjacency> rows);
  int add_domain(std::vector<Vertex> members);
  /// Each intersection is made once.
  int common_relation(int one, int other);
  int common_domain(int one, int other);

  /// A relation that is too dense to list. Its number is below 32, and a set of tests has a bit for each.
  using Test = std::function<bool(Vertex, Vertex)>;
  int add_test(Test test);
  bool passes(unsigned tests, Vertex x, Vertex y) const {
    for (const int number : Members(tests)) {
      if (!tests_[number](x, y)) return false;
    }
    return true;
  }

 private:
  template <class Item>
  struct Lattice {
    std::deque<Item> items;
    std::vector<std::set<int>> parts;  // by item, the added items that it is the intersection of
    std::map<std::set<int>, int> known;

    int add(Item item);
    template <class Intersect>
    int common(int one, int other, const Intersect& intersect);
  };

  Relation described(std::shared_ptr<const Adjacency> rows) const;

  int size_;
  Lattice<Relation> relations_;
  Lattice<std::vector<Vertex>> domains_;
  std::vector<Test> tests_;
};

}  // namespace graphmatch::internal::counting
