#include <graphmatch/propagators/iso/space_array.hpp>
#include <graphmatch/propagators/ordered/ordered_state.hpp>

namespace graphmatch::internal::iso {

// Walks both graphs in step, breadth first, so that a difference near the start is met early.
class OrderedState::Traversal {
 public:
  Traversal(const OrderedState& state, Map& map, Turn turn)
      : state_(state),
        problem_(state.problem_),
        first_(problem_.first()),
        second_(problem_.second()),
        map_(map),
        turn_(turn) {}

  // Both ends of the start have images.
  bool run(Start start) {
    const Vertex x = map_.image[start.from];
    const bool lone = start.from == start.to;
    const Dart d = lone ? -1 : first_.find_dart(start.from, start.to);
    const Dart e = lone ? -1 : second_.find_dart(x, map_.image[start.to]);
    if ((!lone && e < 0) || !reach(start.from, x, d, e)) return false;
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      if (!go_round(queue_[i]) || !worthwhile()) return false;
    }
    return true;
  }

 private:
  // A vertex, and one of its darts beside that dart's image.
  struct Arrival {
    Vertex vertex;
    Dart dart;
    Dart image_dart;
  };

  bool worthwhile() const {
    return !problem_.context().stopped() && state_.score_bound(map_) > problem_.context().score_to_beat();
  }

  bool reach(Vertex a, Vertex x, Dart d, Dart e) {
    if (map_.image[a] != x && !state_.can_pair(map_, a, x)) return false;
    if (map_.marks[a] == Mark::traversed) return true;
    map_.image[a] = x;
    map_.preimage[x] = a;
    map_.marks[a] = Mark::traversed;
    ++map_.traversed;
    if (problem_.costs()) map_.cost += problem_.costs()->vertex(a, x);
    queue_.push_back({a, d, e});
    return pair_edges(first_.graph().loop(a), second_.graph().loop(x));
  }

  bool pair_edges(Edge e, Edge f) {
    if (e == no_edge || f == no_edge) return e == f;
    if (!problem_.graphs().edges_match(e, f)) return false;
    if (problem_.costs()) map_.cost += problem_.costs()->edge(e, f);
    return true;
  }

  bool go_round(Arrival arrival) {
    auto [a, d, e] = arrival;
    const Vertex x = map_.image[a];
    for (int i = first_.degree(a); i > 0; --i, d = first_.next(a, d, Turn::forward), e = second_.next(x, e, turn_)) {
      const Vertex b = first_.head(d);
      if (!reach(b, second_.head(e), first_.opposite(d), second_.opposite(e))) return false;
      if ((problem_.graphs().directed() || a < b) && !pair_edges(first_.edge(d), second_.edge(e))) return false;
    }
    return true;
  }

  const OrderedState& state_;
  const OrderedProblem& problem_;
  const Rotation& first_;
  const Rotation& second_;
  Map& map_;
  Turn turn_;
  std::vector<Arrival> queue_;
};

OrderedState::OrderedState(Gecode::Space& home, const OrderedProblem& problem)
    : MappingState(home, problem.graphs().first().vertex_count(), problem.graphs().second().vertex_count()),
      problem_(problem),
      map_{new_array<Vertex>(home, first_size()), new_array<Vertex>(home, second_size()),
           new_array<Mark>(home, first_size())},
      exclusions_(first_size(), second_size()),
      waiting_(new_array<Vertex>(home, first_size())) {
  std::fill_n(map_.image, first_size(), unmatched);
  std::fill_n(map_.preimage, second_size(), unmatched);
  std::fill_n(map_.marks, first_size(), Mark::none);
  if (problem.costs()) map_.cost = problem.costs()->base;
  if (problem.turns().size() == 1) turn_ = problem.turns().front();
}

OrderedState::OrderedState(Gecode::Space& home, OrderedState& other)
    : MappingState(home, other),
      problem_(other.problem_),
      map_{copy_array(home, other.map_.image, first_size()), copy_array(home, other.map_.preimage, second_size()),
           copy_array(home, other.map_.marks, first_size()), other.map_.traversed, other.map_.cost},
      exclusions_(home, other.exclusions_),
      waiting_(new_array<Vertex>(home, first_size())),
      waiting_count_(other.waiting_count_),
      turn_(other.turn_) {
  std::copy_n(other.waiting_, waiting_count_, waiting_);
}

bool OrderedState::can_pair(const Map& map, Vertex a, Vertex x) const {
  return map.image[a] == unmatched && map.preimage[x] == unmatched &&
         problem_.first().degree(a) == problem_.second().degree(x) && !exclusions_.contains(a, x) &&
         problem_.graphs().vertices_match(a, x);
}

