#pragma once

#include <graphmatch/model/core/model.hpp>
#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal {

/// What an engine needs to know of a node beyond its state.
class Bookmark {
 public:
  virtual ~Bookmark() = default;
};

/// The space that our engines search: one model and its state.
class MatchSpace final : public Gecode::Space {
 public:
  explicit MatchSpace(Model& model) : state_(model.post(*this)) {}
  MatchSpace(MatchSpace& other) : Space(other), bookmark(other.bookmark), state_(cloned(*this, other.state_)) {}

  MappingState& state() const { return state_; }

  Gecode::Space* copy() override { return new MatchSpace(*this); }
  /// The propagators read the score to beat from their context; they only need to run again.
  void constrain(const Gecode::Space&) override { state_.changed(*this); }

  /// Clones inherit it.
  std::shared_ptr<const Bookmark> bookmark;

 private:
  MappingState& state_;
};

}  // namespace graphmatch::internal
