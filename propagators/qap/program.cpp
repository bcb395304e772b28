#include <graphmatch/propagators/qap/program.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <cmath>
#include <memory>
#include <numeric>

namespace graphmatch::internal::qap {
namespace {

constexpr int group = 16;
constexpr int padded(int count) { return (count + group - 1) / group * group; }

// Beyond this the arrays take over 50 MiB, and a first solution takes seconds.
constexpr double most_variables = 1 << 22;

// Any positive weights give steps that converge; these were the fastest on molecules and proteins. The first is of the
// fractions' steps against the duals', and the others of pairs against links, and of prices against the darts' duals.
constexpr float primal_weight = 0.3F;
constexpr float pair_weight = 2;
constexpr float price_weight = 3;
// A link is in four constraints.
constexpr float link_step = primal_weight / 4;
// Just short of the limit, at which reflections would never die down.
constexpr float dual_weight = 0.99F / primal_weight;
// Halpern's own pull is 1. A weaker one gets further in the few steps that a node takes.
constexpr float anchor_pull = 0.3F;
// No dual, though its reflection may be negative, makes up for this loss.
constexpr float dead_loss = 1e30F;

template <int Bytes>
struct Register {
  using Floats [[gnu::vector_size(Bytes)]] = float;
};

// A sum for each lane of a group, so that registers of any width add in the same order.
struct alignas(group * sizeof(float)) Sums {
  float total() {
    for (int half = group / 2; half > 0; half /= 2) {
      for (int k = 0; k < half; ++k) lanes[k] += lanes[k + half];
    }
    return lanes[0];
  }