bool OrderedState::possible(Vertex a, Vertex x) const {
  return x != unmatched && (image(a) == x || can_pair(map_, a, x));
}

Vertex OrderedState::next_possible(Vertex a, Vertex from) const {
  return image(a) == unmatched ? MappingState::next_possible(a, from) : next_of_sole_image(image(a), from);
}

void OrderedState::wait(Gecode::Space& home, Vertex a) {
  if (map_.marks[a] == Mark::none) waiting_[waiting_count_++] = a;
  map_.marks[a] = Mark::waiting;
  changed(home);
}

bool OrderedState::choose(Gecode::Space& home, Vertex a, Vertex x) {
  if (chosen(a, x)) return true;
  if (!possible(a, x)) return false;
  map_.image[a] = x;
  map_.preimage[x] = a;
  wait(home, a);
  return true;
}

bool OrderedState::exclude(Gecode::Space& home, Vertex a, Vertex x) {
  if (chosen(a, x)) return false;
  if (!possible(a, x)) return true;
  exclusions_.insert(home, a, x);
  wait(home, a);
  return true;
}

bool OrderedState::choose_turn(Gecode::Space& home, Turn turn) {
  if (turn_) return turn_ == turn;
  turn_ = turn;
  changed(home);
  return true;
}

Mapping OrderedState::mapping() const {
  Mapping pairs;
  pairs.reserve(map_.traversed);
  for (Vertex a = 0; a < first_size(); ++a) {
    if (image(a) != unmatched) pairs.push_back({a, image(a)});
  }
  return pairs;
}

double OrderedState::score_bound(const Map& map) const { return problem_.costs() ? -map.cost : infinity; }

bool OrderedState::fits(Start start, Turn turn) const {
  std::vector<Vertex> images(map_.image, map_.image + first_size());
  std::vector<Vertex> preimages(map_.preimage, map_.preimage + second_size());
  std::vector<Mark> marks(map_.marks, map_.marks + first_size());
  Map trial{images.data(), preimages.data(), marks.data(), map_.traversed, map_.cost};
  return Traversal(*this, trial, turn).run(start);
}

OrderedState::Verdict OrderedState::traverse(Start start) {
  if (!turn_) {
    const bool forward = fits(start, Turn::forward);
    const bool backward = fits(start, Turn::backward);
    if (forward && backward) return Verdict::undecided;
    turn_ = forward ? Turn::forward : Turn::backward;
  }
  return Traversal(*this, map_, *turn_).run(start) ? Verdict::done : Verdict::failed;
}

bool OrderedState::traverse_waiting(Gecode::Space& home) {
  const Rotation& rotation = problem_.first();
  const int traversed_before = map_.traversed;
  const bool turn_was_open = !turn_;
  for (const Vertex a : waiting()) {
    // Only a vertex with three neighbours can decide the turn.
    if (traversed(a) || image(a) == unmatched || (!turn_ && rotation.degree(a) < 3)) continue;
    Start start{a, rotation.degree(a) == 0 ? a : unmatched};
    for (Dart d = rotation.first_dart(a); d < rotation.first_dart(a + 1) && start.to == unmatched; ++d) {
      if (image(rotation.head(d)) != unmatched) start.to = rotation.head(d);
    }
    if (start.to == unmatched) continue;
    const Verdict verdict = traverse(start);
    if (verdict == Verdict::failed) return false;
    if (verdict == Verdict::undecided) break;
  }
  const Vertex* end = std::remove_if(waiting_, waiting_ + waiting_count_, [&](Vertex a) { return traversed(a); });
  waiting_count_ = static_cast<int>(end - waiting_);
  if (map_.traversed != traversed_before) changed(home);
  if (turn_was_open && turn_) return traverse_waiting(home);
  return score_bound() > problem_.context().score_to_beat();
}

namespace {

class TraversalPropagator final : public StatePropagator<TraversalPropagator, OrderedState> {
 public:
  TraversalPropagator(Gecode::Space& home, OrderedState& state) : StatePropagator(home, state) {}
  TraversalPropagator(Gecode::Space& home, TraversalPropagator& other) : StatePropagator(home, other) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::unary(Gecode::PropCost::LO);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    return state_.traverse_waiting(home) ? Gecode::ES_FIX : Gecode::ES_FAILED;
  }
};

}  // namespace

void post_traversal(Gecode::Space& home, OrderedState& state) { TraversalPropagator::post(home, state); }

}  // namespace graphmatch::internal::iso
