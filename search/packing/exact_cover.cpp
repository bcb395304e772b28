#include <graphmatch/instances/graph/components.hpp>
#include <graphmatch/search/packing/exact_cover.hpp>

#include <limits>
#include <numeric>

namespace graphmatch::internal::packing {

ExactCover::ExactCover(const Placements& placements) : placements_(placements), is_barred_(placements.count(), 0) {
  for (Vertex x = 0; x < placements.target().vertex_count(); ++x) {
    options_.push_back(static_cast<int>(placements.with(x).size()));
  }
  for (int kind = 0; kind < placements.kinds().size(); ++kind) {
    kind_options_.push_back(placements.first_of(kind + 1) - placements.first_of(kind));
    pieces_left_.push_back(placements.kinds()[kind].count());
    vertices_left_ += pieces_left_.back() * placements.kinds()[kind].size();
  }
}

ExactCover::Outcome ExactCover::advance(std::int64_t& steps, const Cancellation& stop) {
  for (; steps > 0 && !stop.requested(); steps -= std::exchange(work_, 0)) {
    if (vertices_left_ > 0 && has_room()) {
      take(choose_placement());
      if (vertices_left_ == 0) return Outcome::found;
    } else if (taken_.empty()) {
      return Outcome::exhausted;
    } else {
      backtrack();
    }
  }
  return Outcome::open;
}

std::vector<int> ExactCover::packing() const {
  std::vector<int> all(taken_.size());
  std::ranges::transform(taken_, all.begin(), &Decision::placement);
  return all;
}

// The pieces fill each connected part of what is left with a multiple of the divisor that their sizes have in common.
bool ExactCover::has_room() {
  const Graph& target = placements_.target();
  work_ += target.vertex_count() + target.edge_count();
  int divisor = 0;
  for (int kind = 0; kind < pieces_left_.size(); ++kind) {
    if (kind_options_[kind] < pieces_left_[kind]) return false;
    if (pieces_left_[kind] > 0) divisor = std::gcd(divisor, placements_.kinds()[kind].size());
  }
  std::vector<char> is_lost(options_.size());
  std::ranges::transform(options_, is_lost.begin(), [](int options) { return options == 0; });
  int room = 0;
  const auto add_room = [&](std::span<const Vertex> part) {
    if (is_lost[part[0]] == 0) room += static_cast<int>(part.size()) / divisor * divisor;
  };
  for_each_component(target, add_room, is_lost);
  return room >= vertices_left_;
}

// Of the placements of the tightest vertex or kind, the one that is least in the way of others.
int ExactCover::choose_placement() {
  int best = 0;
  std::int64_t least_crowding = std::numeric_limits<std::int64_t>::max();
  const auto consider = [&](int placement) {
    ++work_;
    if (is_barred_[placement] != 0) return;
    std::int64_t crowding = 0;
    for (const Vertex x : placements_.vertices(placement)) crowding += options_[x];
    crowding /= std::ssize(placements_.vertices(placement));
    if (crowding < least_crowding) std::tie(best, least_crowding) = std::pair(placement, crowding);
  };
  const auto tightest = [](const std::vector<int>& options) {
    const auto zero_last = [](int count) { return count == 0 ? std::numeric_limits<int>::max() : count; };
    return static_cast<int>(std::ranges::min_element(options, {}, zero_last) - options.begin());
  };
  const Vertex x = tightest(options_);
  const int kind = tightest(kind_options_);
  if (kind_options_[kind] <= options_[x]) {
    for (int placement = placements_.first_of(kind); placement < placements_.first_of(kind + 1); ++placement) {
      consider(placement);
    }
  } else {
    std::ranges::for_each(placements_.with(x), consider);
  }
  return best;
}

void ExactCover::take(int placement) {
  taken_.push_back({placement, barred_.size()});
  for (const int item : placements_.items(placement)) {
    for (const int other : placements_.with(item)) bar(other);
  }
  const int kind = placements_.kind_of(placement);
  vertices_left_ -= placements_.kinds()[kind].size();
  if (--pieces_left_[kind] > 0) return;
  for (int other = placements_.first_of(kind); other < placements_.first_of(kind + 1); ++other) bar(other);
}

void ExactCover::bar(int placement) {
  ++work_;
  if (is_barred_[placement] != 0) return;
  is_barred_[placement] = 1;
  barred_.push_back(placement);
  --kind_options_[placements_.kind_of(placement)];
  for (const Vertex x : placements_.vertices(placement)) --options_[x];
  work_ += std::ssize(placements_.vertices(placement));
}

void ExactCover::backtrack() {
  const auto [placement, barred_before] = taken_.back();
  taken_.pop_back();
  for (; barred_.size() > barred_before; barred_.pop_back()) {
    is_barred_[barred_.back()] = 0;
    ++kind_options_[placements_.kind_of(barred_.back())];
    for (const Vertex x : placements_.vertices(barred_.back())) ++options_[x];
  }
  const int kind = placements_.kind_of(placement);
  vertices_left_ += placements_.kinds()[kind].size();
  ++pieces_left_[kind];
  bar(placement);
}

}  // namespace graphmatch::internal::packing