  std::array<float, group> lanes{};
};

// At least 0 and at most `most`, whatever the number.
Gain whole(float amount, Gain most) {
  constexpr auto furthest = static_cast<float>(-barred);
  return std::min(static_cast<Gain>(std::min(std::max(0.0F, amount), furthest)), most);
}

}  // namespace

Point::Point(const Tables& tables, float* values)
    : tables_(tables),
      values_(values),
      width_(tables.second().vertex_count() + 1),
      links_(tables.first().vertex_count() * width_),
      first_duals_(links_ + tables.first().count() / 2 * tables.second().count()),
      second_duals_(first_duals_ + tables.first().count() * width_),
      row_prices_(second_duals_ + tables.first().vertex_count() * tables.second().count()),
      column_prices_(row_prices_ + tables.first().vertex_count()),
      end_(column_prices_ + width_) {}

float Point::link(int d, int e) const {
  return links(d)[d < tables_.first().reverse[d] ? e : tables_.second().reverse[e]];
}

double Program::size(const Tables& tables) {
  int most_degree = 0;
  for (Vertex x = 0; x < tables.second().vertex_count(); ++x) {
    most_degree = std::max(most_degree, tables.second().degree(x));
  }
  const double lanes = tables.second().count() + group * most_degree;
  return (tables.first().count() / 2.0 + tables.first().vertex_count()) * lanes +
         1.0 * tables.first().count() * tables.second().vertex_count();
}

bool Program::suits(const Tables& tables) {
  return !tables.links().empty() && tables.typical() > 0 && size(tables) <= most_variables;
}

Program::Program(const Tables& tables, const Relaxation& relaxation, Point point, const Context& context)
    : tables_(tables),
      relaxation_(relaxation),
      point_(point),
      context_(context),
      unit_(static_cast<float>(tables.typical())) {
  lay_out_columns();
  lay_out_rows();
  allocate();
  load_pairs();
  for (int edge = 0; edge < ends_.size() / 2; ++edge) load_links(edge);
  for_each_variable([](const Block& block, int k, float kept) { block.value[k] = block.step[k] > 0 ? kept : 0; });
  choose_steps();
}

void Program::lay_out_columns() {
  const Relaxation::Side& side = relaxation_.columns();
  const auto degrees = [&](int j) {
    return std::pair(static_cast<int>(side.star(j).size()), tables_.second().degree(side.vertices[j]));
  };
  columns_.resize(side.size());
  std::iota(columns_.begin(), columns_.end(), 0);
  std::ranges::stable_sort(columns_, std::greater(), degrees);
  groups_.assign(1, 0);
  slots_.resize(side.spokes.size());
  for (int c = 0; c < side.size(); ++c) {
    const auto [open_degree, degree] = degrees(columns_[c]);
    images_.push_back(side.vertices[columns_[c]]);
    if (open_degree == 0) continue;
    if (c % group == 0) groups_.push_back(groups_.back() + open_degree * group);
    if (degree > 1) inner_width_ = padded(c + 1);
    for (int layer = 0, t = side.start[columns_[c]]; layer < open_degree; ++layer, ++t) {
      slots_[t] = {groups_[c / group] + layer * group + c % group, c, side.spokes[t].head, side.spokes[t].link};
    }
  }
  lanes_ = groups_.back();
  reverse_.resize(lanes_);
  std::iota(reverse_.begin(), reverse_.end(), 0);
  for (int t = 0; t < slots_.size(); ++t) reverse_[slots_[t].lane] = slots_[side.spokes[t].reverse].lane;
  permute_ = permutation_of(lanes_);
  if (relaxation_.size() > side.size()) {
    columns_.push_back(side.size());
    images_.push_back(unmatched);
  }
  width_ = padded(static_cast<int>(columns_.size()));
}

// At a leaf the constraints on the other graph's darts are implied, and left out.
void Program::lay_out_rows() {
  const Relaxation::Side& side = relaxation_.rows();
  rows_ = side.size();
  row_duals_.assign(rows_, 0);
  second_dual_count_ = lanes_;
  for (int i = 0; i < rows_; ++i) {
    if (tables_.first().degree(side.vertices[i]) == 1 || side.star(i).empty()) continue;
    row_duals_[i] = std::exchange(second_dual_count_, second_dual_count_ + lanes_);
  }
  const auto add_end = [&](int i, const Spoke& spoke) {
    const int width = row_duals_[i] == 0 ? static_cast<int>(groups_.size() - 1) * group : inner_width_;
    ends_.push_back({i, &spoke, spoke.link / tables_.second().count(), first_dual_count_, width});
    first_dual_count_ += width;
  };
  for (int i = 0; i < rows_; ++i) {
    for (const Spoke& spoke : side.star(i)) {
      if (spoke.head < i) continue;
      add_end(i, spoke);
      add_end(spoke.head, side.spokes[spoke.reverse]);
    }
  }
}

void Program::allocate() {
  const int pairs = rows_ * width_;
  const int links = static_cast<int>(ends_.size()) / 2 * lanes_;
  std::vector<std::pair<float**, int>> arrays{{&pair_gains_, pairs},
                                              {&claims_, pairs},
                                              {&reflected_pairs_, pairs},
                                              {&link_gains_, links},
                                              {&links_.value, links},
                                              {&links_.anchor, links},
                                              {&row_loads_, padded(rows_)},
                                              {&dart_loads_, second_dual_count_},
                                              {&column_loads_, width_},
                                              {&capacities_, width_},
                                              {&line_, lanes_},
                                              {&turned_line_, lanes_}};
  for (const auto& [block, size] : {std::pair(&pairs_, pairs),
                                    {&first_duals_, first_dual_count_},
                                    {&second_duals_, second_dual_count_},
                                    {&row_prices_, padded(rows_)},
                                    {&column_prices_, width_}}) {
    arrays.insert(arrays.end(), {{&block->value, size}, {&block->anchor, size}, {&block->step, size}});
  }
  std::size_t total = group;
  for (const auto& array : arrays) total += array.second;
  memory_.resize(total);
  void* start = memory_.data();
  total *= sizeof(float);
  auto* next = static_cast<float*>(std::align(group * sizeof(float), 0, start, total));
  for (const auto& [array, size] : arrays) *array = std::exchange(next, next + size);
}

// Until choose_steps(), a step is the weight of the entries in the variable's column or row of the matrix.
void Program::load_pairs() {
  const int images = relaxation_.columns().size();
  for (int c = 0; c < columns_.size(); ++c) {
    capacities_[c] = static_cast<float>(c < images ? 1 : relaxation_.size() - images);
  }
  for (int i = 0; i < rows_; ++i) {
    for (int c = 0; c < columns_.size(); ++c) {
      const Gain gain = relaxation_.linear(i, columns_[c]);
      if (is_barred(gain)) continue;
      pair_gains_[i * width_ + c] = static_cast<float>(gain) / unit_;
      pairs_.step[i * width_ + c] = 2 * price_weight;
      row_prices_.step[i] += pair_weight / price_weight;
      column_prices_.step[c] += pair_weight / price_weight;
    }
  }
}

void Program::load_links(int edge) {
  const End& tail = ends_[2 * edge];
  const End& head = ends_[2 * edge + 1];
  const std::int8_t* alive_tails = relaxation_.alive(tail.row);
  const std::int8_t* alive_heads = relaxation_.alive(head.row);
  const Gain* link_gains = tables_.links().data() + tail.spoke->link;
  const float* kept = point_.links(tail.dart);
  float* gains = link_gains_ + edge * lanes_;
  float* values = links_.value + edge * lanes_;
  const float scale = 1 / unit_;
  std::fill_n(gains, lanes_, -dead_loss);
  for (const Slot& slot : slots_) {
    const Gain gain = link_gains[slot.dart] & alive_tails[columns_[slot.column]] & alive_heads[slot.head];
    const auto alive = static_cast<float>(gain > 0);
    gains[slot.lane] = alive * static_cast<float>(gain) * scale + (alive - 1) * dead_loss;
    values[slot.lane] = alive * kept[slot.dart];
  }
  for (int k = 0; k < lanes_; ++k) line_[k] = gains[k] > 0 ? 1 : 0;
  permute_(line_, reverse_.data(), turned_line_, lanes_);
  for (const auto& [end, line] : {std::pair(&tail, line_), {&head, turned_line_}}) {
    if (const int row = row_duals_[end->row]; row > 0) {
      for (int k = 0; k < lanes_; ++k) second_duals_.step[row + k] += line[k];
    }
    for (int c = 0; c < end->width; c += group) {
      float* counts = first_duals_.step + end->duals + c;
      for (int k = groups_[c / group]; k < groups_[c / group + 1]; k += group) {
        std::transform(counts, counts + group, line + k, counts, std::plus());
      }
    }
  }
}

// The diagonal preconditioner of Pock and Chambolle. A dart's constraint has one more entry, for its pair.
void Program::choose_steps() {
  std::copy_n(pair_gains_, rows_ * width_, claims_);
  const auto join = [&](int pairs, const Block& duals, int start) {
    float* __restrict pair_steps = pairs_.step + pairs;
    float* __restrict claims = claims_ + pairs;
    float* __restrict steps = duals.step + start;
    const float* __restrict values = duals.value + start;
    for (int c = 0; c < group; ++c) {
      const float used = steps[c] > 0 ? 1 : 0;
      pair_steps[c] += used;
      claims[c] += values[c];
      steps[c] = used * dual_weight / (steps[c] + pair_weight);
    }
  };
  for (const End& end : ends_) {
    for (int c = 0; c < end.width; c += group) join(end.row * width_ + c, first_duals_, end.duals + c);
  }
  for (int i = 0; i < rows_; ++i) {
    for (int g = 0; row_duals_[i] > 0 && g + 1 < groups_.size(); ++g) {
      for (int k = groups_[g]; k < groups_[g + 1]; k += group) {
        join(i * width_ + g * group, second_duals_, row_duals_[i] + k);
      }
    }
  }
  const auto invert = [](const Block& block, int count, float factor) {
    for (int k = 0; k < count; ++k) block.step[k] = block.step[k] > 0 ? factor / block.step[k] : 0;
  };
  invert(pairs_, rows_ * width_, primal_weight * pair_weight);
  invert(row_prices_, rows_, dual_weight);
  invert(column_prices_, width_, dual_weight);
}

// Visits each variable but the links: its block, its place there, and its value in the point.
template <class Visit>
void Program::for_each_variable(const Visit& visit) {
  for (int c = 0; c < columns_.size(); ++c) visit(column_prices_, c, point_.column_price(images_[c]));
  for (int i = 0; i < rows_; ++i) {
    const Vertex a = relaxation_.rows().vertices[i];
    visit(row_prices_, i, point_.row_price(a));
    for (int c = 0; c < columns_.size(); ++c) visit(pairs_, i * width_ + c, point_.pair(a, images_[c]));
    if (row_duals_[i] == 0) continue;
    float* kept = point_.second_duals(a);
    for (const Slot& slot : slots_) visit(second_duals_, row_duals_[i] + slot.lane, kept[slot.dart]);
  }
  for (const End& end : ends_) {
    float* kept = point_.first_duals(end.dart);
    const int count = std::min(end.width, relaxation_.columns().size());
    for (int c = 0; c < count; ++c) visit(first_duals_, end.duals + c, kept[images_[c]]);
  }
}

void Program::adopt_prices(Multipliers multipliers) {
  for (int c = 0; c < columns_.size(); ++c) {
    column_prices_.value[c] = static_cast<float>(multipliers.prices[images_[c] + 1]) / unit_;
  }
  for (int i = 0; i < rows_; ++i) {
    auto best = static_cast<float>(barred);
    for (int c = 0; c < columns_.size(); ++c) {
      if (pairs_.step[i * width_ + c] > 0) best = std::max(best, pair_gains_[i * width_ + c] - column_prices_.value[c]);
    }
    row_prices_.value[i] = best;
  }
}

// One step, in registers of so many bytes: first the fractions move, and then the duals, by the fractions' reflections.
template <int Bytes>
class Program::Step {
 public:
  // Every variable is drawn that part of the way from its reflection back to its anchor, or else to its old value.
  Step(const Program& program, float pull, bool anchored) : program_(program), pull_(pull), anchored_(anchored) {}

