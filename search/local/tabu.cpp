#include <graphmatch/search/local/greedy.hpp>
#include <graphmatch/search/local/tabu.hpp>

#include <bit>
#include <utility>

namespace graphmatch::internal::local {
namespace {

// The tenure is the number of moves for which a flipped pair stays as it is. A short one lets the walk cycle, and a
// long one hides good moves. It grows fast when a mapping recurs, and shrinks slowly while none does.
constexpr int shortest_tenure = 4;
constexpr int longest_tenure = 50;
constexpr int tenure_added_by_a_cycle = 2;
constexpr int moves_before_shortening = 30;
// Both tables stay in the cache. A collision only bans one pair too many, or misses a long cycle.
constexpr std::uint64_t most_bans = 1 << 18;
constexpr std::size_t remembered_mappings = 1 << 10;

// A leg ends after as many moves without a gain as the graphs have vertices, and this many more for tiny ones.
constexpr int shortest_leg = 20;
// It also ends once Gecode constraints have rejected all the best moves this often, since that seldom changes.
constexpr int most_blocked_moves = 2;
// More legs search round one optimum for longer; fewer try more places.
constexpr int legs_without_gain = 20;
// A larger region escapes deeper optima, but is seldom regrown as well as it was.
constexpr int smallest_region = 2;
constexpr int largest_region = 40;
constexpr double largest_share_regrown = 2.0 / 3;
// Moves follow a regrowing, so its dive need not cross plateaus.
constexpr int regrowing_patience = 3;
// Of images for a random move, where the constraints reject some.
constexpr int most_draws = 8;

// The moves between two offers. Judging one takes time in proportion to the number of pairs, and this keeps that to a
// small part of the whole.
std::uint64_t shortest_instalment(const Position& position) {
  constexpr std::uint64_t on_tiny_graphs = 16;
  constexpr std::uint64_t pairs_a_move = 256;
  return on_tiny_graphs + position.pair_count() / pairs_a_move;
}

// Up to `size` vertices round a centre, nearest first.
std::vector<Vertex> region_round(const Graph& graph, Vertex centre, std::size_t size) {
  std::vector<Vertex> region{centre};
  for (std::size_t next = 0; next < region.size(); ++next) {
    for (const std::span<const Vertex> neighbours : {graph.out(region[next]), graph.in(region[next])}) {
      for (const Vertex v : neighbours) {
        if (region.size() >= size) return region;
        if (std::ranges::find(region, v) == region.end()) region.push_back(v);
      }
    }
  }
  return region;
}

}  // namespace

TabuWalk::TabuWalk(Position& position, Effort effort, Partner partner)
    : Walk(position, effort), picker_(position), partner_(std::move(partner)) {}

bool TabuWalk::advance() {
  if (tries_ == 0) {
    if (!start_try()) return false;
    dive(position_, full_patience(position_));
    begin_at_current_mapping();
    if (propose()) return true;
  }
  // Proposals that a user's constraints reject come ever more seldom.
  const double score_to_beat = position_.context().score_to_beat();
  const bool rejected = has_proposal_ && score_to_beat == last_score_to_beat_;
  instalment_ = rejected ? instalment_ + shortest_instalment(position_) : shortest_instalment(position_);
  last_score_to_beat_ = score_to_beat;
  has_proposal_ = false;

  const int leg_length = shortest_leg + position_.rows() + position_.columns();
  for (std::uint64_t made = 0; may_move() && !(has_proposal_ && made >= instalment_); ++made, count_move()) {
    if (stalled_moves_ < leg_length && blocked_moves_ < most_blocked_moves) {
      step();
    } else if (!start_leg()) {
      break;
    }
  }
  return has_proposal_;
}

void TabuWalk::adopt(const Mapping& mapping, double score) {
  if (tries_ == 0 || !position_.exceeds(score, best_score_) || !position_.may_become(mapping)) return;
  position_.become(mapping);
  try_best_ = {};
  stalled_legs_ = 0;
  begin_at_current_mapping();
}

std::uint64_t& TabuWalk::banned_until(Pair pair) {
  const std::size_t index = static_cast<std::size_t>(pair.first) * position_.columns() + pair.second;
  return banned_until_[index & (banned_until_.size() - 1)];
}

void TabuWalk::step() {
  if (banned_until_.empty()) {
    banned_until_.resize(std::bit_ceil(std::min<std::uint64_t>(position_.pair_count(), most_bans)));
    visited_.resize(remembered_mappings);
  }
  MoveScorer& scorer = position_.scorer();
  ++clock_;
  ++moves_in_leg_;
  ++stalled_moves_;
  // An incomplete total mapping lets one of its free vertices take another's image, which may make room.
  const bool lacking = scorer.lacks_pairs();
  const double score = scorer.score();
  const Move& move = picker_.pick([&](Pair pair, double gain) {
    if (lacking) return banned_until(pair) < clock_ && scorer.images(pair.first).empty();
    return banned_until(pair) < clock_ || position_.exceeds(score + gain, leg_best_.score);
  });
  blocked_moves_ += picker_.blocked() ? 1 : 0;
  // A loss is accepted only when every other move has been seen since the last.
  if (move.flips.empty() || (move.gain < 0 && !lacking && ++since_descent_ < picker_.turns_per_sweep())) return;
  if (move.gain < 0) since_descent_ = 0;
  position_.make(move);
  react(move.flips);
  if (lacking) dive(position_, regrowing_patience);
  note_position();
}

void TabuWalk::react(const Mapping& flips) {
  for (const Pair pair : flips) {
    hash_ ^= mix((static_cast<std::uint64_t>(pair.first) << 32) + pair.second + 1);
    banned_until(pair) = clock_ + tenure_ + position_.random().below(tenure_);
  }
  if (std::exchange(visited_[hash_ & (visited_.size() - 1)], hash_) == hash_) {
    tenure_ = std::min(longest_tenure, tenure_ + tenure_added_by_a_cycle);
    since_recurrence_ = 0;
  } else if (++since_recurrence_ >= moves_before_shortening) {
    tenure_ = std::max(shortest_tenure, tenure_ - 1);
    since_recurrence_ = 0;
  }
}

void TabuWalk::note_position() {
  const MoveScorer& scorer = position_.scorer();
  if (scorer.lacks_pairs()) return;
  const double score = scorer.score();
  if (position_.exceeds(score, leg_best_.score) && position_.is_admitted()) {
    leg_best_ = {scorer.mapping(), score};
    best_score_ = std::max(best_score_, score);
    stalled_moves_ = blocked_moves_ = 0;
  }
  const double to_beat = has_proposal_ ? proposal().score : position_.context().score_to_beat();
  if (score > to_beat && scorer.is_solution() && position_.is_admitted() && propose()) has_proposal_ = true;
}

bool TabuWalk::start_leg() {
  if (position_.pair_count() == 0) return false;
  if (partner_) partner_(static_cast<double>(std::exchange(moves_in_leg_, 0) * work_of_a_move()));
  stalled_legs_ = position_.exceeds(leg_best_.score, try_best_.score) ? 0 : stalled_legs_ + 1;
  // Taking an equally good mapping lets the try drift along a plateau.
  if (leg_best_.score != no_move && leg_best_.score >= try_best_.score) try_best_ = leg_best_;
  if (stalled_legs_ < legs_without_gain) {
    if (try_best_.score != no_move) position_.become(try_best_.mapping);
    regrow_region();
  } else {
    if (!start_try()) return false;
    try_best_ = {};
    stalled_legs_ = 0;
    position_.clear();
    make_random_move(position_.random().below(position_.rows()));
    dive(position_, regrowing_patience);
  }
  begin_at_current_mapping();
  return true;
}

void TabuWalk::begin_at_current_mapping() {
  clock_ += 2 * longest_tenure;  // lifts every ban
  hash_ = position_.random().next();
  tenure_ = shortest_tenure;
  leg_best_ = {};
  stalled_moves_ = blocked_moves_ = 0;
  note_position();
}

void TabuWalk::regrow_region() {
  const MoveScorer& scorer = position_.scorer();
  Random& random = position_.random();
  const auto share = static_cast<int>(position_.rows() * largest_share_regrown);
  const int size = random.between(smallest_region, std::clamp(share, smallest_region, largest_region));
  const std::vector<Vertex> region = region_round(scorer.graphs().first(), random.below(position_.rows()), size);
  Move move;
  for (const Vertex a : region) {
    if (position_.context().stopped()) return;
    for (const Vertex x : std::vector<Vertex>(scorer.images(a).begin(), scorer.images(a).end())) {
      if (position_.plan({a, x}, 0, move)) position_.make(move);
    }
  }
  make_random_move(region[random.below(static_cast<int>(region.size()))]);
  dive(position_, regrowing_patience);
}

// The best of a few, so that the pair is seldom a senseless one.
void TabuWalk::make_random_move(Vertex a) {
  const std::span<const double> row = position_.gains(a);
  std::vector<Vertex> images;
  for (Vertex x = 0; x < std::ssize(row); ++x) {
    if (row[x] != no_move) images.push_back(x);
  }
  if (images.empty()) return;
  const auto draw = [&] { return images[position_.random().below(static_cast<int>(images.size()))]; };
  const auto gains_less = [&](Vertex one, Vertex other) { return row[one] < row[other]; };
  Move move;
  for (int attempt = 0; attempt < most_draws; ++attempt) {
    const Vertex x = std::max({draw(), draw(), draw()}, gains_less);
    if (position_.plan({a, x}, row[x], move) && position_.admits(move, Extent::part)) return position_.make(move);
  }
}

}  // namespace graphmatch::internal::local
