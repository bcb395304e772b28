#include <graphmatch/heuristics/sub/weighting.hpp>
#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <numeric>

namespace graphmatch::internal::sub {
namespace {

// What a pair loses by being no candidate, or banned. The weights of a vertex's ties stay far below half of it.
constexpr int penalty = 1 << 26;
constexpr int heaviest = 1 << 11;
constexpr std::size_t most_ties_of_a_vertex = 1 << 12;
// The two tables by pair then take 32 MiB.
constexpr double most_pairs = 1 << 22;

// A vertex may not go back for this many moves, or up to twice as many. The weights do most to prevent cycles.
constexpr int tenure = 4;
// Once the mean weight is this, all weights fall to a third, so that old troubles fade.
constexpr int mean_weight_to_forget = 10;
// More vertices to choose from make a move dearer than they make it better.
constexpr std::size_t most_culprits = 24;
// A ban lasts for so many moves for each pattern vertex: long enough to find several other mappings meanwhile.
constexpr int moves_of_a_ban = 50;

constexpr int lanes_a_step = 8;
constexpr int tie_break_bits = 8;

// 0 if the rows are to stay lists: when they are short, or a table of bytes would miss the cache.
std::size_t bytes_of_dense_rows(const Network& network) {
  constexpr std::size_t most_bytes = std::size_t{1} << 21;
  const std::size_t bytes = network.relations.rows.size() * network.target_size * network.target_size;
  return network.uses_bitsets && bytes <= most_bytes ? bytes : 0;
}

std::size_t ties_of(const Network& network, Vertex a) {
  return network.relations.links[a].size() + (network.question.induced ? network.pattern_size : 0);
}

}  // namespace

double Weighting::preparation(const Network& network) {
  constexpr double per_pair = 10;  // mostly for fresh pages
  constexpr double per_tie = 100;
  const double pairs = 1.0 * network.pattern_size * network.target_size;
  if (!network.injective || network.refuted || pairs > most_pairs) return infinity;
  double work = per_pair * pairs + static_cast<double>(bytes_of_dense_rows(network));
  for (Vertex a = 0; a < network.pattern_size; ++a) {
    if (ties_of(network, a) > most_ties_of_a_vertex) return infinity;
    work += per_tie * static_cast<double>(ties_of(network, a));
  }
  for (const Adjacency& rows : network.relations.rows) work += static_cast<double>(rows.neighbours.size());
  return work;
}

Weighting::Weighting(const Network& network, std::uint64_t seed)
    : network_(network),
      random_(seed),
      ties_(network.pattern_size),
      images_(network.pattern_size, unmatched),
      owners_(network.target_size, unmatched),
      gains_(at(network.pattern_size, 0), -penalty),
      tabu_until_(gains_.size(), 0),
      work_(static_cast<std::uint64_t>(preparation(network))),
      swap_gains_(network.pattern_size) {
  const std::size_t square = at(network.target_size, 0);
  for (const Adjacency& rows : network.relations.rows) {
    if (bytes_of_dense_rows(network) == 0) break;
    std::vector<std::uint8_t>& dense = dense_rows_.emplace_back(square, 0);
    for (Vertex x = 0; x < network.target_size; ++x) {
      for (const Vertex y : rows.neighbours_of(x)) dense[at(x, y)] = 1;
    }
  }
  for (Vertex a = 0; a < network.pattern_size; ++a) {
    bits::for_each(network.candidates.row(a), network.candidates.words(), [&](Vertex x) { gains_[at(a, x)] = 0; });
  }
  collect_constraints();
  place_greedily();
  for (Vertex a = 0; a < network.pattern_size; ++a) review(a);
}

void Weighting::collect_constraints() {
  const Relations& relations = network_.relations;
  for (Vertex a = 0; a < network_.pattern_size; ++a) {
    std::vector<Tie>& ties = ties_[a];
    for (const auto [b, relation] : relations.links[a]) ties.push_back({b, relation, 1, 0});
    for (const auto [b, relation] : relations.bans[a]) ties.push_back({b, relation, -1, 0});
    for (Vertex b = 0; network_.question.induced && b < network_.pattern_size; ++b) {
      if (b != a && !row_holds(relations.neighbours.neighbours_of(a), b))
        ties.push_back({b, relations.adjacent, -1, 0});
    }
    std::ranges::stable_sort(ties, {}, &Tie::to);
    for (auto first = ties.begin(); first != ties.end();) {
      const Vertex b = first->to;
      const std::span<Tie> own(first, std::ranges::upper_bound(first, ties.end(), b, {}, &Tie::to));
      if (a < b) constraints_.push_back({a, b});
      const int index = a < b ? static_cast<int>(constraints_.size()) - 1
                              : std::ranges::lower_bound(ties_[b], a, {}, &Tie::to)->constraint;
      for (Tie& tie : own) tie.constraint = index;
      constraints_[index].ties[a < b ? 0 : 1] = own;
      constraints_[index].best = static_cast<int>(std::ranges::count(own, 1, &Tie::sign));
      first += std::ssize(own);
    }
  }
}

// Each next vertex is the one with the most neighbours that are placed, and takes the free image that suits them best.
void Weighting::place_greedily() {
  constexpr int noise = 4;
  const Adjacency& neighbours = network_.relations.neighbours;
  std::vector<std::pair<int, std::size_t>> urgency(network_.pattern_size);
  for (Vertex a = 0; a < network_.pattern_size; ++a) urgency[a] = {0, neighbours.neighbours_of(a).size()};
  std::vector<int> appeal(network_.target_size);
  for (int& own : appeal) own = random_.below(noise);
  for (const Adjacency& rows : network_.relations.rows) {
    for (const Vertex x : rows.neighbours) ++appeal[x];
  }
  for (int left = network_.pattern_size; left > 0; --left) {
    const auto a = static_cast<Vertex>(std::ranges::max_element(urgency) - urgency.begin());
    const auto merit = [&](Vertex x) { return std::pair(gains_[at(a, x)], appeal[x]); };
    Vertex best = unmatched;
    for (Vertex x = 0; x < network_.target_size; ++x) {
      if (owners_[x] == unmatched && (best == unmatched || merit(x) > merit(best))) best = x;
    }
    owners_[images_[a] = best] = a;
    for (const Tie tie : ties_[a]) add_row(tie, best, 1);
    for (const Vertex b : neighbours.neighbours_of(a)) ++urgency[b].first;
    urgency[a].first = -network_.pattern_size - 1;
  }
}

bool Weighting::related(int relation, Vertex x, Vertex y) const {
  if (!dense_rows_.empty()) return dense_rows_[relation][at(x, y)] != 0;
  return row_holds(network_.relations.rows[relation].neighbours_of(x), y);
}

bool Weighting::is_misplaced(Vertex a) const { return gains_[at(a, images_[a])] < -penalty / 2; }

void Weighting::add_row(Tie tie, Vertex x, int weight) {
  const int size = network_.target_size;
  const int change = tie.sign * weight;
  const std::span<const Vertex> row = network_.relations.rows[tie.relation].neighbours_of(x);
  int* __restrict gains = &gains_[at(tie.to, 0)];
  if (dense_rows_.empty() || row.size() * lanes_a_step < size) {
    for (const Vertex y : row) gains[y] += change;
    work_ += 4 + row.size();
    return;
  }
  const std::uint8_t* __restrict dense = &dense_rows_[tie.relation][at(x, 0)];
  for (Vertex y = 0; y < size; ++y) gains[y] += change & -static_cast<int>(dense[y]);
  work_ += 4 + size / lanes_a_step;
}

void Weighting::add_weight(Constraint& constraint, int weight) {
  constraint.weight += weight;
  added_weight_ += weight;
  for (const Tie tie : constraint.ties[0]) add_row(tie, images_[constraint.one], weight);
  for (const Tie tie : constraint.ties[1]) add_row(tie, images_[constraint.other], weight);
}

// Brings the list of broken constraints up to date for those of one vertex.
void Weighting::review(Vertex a) {
  const std::vector<Tie>& ties = ties_[a];
  work_ += 5 * ties.size();
  for (std::size_t i = 0; i < ties.size();) {
    const int index = ties[i].constraint;
    Constraint& constraint = constraints_[index];
    for (constraint.held = 0; i < ties.size() && ties[i].constraint == index; ++i) {
      constraint.held += related(ties[i].relation, images_[a], images_[ties[i].to]) ? ties[i].sign : 0;
    }
    if ((constraint.held < constraint.best) == (constraint.place >= 0)) continue;
    if (constraint.place < 0) {
      constraint.place = static_cast<int>(broken_.size());
      broken_.push_back(index);
    } else {
      constraints_[broken_[constraint.place] = broken_.back()].place = constraint.place;
      constraint.place = -1;
      broken_.pop_back();
    }
  }
}

bool Weighting::advance_to(std::uint64_t work, const Cancellation& stop) {
  return vectorised([&] {
    while (work_ < work && !stop.requested()) {
      if (step()) return true;
    }
    return false;
  });
}

void Weighting::ban_image_of(Vertex a) {
  gains_[at(a, images_[a])] -= penalty;
  bans_.push_back({{a, images_[a]}, moves_ + moves_of_a_ban * network_.pattern_size});
  may_be_misplaced_ = true;
}

// True if there is nothing to mend.
bool Weighting::step() {
  constexpr int last_move = 1 << 30;
  if (++moves_ == last_move) {
    moves_ = 0;
    std::ranges::fill(tabu_until_, 0);
    for (Ban& ban : bans_) ban.until -= last_move;
  }
  for (; !bans_.empty() && bans_.front().until <= moves_; bans_.pop_front()) {
    gains_[at(bans_.front().pair.first, bans_.front().pair.second)] += penalty;
  }
  list_culprits();
  if (culprits_.empty()) return true;
  Move best;
  for (const Vertex a : culprits_) {
    consider_free_images(a, best);
    consider_swaps(a, best);
  }
  if (best.vertex != unmatched) make(best);
  if (best.merit >> tie_break_bits <= 0) raise_weights();
  return false;
}

void Weighting::list_culprits() {
  culprits_.clear();
  const auto add = [&](Vertex a) {
    if (culprits_.size() < most_culprits && std::ranges::count(culprits_, a) == 0) culprits_.push_back(a);
  };
  for (Vertex a = 0; may_be_misplaced_ && a < network_.pattern_size; ++a) {
    if (is_misplaced(a)) add(a);
  }
  may_be_misplaced_ = !culprits_.empty();
  const int count = static_cast<int>(broken_.size());
  if (const int faults = count + static_cast<int>(culprits_.size()); faults < fewest_broken_) {
    fewest_broken_ = faults;
    work_at_fewest_ = work_;
  }
  const bool samples = 2 * broken_.size() > most_culprits;
  for (int i = 0; i < (samples ? most_culprits / 2 : count); ++i) {
    const Constraint& constraint = constraints_[broken_[samples ? random_.below(count) : i]];
    add(constraint.one);
    add(constraint.other);
  }
  work_ += 50 + 15 * culprits_.size();
}

void Weighting::consider_free_images(Vertex a, Move& best) {
  constexpr int barred = std::numeric_limits<int>::min();
  const int size = network_.target_size;
  const int* const gains = &gains_[at(a, 0)];
  const int* const tabu_until = &tabu_until_[at(a, 0)];
  const Vertex* const owners = owners_.data();
  const int now = moves_;
  const auto gain = [=](Vertex x) {
    const int open = -(static_cast<int>(owners[x] == unmatched) & static_cast<int>(tabu_until[x] <= now));
    return (gains[x] & open) | (barred & ~open);
  };
  int most = barred;
  for (Vertex x = 0; x < size; ++x) most = std::max(most, gain(x));
  work_ += 20 + size / lanes_a_step;
  const std::int64_t merit =
      (std::int64_t{most} - gains[images_[a]]) * (1 << tie_break_bits) + random_.below(1 << tie_break_bits);
  if (most == barred || merit <= best.merit) return;
  // Among equals, a random mask decides.
  const int mask = random_.below(static_cast<int>(std::bit_ceil(static_cast<unsigned>(size))));
  int masked = -1;
  for (Vertex x = 0; x < size; ++x) masked = std::max(masked, (x ^ mask) | -static_cast<int>(gain(x) != most));
  work_ += 10 + size / lanes_a_step;
  best = {a, masked ^ mask, merit};
}

// The table counts what two vertices earn together as lost twice over, and nothing for what they earn after a swap.
void Weighting::consider_swaps(Vertex a, Move& best) {
  const int size = network_.pattern_size;
  const Vertex own = images_[a];
  const int* const gains = &gains_[at(a, 0)];
  for (Vertex b = 0; b < size; ++b) {
    swap_gains_[b] = gains[images_[b]] - gains[own] + gains_[at(b, own)] - gains_[at(b, images_[b])];
  }
  for (int last = -1; const Tie tie : ties_[a]) {
    const Constraint& constraint = constraints_[tie.constraint];
    const int before = std::exchange(last, tie.constraint) != tie.constraint ? constraint.held : 0;
    const int after = tie.sign & -static_cast<int>(related(tie.relation, images_[tie.to], own));
    swap_gains_[tie.to] += constraint.weight * (before + after);
  }
  for (Vertex b = 0; b < size; ++b) {
    if (swap_gains_[b] < best.merit >> tie_break_bits || b == a) continue;
    if (tabu_until_[at(a, images_[b])] > moves_ || tabu_until_[at(b, own)] > moves_) continue;
    const std::int64_t merit =
        std::int64_t{swap_gains_[b]} * (1 << tie_break_bits) + random_.below(1 << tie_break_bits);
    if (merit > best.merit) best = {a, images_[b], merit};
  }
  work_ += 20 + 3 * size + 2 * ties_[a].size();
}

void Weighting::make(Move move) {
  const Vertex left = images_[move.vertex];
  const Vertex other = owners_[left] = owners_[move.image];
  move_to(move.vertex, move.image);
  if (other != unmatched) move_to(other, left);
  review(move.vertex);
  if (other != unmatched) review(other);
}

void Weighting::move_to(Vertex a, Vertex x) {
  for (const Tie tie : ties_[a]) {
    const int weight = constraints_[tie.constraint].weight;
    add_row(tie, images_[a], -weight);
    add_row(tie, x, weight);
  }
  tabu_until_[at(a, images_[a])] = moves_ + random_.between(tenure, 2 * tenure);
  owners_[images_[a] = x] = a;
  may_be_misplaced_ = may_be_misplaced_ || is_misplaced(a);
}

void Weighting::raise_weights() {
  bool forgets = false;
  for (const int index : broken_) {
    add_weight(constraints_[index], 1);
    forgets = forgets || constraints_[index].weight >= heaviest;
  }
  if (!forgets && added_weight_ < (mean_weight_to_forget - 1) * std::ssize(constraints_)) return;
  for (Constraint& constraint : constraints_) {
    if (constraint.weight > 1) add_weight(constraint, constraint.weight / 3 + 1 - constraint.weight);
  }
}

}  // namespace graphmatch::internal::sub
