#pragma once

#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal {

/// The usual base of a brancher on a state. `Self` supplies status(), choice(), commit() and a constructor
/// (Space&, Self&). Choices stay inside the process, so none is ever archived.
template <class Self, class State>
class StateBrancher : public Gecode::Brancher {
 public:
  template <class... Arguments>
  static void post(Gecode::Space& home, State& state, Arguments&&... arguments) {
    if (!home.failed()) (void)new (home) Self(home, state, std::forward<Arguments>(arguments)...);
  }
  using Brancher::choice;
  const Gecode::Choice* choice(const Gecode::Space&, Gecode::Archive&) override {
    throw UsageError("graphmatch's choices cannot be restored from an archive");
  }
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Self(home, static_cast<Self&>(*this)); }
  std::size_t dispose(Gecode::Space& home) override {
    Brancher::dispose(home);
    return sizeof(Self);
  }

 protected:
  StateBrancher(Gecode::Space& home, State& state) : Brancher(home), state_(state) {}
  StateBrancher(Gecode::Space& home, StateBrancher& other)
      : Brancher(home, other), state_(cloned(home, other.state_)) {}

  State& state_;
};

/// Two alternatives: the pair holds, or it does not.
class PairChoice final : public Gecode::Choice {
 public:
  PairChoice(const Gecode::Brancher& brancher, Pair pair) : Choice(brancher, 2), pair_(pair) {}

  Pair pair() const { return pair_; }

  template <class State>
  Gecode::ExecStatus commit(Gecode::Space& home, State& state, unsigned alternative) const {
    const auto [a, x] = pair_;
    return (alternative == 0 ? state.choose(home, a, x) : state.exclude(home, a, x)) ? Gecode::ES_OK
                                                                                     : Gecode::ES_FAILED;
  }

 private:
  Pair pair_;
};

/// One alternative for each of a vertex's images, which may include `unmatched`. There is at least one.
class ImagesChoice final : public Gecode::Choice {
 public:
  ImagesChoice(const Gecode::Brancher& brancher, Vertex vertex, std::vector<Vertex> images)
      : Choice(brancher, images.size()), vertex_(vertex), images_(std::move(images)) {}

  Pair pair(unsigned alternative) const { return {vertex_, images_[alternative]}; }

  template <class State>
  Gecode::ExecStatus commit(Gecode::Space& home, State& state, unsigned alternative) const {
    return state.choose(home, vertex_, images_[alternative]) ? Gecode::ES_OK : Gecode::ES_FAILED;
  }

 private:
  Vertex vertex_;
  std::vector<Vertex> images_;
};

}  // namespace graphmatch::internal
