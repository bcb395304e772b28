#include <graphmatch/propagators/sim/primal_dual.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <cmath>

namespace graphmatch::internal::sim {
namespace {

// The method converges for any factor below 2: sooner as it rises, but less steadily.
constexpr float over_relaxation = 1.7F;
// A projection onto the simplex may miss it by this much. The next iteration mends that, and no bound rests on it.
constexpr float projection_tolerance = 0.1F;
constexpr int most_newton_steps = 8;
constexpr float least_slope = 1e-3F;

float at_least_0(float value) { return value > 0 ? value : 0; }

template <class Value>
Value stride_to(const Value& from, const Value& to, float stride) {
  return (1 - stride) * from + stride * to;
}

/// Shares that add up to 1 at most, each of which moves by its gain less a common threshold.
struct Simplex {
  Lanes* shares;
  const Lanes* steps;
  const Lanes* gains;
  int blocks;

  Lanes moved(int i, float threshold) const { return positive(shares[i] + steps[i] * (gains[i] - threshold)); }

  // Newton's method from the last threshold, which is mostly so near that one step will do. One more share may take
  // part, with a step of its own.
  float find_threshold(float threshold, float last_share, float last_step) const {
    for (int attempt = 0; attempt < most_newton_steps; ++attempt) {
      Lanes sum;
      Lanes slope;
      for (int i = 0; i < blocks; ++i) {
        const Lanes share = moved(i, threshold);
        sum += share;
        slope += where(share, steps[i]);
      }
      const float last = at_least_0(last_share - last_step * threshold);
      const float excess = sum.sum() + last - 1;
      const bool at_floor = threshold == 0 && excess < 0;
      threshold = at_least_0(threshold + excess / std::max(slope.sum() + (last > 0 ? last_step : 0), least_slope));
      if (at_floor || std::abs(excess) < projection_tolerance) break;
    }
    return threshold;
  }