  // Returns the Lagrangian at the point before the step.
  float take() {
    move_pairs();
    for (int edge = 0; edge < program_.ends_.size() / 2; ++edge) move_links(edge);
    for (int i = 0; i < program_.rows_; ++i) {
      if (program_.row_duals_[i] > 0) move_second_duals(i);
    }
    return lagrangian_.total();
  }

 private:
  using Floats = typename Register<Bytes>::Floats;
  static constexpr int lanes = Bytes / sizeof(float);

  static Floats& at(float* values, int k) { return *reinterpret_cast<Floats*>(values + k); }

  Block from(const Block& block, int start) const {
    return {block.value + start, (anchored_ ? block.anchor : block.value) + start,
            block.step == nullptr ? nullptr : block.step + start};
  }

  // Moves variables by a change, which it replaces by their reflections.
  static void advance(const Block& block, int k, float pull, Floats& change, float least = 0) {
    const Floats value = at(block.value, k);
    const Floats next = value + change;
    const Floats floor = Floats{} + least;
    const Floats allowed = next > floor ? next : floor;
    change = allowed + allowed - value;
    at(block.value, k) = change + pull * (at(block.anchor, k) - change);
  }

  // Visits each register of columns that have darts, and the lanes where their first layer starts and their last ends.
  template <class Visit>
  void for_each_register(const Visit& visit) const {
    const int* const groups = program_.groups_.data();
    for (int g = 0, count = static_cast<int>(program_.groups_.size()) - 1; g < count; ++g) {
      for (int part = 0; part < group; part += lanes) visit(g * group + part, groups[g] + part, groups[g + 1]);
    }
  }

