#pragma once

#include <graphmatch/search/local/position.hpp>

#include <tuple>

namespace graphmatch::internal::local {

/// Finds the best move that keeps the side constraints: among all on small graphs, and on large ones among those of the
/// next few vertices in turn.
class MovePicker {
 public:
  /// Reading more makes each move better, but on large graphs many good moves beat a few of the best.
  static constexpr int most_gains_read = 1 << 14;

  explicit MovePicker(Position& position)
      : position_(position), window_(std::max(1, most_gains_read / std::max(1, position.columns()))) {}

  /// How many calls of pick() it takes to see every move.
  int turns_per_sweep() const { return (position_.rows() + window_ - 1) / window_; }
  /// About how many gains a call reads.
  static std::uint64_t cost(const Position& position) {
    return std::min<std::uint64_t>(position.pair_count(), std::max(most_gains_read, position.columns()));
  }
  /// Whether the last call found moves, but the Gecode constraints rejected all that it tried.
  bool blocked() const { return rejections_ > 0 && best_.flips.empty(); }

  /// Breaks ties at random. `accepts(pair, gain)` is asked of each move's own pair and of any other pair that it adds.
  template <class Accepts>
  const Move& pick(const Accepts& accepts) {
    best_.gain = std::numeric_limits<double>::lowest();
    best_.flips.clear();
    ties_ = rejections_ = 0;
    if (position_.guard() == nullptr) {
      for_each_move(accepts, [&](Pair pair, double gain) { consider(pair, gain, accepts); });
      return best_;
    }
    // Asking the constraints is dear, so the moves are tried best first.
    queue_.clear();
    for_each_move(accepts, [&](Pair pair, double gain) { queue_.emplace_back(gain, position_.random().next(), pair); });
    std::ranges::make_heap(queue_);
    while (!queue_.empty() && std::get<double>(queue_.front()) > best_.gain && rejections_ < most_rejections) {
      std::ranges::pop_heap(queue_);
      consider(std::get<Pair>(queue_.back()), std::get<double>(queue_.back()), accepts);
      queue_.pop_back();
    }
    return best_;
  }

 private:
  // Where so many of the best moves are all rejected, growing a region again gets further than asking on.
  static constexpr int most_rejections = 64;

  template <class Accepts, class Visit>
  void for_each_move(const Accepts& accepts, const Visit& visit) {
    for (int i = 0; i < std::min(window_, position_.rows()) && !position_.context().stopped(); ++i) {
      next_ = next_ + 1 < position_.rows() ? next_ + 1 : 0;
      const std::span<const double> row = position_.gains(next_);
      for (Vertex x = 0; x < std::ssize(row); ++x) {
        if (row[x] >= best_.gain && accepts({next_, x}, row[x])) visit({next_, x}, row[x]);
      }
    }
  }

  template <class Accepts>
  void consider(Pair pair, double gain, const Accepts& accepts) {
    // A tie is drawn before it is worked out, since most lose the draw.
    if (gain == best_.gain && position_.random().below(++ties_) != 0) return;
    if (position_.context().stopped() || !position_.plan(pair, gain, candidate_) || candidate_.gain < best_.gain) {
      return;
    }
    for (const Pair flip : candidate_.flips) {
      if (!accepts(flip, candidate_.gain) && !position_.scorer().holds(flip)) return;
    }
    const bool better = candidate_.gain > best_.gain;
    if (!better && gain > best_.gain && position_.random().below(++ties_) != 0) return;
    if (!position_.admits(candidate_, Extent::whole)) {
      ++rejections_;
      return;
    }
    if (better) ties_ = 1;
    std::swap(best_, candidate_);
  }

  Position& position_;
  int window_;
  Vertex next_ = -1;
  Move best_;
  Move candidate_;
  int ties_ = 0;
  int rejections_ = 0;
  std::vector<std::tuple<double, std::uint64_t, Pair>> queue_;  // a gain, and luck
};

}  // namespace graphmatch::internal::local
