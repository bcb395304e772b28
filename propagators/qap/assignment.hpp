#pragma once

#include <graphmatch/propagators/qap/objective.hpp>

#include <algorithm>
#include <limits>
#include <utility>

namespace graphmatch::internal::qap {

/// The most profitable perfect matching in a square matrix, by shortest augmenting paths. It keeps its matching and
/// its dual prices, so that a change to a few rows is repaired rather than solved again. It is all in this header so
/// that it is compiled for each instruction set.
class Assignment {
 public:
  /// Starts again with every profit barred and every price 0. There are at most 2048 rows.
  void reset(int size) {
    size_ = size;
    stride_ = (size + lanes - 1) / lanes * lanes;
    profits_.assign(size_ * stride_, barred);
    lines_.assign(line_count * stride_, 0);
    std::fill(line(prices) + size_, line(prices) + stride_, -barred);
    places_.assign(4 * size_, -1);
  }

  int size() const { return size_; }
  /// Rows are padded with barred profits to a whole number of vector registers.
  int stride() const { return stride_ / lanes * lanes; }
  const Gain* row(int i) const { return profits_.data() + i * stride_; }
  Gain* change_row(int i) {
    changed()[i] = 1;
    return profits_.data() + i * stride_;
  }

  /// After solve(), no profit exceeds its row's price plus its column's, and the prices add up to the optimum.
  /// Before the first solve(), column prices may be set to any guess.
  Gain row_price(int i) const { return line(row_prices)[i]; }
  Gain* column_prices() { return line(prices); }
  const Gain* column_prices() const { return line(prices); }
  int column_of(int i) const { return places_[i]; }
  std::span<const int> columns_of_rows() const { return {places_.data(), static_cast<std::size_t>(size_)}; }

  /// The optimum; or `barred` as soon as it is known to be below `least`, or when `give_up` returns true.
  template <class GiveUp>
  Gain solve(Gain least, const GiveUp& give_up) {
    Gain total = 0;
    for (int i = 0; i < size_; ++i) {
      if (changed()[i] != 0) reprice(i);
      if (is_barred(row_price(i))) return barred;
      total += row_price(i) + line(prices)[i];
    }
    for (int i = 0; i < size_ && total >= least; ++i) {
      if (columns()[i] >= 0) continue;
      if (give_up()) return barred;
      total -= augment(i, std::min(total - least, -barred / 2), total - least + 1);
    }
    return total >= least ? total : barred;
  }

 private:
  static constexpr int lanes = 8;
  // A key is a distance, then whether the column is matched, then the column: one minimum finds all three.
  static constexpr int column_bits = 11;
  static constexpr Gain matched_flag = Gain{1} << column_bits;
  static constexpr Gain closed = std::numeric_limits<Gain>::max();
  enum Line : std::uint8_t { prices, row_prices, flags, tags, distances, parents, line_count };

  Gain* line(Line which) { return lines_.data() + which * stride_; }
  const Gain* line(Line which) const { return lines_.data() + which * stride_; }
  int* columns() { return places_.data(); }
  int* rows() { return places_.data() + size_; }
  int* changed() { return places_.data() + 2 * size_; }
  int* visited() { return places_.data() + 3 * size_; }

  void reprice(int i) {
    const Gain* profit = row(i);
    const Gain* price = line(prices);
    Gain best = barred;
    for (int j = 0, end = stride(); j < end; ++j) best = std::max(best, profit[j] - price[j]);
    line(row_prices)[i] = best;
    changed()[i] = 0;
    if (const int j = columns()[i]; j >= 0 && profit[j] - price[j] != best) {
      columns()[i] = rows()[j] = -1;
      line(flags)[j] = 0;
    }
  }

  static Gain start_paths(Gain width, Gain i, Gain offset, const Gain* __restrict profit, const Gain* __restrict price,
                          const Gain* __restrict flag, Gain* __restrict tag, Gain* __restrict distance,
                          Gain* __restrict parent) {
    Gain nearest = closed;
    for (Gain j = 0; j < width; ++j) {
      distance[j] = offset + price[j] - profit[j];
      parent[j] = i;
      tag[j] = flag[j] | j;
      nearest = std::min(nearest, distance[j] << (column_bits + 1) | tag[j]);
    }
    return nearest;
  }

  static Gain extend_paths(Gain width, Gain i, Gain through, Gain offset, const Gain* __restrict profit,
                           const Gain* __restrict price, Gain* __restrict tag, Gain* __restrict distance,
                           Gain* __restrict parent) {
    Gain nearest = closed;
    for (Gain j = 0; j < width; ++j) {
      const Gain length = offset + price[j] - profit[j];
      const Gain shorter = (length - distance[j]) >> 63;
      parent[j] = (i & shorter) | (parent[j] & ~shorter);
      distance[j] = std::min(distance[j], length);
      tag[j] |= j == through ? closed : 0;
      nearest = std::min(nearest, distance[j] << (column_bits + 1) | tag[j]);
    }
    return nearest;
  }

  // Matches a free row and returns how far the total falls, or `too_far` if that is more than `furthest`.
  Gain augment(int start, Gain furthest, Gain too_far) {
    int count = 0;
    Gain key = start_paths(stride(), start, row_price(start), row(start), line(prices), line(flags), line(tags),
                           line(distances), line(parents));
    while ((key >> (column_bits + 1)) <= furthest && (key & matched_flag) != 0) {
      const int j = visited()[count++] = static_cast<int>(key & (matched_flag - 1));
      const int i = rows()[j];
      key = extend_paths(stride(), i, j, (key >> (column_bits + 1)) + row_price(i), row(i), line(prices), line(tags),
                         line(distances), line(parents));
    }
    const Gain reach = key >> (column_bits + 1);
    if (reach > furthest) return too_far;
    for (const int j : std::span(visited(), count)) {
      const Gain rise = reach - line(distances)[j];
      line(prices)[j] += rise;
      line(row_prices)[rows()[j]] -= rise;
    }
    line(row_prices)[start] -= reach;
    int j = static_cast<int>(key & (matched_flag - 1));
    line(flags)[j] = matched_flag;
    while (j >= 0) {
      rows()[j] = static_cast<int>(line(parents)[j]);
      j = std::exchange(columns()[rows()[j]], j);
    }
    return reach;
  }

  int size_ = 0;
  int stride_ = 0;
  std::vector<Gain> profits_;
  std::vector<Gain> lines_;
  std::vector<int> places_;
};

}  // namespace graphmatch::internal::qap