  void move_pairs() {
    const Program& p = program_;
    const Block pairs = from(p.pairs_, 0);
    const int width = p.width_;
    for (int c = 0; c < width; c += lanes) at(p.column_loads_, c) = -at(p.capacities_, c);
    for (int i = 0; i < p.rows_; ++i) {
      Sums load;
      const float price = p.row_prices_.value[i];
      for (int c = 0; c < width; c += lanes) {
        const int k = i * width + c;
        const Floats slope = at(p.claims_, k) - at(p.column_prices_.value, c) - price;
        at(lagrangian_.lanes.data(), c % group) += slope * at(pairs.value, k);
        Floats moved = slope * at(pairs.step, k);
        advance(pairs, k, pull_, moved);
        at(p.reflected_pairs_, k) = moved;
        at(p.claims_, k) = at(p.pair_gains_, k);
        at(p.column_loads_, c) += moved;
        at(load.lanes.data(), c % group) += moved;
      }
      p.row_loads_[i] = load.total() - 1;
    }
    for (int c = 0; c < width; c += lanes) {
      at(lagrangian_.lanes.data(), c % group) += at(p.column_prices_.value, c) * at(p.capacities_, c);
      Floats moved = at(p.column_loads_, c) * at(p.column_prices_.step, c);
      advance(from(p.column_prices_, 0), c, pull_, moved);
    }
    for (int i = 0; i < padded(p.rows_); i += lanes) {
      at(lagrangian_.lanes.data(), i % group) += at(p.row_prices_.value, i);
      Floats moved = at(p.row_loads_, i) * at(p.row_prices_.step, i);
      advance(from(p.row_prices_, 0), i, pull_, moved, std::numeric_limits<float>::lowest());
    }
  }

