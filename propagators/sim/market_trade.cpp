#include <graphmatch/propagators/sim/market.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <cmath>

namespace graphmatch::internal::sim {
namespace {

constexpr float over_relaxation = 1.7F;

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
    for (int attempt = 0; attempt < 8; ++attempt) {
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
      threshold = at_least_0(threshold + excess / std::max(slope.sum() + (last > 0 ? last_step : 0), 1e-3F));
      if (at_floor || std::abs(excess) < 0.1F) break;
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

void Market::transpose_table(const Lanes* from, Lanes* to) const {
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

void Market::gather_costs() {
  const float* prices = floats(prices_);
  float* costs = floats(costs_);
  for (const Offer& offer : offers_) costs[offer.slot] = prices[offer.source] + prices[offer.target];
}

void Market::gather_earnings() {
  transpose_table(other_sales_, earnings_);
  const int blocks = program_.table_blocks();
  for (int i = 0; i < blocks; ++i) earnings_[i] += own_sales_[i];
}

void Market::move_bidders(float stride) {
  gather_costs();
  for (const Bidder& bidder : bidders_) {
    const int first = bidder.first_slot_block;
    for (int i = first; i < first + bidder.slot_blocks; ++i) bids_[i] = Lanes{} + bidder.weight - costs_[i];
    const Simplex simplex{shares_ + first, share_steps_ + first, bids_ + first, bidder.slot_blocks};
    float& surplus = accounts_[bidder.buyer].surplus;
    surplus = simplex.find_threshold(surplus, 0, 0);
    simplex.move(surplus, stride, bids_ + first);
  }
  const float* bids = floats(bids_);
  float* demands = floats(demands_);
  for (const Offer& offer : offers_) {
    const float bid = bids[offer.slot];
    demands[offer.source] += bid;
    demands[offer.target] += bid;
  }
}

void Market::move_sellers(float stride) {
  gather_earnings();
  for (const Seller& seller : sellers_) {
    const Simplex simplex{soles_ + seller.row, sole_steps_ + seller.row, earnings_ + seller.row, seller.blocks};
    const float gain = floats(own_rents_)[seller.lane] + floats(other_rents_)[seller.lane] - seller.split_cost;
    const float split = splits_[seller.lane];
    const float pushed = split + seller.split_step * gain;
    const float profit = profits_[seller.lane] =
        simplex.find_threshold(profits_[seller.lane], pushed, seller.split_step);
    simplex.move(profit, stride, own_stocks_ + seller.row);
    const float moved = at_least_0(pushed - seller.split_step * profit);
    floats(split_stocks_)[seller.lane] = 2 * moved - split;
    splits_[seller.lane] = stride_to(split, moved, stride);
  }
  transpose_table(own_stocks_, other_stocks_);
  for (Lanes* table : {own_sales_, other_sales_}) std::fill_n(table, program_.table_blocks(), Lanes{});
  for (Lanes* list : {own_rents_, other_rents_}) std::fill_n(list, program_.list_blocks(), Lanes{});
}

void Market::move_tolls(float stride) {
  for (const TollGate& gate : gates_) {
    Lanes payers;
    for (int i = gate.row; i < gate.row + gate.blocks; ++i) payers += toll_payers_[i] * other_stocks_[i];
    const float excess = payers.sum() - gate.free - floats(split_stocks_)[gate.lane];
    float& toll = tolls_[gate.lane];
    toll = stride_to(toll, std::min(gate.highest, at_least_0(toll + gate.step * excess)), stride);
    collect_toll(gate);
  }
}

// Moves a bidder's supplies, and then its prices and rents, which it adds to the vertices' takings.
template <int ends>
void Market::move_prices(const Bidder& bidder, float stride) {
  const Program::Buyer buyer = program_.buyers[bidder.buyer];
  const int blocks = program_.row_blocks[buyer.side];
  const int others = program_.lane_of(1 - buyer.side, 0) / Lanes::width;
  const std::array lanes{program_.lane_of(buyer.side, buyer.source), program_.lane_of(buyer.side, buyer.target)};
  const std::array rows{program_.row_of(buyer.side, buyer.source), program_.row_of(buyer.side, buyer.target)};
  const std::array own_rents = accounts_[bidder.buyer].own_rents;
  constexpr float own_step = Scale::primal * Scale::supply / (1 + Scale::own_rent);
  constexpr float other_step = Scale::primal * Scale::supply / (1 + Scale::other_rent);
  const float rent_step = Scale::dual * Scale::other_rent / (ends * Scale::supply + buyer.uses * Scale::split);
  const std::array own_steps{own_step * floats(may_split_)[lanes[0]], own_step * floats(may_split_)[lanes[1]]};

  std::array<Lanes, ends> own_supplied{};
  for (int i = 0; i < blocks; ++i) {
    const Lanes rent = cells_[buyer.first_block + i].other_rent;
    const Lanes other_steps = other_step * may_split_[others + i];
    Lanes other_supplied;
    Lanes wanted;
    for (int end = 0; end < ends; ++end) {
      const int block = buyer.first_block + end * blocks + i;
      const int at = rows[end] + i;
      Cell& cell = cells_[block];
      const Lanes step = price_steps_[block];
      const Lanes own = where(step, positive(cell.own_supply + own_steps[end] * (cell.own_price - own_rents[end])));
      const Lanes other = where(step, positive(cell.other_supply + other_steps * (cell.other_price - rent)));
      const Lanes own_ahead = own + own - cell.own_supply;
      const Lanes other_ahead = other + other - cell.other_supply;
      const auto next_price = [&](const Lanes& price, const Lanes& stock) {
        return stride_to(price, positive(price + step * (demands_[block] - stock)), stride);
      };
      const Lanes own_price = next_price(cell.own_price, own_stocks_[at] + own_ahead);
      const Lanes other_price = next_price(cell.other_price, other_stocks_[at] + other_ahead);
      cell.own_supply = stride_to(cell.own_supply, own, stride);
      cell.other_supply = stride_to(cell.other_supply, other, stride);
      own_sales_[at] += cell.own_price = own_price;
      other_sales_[at] += cell.other_price = other_price;
      prices_[block] = own_price + other_price;
      demands_[block] = {};
      own_supplied[end] += own_ahead;
      other_supplied += other_ahead;
      wanted += step;
    }
    const Lanes next =
        where(wanted, positive(rent + rent_step * (other_supplied - buyer.uses * split_stocks_[others + i])));
    other_rents_[others + i] += buyer.uses * (cells_[buyer.first_block + i].other_rent = stride_to(rent, next, stride));
  }
  for (int end = 0; end < ends; ++end) {
    const float excess = own_supplied[end].sum() - floats(split_stocks_)[lanes[end]];
    const float next = stride_to(own_rents[end], at_least_0(own_rents[end] + bidder.rent_steps[end] * excess), stride);
    floats(own_rents_)[lanes[end]] += accounts_[bidder.buyer].own_rents[end] = next;
  }
}

void Market::trade(int rounds) {
  vectorised([&] {
    for (int round = 1; round <= rounds; ++round) {
      // A longer stride can make a price negative, so the last is plain.
      const float stride = round < rounds ? over_relaxation : 1;
      move_bidders(stride);
      move_sellers(stride);
      move_tolls(stride);
      for (const Bidder& bidder : bidders_) {
        program_.buyers[bidder.buyer].ends == 1 ? move_prices<1>(bidder, stride) : move_prices<2>(bidder, stride);
      }
    }
  });
}

double Market::estimate() const {
  return vectorised([&] {
    Lanes sum;
    for (const Bidder& bidder : bidders_) {
      for (int i = 0; i < bidder.slot_blocks; ++i) sum += bidder.weight * shares_[bidder.first_slot_block + i];
    }
    double cost = 0;
    for (const Seller& seller : sellers_) cost += seller.split_cost * splits_[seller.lane];
    for (const TollGate& gate : gates_) {
      for (int i = gate.row; i < gate.row + gate.blocks; ++i)
        sum += -tolls_[gate.lane] * toll_payers_[i] * other_stocks_[i];
      cost -= tolls_[gate.lane] * (gate.free + splits_[gate.lane]);
    }
    return certain_ + program_.unit * (sum.sum() - cost);
  });
}

// Returns what the bidder gains by its best witness, and adds to each vertex what a split would earn from it.
double Market::appraise_bidder(const Bidder& bidder) {
  const Program::Buyer& buyer = program_.buyers[bidder.buyer];
  const int blocks = program_.row_blocks[buyer.side];
  const int others = program_.lane_of(1 - buyer.side, 0) / Lanes::width;
  const Cell* source = cells_ + buyer.first_block;
  const Cell* target = source + (buyer.ends - 1) * blocks;
  Lanes at_source;
  Lanes at_target;
  for (int i = 0; i < blocks; ++i) {
    at_source = larger(at_source, source[i].own_price);
    at_target = larger(at_target, target[i].own_price);
    split_value_[others + i] += buyer.uses * larger(source[i].other_price, target[i].other_price);
  }
  floats(split_value_)[program_.lane_of(buyer.side, buyer.source)] += at_source.largest();
  if (buyer.ends == 2) floats(split_value_)[program_.lane_of(buyer.side, buyer.target)] += at_target.largest();
  Lanes gain;
  for (int i = bidder.first_slot_block; i < bidder.first_slot_block + bidder.slot_blocks; ++i) {
    gain = larger(gain, where(share_steps_[i], Lanes{} + bidder.weight - costs_[i]));
  }
  return gain.largest();
}

double Market::appraise() {
  return vectorised([&] {
    gather_costs();
    gather_earnings();
    std::fill_n(split_value_, program_.list_blocks(), Lanes{});
    double sum = 0;
    double magnitude = 0;
    for (const Bidder& bidder : bidders_) {
      sum += appraise_bidder(bidder);
      magnitude += bidder.weight;
    }
    for (const TollGate& gate : gates_) {
      sum += tolls_[gate.lane] * gate.free;
      floats(split_value_)[gate.lane] += tolls_[gate.lane];
      magnitude += tolls_[gate.lane] * Lanes::width * gate.blocks;
    }
    for (const Seller& seller : sellers_) {
      Lanes best;
      for (int i = seller.row; i < seller.row + seller.blocks; ++i)
        best = larger(best, where(sole_steps_[i], earnings_[i]));
      const float whole = floats(whole_value_)[seller.lane] = best.largest();
      // A split earns at least what any sole partner does, so this covers every sum of prices.
      magnitude += floats(split_value_)[seller.lane];
      const float split = floats(split_value_)[seller.lane] -= seller.split_cost;
      sum += floats(best_value_)[seller.lane] = seller.split_step > 0 ? std::max(whole, split) : whole;
    }
    // No sum of floats above has more terms than twice the bidders.
    return certain_ + program_.unit * (sum + magnitude * (bidders_.size() + 8) * 0x1p-22);
  });
}

}  // namespace graphmatch::internal::sim