  void move(float threshold, float stride, Lanes* ahead) const {
    for (int i = 0; i < blocks; ++i) {
      const Lanes share = moved(i, threshold);
      ahead[i] = share + share - shares[i];
      shares[i] = stride_to(shares[i], share, stride);
    }
  }
};

}  // namespace

void PrimalDual::transpose_table(const Lanes* from, Lanes* to) const {
  for (const int side : {0, 1}) {
    const int columns = program_.row_blocks[side];
    const int rows = program_.row_blocks[1 - side];
    for (int i = 0; i < rows; ++i) {
      for (int j = 0; j < columns; ++j) {
        transpose(from + program_.row_of(side, i * Lanes::width) + j, columns,
                  to + program_.row_of(1 - side, j * Lanes::width) + i, rows);
      }
    }
  }
}

void PrimalDual::gather_penalties() {
  const float* multipliers = floats(pair_multipliers_);
  float* penalties = floats(penalties_);
  for (const OpenWitness& witness : open_witnesses_)
    penalties[witness.slot] = multipliers[witness.source] + multipliers[witness.target];
}

void PrimalDual::gather_sole_values() {
  transpose_table(other_pair_sums_, sole_values_);
  const int blocks = program_.table_blocks();
  for (int i = 0; i < blocks; ++i) sole_values_[i] += own_pair_sums_[i];
}

void PrimalDual::move_witnesses(float stride) {
  gather_penalties();
  for (const OpenTerm& open : open_terms_) {
    const int first = open.first_slot_block;
    for (int i = first; i < first + open.slot_blocks; ++i) shares_ahead_[i] = Lanes{} + open.weight - penalties_[i];
    const Simplex simplex{shares_ + first, share_steps_ + first, shares_ahead_ + first, open.slot_blocks};
    float& last_threshold = term_duals_[open.term].last_threshold;
    last_threshold = simplex.find_threshold(last_threshold, 0, 0);
    simplex.move(last_threshold, stride, shares_ahead_ + first);
  }
  const float* ahead = floats(shares_ahead_);
  float* usage = floats(usage_);
  for (const OpenWitness& witness : open_witnesses_) {
    const float share = ahead[witness.slot];
    usage[witness.source] += share;
    usage[witness.target] += share;
  }
}

void PrimalDual::move_roles(float stride) {
  gather_sole_values();
  for (const OpenVertex& vertex : open_vertices_) {
    const Simplex simplex{soles_ + vertex.row, sole_steps_ + vertex.row, sole_values_ + vertex.row, vertex.blocks};
    const float gain =
        floats(own_split_sums_)[vertex.lane] + floats(other_split_sums_)[vertex.lane] - vertex.split_cost;
    const float split = splits_[vertex.lane];
    const float pushed = split + vertex.split_step * gain;
    const float threshold = vertex_thresholds_[vertex.lane] =
        simplex.find_threshold(vertex_thresholds_[vertex.lane], pushed, vertex.split_step);
    simplex.move(threshold, stride, own_soles_ahead_ + vertex.row);
    const float moved = at_least_0(pushed - vertex.split_step * threshold);
    floats(splits_ahead_)[vertex.lane] = 2 * moved - split;
    splits_[vertex.lane] = stride_to(split, moved, stride);
  }
  transpose_table(own_soles_ahead_, other_soles_ahead_);
  for (Lanes* table : {own_pair_sums_, other_pair_sums_}) std::fill_n(table, program_.table_blocks(), Lanes{});
  for (Lanes* list : {own_split_sums_, other_split_sums_}) std::fill_n(list, program_.list_blocks(), Lanes{});
}

void PrimalDual::move_limit_multipliers(float stride) {
  for (const PartnerLimit& limit : limits_) {
    Lanes partners;
    for (int i = limit.row; i < limit.row + limit.blocks; ++i) partners += counted_partners_[i] * other_soles_ahead_[i];
    const float excess = partners.sum() - limit.free - floats(splits_ahead_)[limit.lane];
    float& limit_multiplier = limit_multipliers_[limit.lane];
    limit_multiplier = stride_to(limit_multiplier,
                                 std::min(limit.highest, at_least_0(limit_multiplier + limit.step * excess)), stride);
    add_limit_multiplier(limit);
  }
}

// Moves a term's covers, and then its pair and split multipliers, which it adds to the vertices' sums.
template <int ends>
void PrimalDual::move_multipliers(const OpenTerm& open, float stride) {
  const LinearProgram::Term term = program_.terms[open.term];
  const int blocks = program_.row_blocks[term.side];
  const int others = program_.lane_of(1 - term.side, 0) / Lanes::width;
  const std::array lanes{program_.lane_of(term.side, term.source), program_.lane_of(term.side, term.target)};
  const std::array rows{program_.row_of(term.side, term.source), program_.row_of(term.side, term.target)};
  const std::array own_split_multipliers = term_duals_[open.term].own_split_multipliers;
  constexpr float own_step = Scale::primal * Scale::cover / (1 + Scale::own_split_multiplier);
  constexpr float other_step = Scale::primal * Scale::cover / (1 + Scale::other_split_multiplier);
  const float split_multiplier_step =
      Scale::dual * Scale::other_split_multiplier / (ends * Scale::cover + term.uses * Scale::split);
  const std::array own_steps{own_step * floats(may_split_)[lanes[0]], own_step * floats(may_split_)[lanes[1]]};

  std::array<Lanes, ends> own_covered{};
  for (int i = 0; i < blocks; ++i) {
    const Lanes split_multiplier = cells_[term.first_block + i].other_split_multiplier;
    const Lanes other_steps = other_step * may_split_[others + i];
    Lanes other_covered;
    Lanes wanted;
    for (int end = 0; end < ends; ++end) {
      const int block = term.first_block + end * blocks + i;
      const int at = rows[end] + i;
      Cell& cell = cells_[block];
      const Lanes step = pair_steps_[block];
      const Lanes own = where(
          step, positive(cell.own_cover + own_steps[end] * (cell.own_pair_multiplier - own_split_multipliers[end])));
      const Lanes other =
          where(step, positive(cell.other_cover + other_steps * (cell.other_pair_multiplier - split_multiplier)));
      const Lanes own_ahead = own + own - cell.own_cover;
      const Lanes other_ahead = other + other - cell.other_cover;
      const auto next_multiplier = [&](const Lanes& multiplier, const Lanes& available) {
        return stride_to(multiplier, positive(multiplier + step * (usage_[block] - available)), stride);
      };
      const Lanes own_pair_multiplier = next_multiplier(cell.own_pair_multiplier, own_soles_ahead_[at] + own_ahead);
      const Lanes other_pair_multiplier =
          next_multiplier(cell.other_pair_multiplier, other_soles_ahead_[at] + other_ahead);
      cell.own_cover = stride_to(cell.own_cover, own, stride);
      cell.other_cover = stride_to(cell.other_cover, other, stride);
      own_pair_sums_[at] += cell.own_pair_multiplier = own_pair_multiplier;
      other_pair_sums_[at] += cell.other_pair_multiplier = other_pair_multiplier;
      pair_multipliers_[block] = own_pair_multiplier + other_pair_multiplier;
      usage_[block] = {};
      own_covered[end] += own_ahead;
      other_covered += other_ahead;
      wanted += step;
    }
    const Lanes next = where(
        wanted,
        positive(split_multiplier + split_multiplier_step * (other_covered - term.uses * splits_ahead_[others + i])));
    other_split_sums_[others + i] +=
        term.uses * (cells_[term.first_block + i].other_split_multiplier = stride_to(split_multiplier, next, stride));
  }
  for (int end = 0; end < ends; ++end) {
    const float excess = own_covered[end].sum() - floats(splits_ahead_)[lanes[end]];
    const float next =
        stride_to(own_split_multipliers[end],
                  at_least_0(own_split_multipliers[end] + open.split_multiplier_steps[end] * excess), stride);
    floats(own_split_sums_)[lanes[end]] += term_duals_[open.term].own_split_multipliers[end] = next;
  }
}

void PrimalDual::iterate(int iterations) {
  vectorised([&] {
    for (int iteration = 1; iteration <= iterations; ++iteration) {
      // A longer stride can make a multiplier negative, so the last is plain.
      const float stride = iteration < iterations ? over_relaxation : 1;
      move_witnesses(stride);
      move_roles(stride);
      move_limit_multipliers(stride);
      for (const OpenTerm& open : open_terms_) {
        program_.terms[open.term].ends == 1 ? move_multipliers<1>(open, stride) : move_multipliers<2>(open, stride);
      }
    }
  });
}

double PrimalDual::estimate() const {
  return vectorised([&] {
    Lanes sum;
    for (const OpenTerm& open : open_terms_) {
      for (int i = 0; i < open.slot_blocks; ++i) sum += open.weight * shares_[open.first_slot_block + i];
    }
    double cost = 0;
    for (const OpenVertex& vertex : open_vertices_) cost += vertex.split_cost * splits_[vertex.lane];
    for (const PartnerLimit& limit : limits_) {
      for (int i = limit.row; i < limit.row + limit.blocks; ++i)
        sum += -limit_multipliers_[limit.lane] * counted_partners_[i] * other_soles_ahead_[i];
      cost -= limit_multipliers_[limit.lane] * (limit.free + splits_[limit.lane]);
    }
    return certain_ + program_.unit * (sum.sum() - cost);
  });
}

// Returns what the term gains by its best witness, and adds its highest multipliers to the values of the splits.
double PrimalDual::bound_term(const OpenTerm& open) {
  const LinearProgram::Term& term = program_.terms[open.term];
  const int blocks = program_.row_blocks[term.side];
  const int others = program_.lane_of(1 - term.side, 0) / Lanes::width;
  const Cell* source = cells_ + term.first_block;
  const Cell* target = source + (term.ends - 1) * blocks;
  Lanes at_source;
  Lanes at_target;
  for (int i = 0; i < blocks; ++i) {
    at_source = larger(at_source, source[i].own_pair_multiplier);
    at_target = larger(at_target, target[i].own_pair_multiplier);
    split_value_[others + i] += term.uses * larger(source[i].other_pair_multiplier, target[i].other_pair_multiplier);
  }
  floats(split_value_)[program_.lane_of(term.side, term.source)] += at_source.largest();
  if (term.ends == 2) floats(split_value_)[program_.lane_of(term.side, term.target)] += at_target.largest();
  Lanes gain;
  for (int i = open.first_slot_block; i < open.first_slot_block + open.slot_blocks; ++i) {
    gain = larger(gain, where(share_steps_[i], Lanes{} + open.weight - penalties_[i]));
  }
  return gain.largest();
}

double PrimalDual::bound() {
  return vectorised([&] {
    gather_penalties();
    gather_sole_values();
    std::fill_n(split_value_, program_.list_blocks(), Lanes{});
    double sum = 0;
    double magnitude = 0;
    for (const OpenTerm& open : open_terms_) {
      sum += bound_term(open);
      magnitude += open.weight;
    }
    for (const PartnerLimit& limit : limits_) {
      sum += limit_multipliers_[limit.lane] * limit.free;
      floats(split_value_)[limit.lane] += limit_multipliers_[limit.lane];
      magnitude += limit_multipliers_[limit.lane] * Lanes::width * limit.blocks;
    }
    for (const OpenVertex& vertex : open_vertices_) {
      Lanes best;
      for (int i = vertex.row; i < vertex.row + vertex.blocks; ++i)
        best = larger(best, where(sole_steps_[i], sole_values_[i]));
      const float whole = floats(whole_value_)[vertex.lane] = best.largest();
      // A split is worth at least what any sole partner is, so this covers every sum of multipliers.
      magnitude += floats(split_value_)[vertex.lane];
      const float split = floats(split_value_)[vertex.lane] -= vertex.split_cost;
      sum += floats(best_value_)[vertex.lane] = vertex.split_step > 0 ? std::max(whole, split) : whole;
    }
    // No sum of floats above has more parts than twice the open terms.
    return certain_ + program_.unit * (sum + magnitude * (open_terms_.size() + 8) * 0x1p-22);
  });
}

}  // namespace graphmatch::internal::sim
