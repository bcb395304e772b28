#include <graphmatch/propagators/sim/market.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <utility>

namespace graphmatch::internal::sim {
namespace {

// A vertex that is sure to be split has more in stock than anyone asks for, so its prices stay 0.
constexpr float plenty = 100;

}  // namespace

std::size_t Market::point_blocks(const Program& program) {
  const std::size_t loose_floats = sizeof(Account) / sizeof(float) * program.buyers.size() + program.witnesses.size();
  return sizeof(Cell) / sizeof(Lanes) * program.end_blocks + program.table_blocks() + 3 * program.list_blocks() +
         Lanes::blocks_for(static_cast<int>(loose_floats));
}

Market::Market(const Program& program, const State& state, Lanes* point)
    : program_(program),
      state_(state),
      cells_(reinterpret_cast<Cell*>(point)),
      soles_(reinterpret_cast<Lanes*>(cells_ + program.end_blocks)),
      splits_(floats(soles_ + program.table_blocks())),
      profits_(splits_ + program.list_blocks() * Lanes::width),
      tolls_(profits_ + program.list_blocks() * Lanes::width),
      accounts_(reinterpret_cast<Account*>(tolls_ + program.list_blocks() * Lanes::width)),
      witness_shares_(reinterpret_cast<float*>(accounts_ + program.buyers.size())) {
  offers_.reserve(program.witnesses.size());
  bidders_.reserve(program.buyers.size());
}

void Market::lay_out_scratch() {
  const int slots =
      Lanes::blocks_for(static_cast<int>(program_.witnesses.size())) + static_cast<int>(program_.buyers.size());
  const auto for_each_array = [&](const auto& visit) {
    for (Lanes** array : {&shares_, &share_steps_, &costs_, &bids_}) visit(*array, slots);
    // A vertex's feature has one end, so its offers name a spare block as the other.
    for (Lanes** array : {&prices_, &price_steps_, &demands_}) visit(*array, program_.end_blocks + 1);
    for (Lanes** array :
         {&own_sales_, &other_sales_, &own_stocks_, &other_stocks_, &earnings_, &toll_payers_, &sole_steps_, &loads_}) {
      visit(*array, program_.table_blocks());
    }
    for (Lanes** array : {&may_split_, &may_be_whole_, &split_stocks_, &own_rents_, &other_rents_, &rent_loads_,
                          &split_value_, &whole_value_, &best_value_}) {
      visit(*array, program_.list_blocks());
    }
  };
  std::size_t size = 0;
  for_each_array([&](Lanes*&, int blocks) { size += blocks; });
  scratch_.assign(size, {});
  Lanes* next = scratch_.data();
  for_each_array([&](Lanes*& array, int blocks) { array = std::exchange(next, next + blocks); });
}

void Market::open() {
  offers_.clear();
  bidders_.clear();
  sellers_.clear();
  gates_.clear();
  slot_blocks_ = 0;
  certain_ = 0;
  vectorised([&] {
    lay_out_scratch();
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < program_.features.size(side); ++v) {
        floats(may_split_)[program_.lane_of(side, v)] = state_.splitting(side, v) == Splitting::open ? 1 : 0;
        floats(may_be_whole_)[program_.lane_of(side, v)] = state_.splitting(side, v) == Splitting::yes ? 0 : 1;
        admit_gate(side, v);
      }
    }
    for (int buyer = 0; buyer < program_.buyers.size(); ++buyer) admit_bidder(buyer);
    transpose_table(loads_, sole_steps_);
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < program_.features.size(side); ++v) admit_seller(side, v);
    }
  });
}

// False if there is nothing to bid for.
bool Market::list_offers(const Program::Buyer& buyer) {
  const bits::Word* sources = state_.possible_row(buyer.side, buyer.source);
  const bits::Word* targets = state_.possible_row(buyer.side, buyer.target);
  const bits::Word* sure_sources = state_.chosen_row(buyer.side, buyer.source);
  const bits::Word* sure_targets = state_.chosen_row(buyer.side, buyer.target);
  const int source_row = buyer.first_block * Lanes::width;
  const int target_row = source_row + program_.row_blocks[buyer.side] * Lanes::width;
  const std::size_t first = offers_.size();
  int slot = slot_blocks_ * Lanes::width;
  for (int witness = buyer.first_witness; witness < buyer.last_witness; ++witness) {
    const auto [x, y] = program_.witnesses[witness];
    if (!bits::test(sources, x) || !bits::test(targets, y)) continue;
    if (bits::test(sure_sources, x) && bits::test(sure_targets, y)) {
      certain_ += buyer.weight;
      offers_.resize(first);
      return false;
    }
    const int target = buyer.ends == 2 ? target_row + y : program_.end_blocks * Lanes::width + x % Lanes::width;
    offers_.push_back({source_row + x, target, slot++, witness});
  }
  return offers_.size() > first;
}

void Market::admit_bidder(int index) {
  const Program::Buyer& buyer = program_.buyers[index];
  const std::size_t first = offers_.size();
  if (!list_offers(buyer)) return;
  const int blocks = Lanes::blocks_for(static_cast<int>(offers_.size() - first));
  bidders_.push_back({index, slot_blocks_, blocks, static_cast<float>(buyer.weight / program_.unit)});
  slot_blocks_ += blocks;
  for (const Offer& offer : std::span(offers_).subspan(first)) {
    floats(shares_)[offer.slot] = witness_shares_[offer.witness];
    floats(share_steps_)[offer.slot] = Scale::primal / (2 * buyer.ends);
    ++floats(demands_)[offer.source];
    ++floats(demands_)[offer.target];
  }
  const int row_blocks = program_.row_blocks[buyer.side];
  const int others = program_.lane_of(1 - buyer.side, 0) / Lanes::width;
  for (int i = 0; i < row_blocks; ++i) {
    const int block = buyer.first_block + i;
    const Lanes wanted = demands_[block] + demands_[block + (buyer.ends - 1) * row_blocks];
    const Lanes& rent = cells_[block].other_rent = where(wanted, cells_[block].other_rent);
    other_rents_[others + i] += buyer.uses * rent;
    rent_loads_[others + i] += where(wanted, Lanes{} + buyer.uses * Scale::other_rent);
  }
  for (int end = 0; end < buyer.ends; ++end) admit_end(bidders_.back(), end);
}

