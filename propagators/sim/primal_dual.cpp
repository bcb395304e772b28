#include <graphmatch/propagators/sim/primal_dual.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <utility>

namespace graphmatch::internal::sim {
namespace {

// Stands for infinity, where that would spoil the sums: the cover of a sure split, and the multiplier of a hard cap.
constexpr float unbounded = 100;
// Keeps the step of a share finite when no constraint names it.
constexpr float least_load = 0.5F;

}  // namespace

std::size_t PrimalDual::point_blocks(const LinearProgram& program) {
  const std::size_t loose_floats = sizeof(TermDuals) / sizeof(float) * program.terms.size() + program.witnesses.size();
  return sizeof(Cell) / sizeof(Lanes) * program.end_blocks + program.table_blocks() + 3 * program.list_blocks() +
         Lanes::blocks_for(static_cast<int>(loose_floats));
}

PrimalDual::PrimalDual(const LinearProgram& program, const State& state, Lanes* point)
    : program_(program),
      state_(state),
      cells_(reinterpret_cast<Cell*>(point)),
      soles_(reinterpret_cast<Lanes*>(cells_ + program.end_blocks)),
      splits_(floats(soles_ + program.table_blocks())),
      vertex_thresholds_(splits_ + program.list_blocks() * Lanes::width),
      limit_multipliers_(vertex_thresholds_ + program.list_blocks() * Lanes::width),
      term_duals_(reinterpret_cast<TermDuals*>(limit_multipliers_ + program.list_blocks() * Lanes::width)),
      witness_shares_(reinterpret_cast<float*>(term_duals_ + program.terms.size())) {
  open_witnesses_.reserve(program.witnesses.size());
  open_terms_.reserve(program.terms.size());
}

void PrimalDual::lay_out_scratch() {
  const int slots =
      Lanes::blocks_for(static_cast<int>(program_.witnesses.size())) + static_cast<int>(program_.terms.size());
  const auto for_each_array = [&](const auto& visit) {
    for (Lanes** array : {&shares_, &share_steps_, &penalties_, &shares_ahead_}) visit(*array, slots);
    // A vertex's feature has one end, so its witnesses name a spare block as the other.
    for (Lanes** array : {&pair_multipliers_, &pair_steps_, &usage_}) visit(*array, program_.end_blocks + 1);
    for (Lanes** array : {&own_pair_sums_, &other_pair_sums_, &own_soles_ahead_, &other_soles_ahead_, &sole_values_,
                          &counted_partners_, &sole_steps_, &loads_}) {
      visit(*array, program_.table_blocks());
    }
    for (Lanes** array : {&may_split_, &may_be_whole_, &splits_ahead_, &own_split_sums_, &other_split_sums_,
                          &split_loads_, &split_value_, &whole_value_, &best_value_}) {
      visit(*array, program_.list_blocks());
    }
  };
  std::size_t size = 0;
  for_each_array([&](Lanes*&, int blocks) { size += blocks; });
  scratch_.assign(size, {});
  Lanes* next = scratch_.data();
  for_each_array([&](Lanes*& array, int blocks) { array = std::exchange(next, next + blocks); });
}

void PrimalDual::load() {
  open_witnesses_.clear();
  open_terms_.clear();
  open_vertices_.clear();
  limits_.clear();
  slot_blocks_ = 0;
  certain_ = 0;
  vectorised([&] {
    lay_out_scratch();
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < program_.features.size(side); ++v) {
        floats(may_split_)[program_.lane_of(side, v)] = state_.splitting(side, v) == Splitting::open ? 1 : 0;
        floats(may_be_whole_)[program_.lane_of(side, v)] = state_.splitting(side, v) == Splitting::yes ? 0 : 1;
        load_limit(side, v);
      }
    }
    for (int term = 0; term < program_.terms.size(); ++term) load_term(term);
    transpose_table(loads_, sole_steps_);
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < program_.features.size(side); ++v) load_vertex(side, v);
    }
  });
}

