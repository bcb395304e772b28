#include <graphmatch/instances/graph/bundles.hpp>
#include <graphmatch/instances/graph/components.hpp>
#include <graphmatch/instances/graph/parallel_edges.hpp>
#include <graphmatch/propagators/ordered/code.hpp>
#include <graphmatch/support/numbers/disjoint_sets.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <algorithm>
#include <compare>

namespace graphmatch::internal {
namespace {

// Darts that the automorphisms found so far map to each other, and whether a walk has begun at one of them.
class DartOrbits {
 public:
  explicit DartOrbits(int size) : sets_(size), tried_(size, false) {}

  Dart find(Dart d) { return sets_.find(d); }
  void unite(Dart one, Dart other) {
    one = find(one);
    other = find(other);
    sets_.unite(other, one);
    if (tried_[other]) tried_[one] = true;
  }
  // False if the orbit was tried before.
  bool try_once(Dart d) {
    d = find(d);
    if (tried_[d]) return false;
    tried_[d] = true;
    return true;
  }

 private:
  DisjointSets sets_;
  std::vector<bool> tried_;
};

class Coder {
 public:
  Coder(const Rotation& rotation, Turn turn, std::span<const int> class_by_set, const Cancellation* cancellation)
      : rotation_(rotation),
        graph_(rotation.graph()),
        turn_(turn),
        class_by_set_(class_by_set),
        cancellation_(cancellation),
        visits_(graph_.vertex_count()),
        walked_(rotation.dart_count(), false),
        face_looks_(rotation.dart_count(), 0),
        orbits_(rotation.dart_count()) {}

  ComponentCode code_component(std::vector<Vertex> vertices) {
    if (const Vertex v = vertices.front(); vertices.size() == 1) {
      return {{0, vertex_class(v), colour(graph_.loop(v))}, {{v, v}}, std::move(vertices)};
    }
    std::vector<Dart> candidates = rarest_darts(vertices);
    // In a random order, few walks are the best so far and have to be finished.
    Random(0).shuffle(candidates);
    best_code_.clear();
    for (const Dart start : candidates) {
      if (!orbits_.try_once(start)) continue;
      if (cancellation_ != nullptr) cancellation_->throw_if_requested();
      walk(start);
      if (versus_best_ == std::strong_ordering::less) {
        best_code_.swap(code_);
        best_path_.swap(path_);
      } else if (versus_best_ == std::strong_ordering::equal) {
        for (std::size_t i = 0; i < path_.size(); ++i) orbits_.unite(best_path_[i], path_[i]);
      }
    }
    std::erase_if(candidates, [&](Dart d) { return orbits_.find(d) != orbits_.find(best_path_.front()); });
    std::sort(candidates.begin(), candidates.end());
    ComponentCode result{.code = best_code_, .vertices = std::move(vertices)};
    for (const Dart d : candidates) result.starts.push_back({rotation_.tail(d), rotation_.head(d)});
    return result;
  }

 private:
  struct Visit {
    int number = 0;  // 0 until the walk arrives
    Dart entry = 0;
  };

  int vertex_class(Vertex v) const { return class_by_set_[graph_.vertex_label_set(v)]; }
  int colour(Edge e) const { return edge_colour(graph_, class_by_set_, e); }
  Dart next_on_face(Dart d) const { return rotation_.next(rotation_.head(d), rotation_.opposite(d), turn_); }

  std::uint64_t local_look(Dart d) const {
    const Vertex v = rotation_.head(d);
    std::uint64_t hash = 0;
    for (const int value : {rotation_.degree(v), vertex_class(v), colour(graph_.loop(v)), colour(rotation_.edge(d))}) {
      hash = mix(hash + value + 1);
    }
    return hash;
  }

  // A hash of what lies round the face, read from this dart on. It rolls, so a whole face takes linear time.
  std::uint64_t face_look(Dart start) {
    if (face_looks_[start] != 0) return face_looks_[start];
    constexpr std::uint64_t base = 0x9e3779b97f4a7c15ULL;
    std::uint64_t hash = 0;
    std::uint64_t power = 1;
    Dart d = start;
    do {
      hash = hash * base + local_look(d);
      power *= base;
    } while ((d = next_on_face(d)) != start);
    do {
      face_looks_[d] = mix(hash + power) | 1;
      hash = hash * base + local_look(d) * (1 - power);
    } while ((d = next_on_face(d)) != start);
    return face_looks_[start];
  }

