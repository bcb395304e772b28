#pragma once

#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/propagators/store/side_space.hpp>

#include <functional>
#include <optional>
#include <utility>

namespace graphmatch::internal {

/// Answers for the side space while an engine searches in place below a propagated node. A *path* lists the decisions
/// made below that node, in order; an image may be `unmatched`. The referee keeps the spaces of the prefixes that it
/// has accepted, so that a review costs one clone and the propagation of what is new.
///
/// A review costs as much as tens or thousands of nodes. So an engine must ask for one at each solution, but elsewhere
/// only at a node below which it has already spent patience(): it then loses at most a constant factor against
/// reviewing every node, and against reviewing none.
///
/// Orders and conditions are no part of the side space: they are cheap enough to test directly; see SideRules.
class Referee {
 public:
  /// The side space is that of the node, and outlives the referee.
  Referee(const SideSpace& side, int first_size, const Context& context);

  /// Tells a space more than the path does, such as the small domains at its end.
  using Mirror = std::function<void(SideSpace&)>;
  /// Empty if the path is accepted. Otherwise the length of its shortest prefix that is rejected, which may be 0.
  std::optional<int> review(std::span<const Pair> path, const Mirror& mirror = {});
  /// Forgets what it has learned from decisions after the first so many.
  void retreat(int length) {
    while (checkpoints_.back().length > length) drop_checkpoint();
  }

  /// The next three go by the longest accepted prefix: call retreat() whenever the path is cut short.
  /// The images that are left to a vertex; null if it has lost none since the node.
  const ImageSet* images(Vertex a) const { return images_[a]; }
  bool allows(Pair pair) const { return images_[pair.first] == nullptr || images_[pair.first]->contains(pair.second); }
  /// Whether all that allows() lets through is accepted.
  bool entailed() const { return checkpoints_.back().entailed; }

  bool in_scope(Vertex a) const { return base_.in_scope(a); }
  /// In nanoseconds, as SideSpace::work(). It shrinks while reviews are of use, and grows while they are not.
  std::uint64_t patience() const { return static_cast<std::uint64_t>(patience_ * static_cast<double>(review_work_)); }
  /// The work of the reviews since the last call.
  std::uint64_t take_work() { return std::exchange(work_, 0); }

 private:
  struct Narrowing {
    Vertex vertex;
    ImageSet images;
    const ImageSet* before;
  };
  struct Checkpoint {
    int length;
    std::unique_ptr<SideSpace> space;  // null for the node itself
    bool entailed;
    double score_to_beat;
    std::vector<Narrowing> narrowings;
  };

  const SideSpace& latest() const { return checkpoints_.back().space ? *checkpoints_.back().space : base_; }
  bool extend(std::span<const Pair> path, const Mirror& mirror);
  int shortest_rejected(std::span<const Pair> path);
  void drop_checkpoint();

  const SideSpace& base_;
  const Context& context_;
  std::vector<Pair> accepted_;
  std::vector<Checkpoint> checkpoints_;
  std::vector<const ImageSet*> images_;
  double patience_ = 2;
  std::uint64_t review_work_;
  std::uint64_t work_ = 0;
};

}  // namespace graphmatch::internal
