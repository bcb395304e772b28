#pragma once

#include <gecode/int.hh>

#include <memory>
#include <vector>

namespace graphmatch::internal {

/// A Gecode space of any class, and some of its variables, which can be found again in each clone.
class AnchoredSpace {
 public:
  using Views = Gecode::ViewArray<Gecode::Int::IntView>;

  /// Copies a space that is propagated and not failed, and leaves it as it was.
  AnchoredSpace(Gecode::Space& space, const Gecode::IntVarArgs& variables);
  AnchoredSpace(const AnchoredSpace& other) { copy(*other.space_); }
  AnchoredSpace& operator=(const AnchoredSpace&) = delete;

  Gecode::Space& space() const { return *space_; }
  Views& views() const { return *views_; }
  /// The number of the user's propagators that are not yet subsumed.
  unsigned propagators() const { return Gecode::PropagatorGroup::all.size(*space_) - 1; }

  /// For each variable, whether a propagator, a brancher or the like holds it. Unlike its degree, this counts those
  /// that do not yet watch it.
  std::vector<bool> held() const;

 private:
  void copy(Gecode::Space& space);

  std::unique_ptr<Gecode::Space> space_;
  Views* views_ = nullptr;
};

}  // namespace graphmatch::internal
