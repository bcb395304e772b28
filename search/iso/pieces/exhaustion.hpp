#pragma once

#include <graphmatch/search/iso/pieces/children.hpp>
#include <graphmatch/search/iso/pieces/random_walks.hpp>
#include <graphmatch/search/iso/pieces/target_path.hpp>

namespace graphmatch::internal::iso {

/// Searches the whole tree of one side, depth first, for the image of a path in the other. It skips the children that
/// an automorphism takes to a refuted one, and looks for such automorphisms wherever a refutation was costly.
class Exhaustion final : public PieceSearch {
 public:
  /// The roots of both sides have the same trace, and are not discrete. Throws Cancelled.
  Exhaustion(int side, RandomWalks& walks, Effort& effort);

  Verdict step() override;
  /// Prunes by an automorphism of its side.
  void learn(Images automorphism);

 private:
  struct Frame {
    TracedPartition::Mark mark;
    Children children;
    std::uint64_t steps_at_start;
    /// The child whose subtree is under way.
    Vertex child = unmatched;
    Vertex last_refuted = unmatched;
    int refutations = 0;
    /// Whether a random walk has gone through one of its children.
    bool walked = false;
    Deviations deviations = {};
  };

  void open_frame();
  void refute_child(std::size_t depth);
  void refute_node();
  void inherit_automorphisms();
  bool deviates_as_the_target_does(std::uint64_t deviation);
  Verdict enter_child();
  Verdict walk_through(Vertex child);
  Verdict conclude(const Images& from_target);

  int side_;
  RandomWalks& walks_;
  Effort& effort_;
  TargetPath target_;
  TracedPartition partition_;
  std::vector<Frame> frames_;
  std::size_t informed_ = 1;  // so many frames have inherited all that their parents know
  std::size_t kept_vertices_ = 0;
  std::unique_ptr<PieceSearch> components_;  // below the child of the last frame
};

}  // namespace graphmatch::internal::iso
