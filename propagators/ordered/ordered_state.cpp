#include <graphmatch/propagators/iso/space_array.hpp>
#include <graphmatch/propagators/ordered/ordered_state.hpp>

#include <unordered_set>

namespace graphmatch::internal::iso {

// Walks both graphs in step, breadth first, so that a difference near the start is met early.
class OrderedState::Traversal {
 public:
  Traversal(OrderedState& state, Turn turn)
      : state_(state),
        problem_(state.problem_),
        first_(problem_.first()),
        second_(problem_.second()),
        map_(state.map_),
        cost_before_(map_.cost),
        turn_(turn) {}

  // Maps the dart d, at a vertex that has an image, to e. A lone vertex needs neither.
  bool run(Vertex a, Dart d, Dart e) {
    if (!reach(a, map_.image[a], d, e)) return false;
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      if (!go_round(queue_[i]) || !worthwhile()) return false;
    }
    return true;
  }

  void undo() {
    for (const Arrival& arrival : queue_) {
      const Vertex a = arrival.vertex;
      map_.marks[a] = arrival.mark_before;
      if (!arrival.had_image) map_.preimage[std::exchange(map_.image[a], unmatched)] = unmatched;
    }
    map_.traversed -= static_cast<int>(queue_.size());
    map_.cost = cost_before_;
  }

  void record_changes() {
    for (const Arrival& arrival : queue_) state_.touch(arrival.vertex);
  }

 private:
  // A vertex, and one of its darts beside that dart's image.
  struct Arrival {
    Vertex vertex;
    Dart dart;
    Dart image_dart;
    Mark mark_before;
    bool had_image;
  };

  bool worthwhile() const {
    return !problem_.context().stopped() && state_.score_bound() > problem_.context().score_to_beat();
  }

  bool reach(Vertex a, Vertex x, Dart d, Dart e) {
    if (map_.image[a] != x && !state_.can_pair(a, x)) return false;
    if (map_.marks[a] == Mark::traversed) return true;
    queue_.push_back({a, d, e, map_.marks[a], map_.image[a] == x});
    map_.image[a] = x;
    map_.preimage[x] = a;
    map_.marks[a] = Mark::traversed;
    ++map_.traversed;
    if (problem_.costs()) map_.cost += problem_.costs()->vertex(a, x);
    return pair_edges(first_.graph().loop(a), second_.graph().loop(x));
  }

  bool pair_edges(Edge e, Edge f) {
    if (e == no_edge || f == no_edge) return e == f;
    if (!problem_.graphs().edges_match(e, f)) return false;
    if (problem_.costs()) map_.cost += problem_.costs()->edge(e, f);
    return true;
  }

  bool go_round(Arrival arrival) {
    const Vertex a = arrival.vertex;
    Dart d = arrival.dart;
    Dart e = arrival.image_dart;
    const Vertex x = map_.image[a];
    for (int i = first_.degree(a); i > 0; --i, d = first_.next(a, d, Turn::forward), e = second_.next(x, e, turn_)) {
      const Vertex b = first_.head(d);
      if (!reach(b, second_.head(e), first_.opposite(d), second_.opposite(e))) return false;
      if ((problem_.graphs().directed() || a < b) && !pair_edges(first_.edge(d), second_.edge(e))) return false;
    }
    return true;
  }

  OrderedState& state_;
  const OrderedProblem& problem_;
  const Rotation& first_;
  const Rotation& second_;
  Map& map_;
  double cost_before_;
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

bool OrderedState::can_pair(Vertex a, Vertex x) const {
  return image(a) == unmatched && !taken(x) && problem_.first().degree(a) == problem_.second().degree(x) &&
         !exclusions_.contains(a, x) && problem_.graphs().vertices_match(a, x);
}

bool OrderedState::possible(Vertex a, Vertex x) const { return x != unmatched && (image(a) == x || can_pair(a, x)); }

Vertex OrderedState::next_possible(Vertex a, Vertex from) const {
  return image(a) == unmatched ? MappingState::next_possible(a, from) : next_of_sole_image(image(a), from);
}

void OrderedState::wait(Gecode::Space& home, Vertex a) {
  if (map_.marks[a] == Mark::none) waiting_[waiting_count_++] = a;
  map_.marks[a] = Mark::waiting;
  touch(a);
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

// Leaves the component as it is if it can be mapped in several ways.
bool OrderedState::traverse_from(Vertex a) {
  const Rotation& first = problem_.first();
  const Rotation& second = problem_.second();
  Dart d = first.first_dart(a);
  Dart begin = second.first_dart(image(a));
  Dart end = begin + std::max(1, first.degree(a));
  for (Dart own = d; own < first.first_dart(a + 1); ++own) {
    if (image(first.head(own)) == unmatched) continue;
    d = own;
    begin = second.find_dart(image(a), image(first.head(own)));
    end = begin + 1;
    break;
  }
  if (begin < 0) return false;
  const bool decides_turn = !turn_ && problem_.component_of(a).has_sides;
  std::optional<std::pair<Dart, Turn>> way;
  for (const Turn turn : {Turn::forward, Turn::backward}) {
    for (Dart e = begin; e < end && (decides_turn || turn == turn_.value_or(Turn::forward)); ++e) {
      if (decides_turn || end - begin > 1) {
        Traversal trial(*this, turn);
        const bool fits = trial.run(a, d, e);
        trial.undo();
        if (!fits) continue;
      }
      if (way) return true;
      way = {e, turn};
    }
  }
  if (!way) return false;
  if (decides_turn) turn_ = way->second;
  Traversal traversal(*this, way->second);
  const bool fits = traversal.run(a, d, way->first);
  traversal.record_changes();
  return fits;
}

bool OrderedState::traverse_waiting(Gecode::Space& home) {
  const int traversed_before = map_.traversed;
  const bool turn_was_open = !turn_;
  std::unordered_set<const OrderedProblem::Component*> ambiguous;
  for (const Vertex a : waiting()) {
    if (traversed(a) || image(a) == unmatched || ambiguous.contains(&problem_.component_of(a))) continue;
    if (!traverse_from(a)) return false;
    if (!traversed(a)) ambiguous.insert(&problem_.component_of(a));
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