// False if the feature is sure to be shared, or sure not to be.
bool PrimalDual::list_witnesses(const LinearProgram::Term& term) {
  const bits::Word* sources = state_.possible_row(term.side, term.source);
  const bits::Word* targets = state_.possible_row(term.side, term.target);
  const bits::Word* sure_sources = state_.chosen_row(term.side, term.source);
  const bits::Word* sure_targets = state_.chosen_row(term.side, term.target);
  const int source_row = term.first_block * Lanes::width;
  const int target_row = source_row + program_.row_blocks[term.side] * Lanes::width;
  const std::size_t first = open_witnesses_.size();
  int slot = slot_blocks_ * Lanes::width;
  for (int witness = term.first_witness; witness < term.last_witness; ++witness) {
    const auto [x, y] = program_.witnesses[witness];
    if (!bits::test(sources, x) || !bits::test(targets, y)) continue;
    if (bits::test(sure_sources, x) && bits::test(sure_targets, y)) {
      certain_ += term.weight;
      open_witnesses_.resize(first);
      return false;
    }
    const int target = term.ends == 2 ? target_row + y : program_.end_blocks * Lanes::width + x % Lanes::width;
    open_witnesses_.push_back({source_row + x, target, slot++, witness});
  }
  return open_witnesses_.size() > first;
}

void PrimalDual::load_term(int index) {
  const LinearProgram::Term& term = program_.terms[index];
  const std::size_t first = open_witnesses_.size();
  if (!list_witnesses(term)) return;
  const int blocks = Lanes::blocks_for(static_cast<int>(open_witnesses_.size() - first));
  open_terms_.push_back({index, slot_blocks_, blocks, static_cast<float>(term.weight / program_.unit)});
  slot_blocks_ += blocks;
  for (const OpenWitness& witness : std::span(open_witnesses_).subspan(first)) {
    floats(shares_)[witness.slot] = witness_shares_[witness.index];
    floats(share_steps_)[witness.slot] = Scale::primal / (2 * term.ends);
    ++floats(usage_)[witness.source];
    ++floats(usage_)[witness.target];
  }
  const int row_blocks = program_.row_blocks[term.side];
  const int others = program_.lane_of(1 - term.side, 0) / Lanes::width;
  for (int i = 0; i < row_blocks; ++i) {
    const int block = term.first_block + i;
    const Lanes wanted = usage_[block] + usage_[block + (term.ends - 1) * row_blocks];
    const Lanes& split_multiplier = cells_[block].other_split_multiplier =
        where(wanted, cells_[block].other_split_multiplier);
    other_split_sums_[others + i] += term.uses * split_multiplier;
    split_loads_[others + i] += where(wanted, Lanes{} + term.uses * Scale::other_split_multiplier);
  }
  for (int end = 0; end < term.ends; ++end) load_end(open_terms_.back(), end);
}

// Finds in usage_ how many witnesses name each pair multiplier, and clears those that none names.
void PrimalDual::load_end(OpenTerm& open, int end) {
  const LinearProgram::Term& term = program_.terms[open.term];
  const Vertex v = end == 0 ? term.source : term.target;
  const int lane = program_.lane_of(term.side, v);
  const int row = program_.row_of(term.side, v);
  const int blocks = program_.row_blocks[term.side];
  const int others = program_.lane_of(1 - term.side, 0) / Lanes::width;
  Lanes live_count;
  for (int i = 0; i < blocks; ++i) {
    const int block = term.first_block + end * blocks + i;
    const Lanes witnesses = std::exchange(usage_[block], {});
    const Lanes live = where(witnesses, Lanes{} + 1);
    Cell& cell = cells_[block];
    cell.own_pair_multiplier = floats(may_be_whole_)[lane] * cell.own_pair_multiplier * live;
    cell.other_pair_multiplier = may_be_whole_[others + i] * cell.other_pair_multiplier * live;
    cell.own_cover = floats(may_split_)[lane] * cell.own_cover * live;
    cell.other_cover = may_split_[others + i] * cell.other_cover * live;
    pair_multipliers_[block] = cell.own_pair_multiplier + cell.other_pair_multiplier;
    pair_steps_[block] = Scale::dual * live / (witnesses + (Scale::sole + Scale::cover));
    own_pair_sums_[row + i] += cell.own_pair_multiplier;
    other_pair_sums_[row + i] += cell.other_pair_multiplier;
    loads_[row + i] += live;
    live_count += live;
  }
  open.split_multiplier_steps[end] =
      Scale::dual * Scale::own_split_multiplier / (live_count.sum() * Scale::cover + Scale::split);
  floats(own_split_sums_)[lane] += term_duals_[open.term].own_split_multipliers[end];
  floats(split_loads_)[lane] += Scale::own_split_multiplier;
}

