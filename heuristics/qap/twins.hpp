#pragma once

#include <graphmatch/heuristics/qap/automorphisms.hpp>

#include <mutex>

namespace graphmatch::internal::qap {

/// Twins are vertices of one graph that can trade places in any mapping without changing its gain.
/// They are found when first asked for, because most pairs of graphs are settled without branching.
class Twins {
 public:
  explicit Twins(const Tables& tables) : tables_(tables) {}

  /// The next vertex in a ring through all of a vertex's twins; itself if it has none.
  Vertex next_in_first(Vertex a) const { return rings().first[a]; }
  Vertex next_in_second(Vertex x) const { return rings().second[x]; }

  /// Further symmetries, which cost more to find. There are none until look_further() is called, which may throw
  /// Cancelled. No search may be running then.
  const Automorphisms& of_first() const { return further_.first; }
  const Automorphisms& of_second() const { return further_.second; }
  void look_further(const Cancellation& cancellation) { further_ = find_automorphisms(tables_, cancellation); }

 private:
  using Rings = std::pair<std::vector<Vertex>, std::vector<Vertex>>;
  const Rings& rings() const;

  const Tables& tables_;
  mutable std::once_flag found_;
  mutable Rings rings_;
  std::pair<Automorphisms, Automorphisms> further_;
};

}  // namespace graphmatch::internal::qap