  // What one end of an edge reads and writes. Local copies of pointers spare loading them again after each store.
  struct Lines {
    Block first_duals;
    float* second_duals;
    float* loads;
    float* pairs;
    float* claims;
    int width;
  };

  Lines lines_of(const End& end) const {
    const Program& p = program_;
    const int row = p.row_duals_[end.row];
    return {from(p.first_duals_, end.duals),         p.second_duals_.value + row,    p.dart_loads_ + row,
            p.reflected_pairs_ + end.row * p.width_, p.claims_ + end.row * p.width_, end.width};
  }

  static void move_first_duals(const Lines& end, int c, float pull, const Floats& load) {
    if (c >= end.width) return;
    Floats moved = (load - at(end.pairs, c)) * at(end.first_duals.step, c);
    advance(end.first_duals, c, pull, moved);
    at(end.claims, c) += at(end.first_duals.value, c);
  }

  void move_links(int edge) {
    const Program& p = program_;
    const Lines tail = lines_of(p.ends_[2 * edge]);
    const Lines head = lines_of(p.ends_[2 * edge + 1]);
    const Block links = from(p.links_, edge * p.lanes_);
    float* const gains = p.link_gains_ + edge * p.lanes_;
    float* const line = p.line_;
    float* const turned = p.turned_line_;
    const float pull = pull_;
    for_each_register([&](int c, int start, int end) {
      Floats charge{};
      if (c < head.width) charge = at(head.first_duals.value, c);
      for (int k = start; k < end; k += group) at(line, k) = charge + at(head.second_duals, k);
    });
    p.permute_(line, p.reverse_.data(), turned, p.lanes_);
    for_each_register([&](int c, int start, int end) {
      Floats charge{};
      Floats load{};
      Floats gained{};
      if (c < tail.width) charge = at(tail.first_duals.value, c);
      for (int k = start; k < end; k += group) {
        const Floats slope = at(gains, k) - charge - at(tail.second_duals, k) - at(turned, k);
        gained += slope * at(links.value, k);
        Floats moved = slope * link_step;
        advance(links, k, pull, moved);
        at(line, k) = moved;
        at(tail.loads, k) += moved;
        load += moved;
      }
      at(lagrangian_.lanes.data(), c % group) += gained;
      move_first_duals(tail, c, pull, load);
    });
    p.permute_(line, p.reverse_.data(), turned, p.lanes_);
    for_each_register([&](int c, int start, int end) {
      Floats load{};
      for (int k = start; k < end; k += group) {
        load += at(turned, k);
        at(head.loads, k) += at(turned, k);
      }
      move_first_duals(head, c, pull, load);
    });
  }

