#include <graphmatch/heuristics/expansion/regrowth.hpp>

#include <algorithm>
#include <tuple>
#include <utility>

namespace graphmatch::internal::expansion {
namespace {

// The witnesses that a distance of 1 outweighs. With many more, sparse graphs lose arcs to a small gain in likeness.
constexpr double distance_in_witnesses = 3;
// A distance takes as long as this many arcs.
constexpr std::uint64_t work_of_a_distance = 12;
// After this many a vertex takes the best that is left. Otherwise the leaves of a star would all vote again at each
// step.
constexpr int most_losses = 4;

}  // namespace

void Regrowth::grow(const Mapping& pins, const Mapping& guide, std::size_t first_seed, std::uint64_t most_work,
                    const Add& add) {
  rows_.assign(graphs_.first().vertex_count(), {});
  taken_.assign(graphs_.second().vertex_count(), 0);
  support_.assign(taken_.size(), 0);
  refused_.clear();
  claims_ = {};
  first_seed_ = first_seed;
  seeds_tried_ = 0;
  left_over_ = 0;
  work_ += rows_.size() + taken_.size();
  const auto goes_on = [&] { return work_ < most_work && !cancellation_.requested(); };

  for (const auto& [a, x] : guide) rows_[a].image = x;
  for (const auto& [a, x] : pins) {
    rows_[a] = {.image = x, .is_paired = true};
    taken_[x] = 1;
  }
  for (Vertex a = 0; a < std::ssize(rows_) && goes_on(); ++a) queue(a);
  while (goes_on()) {
    std::optional<Pair> pair = next_claim();
    if (!pair) pair = next_seed();
    if (!pair) break;
    if (add(*pair)) {
      settle(*pair);
    } else {
      refused_.insert(*pair);
      queue(pair->first);
    }
  }
}

bool Regrowth::is_free(Pair pair) const {
  return !rows_[pair.first].is_paired && taken_[pair.second] == 0 && !refused_.contains(pair) &&
         graphs_.vertices_match(pair.first, pair.second);
}

// Parallel arcs on either side pair one to one, so the nth of a bundle is a witness only for the nth of another.
void Regrowth::count_witnesses(Vertex a, bool forwards) {
  const Graph& first = graphs_.first();
  const Graph& second = graphs_.second();
  const bool all_edges_match = graphs_.all_edges_match();
  const std::span<const Vertex> neighbours = forwards ? first.out(a) : first.in(a);
  const std::span<const Edge> arcs = forwards ? first.out_edges(a) : first.in_edges(a);
  work_ += neighbours.size();
  for (std::size_t i = 0, nth = 0; i < neighbours.size(); ++i) {
    nth = i > 0 && neighbours[i - 1] == neighbours[i] ? nth + 1 : 0;
    const Vertex witness = rows_[neighbours[i]].image;
    if (witness == unmatched) continue;
    ++rows_[a].witnesses;
    const std::span<const Vertex> images = forwards ? second.in(witness) : second.out(witness);
    const std::span<const Edge> others = forwards ? second.in_edges(witness) : second.out_edges(witness);
    work_ += images.size();
    Vertex last = unmatched;
    for (std::size_t j = nth; j < images.size(); ++j) {
      const Vertex x = images[j];
      if (x == last || images[j - nth] != x || !(all_edges_match || graphs_.edges_match(arcs[i], others[j]))) continue;
      last = x;
      if (support_[x]++ == 0) supported_.push_back(x);
    }
  }
}

std::optional<Regrowth::Claim> Regrowth::vote(Vertex a) {
  Row& row = rows_[a];
  row.witnesses = row.changes = 0;
  ++row.vote;
  count_witnesses(a, true);
  count_witnesses(a, false);
  Vertex best = unmatched;
  double best_score = -distance_in_witnesses;
  double runner_up = best_score;
  for (const Vertex x : supported_) {
    const int support = std::exchange(support_[x], 0);
    if (support <= runner_up || !is_free({a, x})) continue;
    work_ += work_of_a_distance;
    const double score = support - distance_in_witnesses * measures_.distance({a, x});
    runner_up = std::max(runner_up, std::min(score, best_score));
    if (score <= best_score) continue;
    best = x;
    best_score = score;
  }
  supported_.clear();
  if (best == unmatched) return std::nullopt;
  return Claim{best_score - std::max(0.0, runner_up), {a, best}, row.vote};
}

void Regrowth::queue(Vertex a) {
  if (rows_[a].is_paired) return;
  if (const std::optional<Claim> claim = vote(a)) claims_.push(*claim);
}

void Regrowth::settle(Pair pair) {
  const auto [a, x] = pair;
  rows_[a].is_paired = true;
  taken_[x] = 1;
  if (std::exchange(rows_[a].image, x) == x) return;
  for (const auto neighbours : {graphs_.first().out(a), graphs_.first().in(a)}) {
    for (const Vertex b : neighbours) {
      // A vote costs as much as all its witnesses, so it waits until a good share of them are new.
      if (4 * ++rows_[b].changes > rows_[b].witnesses) queue(b);
    }
  }
}

std::optional<Pair> Regrowth::next_claim() {
  while (!claims_.empty() && !cancellation_.requested()) {
    const Claim claim = claims_.top();
    claims_.pop();
    const auto [a, x] = claim.pair;
    Row& row = rows_[a];
    if (row.is_paired || claim.vote != row.vote) continue;
    if (taken_[x] == 0 && row.changes == 0) return claim.pair;
    const std::optional<Claim> fresh = vote(a);
    if (!fresh) continue;
    if (fresh->pair == claim.pair || ++row.losses > most_losses) return fresh->pair;
    claims_.push(*fresh);
  }
  return std::nullopt;
}

std::optional<Pair> Regrowth::next_seed() {
  while (seeds_tried_ < seeds_.size()) {
    ++work_;
    const Pair pair = seeds_[(first_seed_ + seeds_tried_++) % seeds_.size()].pair;
    if (is_free(pair)) return pair;
  }
  while (left_over_ < std::ssize(rows_) && !cancellation_.requested()) {
    if (const std::optional<Pair> pair = left_over_seed(left_over_++)) return pair;
  }
  return std::nullopt;
}

// A small component has no relevant vertex. Its seed is the nearest pair that may still gain an arc.
std::optional<Pair> Regrowth::left_over_seed(Vertex a) {
  if (rows_[a].is_paired) return std::nullopt;
  if (std::ranges::all_of(graphs_.first().out(a), [&](Vertex b) { return rows_[b].is_paired; })) return std::nullopt;
  std::optional<Seed> nearest;
  work_ += taken_.size();
  for (Vertex x = 0; x < std::ssize(taken_); ++x) {
    if (!is_free({a, x}) || !measures_.in_one_group({a, x})) continue;
    if (std::ranges::all_of(graphs_.second().out(x), [&](Vertex y) { return taken_[y] != 0; })) continue;
    work_ += work_of_a_distance;
    const double distance = measures_.distance({a, x});
    if (!nearest || distance < nearest->distance) nearest = {distance, {a, x}};
  }
  return nearest ? std::optional(nearest->pair) : std::nullopt;
}

}  // namespace graphmatch::internal::expansion
