#pragma once

#include <graphmatch/heuristics/align/layers.hpp>
#include <graphmatch/heuristics/scorers/scorers.hpp>
#include <graphmatch/propagators/store/side_rules.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <optional>

/// Heuristics for one-to-one mappings between graphs that are too large for a proof.
namespace graphmatch::internal::align {

/// By vertex of the first graph, its image or `unmatched`.
using Images = std::vector<Vertex>;

/// The gain of a pair that cannot be made.
inline constexpr float barred = -std::numeric_limits<float>::infinity();

/// Darts, with a quick test for whether two vertices are neighbours.
class Neighbours : public qap::Darts {
 public:
  explicit Neighbours(const Graph& graph);

  int size() const { return static_cast<int>(start.size()) - 1; }
  double mean_degree() const { return count() / std::max(1.0, 1.0 * size()); }
  /// Half a unit for each edge or arc of the link.
  float induced_cost(int d) const { return directed_ && edge[d] != no_edge && edge[reverse[d]] != no_edge ? 1 : 0.5F; }
  /// Never false of neighbours. The second vertex may be `unmatched`.
  bool may_link(Vertex v, Vertex w) const { return bits::test(filter_[v], w & mask_); }
  /// Whether may_link() is true of neighbours only.
  bool filter_is_exact() const { return mask_ >= size(); }
  /// The dart from v to w, or -1.
  int find(Vertex v, Vertex w) const {
    if (!may_link(v, w)) return -1;
    const auto end = head.begin() + start[v + 1];
    const auto found = std::lower_bound(head.begin() + start[v], end, w);
    return found != end && *found == w ? static_cast<int>(found - head.begin()) : -1;
  }

 private:
  bool directed_;
  int mask_;
  bits::Matrix filter_;
};

/// What is to be made large.
struct Aim {
  PairGains gains;
  /// If the gains of edges come from these.
  std::optional<AbsoluteWeights> weights = {};
  /// Whether each edge of either graph costs half a unit if both its ends are mapped, so that only common ones are
  /// free.
  bool induced = false;
};

/// A score to maximise: a gain for each pair of vertices, and one for each link that lands on a link. A link is all
/// that joins two vertices. Gains are floats in units of a usual edge's gain: they steer a search, and prove nothing.
class Instance {
 public:
  /// Of the rules, which may be null, it takes in those on single vertices. May throw Cancelled.
  Instance(const GraphPair& graphs, Aim aim, const SideRules* rules, const Cancellation& stop);

  const GraphPair& graphs() const { return graphs_; }
  const Neighbours& first() const { return first_; }
  const Neighbours& second() const { return second_; }
  const Layers& layers() const { return layers_; }
  int rows() const { return first_.size(); }
  int columns() const { return second_.size(); }
  /// The share of all pairs of vertices that are neighbours, in the denser graph.
  double density() const;

  /// With the loops of the two vertices; maybe `barred`.
  float pair_gain(Vertex a, Vertex x) const;
  /// False if it seems that all pairs gain alike.
  bool pair_gains_vary() const { return pair_gains_vary_; }
  /// What is gained when both ends of dart d go to those of dart e.
  float link_gain(int d, int e) const {
    if (!layers_.exact) return ask_link_gain(d, e);
    float gain = 0;
    for (const Layer& layer : layers_.all) gain += layers_.combine(layer.first[d], layer.second[e]);
    return gain;
  }
  /// That gain, if it is the same for all darts.
  std::optional<float> uniform_link_gain() const { return uniform_link_gain_; }
  /// What a would gain at x from its links to the vertices that have images.
  float links_at(Vertex a, Vertex x, const Images& images) const;
  double value(const Images& images) const;

  bool induced() const { return induced_; }

  /// Whether only bijections count.
  bool total() const { return gains_.total; }
  bool needs_image(Vertex a) const { return total() || (!allowed_.empty() && allowed_[a] && !may_have(a, unmatched)); }
  /// The pinned pairs alone.
  const Images& pins() const { return pins_; }
  /// By vertex of the second graph, the vertex that has it.
  Images owners(const Images& images) const;

 private:
  bool may_have(Vertex a, Vertex x) const { return allowed_.empty() || !allowed_[a] || allowed_[a]->contains(x); }
  float in_units(double gain) const;
  float ask_link_gain(int d, int e) const;
  void take_rules(const SideRules& rules, const Cancellation& stop);
  bool sample_varies() const;

  const GraphPair& graphs_;
  PairGains gains_;
  bool induced_;
  Neighbours first_;
  Neighbours second_;
  Layers layers_;
  std::vector<std::optional<ImageSet>> allowed_;  // empty without rules
  Images pins_;
  Images pinned_owners_;
  std::optional<float> uniform_link_gain_;
  bool pair_gains_vary_;
};

/// What the heuristics of one alignment share.
struct Job {
  const Instance& instance;
  const Cancellation& stop;
  Random random;
  /// A guess at the nanoseconds spent so far. Unlike a clock, it is the same on every run.
  double work = 0;

  bool stopped() const { return stop.requested(); }
};

/// Gives images to the vertices that need one or gain by one, and moves others only where it must.
/// False if some vertex that needs an image can have none, or if the job stops first.
bool complete(Job& job, Images& images);

}  // namespace graphmatch::internal::align
