#include <graphmatch/propagators/qap/relaxation.hpp>
#include <graphmatch/support/bits/cpu.hpp>

namespace graphmatch::internal::qap {
namespace {

// Smaller work is over so soon that looking at the stop flag within it would cost more than it saves.
constexpr int most_rows_without_a_look = 64;
constexpr std::size_t most_claims_without_a_look = 256;

}  // namespace

void Relaxation::Side::connect(const Darts& darts, int link_stride, int cell_stride) {
  position.assign(darts.start.size(), -1);
  for (int i = 0; i < size(); ++i) position[vertices[i]] = i;
  start.resize(size() + 1);
  spokes.resize(darts.count());
  spoke_of.resize(darts.count());
  int count = 0;
  for (int i = 0; i < size(); ++i) {
    start[i] = count;
    for (int d = darts.start[vertices[i]]; d < darts.start[vertices[i] + 1]; ++d) {
      const int head = position[darts.head[d]];
      spoke_of[d] = count;
      spokes[count] = {d * link_stride, head * cell_stride, head, darts.reverse[d]};
      count += static_cast<int>(head >= 0);
    }
  }
  start[size()] = count;
  spokes.resize(count);
  for (Spoke& spoke : spokes) spoke.reverse = spoke_of[spoke.reverse];
}

void Relaxation::load(const State& state) {
  lay_out(state);
  load_linear(state);
  std::transform(linear_.begin(), linear_.end(), alive_.begin(), [](Gain gain) { return is_barred(gain) ? 0 : -1; });
}

void Relaxation::load_multipliers() {
  for (int j = 0; j < assignment_.size(); ++j) {
    assignment_.column_prices()[j] = multipliers_.prices[j < columns_.size() ? columns_.vertices[j] + 1 : 0];
  }
  stars_.use(multipliers_.shares, alive_.data());
  vectorised([&] { load_profits(); });
}

void Relaxation::lay_out(const State& state) {
  rows_.vertices.clear();
  columns_.vertices.clear();
  rows_.vertices.reserve(state.first_size());
  columns_.vertices.reserve(state.second_size());
  int spare = 0;
  for (Vertex a = 0; a < state.first_size(); ++a) {
    if (state.image(a) != State::undecided) continue;
    rows_.vertices.push_back(a);
    // Where a further pair never loses, a free vertex need stay unmatched only if the images run out.
    const bool takes_any_image = tables_.monotone() && context_.is_free(a);
    spare += static_cast<int>(!takes_any_image && state.possible(a, unmatched));
  }
  for (Vertex x = 0; x < state.second_size(); ++x) {
    if (!state.taken(x)) columns_.vertices.push_back(x);
  }
  assignment_.reset(std::max(rows_.size(), columns_.size() + spare));
  rows_.connect(tables_.first(), tables_.second().count(), assignment_.stride());
  columns_.connect(tables_.second(), 1, 1);
  const int cells = rows_.size() * assignment_.stride();
  linear_.assign(cells, barred);
  upper_bounds_.assign(cells, -barred);
  alive_.assign(cells, 0);
  codes_.resize(cells);
  uses_.assign(cells, 0);
}

void Relaxation::load_linear(const State& state) {
  for (int i = 0; i < rows_.size(); ++i) {
    const Vertex a = rows_.vertices[i];
    const Gain* pairs = tables_.pairs_of(a);
    Gain* linear = &linear_[i * assignment_.stride()];
    for (int j = 0; j < columns_.size(); ++j) {
      const Vertex x = columns_.vertices[j];
      linear[j] = state.excluded(a, x) ? barred : pairs[x];
    }
    if (state.possible(a, unmatched)) std::fill(linear + columns_.size(), linear + assignment_.size(), 0);
  }
  chosen_gain_ = tables_.constant();
  for (Vertex a = 0; a < state.first_size(); ++a) {
    if (state.image(a) >= 0) add_chosen(state, a, state.image(a));
  }
}

void Relaxation::add_chosen(const State& state, Vertex a, Vertex x) {
  const Darts& first = tables_.first();
  const Darts& second = tables_.second();
  chosen_gain_ += tables_.pairs_of(a)[x];
  for (int d = first.start[a]; d < first.start[a + 1]; ++d) {
    const Vertex b = first.head[d];
    const Gain* links = tables_.links().data() + d * second.count();
    if (const int i = rows_.position[b]; i >= 0) {
      for (int e = second.start[x]; e < second.start[x + 1]; ++e) {
        if (const int j = columns_.position[second.head[e]]; j >= 0) linear_[i * assignment_.stride() + j] += links[e];
      }
    } else if (b < a && state.image(b) != unmatched) {
      if (const int e = tables_.second_dart(x, state.image(b)); e >= 0) chosen_gain_ += links[e];
    }
  }
}

void Relaxation::load_profits() {
  const int stride = assignment_.stride();
  for (int i = 0; i < rows_.size() && !context_.stopped(); ++i) {
    std::copy_n(&linear_[i * stride], stride, assignment_.change_row(i));
    if (rows_.star(i).empty()) continue;
    for (int from = 0; from < columns_.size(); from += 64) {
      bits::Word alive = 0;
      for (int j = from; j < std::min(from + 64, columns_.size()); ++j) alive |= bits::bit(j) & alive_[i * stride + j];
      bits::for_each(&alive, 1, [&](int offset) { evaluate(i, from + offset); });
    }
  }
  for (int i = rows_.size(); i < assignment_.size(); ++i) std::fill_n(assignment_.change_row(i), assignment_.size(), 0);
}

void Relaxation::evaluate(int i, int j) {
  const int cell = i * assignment_.stride() + j;
  const Gain matching = stars_.match(rows_.star(i), columns_.star(j));
  codes_[cell] = static_cast<std::uint16_t>(matching);
  assignment_.change_row(i)[j] = linear_[cell] + (matching >> StarMatcher::code_bits);
}

Gain Relaxation::solve(Gain wanted) {
  return vectorised([&] {
    if (context_.stopped()) return barred;
    const bool slow = assignment_.size() > most_rows_without_a_look;
    const Gain open = assignment_.solve(wanted - chosen_gain_, [&] { return slow && context_.stopped(); });
    if (is_barred(open)) return barred;
    learn(chosen_gain_ + open);
    return chosen_gain_ + open;
  });
}

// Taking a cell costs the assignment at least what the cell's profit falls short of its two prices.
void Relaxation::learn(Gain bound) {
  const int stride = assignment_.stride();
  const Gain* __restrict prices = assignment_.column_prices();
  for (int i = 0; i < rows_.size(); ++i) {
    const Gain* __restrict profits = assignment_.row(i);
    Gain* __restrict upper_bounds = &upper_bounds_[i * stride];
    const Gain rest = bound - assignment_.row_price(i);
    for (int j = 0; j < stride; ++j) upper_bounds[j] = std::min(upper_bounds[j], rest + profits[j] - prices[j]);
    ++uses_[i * stride + std::min(assignment_.column_of(i), columns_.size())];
  }
}

Gain Relaxation::gain_of(std::span<const int> assignment) const {
  Gain gain = chosen_gain_;
  for (int i = 0; i < rows_.size(); ++i) {
    const int j = assignment[i];
    if (j >= columns_.size()) continue;
    gain += linear(i, j);
    for (const Spoke& spoke : rows_.star(i)) {
      const int k = assignment[spoke.head];
      if (spoke.head > i || k >= columns_.size()) continue;
      const int e = tables_.second_dart(columns_.vertices[j], columns_.vertices[k]);
      if (e >= 0) gain += tables_.links()[spoke.link + e];
    }
  }
  return gain;
}

void Relaxation::find_disagreements() {
  partners_.assign(rows_.spokes.size(), -1);
  claims_.clear();
  claims_.reserve(rows_.spokes.size());
  for (int i = 0; i < rows_.size(); ++i) {
    const int j = assignment_.column_of(i);
    if (j >= columns_.size()) continue;
    stars_.for_each_match(rows_.star(i), columns_.star(j), codes_[i * assignment_.stride() + j], [&](int s, int t) {
      partners_[rows_.start[i] + s] = columns_.start[j] + t;
      claims_.push_back({i, rows_.start[i] + s, columns_.start[j] + t});
    });
  }
  std::erase_if(claims_, [&](const Claim& claim) {
    const Spoke& one = rows_.spokes[claim.row_spoke];
    const Spoke& other = columns_.spokes[claim.column_spoke];
    return partners_[one.reverse] == other.reverse || stars_.share(one, other) == 0;
  });
}

bool Relaxation::descend(Gain fall) {
  return vectorised([&] {
    find_disagreements();
    if (claims_.empty()) return false;
    const Gain amount = std::max(fall / static_cast<Gain>(claims_.size()), Gain{1});
    for (const Claim& claim : claims_) {
      const Spoke& one = rows_.spokes[claim.row_spoke];
      const Spoke& other = columns_.spokes[claim.column_spoke];
      Gain& share = multipliers_.shares[one.link + other.link];
      const Gain moved = std::min(share, amount);
      share -= moved;
      multipliers_.shares[rows_.spokes[one.reverse].link + columns_.spokes[other.reverse].link] += moved;
    }
    int last_row = -1;
    for (const Claim& claim : claims_) {
      evaluate(rows_.spokes[claim.row_spoke].head, columns_.spokes[claim.column_spoke].head);
      if (std::exchange(last_row, claim.row) == claim.row) continue;
      evaluate(claim.row, assignment_.column_of(claim.row));
      if (claims_.size() > most_claims_without_a_look && context_.stopped()) return false;
    }
    return true;
  });
}

void Relaxation::save_prices() const {
  const Gain* prices = assignment_.column_prices();
  const Gain lowest = *std::min_element(prices, prices + assignment_.size());
  for (int j = 0; j < assignment_.size(); ++j) {
    multipliers_.prices[j < columns_.size() ? columns_.vertices[j] + 1 : 0] =
        std::min(prices[j] - lowest, Multipliers::highest_price);
  }
}

Mapping Relaxation::mapping(const State& state, std::span<const int> assignment) const {
  Mapping pairs = state.mapping();
  for (int i = 0; i < rows_.size(); ++i) {
    const int j = assignment[i];
    if (j < columns_.size()) pairs.push_back({rows_.vertices[i], columns_.vertices[j]});
  }
  return pairs;
}

}  // namespace graphmatch::internal::qap
