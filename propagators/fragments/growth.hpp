#pragma once

#include <graphmatch/propagators/fragments/family.hpp>
#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal::fragments {

/// What the spaces of one search share. One thread uses it.
struct Shared {
  Support& support;
  /// Only fragments with more edges are of interest.
  const int& edges_to_beat;
  /// By edge, how often adding it has made a fragment too rare.
  std::vector<double> failures;
};

/// A connected fragment of the reference. As a mapping, it gives each edge the image 0 or leaves it out.
class Fragment final : public MappingState {
 public:
  enum class Fate : std::uint8_t { open, in, out };

  Fragment(Gecode::Space& home, Shared& shared);
  Fragment(Gecode::Space& home, Fragment& other);
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Fragment(home, *this); }

  bool possible(Edge e, Vertex x) const override { return fates_[e] != (x == unmatched ? Fate::in : Fate::out); }
  bool chosen(Edge e, Vertex x) const override { return fates_[e] == (x == unmatched ? Fate::out : Fate::in); }
  /// An edge that is put in must touch the fragment, unless that is empty.
  bool choose(Gecode::Space& home, Edge e, Vertex x) override;
  bool exclude(Gecode::Space& home, Edge e, Vertex x) override {
    return choose(home, e, x == unmatched ? 0 : unmatched);
  }
  Mapping mapping() const override;

  Shared& shared() const { return shared_; }
  const Graph& graph() const { return shared_.support.reference().graph; }
  Fate fate(Edge e) const { return fates_[e]; }
  bool has(Vertex v) const { return reached_[v]; }
  /// A first vertex, and then the edges in the order in which they came.
  std::span<const Step> steps() const { return {steps_, step_count_}; }

 private:
  Shared& shared_;
  Fate* fates_;
  bool* reached_;
  Step* steps_;
  std::size_t step_count_ = 0;
};

/// Leaves out the edges that cannot be joined to the fragment, or with complete rings that can lie on no ring of it,
/// and bounds the rest kind by kind.
void post_reach(Gecode::Space& home, Fragment& fragment);
/// Fails a fragment that too few members hold. It is exact once every edge is decided.
void post_support(Gecode::Space& home, Fragment& fragment);

}  // namespace graphmatch::internal::fragments
