#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <algorithm>

/// Fragments: patterns so small and sparse that an occurrence is found in less time than a model takes to post.
namespace graphmatch::internal::fragments {

/// One step through a pattern: to a first vertex, along an edge to a new one, or along an edge that closes a ring.
struct Step {
  /// `unmatched` where a piece of the pattern starts.
  Vertex from = unmatched;
  Vertex to = unmatched;
  Edge edge = no_edge;
  bool closes = false;
};

/// Ends a dive after so many steps, or else only when it is cancelled.
class Effort {
 public:
  explicit Effort(std::int64_t steps) : left_(steps) {}
  explicit Effort(const Cancellation& stop) : stop_(&stop) {}

  bool take_step() {
    constexpr int steps_between_looks = 1 << 12;
    if (--left_ < 0 && stop_ != nullptr && !stop_->requested()) left_ = steps_between_looks;
    return left_ >= 0;
  }
  /// If so, a dive that found nothing has proved nothing.
  bool spent() const { return left_ < 0; }

 private:
  std::int64_t left_ = 0;
  const Cancellation* stop_ = nullptr;
};

/// What dives write to. `images` has room for the pattern's vertices, and `used` is all 0 between dives.
struct Trail {
  std::vector<Vertex> images;
  std::vector<char> used;
};

/// Backtracking along fixed steps. The target has vertex_count(), out() and out_edges() as a Graph does, and the
/// rules say whether vertices_fit(a, x) and edges_fit(e, f).
template <class Target, class Rules>
class Dive {
 public:
  /// `hints`, if any, are the images to try first.
  Dive(std::span<const Step> steps, const Target& target, Rules& rules, Trail& trail, Effort& effort,
       std::span<const Vertex> hints = {})
      : steps_(steps), target_(target), rules_(rules), trail_(trail), effort_(effort), hints_(hints) {
    if (trail.used.size() < target.vertex_count()) trail.used.resize(target.vertex_count(), 0);
  }

  /// If true, the trail holds an occurrence.
  bool finds() { return take(0); }
  /// Likewise, with this image for the first vertex.
  bool finds_from(Vertex x) { return place(0, x); }

 private:
  bool take(std::size_t i) {
    if (i == steps_.size()) return true;
    if (!effort_.take_step()) return false;
    const Step& step = steps_[i];
    const Vertex hint = hints_.empty() ? unmatched : hints_[step.to];
    if (step.from == unmatched) {
      if (hint != unmatched && place(i, hint)) return true;
      for (Vertex x = 0; x < target_.vertex_count(); ++x) {
        if (x != hint && place(i, x)) return true;
      }
      return false;
    }
    const std::span<const Vertex> neighbours = target_.out(trail_.images[step.from]);
    const std::span<const Edge> edges = target_.out_edges(trail_.images[step.from]);
    const Vertex first = step.closes ? trail_.images[step.to] : hint;
    for (std::size_t k = 0; first != unmatched && k < neighbours.size(); ++k) {
      if (neighbours[k] != first || !rules_.edges_fit(step.edge, edges[k])) continue;
      if (step.closes ? take(i + 1) : place(i, first)) return true;
    }
    for (std::size_t k = 0; !step.closes && k < neighbours.size(); ++k) {
      if (neighbours[k] != first && rules_.edges_fit(step.edge, edges[k]) && place(i, neighbours[k])) return true;
    }
    return false;
  }

  bool place(std::size_t i, Vertex x) {
    if (trail_.used[x] != 0 || !rules_.vertices_fit(steps_[i].to, x)) return false;
    trail_.images[steps_[i].to] = x;
    trail_.used[x] = 1;
    const bool found = take(i + 1);
    trail_.used[x] = 0;
    return found;
  }

  std::span<const Step> steps_;
  const Target& target_;
  Rules& rules_;
  Trail& trail_;
  Effort& effort_;
  std::span<const Vertex> hints_;
};

}  // namespace graphmatch::internal::fragments
