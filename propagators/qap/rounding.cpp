#include <graphmatch/propagators/qap/rounding.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <numeric>
#include <queue>

namespace graphmatch::internal::qap {
namespace {

class Rounding {
 public:
  Rounding(const Tables& tables, const Relaxation& relaxation)
      : tables_(tables),
        relaxation_(relaxation),
        rows_(relaxation.rows()),
        columns_(relaxation.columns()),
        column_of_(rows_.size(), none),
        held_(relaxation.size(), 0) {}

  std::vector<int> round(const Point& point) {
    grow(point);
    std::vector<int> movers;
    for (int i = 0; i < rows_.size(); ++i) {
      if (column_of_[i] == none) movers.push_back(i);
    }
    if (!reassign(movers)) return {};
    improve();
    return std::move(column_of_);
  }

 private:
  static constexpr int none = -1;
  // A smaller fraction is mostly noise.
  static constexpr float least_fraction = 0.03F;
  // Enough to settle ties among links that the point leaves out; more would overrule the point.
  static constexpr float gain_weight = 0.1F;
  // After two passes without a gain, most rows of a sparse graph have had their turn.
  static constexpr int most_idle_passes = 2;

  float fraction(const Point& point, int i, int j) const { return point.pair(rows_.vertices[i], columns_.vertices[j]); }

  // Takes the pair with the most support: its own fraction, and how likely the pairs that were taken make it.
  void grow(const Point& point) {
    const int width = columns_.size();
    std::vector<float> support(rows_.size() * width);
    std::priority_queue<std::pair<float, int>> queue;
    for (int i = 0; i < rows_.size(); ++i) {
      for (int j = 0; j < width; ++j) {
        support[i * width + j] = fraction(point, i, j);
        if (relaxation_.alive(i)[j] == 0 || !(support[i * width + j] > least_fraction)) continue;
        queue.emplace(support[i * width + j], i * width + j);
      }
    }
    while (!queue.empty()) {
      const int i = queue.top().second / width;
      const int j = queue.top().second % width;
      queue.pop();
      if (column_of_[i] != none || held_[j] != 0) continue;
      column_of_[i] = j;
      held_[j] = 1;
      for (const Spoke& one : rows_.star(i)) {
        if (column_of_[one.head] != none) continue;
        for (const Spoke& other : columns_.star(j)) {
          const Gain gain = tables_.links()[one.link + other.link];
          if (held_[other.head] != 0 || relaxation_.alive(one.head)[other.head] == 0 || gain <= 0) continue;
          const float link = point.link(one.link / tables_.second().count(), other.link);
          const int cell = one.head * width + other.head;
          support[cell] += link / (fraction(point, i, j) + least_fraction) +
                           gain_weight * static_cast<float>(gain) / static_cast<float>(tables_.typical());
          queue.emplace(support[cell], cell);
        }
      }
    }
  }

  // Rows that are not neighbours gain independently, so an assignment moves them all at once in the best way.
  void improve() {
    std::vector<int> order(rows_.size());
    std::iota(order.begin(), order.end(), 0);
    std::vector<int> movers;
    std::vector<char> moves;
    Gain gain = relaxation_.gain_of(column_of_);
    for (int idle = 0; idle < most_idle_passes;) {
      movers.clear();
      moves.assign(rows_.size(), 0);
      for (const int i : order) {
        if (std::ranges::any_of(rows_.star(i), [&](const Spoke& spoke) { return moves[spoke.head] != 0; })) continue;
        moves[i] = 1;
        movers.push_back(i);
      }
      std::stable_partition(order.begin(), order.end(), [&](int i) { return moves[i] == 0; });
      reassign(movers);
      const Gain before = std::exchange(gain, relaxation_.gain_of(column_of_));
      idle = gain > before ? 0 : idle + 1;
    }
  }

  // Gives these rows the columns that gain most beside the other rows. False if some cannot have any.
  bool reassign(const std::vector<int>& movers) {
    if (movers.empty()) return true;
    for (const int i : movers) {
      if (column_of_[i] != none) held_[std::exchange(column_of_[i], none)] = 0;
    }
    open_.clear();
    places_.assign(held_.size(), none);
    for (int j = 0; j < held_.size(); ++j) {
      if (held_[j] != 0) continue;
      places_[j] = static_cast<int>(open_.size());
      open_.push_back(j);
    }
    assignment_.reset(static_cast<int>(open_.size()));
    for (int k = 0; k < movers.size(); ++k) fill_profits(movers[k], assignment_.change_row(k));
    for (int k = static_cast<int>(movers.size()); k < open_.size(); ++k) {
      std::fill_n(assignment_.change_row(k), open_.size(), 0);
    }
    if (is_barred(vectorised([&] { return assignment_.solve(barred / 4, [] { return false; }); }))) return false;
    for (int k = 0; k < movers.size(); ++k) held_[column_of_[movers[k]] = open_[assignment_.column_of(k)]] = 1;
    return true;
  }

  void fill_profits(int i, Gain* profits) const {
    for (int k = 0; k < open_.size(); ++k) profits[k] = relaxation_.linear(i, open_[k]);
    for (const Spoke& one : rows_.star(i)) {
      const int j = column_of_[one.head];
      if (j == none || j >= columns_.size()) continue;
      for (const Spoke& other : columns_.star(j)) {
        const int k = places_[other.head];
        if (k != none) profits[k] += tables_.links()[rows_.spokes[one.reverse].link + other.link];
      }
    }
  }

  const Tables& tables_;
  const Relaxation& relaxation_;
  const Relaxation::Side& rows_;
  const Relaxation::Side& columns_;
  std::vector<int> column_of_;
  std::vector<char> held_;   // by column
  std::vector<int> open_;    // the columns that are not held
  std::vector<int> places_;  // by column: where it is among those
  Assignment assignment_;
};

}  // namespace

std::vector<int> round_point(const Tables& tables, const Relaxation& relaxation, const Point& point) {
  return Rounding(tables, relaxation).round(point);
}

}  // namespace graphmatch::internal::qap
