#include <graphmatch/search/local/additions.hpp>

#include <numeric>

namespace graphmatch::internal::local {
namespace {

// On huge graphs the first pair is the best of so many, so that a dive can start within milliseconds.
constexpr int most_gains_read_at_once = 1 << 21;

double highest(std::span<const double> row) {
  double best = no_move;
  for (const double gain : row) best = std::max(best, gain);
  return best;
}

}  // namespace

Additions::Additions(Position& position, const Limits* limits)
    : position_(position), limits_(limits), stamps_(position.rows()), unread_(position.rows()) {
  std::iota(unread_.begin(), unread_.end(), 0);
  position.random().shuffle(unread_);
}

bool Additions::find_best(Pair& pair, bool any_will_do) {
  while (!position_.context().stopped()) {
    if (heap_.empty()) {
      if (!read_more()) return false;
      continue;
    }
    std::pop_heap(heap_.begin(), heap_.end());
    const Entry top = heap_.back();
    heap_.pop_back();
    if (top.stamp != stamps_[top.pair.first]) continue;
    if (top.exact_at != step_) {
      examine(top);
    } else if (top.gain > 0 || top.look_ahead > 0 || top.urgency != Urgency::none || any_will_do) {
      pair = top.pair;
      return true;
    } else if (!read_more()) {
      return false;
    }
  }
  return false;
}

void Additions::note_added(Pair pair) {
  ++step_;
  if (position_.pair_count() <= most_pairs_read_again) {
    heap_.clear();
    for (Vertex a = 0; a < position_.rows(); ++a) estimate(a);
    return;
  }
  const Graph& first = position_.scorer().graphs().first();
  estimate(pair.first);
  estimate_narrowed();
  for (const Vertex b : first.out(pair.first)) estimate(b);
  if (!first.directed()) return;
  for (const Vertex b : first.in(pair.first)) estimate(b);
}

void Additions::note_excluded(Pair pair) {
  ++step_;
  estimate(pair.first);
  estimate_narrowed();
}

void Additions::estimate_narrowed() {
  if (limits_ == nullptr) return;
  for (const Vertex a : limits_->space->narrowed()) estimate(a);
}

bool Additions::read_more() {
  if (unread_.empty()) return false;
  for (int read = 0; read < most_gains_read_at_once && !unread_.empty(); read += position_.columns()) {
    estimate(unread_.back());
    unread_.pop_back();
  }
  return true;
}

// Empty if the vertex can take no further partner.
std::span<double> Additions::gains_of_additions(Vertex a, Urgency& urgency) {
  const MoveScorer& scorer = position_.scorer();
  if ((scorer.one_to_one() && !scorer.images(a).empty()) || position_.context().stopped()) return {};
  const std::span<double> row = position_.gains(a);
  for (const Vertex x : scorer.images(a)) row[x] = no_move;
  for (Vertex x = 0; scorer.one_to_one() && x < std::ssize(row); ++x) {
    if (!scorer.preimages(x).empty()) row[x] = no_move;
  }
  if (limits_ != nullptr) urgency = apply_limits(a, row);
  return row;
}

Additions::Urgency Additions::apply_limits(Vertex a, std::span<double> row) const {
  for (const Pair pair : limits_->excluded) {
    if (pair.first == a) row[pair.second] = no_move;
  }
  const SideSpace& space = *limits_->space;
  if (!space.in_scope(a)) return Urgency::none;
  const MoveScorer& scorer = position_.scorer();
  std::vector<Vertex> forced;
  space.chosen_images(a, forced);
  std::erase_if(forced, [&](Vertex x) { return x == unmatched || scorer.holds({a, x}); });
  const ImageSet allowed = space.images(a);
  for (Vertex x = 0; x < std::ssize(row); ++x) {
    if (forced.empty() ? !allowed.contains(x) : x != forced.front()) row[x] = no_move;
  }
  if (!forced.empty()) return Urgency::has_one_left;
  // In a total mapping that is true of all, and the gains know a better order.
  const bool needs_one = scorer.one_to_one() && !scorer.is_total() && !allowed.contains(unmatched);
  return needs_one ? Urgency::needs_a_partner : Urgency::none;
}

void Additions::push(Entry entry) {
  entry.stamp = ++stamps_[entry.pair.first];
  if (entry.gain == no_move) return;
  heap_.push_back(entry);
  std::push_heap(heap_.begin(), heap_.end());
}

// Looking ahead is dear, so it waits until the vertex comes to the top.
void Additions::estimate(Vertex a) {
  Urgency urgency = Urgency::none;
  const double gain = highest(gains_of_additions(a, urgency));
  push({urgency, gain, infinity, position_.random().next(), {a, unmatched}, 0, -1});
}

void Additions::examine(Entry entry) {
  const Vertex a = entry.pair.first;
  const std::span<double> row = gains_of_additions(a, entry.urgency);
  entry.exact_at = step_;
  entry.look_ahead = no_move;
  while (entry.look_ahead == no_move && (entry.gain = highest(row)) != no_move) {
    int ties = 0;
    for (Vertex x = 0; x < std::ssize(row); ++x) {
      if (row[x] != entry.gain) continue;
      if (position_.context().stopped()) return;
      row[x] = no_move;
      const double look_ahead = position_.scorer().look_ahead({a, x});
      if (look_ahead < entry.look_ahead) continue;
      if (look_ahead == entry.look_ahead && position_.random().below(++ties) != 0) continue;
      if (!position_.plan({a, x}, entry.gain, move_) || move_.flips.size() > 1) continue;
      if (look_ahead > entry.look_ahead) ties = 1;
      entry.look_ahead = look_ahead;
      entry.pair.second = x;
    }
  }
  push(entry);
}

}  // namespace graphmatch::internal::local
