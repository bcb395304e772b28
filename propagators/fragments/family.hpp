#pragma once

#include <graphmatch/propagators/fragments/dive.hpp>
#include <graphmatch/propagators/rings/ring_labels.hpp>

namespace graphmatch::internal::fragments {

/// Simple undirected graphs whose vertices and edges are numbered by kind. Two match if their kinds are equal.
class Family {
 public:
  struct Member {
    Graph graph;
    std::vector<int> vertex_kinds;
    /// An edge's kind includes those of its ends.
    std::vector<int> edge_kinds;
    std::vector<char> edge_on_ring;
  };

  /// `needed` members must hold a core. Throws Cancelled.
  Family(std::span<const Graph> graphs, int needed, bool by_labels, rings::RingRules rules, const Cancellation& stop);

  const std::vector<Member>& members() const { return members_; }
  int needed() const { return needed_; }
  bool completes_rings() const { return completes_rings_; }
  /// By kind, the most edges that enough members have.
  const std::vector<int>& most_edges() const { return most_edges_; }

 private:
  std::vector<Member> members_;
  int needed_;
  bool completes_rings_;
  std::vector<int> most_edges_;
};

/// Tells whether enough members hold a connected fragment of one of them, the reference.
///
/// Most members hold whatever a few others do. So only those that have lacked a whole candidate are watched at every
/// node, and each is first tried where the last fragment lay.
class Support {
 public:
  /// Only the `others` count, and the family must outlive this.
  Support(const Family& family, int reference, std::vector<int> others, const Cancellation& stop);

  const Family& family() const { return family_; }
  const Family::Member& reference() const { return family_.members()[reference_]; }
  std::size_t watched() const { return watched_; }

  /// Whether the watched members leave the fragment a chance. `lacking` marks those that lack it, by their place among
  /// the watched; it is brought up to date, and stays true of larger fragments.
  bool may_suffice(std::span<const Step> steps, std::vector<char>& lacking);
  /// Asks all the rest too, and if the fragment fails, watches those that lack it.
  bool suffices(std::span<const Step> steps, const std::vector<char>& lacking);

  /// After suffices() was true: the other members that hold the fragment.
  const std::vector<int>& holders() const { return holders_; }
  /// Likewise, by vertex of the reference.
  const std::vector<Vertex>& images_in(int member) const { return witnesses_[member]; }

 private:
  bool holds(int member, std::span<const Step> steps);

  const Family& family_;
  int reference_;
  std::vector<int> others_;  // the watched come first
  std::size_t watched_ = 0;
  std::size_t last_to_lack_ = 0;
  std::ptrdiff_t may_lack_;
  std::vector<std::vector<Vertex>> witnesses_;
  std::vector<int> holders_;
  Trail trail_;
  Effort effort_;
};

}  // namespace graphmatch::internal::fragments