  void move_second_duals(int i) const {
    const Program& p = program_;
    const Block duals = from(p.second_duals_, p.row_duals_[i]);
    float* const loads = p.dart_loads_ + p.row_duals_[i];
    float* const pairs = p.reflected_pairs_ + i * p.width_;
    float* const claims = p.claims_ + i * p.width_;
    const float pull = pull_;
    for_each_register([&](int c, int start, int end) {
      const Floats pair = at(pairs, c);
      Floats claim = at(claims, c);
      for (int k = start; k < end; k += group) {
        Floats moved = (at(loads, k) - pair) * at(duals.step, k);
        at(loads, k) = Floats{};
        advance(duals, k, pull, moved);
        claim += at(duals.value, k);
      }
      at(claims, c) = claim;
    });
  }

  Sums lagrangian_;
  const Program& program_;
  float pull_;
  bool anchored_;
};

Gain Program::iterate(int steps) {
  for (const Block* block : {&pairs_, &links_, &first_duals_, &second_duals_, &row_prices_, &column_prices_}) {
    std::copy(block->value, block->anchor, block->anchor);
  }
  const float estimate = vectorised_by_width([&]<int Bytes>() {
    float lagrangian = 0;
    for (int k = 1; k <= steps && !context_.stopped(); ++k) {
      // The last step ends halfway to the reflection, where no variable is negative.
      const bool last = k == steps;
      lagrangian = Step<Bytes>(*this, last ? 0.5F : anchor_pull / static_cast<float>(k + 1), !last).take();
    }
    return lagrangian;
  });
  return relaxation_.chosen_gain() + whole(estimate * unit_, -barred) - whole(-estimate * unit_, -barred);
}

float Program::charge(const End& end, const Slot& slot) const {
  return (slot.column < end.width ? first_duals_.value[end.duals + slot.column] : 0) +
         second_duals_.value[row_duals_[end.row] + slot.lane];
}

// The two ends of a link split what its gain differs from their charges.
void Program::propose(Multipliers multipliers) const {
  const float half_unit = unit_ / 2;
  for (int edge = 0; edge < ends_.size() / 2; ++edge) {
    const End& tail = ends_[2 * edge];
    const End& head = ends_[2 * edge + 1];
    const Gain* gains = tables_.links().data() + tail.spoke->link;
    Gain* tail_shares = multipliers.shares + tail.spoke->link;
    Gain* head_shares = multipliers.shares + head.spoke->link;
    for (int t = 0; t < slots_.size(); ++t) {
      const Slot& slot = slots_[t];
      const Slot& back = slots_[relaxation_.columns().spokes[t].reverse];
      const Gain gain = std::max(gains[slot.dart], Gain{0});
      const float twice = link_gains_[edge * lanes_ + slot.lane] + charge(tail, slot) - charge(head, back);
      const Gain share = whole(twice * half_unit, gain);
      tail_shares[slot.dart] = share;
      head_shares[back.dart] = gain - share;
    }
  }
  for (int c = 0; c < columns_.size(); ++c) {
    multipliers.prices[images_[c] + 1] = whole(column_prices_.value[c] * unit_, Multipliers::highest_price);
  }
}

void Program::save() {
  for_each_variable([](const Block& block, int k, float& kept) { kept = block.value[k]; });
  for (int edge = 0; edge < ends_.size() / 2; ++edge) {
    float* kept = point_.links(ends_[2 * edge].dart);
    for (const Slot& slot : slots_) kept[slot.dart] = links_.value[edge * lanes_ + slot.lane];
  }
}

}  // namespace graphmatch::internal::qap
