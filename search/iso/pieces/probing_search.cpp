#include <graphmatch/search/iso/pieces/exhaustion.hpp>

#include <algorithm>
#include <limits>
#include <utility>

namespace graphmatch::internal::iso {
namespace {

// Between isomorphic pieces a walk meets the other side as often as its own. After so many meetings on its own side, an
// isomorphism is unlikely and most automorphisms are known, so the time is better spent on the proof.
constexpr int enough_meetings = 10;

// Four lanes share the steps evenly: for each side, its walks and its exhaustion. Both trees are exhausted because the
// one with more automorphisms may be smaller by as much.
class ProbingSearch final : public PieceSearch {
 public:
  ProbingSearch(const Piece& first, const Piece& second, Effort& effort)
      : effort_(effort), walks_(first, second, effort) {}

  Verdict step() override {
    if (std::exchange(at_root_, false)) return compare_roots();
    Lane& lane = *std::ranges::min_element(lanes_, {}, &Lane::steps);
    const std::uint64_t steps_before = effort_.steps;
    const Verdict verdict = lane.walks ? walk(lane.side) : exhaust(lane.side);
    lane.steps += ++effort_.steps - steps_before;
    if (lane.walks && (meetings_[lane.side] >= enough_meetings || walks_.full())) lane.steps = retired;
    return verdict;
  }

 private:
  static constexpr std::uint64_t retired = std::numeric_limits<std::uint64_t>::max();

  struct Lane {
    int side;
    bool walks;
    std::uint64_t steps = 0;
  };

  Verdict compare_roots() {
    const TracedPartition& first = walks_.root(0);
    const TracedPartition& second = walks_.root(1);
    if (first.trace() != second.trace() || first.discrete() != second.discrete()) return Verdict::different;
    if (!first.discrete()) return Verdict::open;
    images_ = images_by_position(first.cells().order, second.cells().order);
    return is_isomorphism(first.piece(), second.piece(), images_) ? Verdict::isomorphic : Verdict::different;
  }

  Exhaustion& exhaustion(int side) {
    return exhaustions_[side] ? *exhaustions_[side] : exhaustions_[side].emplace(side, walks_, effort_);
  }

  Verdict walk(int side) {
    std::optional<RandomWalks::Meeting> meeting = walks_.walk(side);
    if (!meeting) return Verdict::open;
    if (meeting->across) {
      images_ = std::move(meeting->images);
      return Verdict::isomorphic;
    }
    ++meetings_[side];
    exhaustion(side).learn(std::move(meeting->images));
    return Verdict::open;
  }

  Verdict exhaust(int side) {
    const Verdict verdict = exhaustion(side).step();
    if (verdict == Verdict::isomorphic) images_ = exhaustion(side).images();
    return verdict;
  }

  Effort& effort_;
  RandomWalks walks_;
  bool at_root_ = true;
  std::array<Lane, 4> lanes_{{{0, true}, {1, true}, {0, false}, {1, false}}};
  std::array<int, 2> meetings_{};
  std::array<std::optional<Exhaustion>, 2> exhaustions_;
};

}  // namespace

std::unique_ptr<PieceSearch> search_by_probing(const Piece& first, const Piece& second, Effort& effort) {
  return std::make_unique<ProbingSearch>(first, second, effort);
}

}  // namespace graphmatch::internal::iso
