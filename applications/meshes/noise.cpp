#include <graphmatch/applications/meshes/contraction.hpp>
#include <graphmatch/applications/meshes/sweep.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/support/text/text.hpp>

#include <set>

namespace graphmatch::internal::meshes {
namespace {

// Each arc or vertex that goes is united with the one that takes its points, under the numbers of Skeleton::places.
class Pruning {
 public:
  Pruning(const Skeleton& skeleton, std::span<const double> levels, double noise, const Cancellation& cancellation)
      : skeleton_(skeleton),
        levels_(levels),
        noise_(noise + rounding),
        cancellation_(cancellation),
        arcs_(skeleton.arcs),
        vertices_(skeleton.points.size()),
        places_(arcs_.size() + vertices_.size()) {
    for (int arc = 0; arc < std::ssize(arcs_); ++arc) {
      vertices_[arcs_[arc].source].out.insert(arc);
      vertices_[arcs_[arc].target].in.insert(arc);
      waiting_.emplace(span_of(arc), arc);
    }
    for (Vertex v = 0; v < std::ssize(vertices_); ++v) dissolve_if_regular(v);
  }

  // The shortest first, so that of two peaks on one hill the higher stays.
  void prune_branches() {
    while (!waiting_.empty() && waiting_.begin()->first <= noise_) {
      cancellation_.throw_if_requested();
      const auto [span, arc] = waiting_.extract(waiting_.begin()).value();
      if (!is_kept(arc) || span != span_of(arc)) continue;
      const auto [low, high] = arcs_[arc];
      if (is_tip(low) && vertices_[high].in.size() > 1) prune(arc, low, high);
      if (is_kept(arc) && is_tip(high) && vertices_[low].out.size() > 1) prune(arc, high, low);
    }
  }

  void contract_short_arcs() {
    GraphBuilder builder;
    builder.add_numbered_vertices(static_cast<int>(vertices_.size()));
    for (int arc = 0; arc < std::ssize(arcs_); ++arc) {
      if (!is_kept(arc)) continue;
      const Edge e = builder.add_arc(arcs_[arc].source, arcs_[arc].target);
      builder.set_edge_attribute(e, "span", {format_number(span_of(arc))});
    }
    const std::vector<Vertex> kept =
        survivors(builder.build(Repeats::keep), {"span", noise_, noise_, noise_, &cancellation_});
    for (Vertex v = 0; v < std::ssize(kept); ++v) {
      if (kept[v] != v) places_.unite(place_of(v), place_of(kept[v]));
    }
    for (int arc = 0; arc < std::ssize(arcs_); ++arc) {
      Ends& ends = arcs_[arc] = {kept[arcs_[arc].source], kept[arcs_[arc].target]};
      if (is_kept(arc) && ends.source == ends.target) places_.unite(arc, place_of(ends.source));
    }
  }

  Skeleton result() {
    Skeleton result;
    std::vector<int> numbers(arcs_.size() + vertices_.size());
    for (int arc = 0; arc < std::ssize(arcs_); ++arc) {
      if (!is_kept(arc)) continue;
      numbers[arc] = static_cast<int>(result.arcs.size());
      result.arcs.push_back(arcs_[arc]);
    }
    const int arc_count = static_cast<int>(result.arcs.size());
    for (Vertex v = 0; v < std::ssize(vertices_); ++v) {
      if (!is_kept(place_of(v))) continue;
      numbers[place_of(v)] = arc_count + static_cast<int>(result.points.size());
      result.points.push_back(skeleton_.points[v]);
    }
    for (auto& [source, target] : result.arcs) {
      source = numbers[place_of(source)] - arc_count;
      target = numbers[place_of(target)] - arc_count;
    }
    for (const int place : skeleton_.places) result.places.push_back(numbers[places_.find(place)]);
    return result;
  }

 private:
  static constexpr double rounding = 1e-9;  // of levels that would be equal

  struct Arcs {
    std::set<int> in;
    std::set<int> out;
  };

  int place_of(Vertex v) const { return static_cast<int>(arcs_.size()) + v; }
  bool is_kept(int place) { return places_.find(place) == place; }
  bool is_tip(Vertex v) const { return vertices_[v].in.size() + vertices_[v].out.size() == 1; }
  double span_of(int arc) const {
    return levels_[skeleton_.points[arcs_[arc].target]] - levels_[skeleton_.points[arcs_[arc].source]];
  }

  void prune(int arc, Vertex tip, Vertex base) {
    vertices_[arcs_[arc].source].out.erase(arc);
    vertices_[arcs_[arc].target].in.erase(arc);
    places_.unite(arc, place_of(base));
    places_.unite(place_of(tip), place_of(base));
    dissolve_if_regular(base);
    // Where more than two sheets meet, an extremum can have several arcs, and may now be a tip itself.
    if (!is_tip(base)) return;
    const int last = *(vertices_[base].in.empty() ? vertices_[base].out : vertices_[base].in).begin();
    waiting_.emplace(span_of(last), last);
  }

  void dissolve_if_regular(Vertex v) {
    if (vertices_[v].in.size() != 1 || vertices_[v].out.size() != 1) return;
    const int lower = *vertices_[v].in.begin();
    const int upper = *vertices_[v].out.begin();
    const Vertex top = arcs_[lower].target = arcs_[upper].target;
    vertices_[top].in.erase(upper);
    vertices_[top].in.insert(lower);
    vertices_[v] = {};
    places_.unite(upper, lower);
    places_.unite(place_of(v), lower);
    waiting_.emplace(span_of(lower), lower);
  }

  const Skeleton& skeleton_;
  std::span<const double> levels_;
  double noise_;
  const Cancellation& cancellation_;
  std::vector<Ends> arcs_;
  std::vector<Arcs> vertices_;
  DisjointSets places_;
  std::set<std::pair<double, int>> waiting_;
};

}  // namespace

Skeleton without_noise(const Skeleton& skeleton, std::span<const double> levels, double noise,
                       const Cancellation& cancellation) {
  Pruning pruning(skeleton, levels, noise, cancellation);
  pruning.prune_branches();
  pruning.contract_short_arcs();
  return pruning.result();
}

}  // namespace graphmatch::internal::meshes
