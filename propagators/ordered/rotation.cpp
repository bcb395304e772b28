#include <graphmatch/propagators/ordered/rotation.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace graphmatch::internal {
namespace {

[[noreturn]] void refuse_order(const Graph& graph, std::string_view role, Vertex v, const std::string& cause) {
  throw InputError(std::string(role) + " has no cyclic order at vertex " + in_quotes(graph.vertex_name(v)) + ": " +
                   cause);
}

// Puts the neighbours of one vertex after another into their cyclic order.
class NeighbourSorter {
 public:
  NeighbourSorter(const Graph& graph, std::string_view role)
      : graph_(graph), role_(role), awaited_by_(graph.vertex_count(), -1) {}

  const std::vector<Vertex>& sorted(Vertex v) {
    neighbours_.clear();
    std::ranges::set_union(graph_.out(v), graph_.in(v), std::back_inserter(neighbours_));
    if (neighbours_.size() < 3) return neighbours_;
    if (!graph_.has_cyclic_order() || !follow_list(v)) sort_by_angle(v);
    return neighbours_;
  }

 private:
  struct Point {
    double x;
    double y;
  };

  std::string name(Vertex v) const { return in_quotes(graph_.vertex_name(v)); }

  [[noreturn]] void refuse(Vertex v, const std::string& cause) const { refuse_order(graph_, role_, v, cause); }

  // False if the vertex has no list.
  bool follow_list(Vertex v) {
    if (graph_.cyclic_order(v).empty()) return false;
    for (const Vertex w : neighbours_) awaited_by_[w] = v;
    listed_.clear();
    for (const Vertex w : graph_.cyclic_order(v)) {
      if (awaited_by_[w] == v) {
        awaited_by_[w] = -1;
        listed_.push_back(w);
      } else if (w != v && !std::ranges::binary_search(neighbours_, w)) {
        refuse(v, "its list names " + name(w) + ", which is not a neighbour");
      }
    }
    for (const Vertex w : neighbours_) {
      if (awaited_by_[w] == v) refuse(v, "its list leaves out the neighbour " + name(w));
    }
    neighbours_.swap(listed_);
    return true;
  }

  double coordinate(Vertex v, Vertex of, std::string_view axis) const {
    const Attribute* attribute = graph_.vertex_attribute(of, axis);
    const std::optional<double> value = attribute != nullptr ? attribute->number() : std::nullopt;
    if (value) return *value;
    refuse(v, "it has no list of neighbours in order (as in LAD or JSON), and vertex " + name(of) +
                  " has no number as its attribute " + std::string(axis));
  }

  Point point(Vertex v, Vertex of) {
    if (points_.empty()) points_.resize(graph_.vertex_count());
    std::optional<Point>& known = points_[of];
    if (!known) known = Point{coordinate(v, of, "x"), coordinate(v, of, "y")};
    return *known;
  }

  void sort_by_angle(Vertex v) {
    const Point centre = point(v, v);
    angles_.clear();
    for (const Vertex w : neighbours_) {
      const Point end = point(v, w);
      if (end.x == centre.x && end.y == centre.y) refuse(v, "its neighbour " + name(w) + " lies at the same point");
      angles_.emplace_back(std::atan2(end.y - centre.y + 0.0, end.x - centre.x), w);  // + 0.0 turns -0 into 0
    }
    std::sort(angles_.begin(), angles_.end());
    for (std::size_t i = 0; i < angles_.size(); ++i) {
      neighbours_[i] = angles_[i].second;
      if (i > 0 && angles_[i].first == angles_[i - 1].first) {
        refuse(v, "its neighbours " + name(neighbours_[i - 1]) + " and " + name(neighbours_[i]) +
                      " lie in the same direction");
      }
    }
  }

  const Graph& graph_;
  std::string_view role_;
  std::vector<Vertex> awaited_by_;
  std::vector<Vertex> neighbours_;
  std::vector<Vertex> listed_;
  std::vector<std::optional<Point>> points_;
  std::vector<std::pair<double, Vertex>> angles_;
};

}  // namespace

Rotation::Rotation(const Graph& graph, std::string_view role) : graph_(graph), start_{0} {
  NeighbourSorter sorter(graph, role);
  std::vector<Edge> edge_to(graph.vertex_count(), no_edge);
  links_.reserve(2 * static_cast<std::size_t>(graph.edge_count()));
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (std::size_t i = 0; i < graph.out(v).size(); ++i) edge_to[graph.out(v)[i]] = graph.out_edges(v)[i];
    for (const Vertex w : sorter.sorted(v)) links_.push_back({w, -1, std::exchange(edge_to[w], no_edge)});
    start_.push_back(dart_count());
    has_sides_ = has_sides_ || degree(v) >= 3;
  }
  pair_darts();
}

// Lists the darts by head, which takes the same places as by tail, and then matches the two lists of each vertex.
void Rotation::pair_darts() {
  const int n = graph_.vertex_count();
  std::vector<std::pair<Vertex, Dart>> arriving(links_.size());
  std::vector<Dart> place = start_;
  for (Vertex v = 0; v < n; ++v) {
    for (Dart d = start_[v]; d < start_[v + 1]; ++d) arriving[place[head(d)]++] = {v, d};
  }
  std::vector<Dart> dart_from(n);
  for (Vertex v = 0; v < n; ++v) {
    for (Dart d = start_[v]; d < start_[v + 1]; ++d) dart_from[arriving[d].first] = arriving[d].second;
    for (Dart d = start_[v]; d < start_[v + 1]; ++d) links_[d].opposite = dart_from[head(d)];
  }
}

Dart Rotation::find_dart(Vertex v, Vertex w) const {
  for (Dart d = start_[v]; d < start_[v + 1]; ++d) {
    if (head(d) == w) return d;
  }
  return -1;
}

void require_parallel_edges_together(const Graph& graph, std::string_view role) {
  if (!graph.has_parallel_edges()) return;
  std::vector<Vertex> places;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    places.clear();
    for (const Vertex w : graph.cyclic_order(v)) {
      if (w != v && (places.empty() || places.back() != w)) places.push_back(w);
    }
    if (places.size() > 1 && places.front() == places.back()) places.pop_back();
    std::sort(places.begin(), places.end());
    const auto twice = std::adjacent_find(places.begin(), places.end());
    if (twice == places.end()) continue;
    refuse_order(graph, role, v, "its list has other edges between those to " + in_quotes(graph.vertex_name(*twice)));
  }
}

}  // namespace graphmatch::internal
