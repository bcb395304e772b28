#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/propagators/store/image_set.hpp>

#include <gecode/kernel.hh>

namespace graphmatch::internal {

class SideSpace;
class StateWatcher;

/// A problem's domains, in the memory of a Gecode space: which pairs are chosen and which are still possible.
/// It plays the part of Gecode's variables. A problem's own propagators and branchers use its concrete class, while
/// side constraints, the channel to integer variables and local search use only this interface.
///
/// The image x may be `unmatched`, which stands for "a has no partner". It is never possible in a total mapping.
/// choose() and exclude() run inside commit(), several in a row with no propagation between them, on any clone.
/// When they change something they call changed(); they return false, or let a propagator fail, on a contradiction.
class MappingState : public Gecode::LocalObject {
 public:
  int first_size() const { return first_size_; }
  int second_size() const { return second_size_; }
  /// Whether a vertex may have several partners. If so, exclude(a, unmatched) is never called.
  virtual bool many_to_many() const { return false; }

  /// May err towards true while a is undecided, but is false once the pair is excluded, and true if it is chosen.
  virtual bool possible(Vertex a, Vertex x) const = 0;
  /// Whether the pair holds in every solution below. In a solved space this is true of exactly the mapping's pairs,
  /// and of (a, unmatched) for the vertices that it leaves out.
  virtual bool chosen(Vertex a, Vertex x) const = 0;
  virtual bool choose(Gecode::Space& home, Vertex a, Vertex x) = 0;
  virtual bool exclude(Gecode::Space& home, Vertex a, Vertex x) = 0;

  /// The least possible image of a that is at least `from`, or second_size(). Worth overriding for large graphs.
  virtual Vertex next_possible(Vertex a, Vertex from) const;
  /// Replaces the list by the possible images of a, in rising order, `unmatched` included.
  virtual void images(Vertex a, std::vector<Vertex>& list) const;
  /// At least their number, and 1 once a is decided. Worth overriding wherever it need not list them.
  virtual int image_count(Vertex a) const;
  /// Excludes the images of a that are not in the set.
  virtual bool keep_images(Gecode::Space& home, Vertex a, const ImageSet& kept);
  /// The chosen pairs, without those that name `unmatched`.
  virtual Mapping mapping() const = 0;

  /// After propagation, no solution below scores more than this.
  virtual double score_bound() const { return infinity; }
  /// Best-first search takes the open space with the highest priority.
  virtual double priority(int /*depth*/) const { return score_bound(); }

  /// Gives up, here and below, the mappings that score less. It need not be exact: it only serves to prune.
  virtual void demand_score(Gecode::Space& /*home*/, double /*least*/) {}
  /// Whether the problem's own propagators enforce SideConstraints::conditions.
  virtual bool enforces_conditions() const { return false; }

  /// Whether the state calls touch() for each vertex that it decides, or takes images from; it may pass over images
  /// that are lost only because another vertex has them. If not, every vertex counts as touched each time.
  virtual bool records_changes() const { return false; }
  bool is_recording() const { return touched_ != nullptr; }
  void touch(Vertex a) {
    if (touched_ == nullptr || is_touched_[a]) return;
    is_touched_[a] = true;
    touched_[touched_count_++] = a;
  }
  /// For the one channel that follows the state: starts the record, with every vertex in it.
  void start_recording(Gecode::Space& home);
  /// Visits the vertices that were touched, and clears the record.
  template <class Visit>
  void take_touched(const Visit& visit) {
    for (Vertex a = 0; touched_ == nullptr && a < first_size_; ++a) visit(a);
    for (; touched_count_ > 0; --touched_count_) {
      is_touched_[touched_[touched_count_ - 1]] = false;
      visit(touched_[touched_count_ - 1]);
    }
  }

  /// The side space that is coupled to the state, or null. It is propagated whenever the state's space is.
  SideSpace* side() const { return side_; }
  void set_side(SideSpace* side) { side_ = side; }

  /// Schedules every propagator on this state.
  void changed(Gecode::Space& home);

 protected:
  MappingState(Gecode::Space& home, int first_size, int second_size)
      : LocalObject(home), first_size_(first_size), second_size_(second_size) {}
  MappingState(Gecode::Space& home, MappingState& other);

  /// next_possible() for a vertex that has just this image left, which may be `unmatched`.
  Vertex next_of_sole_image(Vertex image, Vertex from) const { return image >= from ? image : second_size_; }

 private:
  friend class StateWatcher;
  int first_size_;
  int second_size_;
  StateWatcher* watchers_ = nullptr;
  SideSpace* side_ = nullptr;
  Vertex* touched_ = nullptr;
  bool* is_touched_ = nullptr;
  int touched_count_ = 0;
};

/// The state's copy in the space that is being cloned, for the copy constructors of propagators and branchers.
template <class State>
State& cloned(Gecode::Space& home, State& state) {
  return static_cast<State&>(*state.fwd(home));
}

/// A copy of an array in the memory of a space, which frees it.
template <class Value>
Value* copy_array(Gecode::Space& home, const Value* values, std::size_t size) {
  static_assert(std::is_trivially_copyable_v<Value>);
  if (size == 0) return nullptr;
  return static_cast<Value*>(std::memcpy(home.ralloc(size * sizeof(Value)), values, size * sizeof(Value)));
}

/// A propagator that runs once when it is posted and again whenever its state changes. It lives as long as its space:
/// it never reports subsumption, and owns no memory outside the space unless it asks to be disposed.
class StateWatcher : public Gecode::Propagator {
 public:
  /// Gecode lets only variables schedule a propagator; this borrows the integer variables' way of doing it.
  void wake(Gecode::Space& home) {
    Gecode::VarImp<Gecode::Int::IntVarImpConf>::schedule(home, *this, Gecode::Int::ME_INT_DOM);
  }
  void reschedule(Gecode::Space& home) override { wake(home); }

 protected:
  /// The post function calls wake(), because scheduling asks for cost(), which a constructor cannot yet answer.
  StateWatcher(Gecode::Space& home, MappingState& state) : Propagator(home) { join(state); }
  StateWatcher(Gecode::Space& home, StateWatcher& other, MappingState& state) : Propagator(home, other) { join(state); }

 private:
  friend class MappingState;
  void join(MappingState& state) {
    next_watcher_ = state.watchers_;
    state.watchers_ = this;
  }

  StateWatcher* next_watcher_ = nullptr;
};

inline void MappingState::changed(Gecode::Space& home) {
  for (StateWatcher* watcher = watchers_; watcher != nullptr; watcher = watcher->next_watcher_) watcher->wake(home);
}

/// The usual base of a propagator. `Self` supplies propagate(), cost() and a constructor (Space&, Self&).
template <class Self, class State>
class StatePropagator : public StateWatcher {
 public:
  template <class... Arguments>
  static void post(Gecode::Space& home, State& state, Arguments&&... arguments) {
    if (!home.failed()) (new (home) Self(home, state, std::forward<Arguments>(arguments)...))->wake(home);
  }
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Self(home, static_cast<Self&>(*this)); }
  std::size_t dispose(Gecode::Space& home) override {
    StateWatcher::dispose(home);
    return sizeof(Self);
  }

 protected:
  StatePropagator(Gecode::Space& home, State& state) : StateWatcher(home, state), state_(state) {}
  StatePropagator(Gecode::Space& home, StatePropagator& other)
      : StateWatcher(home, other, cloned(home, other.state_)), state_(cloned(home, other.state_)) {}

  State& state_;
};

}  // namespace graphmatch::internal