// Finds in sole_steps_ the transposed loads.
void PrimalDual::load_vertex(int side, Vertex v) {
  const int lane = program_.lane_of(side, v);
  const int row = program_.row_of(side, v);
  const int blocks = program_.row_blocks[side];
  const Splitting splitting = state_.splitting(side, v);
  if (splitting != Splitting::open) splits_[lane] = 0;
  if (splitting == Splitting::yes) {
    std::fill_n(own_soles_ahead_ + row, blocks, Lanes{} + unbounded);
    certain_ -= program_.features.cost(side, v, std::max(2, state_.partner_count(side, v)));
    return;
  }
  // Until the first bound the values are free to hold a mask.
  bits::for_each(state_.sole_row(side, v), state_.words(side), [&](Vertex x) { floats(sole_values_ + row)[x] = 1; });
  for (int i = row; i < row + blocks; ++i) {
    sole_steps_[i] = Scale::primal * Scale::sole * sole_values_[i] / (loads_[i] + sole_steps_[i] + least_load);
    soles_[i] = soles_[i] * sole_values_[i];
  }
  const float step = Scale::primal * Scale::split / (floats(split_loads_)[lane] + least_load);
  open_vertices_.push_back({lane, row, blocks, static_cast<float>(program_.features.cost(side, v, 2) / program_.unit),
                            splitting == Splitting::open ? step : 0});
}

// The cost of a split covers two partners, or those that are chosen.
void PrimalDual::load_limit(int side, Vertex v) {
  const Features& features = program_.features;
  const int partners = state_.partner_count(side, v);
  const bool capped = features.max_partners() == 2;
  if (state_.splitting(side, v) == Splitting::no || (features.partner_cost(side, v) == 0 && !capped)) return;
  PartnerLimit limit{program_.lane_of(side, v), program_.row_of(side, v), program_.row_blocks[side]};
  limit.free =
      static_cast<float>(state_.splitting(side, v) == Splitting::yes ? std::max(0, 2 - partners) : 1 - partners);
  limit.highest = capped ? unbounded : static_cast<float>(features.partner_cost(side, v) / program_.unit);
  float load = Scale::split;
  bits::for_each(state_.possible_row(side, v), state_.words(side), [&](Vertex x) {
    if (bits::test(state_.chosen_row(side, v), x) || !bits::test(state_.sole_row(1 - side, x), v)) return;
    floats(counted_partners_ + limit.row)[x] = 1;
    floats(loads_ + limit.row)[x] += Scale::limit_multiplier;
    load += Scale::sole;
  });
  limit.step = Scale::dual * Scale::limit_multiplier / load;
  floats(split_loads_)[limit.lane] += Scale::limit_multiplier;
  limits_.push_back(limit);
  add_limit_multiplier(limit);
}

void PrimalDual::add_limit_multiplier(const PartnerLimit& limit) {
  for (int i = limit.row; i < limit.row + limit.blocks; ++i)
    other_pair_sums_[i] += -limit_multipliers_[limit.lane] * counted_partners_[i];
  floats(own_split_sums_)[limit.lane] += limit_multipliers_[limit.lane];
}

void PrimalDual::store() {
  for (const OpenWitness& witness : open_witnesses_) witness_shares_[witness.index] = floats(shares_)[witness.slot];
}

}  // namespace graphmatch::internal::sim
