#pragma once

#include <graphmatch/propagators/store/side_space.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <array>
#include <map>
#include <mutex>
#include <optional>

namespace graphmatch::internal {

/// All the side constraints of a run, arranged by vertex. Any thread may use them.
class SideRules {
 public:
  using Condition = SideConstraints::Condition;

  /// The constraints must be valid, and outlive the rules. The extension may be null.
  SideRules(int first_size, int second_size, const SideConstraints& constraints, const Extension* extension,
            Extension::Kind kind);

  const SideConstraints& constraints() const { return constraints_; }
  /// Whether some constraint can tell the vertex from the others.
  bool mentions(Vertex a) const { return !mentioned_.empty() && mentioned_[a]; }
  /// The vertices that are mentioned, in rising order.
  std::span<const Vertex> scope() const { return scope_; }

  /// What the constraints on this vertex alone leave it; empty if there are none. A pin leaves one image, unless the
  /// mapping is many-to-many.
  std::optional<ImageSet> allowed_images(Vertex a) const;
  /// The conditions that name the vertex and some other.
  std::span<const Condition* const> conditions_on(Vertex a) const {
    return joint_.empty() ? std::span<const Condition* const>() : joint_[a];
  }
  bool has_joint_conditions() const { return !joint_.empty(); }

  /// Whether the extension alone shows that there is no solution.
  bool refuted() const { return refuted_; }
  /// As in SideSpace; false and 0 without one.
  bool branches_first() const { return branches_first_; }
  /// Whether a whole mapping must go through solve_for() even after propagation has accepted it.
  bool needs_solving() const { return needs_solving_; }
  int direction() const { return direction_; }
  double score_bound() const { return score_bound_; }
  /// A copy of the extension's propagated space; null if there is none, or it is refuted.
  std::unique_ptr<SideSpace> side_space() const;

  /// Whether propagation in the side space allows these pairs together.
  bool allow_part(const Mapping& pairs) const;
  /// The side space, solved for this sorted mapping, with its highest score if that is above `score_to_beat`.
  /// Null if there is none. Throws Cancelled.
  std::unique_ptr<SideSpace> solve_for(const Mapping& mapping, double score_to_beat, const Cancellation& stop) const;

 private:
  struct Unary {
    std::vector<Vertex> pins;
    std::vector<Vertex> forbidden;
    std::vector<const std::vector<Vertex>*> allowed;
    std::vector<const Condition*> conditions;
  };

  void arrange(int first_size);

  const SideConstraints& constraints_;
  int second_size_;
  Extension::Kind kind_;
  std::vector<bool> mentioned_;
  std::vector<Vertex> scope_;
  std::map<Vertex, Unary> unary_;
  std::vector<std::vector<const Condition*>> joint_;

  mutable std::mutex mutex_;  // guards the space, which cloning writes to
  std::unique_ptr<SideSpace> root_;
  bool refuted_ = false;
  bool branches_first_ = false;
  bool needs_solving_ = false;
  int direction_ = 0;
  double score_bound_ = 0;
};

/// Tests a condition on the images that `image_of` gives its vertices, all of which have one.
template <class ImageOf>
bool holds(const SideConstraints::Condition& condition, const ImageOf& image_of) {
  constexpr std::size_t on_the_stack = 8;
  std::array<Vertex, on_the_stack> few;
  std::vector<Vertex> many(condition.vertices.size() > on_the_stack ? condition.vertices.size() : 0);
  Vertex* const images = many.empty() ? few.data() : many.data();
  std::transform(condition.vertices.begin(), condition.vertices.end(), images, image_of);
  return condition.holds({images, condition.vertices.size()});
}

}  // namespace graphmatch::internal
