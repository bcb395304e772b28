#pragma once

#include <graphmatch/propagators/store/image_set.hpp>

#include <memory>

namespace Gecode {
class Choice;
}

namespace graphmatch::internal {

/// A user's Gecode constraints and branchers, in a space of their own with a variable for each vertex's image. It is
/// told what a search decides, and says what it rules out in return. Only its implementation needs Gecode's integer
/// library. One thread uses it at a time, even to clone it.
class SideSpace {
 public:
  /// Mirroring a domain of more images than this costs more than it tends to prune.
  static constexpr int most_mirrored_images = 64;

  virtual ~SideSpace() = default;
  /// Only after propagate() has returned true.
  virtual std::unique_ptr<SideSpace> clone() const = 0;

  /// The vertices whose variables some constraint or brancher can see, in rising order. All others are unrestricted,
  /// and it ignores what it is told of them.
  virtual std::span<const Vertex> scope() const = 0;
  virtual bool in_scope(Vertex a) const = 0;

  /// An image may be `unmatched`, except in a many-to-many mapping. A contradiction shows at the next propagate().
  virtual void choose(Pair pair) = 0;
  virtual void exclude(Pair pair) = 0;
  /// Excludes all other images; these are in rising order.
  virtual void keep(Vertex a, std::span<const Vertex> images) = 0;
  /// False if the constraints cannot be met.
  virtual bool propagate() = 0;

  /// The vertices that lost images in the last propagate(), other than those that it was told of.
  virtual std::span<const Vertex> narrowed() const = 0;
  virtual bool allows(Pair pair) const = 0;
  /// The remaining members are for vertices in scope.
  virtual ImageSet images(Vertex a) const = 0;
  virtual int image_count(Vertex a) const = 0;
  /// Appends the images that the vertex must have.
  virtual void chosen_images(Vertex a, std::vector<Vertex>& images) const = 0;
  /// Whether no constraint is left, so that any images that it allows will do.
  virtual bool entailed() const = 0;
  /// A guess at the nanoseconds of a clone and a propagation. Unlike a clock, it is the same on every run.
  virtual std::uint64_t work() const = 0;

  /// Whether its branchers steer the search. If not, they only fix its own variables once the mapping is whole.
  virtual bool branches_first() const = 0;
  /// After propagate(): whether one of its branchers has work left.
  virtual bool has_choice() const = 0;
  virtual const Gecode::Choice* choice() = 0;
  virtual void commit(const Gecode::Choice& choice, unsigned alternative) = 0;

  /// 1 if it has a variable to maximise, -1 if one to minimise, and else 0. Its score is that variable times this.
  virtual int direction() const = 0;
  /// No solution scores more. It is exact once no brancher has work left.
  virtual double score_bound() const = 0;
  virtual void demand_more_than(double score) = 0;
  /// Hands a solved space to its owner.
  virtual void report() const = 0;
};

/// What Options::extension holds.
class Extension {
 public:
  enum class Kind : std::uint8_t { total, partial, many_to_many };

  virtual ~Extension() = default;
  /// A propagated space for a mapping of that kind, or null if the constraints cannot be met.
  virtual std::unique_ptr<SideSpace> open(int first_size, int second_size, Kind kind) const = 0;
};

}  // namespace graphmatch::internal
