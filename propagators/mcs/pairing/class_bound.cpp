#include <graphmatch/propagators/mcs/pairing/pairing.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <bit>
#include <tuple>

namespace graphmatch::internal::mcs {
namespace {

// Open vertices that are alike in kind and in their links to the chosen pairs. Classes go by a hash of that: a
// collision would merge two of them, which only loosens the bound.
class HashedClasses {
 public:
  struct Class {
    std::uint64_t hash = 0;
    std::array<int, 2> sizes = {0, 0};
    bool attached = false;
  };

  explicit HashedClasses(const Pairing& state)
      : table_(std::bit_ceil(3 * (std::size_t{1} + state.first_size() + state.second_size()) / 2)) {
    for (const int side : {0, 1}) {
      slots_[side].resize(state.graphs().size(side));
      for (Vertex v = 0; v < slots_[side].size(); ++v) {
        if (state.open(side, v)) add(state, side, v);
      }
    }
  }

  const Class& of(int side, Vertex v) const { return table_[slots_[side][v]]; }
  int bound() const { return bound_; }

 private:
  void add(const Pairing& state, int side, Vertex v) {
    std::uint64_t hash = mix(state.graphs().vertex_kind(side, v) + 1);
    bool attached = false;
    for (const Link& link : state.graphs().links(side, v)) {
      if (!state.paired(side, link.to)) continue;
      const std::uint64_t pair = side == 0 ? link.to : state.partner(1, link.to);
      hash += mix((pair + 1) << 32 | static_cast<std::uint64_t>(link.kind));
      attached = true;
    }
    hash |= 1;
    std::size_t slot = (hash >> 1) & (table_.size() - 1);
    while (table_[slot].hash != 0 && table_[slot].hash != hash) slot = (slot + 1) & (table_.size() - 1);
    Class& found = table_[slot];
    found.hash = hash;
    found.attached = attached;
    if (++found.sizes[side] <= found.sizes[1 - side]) ++bound_;
    slots_[side][v] = slot;
  }

  std::vector<Class> table_;
  std::array<std::vector<std::size_t>, 2> slots_;
  int bound_ = 0;
};

class ClassBound final : public StatePropagator<ClassBound, Pairing> {
 public:
  ClassBound(Gecode::Space& home, Pairing& state) : StatePropagator(home, state) {}
  ClassBound(Gecode::Space& home, ClassBound& other) : StatePropagator(home, other) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::quadratic(Gecode::PropCost::LO, 4);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    const HashedClasses classes(state_);
    if (!state_.limit_score(state_.pair_count() + classes.bound())) return Gecode::ES_FAILED;
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < state_.graphs().size(side); ++v) {
        if (!state_.open(side, v) || classes.of(side, v).sizes[1 - side] > 0) continue;
        if (!state_.drop(home, side, v)) return Gecode::ES_FAILED;
      }
    }
    suggest(classes);
    return Gecode::ES_FIX;
  }

 private:
  void suggest(const HashedClasses& classes) {
    const auto rank = [&](Vertex a) {
      const HashedClasses::Class& own = classes.of(0, a);
      return std::tuple(state_.possible(a, unmatched), state_.graphs().variant().connected && !own.attached,
                        std::max(own.sizes[0], own.sizes[1]), -state_.graphs().degree(0, a));
    };
    Vertex& best = state_.most_constrained = unmatched;
    for (Vertex a = 0; a < state_.first_size(); ++a) {
      if (state_.open(0, a) && (best == unmatched || rank(a) < rank(best))) best = a;
    }
  }
};

}  // namespace

void post_class_bound(Gecode::Space& home, Pairing& state) { ClassBound::post(home, state); }

}  // namespace graphmatch::internal::mcs