// Finds in demands_ how many offers name each price, and clears the prices that none names.
void Market::admit_end(Bidder& bidder, int end) {
  const Program::Buyer& buyer = program_.buyers[bidder.buyer];
  const Vertex v = end == 0 ? buyer.source : buyer.target;
  const int lane = program_.lane_of(buyer.side, v);
  const int row = program_.row_of(buyer.side, v);
  const int blocks = program_.row_blocks[buyer.side];
  const int others = program_.lane_of(1 - buyer.side, 0) / Lanes::width;
  Lanes live_count;
  for (int i = 0; i < blocks; ++i) {
    const int block = buyer.first_block + end * blocks + i;
    const Lanes offers = std::exchange(demands_[block], {});
    const Lanes live = where(offers, Lanes{} + 1);
    Cell& cell = cells_[block];
    cell.own_price = floats(may_be_whole_)[lane] * cell.own_price * live;
    cell.other_price = may_be_whole_[others + i] * cell.other_price * live;
    cell.own_supply = floats(may_split_)[lane] * cell.own_supply * live;
    cell.other_supply = may_split_[others + i] * cell.other_supply * live;
    prices_[block] = cell.own_price + cell.other_price;
    price_steps_[block] = Scale::dual * live / (offers + (Scale::sole + Scale::supply));
    own_sales_[row + i] += cell.own_price;
    other_sales_[row + i] += cell.other_price;
    loads_[row + i] += live;
    live_count += live;
  }
  bidder.rent_steps[end] = Scale::dual * Scale::own_rent / (live_count.sum() * Scale::supply + Scale::split);
  floats(own_rents_)[lane] += accounts_[bidder.buyer].own_rents[end];
  floats(rent_loads_)[lane] += Scale::own_rent;
}

// Finds in sole_steps_ the transposed loads.
void Market::admit_seller(int side, Vertex v) {
  const int lane = program_.lane_of(side, v);
  const int row = program_.row_of(side, v);
  const int blocks = program_.row_blocks[side];
  const Splitting splitting = state_.splitting(side, v);
  if (splitting != Splitting::open) splits_[lane] = 0;
  if (splitting == Splitting::yes) {
    std::fill_n(own_stocks_ + row, blocks, Lanes{} + plenty);
    certain_ -= program_.features.cost(side, v, std::max(2, state_.partner_count(side, v)));
    return;
  }
  // Until the first appraisal the earnings are free to hold a mask.
  bits::for_each(state_.sole_row(side, v), state_.words(side), [&](Vertex x) { floats(earnings_ + row)[x] = 1; });
  for (int i = row; i < row + blocks; ++i) {
    sole_steps_[i] = Scale::primal * Scale::sole * earnings_[i] / (loads_[i] + sole_steps_[i] + 0.5F);
    soles_[i] = soles_[i] * earnings_[i];
  }
  const float step = Scale::primal * Scale::split / (floats(rent_loads_)[lane] + 0.5F);
  sellers_.push_back({lane, row, blocks, static_cast<float>(program_.features.cost(side, v, 2) / program_.unit),
                      splitting == Splitting::open ? step : 0});
}

// The cost of a split covers two partners, or those that are chosen.
void Market::admit_gate(int side, Vertex v) {
  const Features& features = program_.features;
  const int partners = state_.partner_count(side, v);
  const bool capped = features.max_partners() == 2;
  if (state_.splitting(side, v) == Splitting::no || (features.partner_cost(side, v) == 0 && !capped)) return;
  TollGate gate{program_.lane_of(side, v), program_.row_of(side, v), program_.row_blocks[side]};
  gate.free =
      static_cast<float>(state_.splitting(side, v) == Splitting::yes ? std::max(0, 2 - partners) : 1 - partners);
  gate.highest = capped ? plenty : static_cast<float>(features.partner_cost(side, v) / program_.unit);
  float load = Scale::split;
  bits::for_each(state_.possible_row(side, v), state_.words(side), [&](Vertex x) {
    if (bits::test(state_.chosen_row(side, v), x) || !bits::test(state_.sole_row(1 - side, x), v)) return;
    floats(toll_payers_ + gate.row)[x] = 1;
    floats(loads_ + gate.row)[x] += Scale::toll;
    load += Scale::sole;
  });
  gate.step = Scale::dual * Scale::toll / load;
  floats(rent_loads_)[gate.lane] += Scale::toll;
  gates_.push_back(gate);
  collect_toll(gate);
}

void Market::collect_toll(const TollGate& gate) {
  for (int i = gate.row; i < gate.row + gate.blocks; ++i) other_sales_[i] += -tolls_[gate.lane] * toll_payers_[i];
  floats(own_rents_)[gate.lane] += tolls_[gate.lane];
}

void Market::close() {
  for (const Offer& offer : offers_) witness_shares_[offer.witness] = floats(shares_)[offer.slot];
}

}  // namespace graphmatch::internal::sim