  // The component's darts of the rarest look, which isomorphisms keep.
  std::vector<Dart> rarest_darts(const std::vector<Vertex>& vertices) {
    std::vector<std::pair<std::uint64_t, Dart>> looks;
    for (const Vertex v : vertices) {
      if (cancellation_ != nullptr) cancellation_->throw_if_requested();
      for (Dart d = rotation_.first_dart(v); d < rotation_.first_dart(v + 1); ++d) {
        looks.emplace_back(3 * face_look(d) + face_look(rotation_.opposite(d)), d);
      }
    }
    std::sort(looks.begin(), looks.end(), [](const auto& left, const auto& right) { return left.first < right.first; });
    std::span rarest(looks);
    for (std::size_t begin = 0, end = 0; begin < looks.size(); begin = end) {
      while (end < looks.size() && looks[end].first == looks[begin].first) ++end;
      if (end - begin < rarest.size()) rarest = std::span(looks).subspan(begin, end - begin);
    }
    std::vector<Dart> darts;
    for (const auto& look : rarest) darts.push_back(look.second);
    return darts;
  }

  void emit(int value) {
    if (versus_best_ == std::strong_ordering::equal) versus_best_ = value <=> best_code_[code_.size()];
    code_.push_back(value);
  }

  void arrive(Vertex v, Dart entry) {
    visits_[v] = {++vertices_reached_, entry};
    for (const int value : {rotation_.degree(v), vertex_class(v), colour(graph_.loop(v))}) emit(value);
  }

  // Goes along a dart, and returns the one to take next, or -1 at the end.
  Dart step(Dart d) {
    walked_[d] = true;
    path_.push_back(d);
    const Vertex v = rotation_.head(d);
    const Dart back = rotation_.opposite(d);
    const Visit visit = visits_[v];
    emit(visit.number == 0 ? vertices_reached_ + 1 : visit.number);
    emit(colour(rotation_.edge(d)));
    if (visit.number == 0) {
      arrive(v, back);
    } else if (!walked_[back]) {
      // Off the plane, the vertex numbers alone do not tell where in v's order this edge lies.
      const int offset = turn_ == Turn::forward ? back - visit.entry : visit.entry - back;
      emit(offset < 0 ? offset + rotation_.degree(v) : offset);
      return back;
    }
    Dart out = back;
    do out = rotation_.next(v, out, turn_);
    while (walked_[out] && out != back);
    return walked_[out] ? -1 : out;
  }

  // Takes each dart once, by Weinberg's rules, and gives up as soon as the code exceeds the best.
  void walk(Dart start) {
    code_.clear();
    path_.clear();
    vertices_reached_ = 0;
    versus_best_ = best_code_.empty() ? std::strong_ordering::less : std::strong_ordering::equal;
    arrive(rotation_.tail(start), start);
    for (Dart d = start; d >= 0 && versus_best_ != std::strong_ordering::greater;) d = step(d);
    visits_[rotation_.tail(start)].number = 0;
    for (const Dart d : path_) {
      walked_[d] = false;
      visits_[rotation_.head(d)].number = 0;
    }
  }

  const Rotation& rotation_;
  const Graph& graph_;
  Turn turn_;
  std::span<const int> class_by_set_;
  const Cancellation* cancellation_;

  std::vector<Visit> visits_;
  std::vector<bool> walked_;
  std::vector<std::uint64_t> face_looks_;
  DartOrbits orbits_;
  int vertices_reached_ = 0;
  std::strong_ordering versus_best_ = std::strong_ordering::equal;
  std::vector<int> code_;
  std::vector<Dart> path_;
  std::vector<int> best_code_;
  std::vector<Dart> best_path_;
};

}  // namespace

std::vector<ComponentCode> component_codes(const Rotation& rotation, Turn turn, std::span<const int> class_by_set,
                                           const Cancellation* cancellation) {
  Coder coder(rotation, turn, class_by_set, cancellation);
  std::vector<ComponentCode> components;
  for_each_component(rotation.graph(), [&](std::span<const Vertex> vertices) {
    components.push_back(coder.code_component({vertices.begin(), vertices.end()}));
  });
  std::ranges::stable_sort(components, {}, &ComponentCode::code);
  return components;
}

std::string ordered_key(const Graph& graph, Labels labels, bool mirror, const Cancellation* cancellation) {
  if (graph.has_parallel_edges()) {
    require_parallel_edges_together(graph, title_of(graph));
    return parallel_edges_mark +
           ordered_key(bundled(graph, labels == Labels::respect), Labels::respect, mirror, cancellation);
  }
  const Rotation rotation(graph, title_of(graph));
  const LabelRanks ranks(graph, labels);
  const auto key_for = [&](Turn turn) {
    std::string key(1, mirror ? 'm' : 'o');
    ranks.append_legend(key);
    for (const ComponentCode& component : component_codes(rotation, turn, ranks.by_set(), cancellation)) {
      append_number(key, component.code.size());
      for (const int value : component.code) append_number(key, value);
    }
    return key;
  };
  return mirror ? std::min(key_for(Turn::forward), key_for(Turn::backward)) : key_for(Turn::forward);
}

}  // namespace graphmatch::internal
