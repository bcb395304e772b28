#include <graphmatch/search/packing/annealer.hpp>

#include <cmath>

namespace graphmatch::internal::packing {
namespace {

constexpr int none = -1;
// The chance of a move that loses a piece is one of these over the number of pieces that would fill the target. It
// falls from the first to the second over and over: warmth frees a packing that is locked, and cold lets the last gaps
// close.
constexpr double warmest = 3;
constexpr double coldest = 0.01;
constexpr std::uint64_t moves_per_vertex_in_a_cooling = 2000;

}  // namespace

void Annealer::Pool::insert(int member, std::vector<int>& position) {
  position[member] = static_cast<int>(members.size());
  members.push_back(member);
}

void Annealer::Pool::erase(int member, std::vector<int>& position) {
  position[members[position[member]] = members.back()] = position[member];
  members.pop_back();
}

Annealer::Annealer(const Placements& placements, std::uint64_t seed)
    : placements_(placements),
      random_(seed),
      holder_(placements.item_count(), none),
      gap_position_(placements.target().vertex_count()),
      placed_(placements.kinds().size()),
      placed_position_(placements.count()) {
  for (const Kind& kind : placements.kinds()) missing_ += kind.count();
  for (Vertex x = 0; x < placements.target().vertex_count(); ++x) {
    if (!placements.with(x).empty()) gaps_.insert(x, gap_position_);
  }
}

bool Annealer::advance(std::int64_t& steps, const Cancellation& stop) {
  if (missing_ == 0) take_out(draw(placed_[random_.below(static_cast<int>(placed_.size()))].members));
  while (missing_ > 0 && !gaps_.members.empty() && steps > 0 && !stop.requested()) {
    const int placement = draw(placements_.with(draw(gaps_.members)));
    steps -= std::ssize(placements_.items(placement));
    ++moves_;
    try_to_place(placement);
  }
  return missing_ == 0;
}

void Annealer::try_to_place(int placement) {
  const int kind = placements_.kind_of(placement);
  bool has_a_piece = placed_[kind].members.size() < placements_.kinds()[kind].count();
  in_the_way_.clear();
  for (const int item : placements_.items(placement)) {
    const int other = holder_[item];
    if (other == none || std::ranges::count(in_the_way_, other) > 0) continue;
    in_the_way_.push_back(other);
    has_a_piece |= placements_.kind_of(other) == kind;
  }
  if (!has_a_piece) in_the_way_.push_back(draw(placed_[kind].members));
  const int size = placements_.kinds()[kind].size();
  int loss = -size;
  for (const int other : in_the_way_) loss += static_cast<int>(placements_.vertices(other).size());
  if (loss > 0) {
    const std::uint64_t cooling = moves_per_vertex_in_a_cooling * gap_position_.size();
    const double chance = warmest * std::pow(coldest / warmest, static_cast<double>(moves_ % cooling) / cooling) *
                          size / gap_position_.size();
    if (!random_.chance(std::pow(chance, static_cast<double>(loss) / size))) return;
  }
  for (const int other : in_the_way_) take_out(other);
  place(placement);
}

void Annealer::place(int placement) {
  for (const int item : placements_.items(placement)) holder_[item] = placement;
  for (const Vertex x : placements_.vertices(placement)) gaps_.erase(x, gap_position_);
  placed_[placements_.kind_of(placement)].insert(placement, placed_position_);
  --missing_;
}

void Annealer::take_out(int placement) {
  for (const int item : placements_.items(placement)) holder_[item] = none;
  for (const Vertex x : placements_.vertices(placement)) gaps_.insert(x, gap_position_);
  placed_[placements_.kind_of(placement)].erase(placement, placed_position_);
  ++missing_;
}

std::vector<int> Annealer::packing() const {
  std::vector<int> all;
  for (const Pool& pool : placed_) all.insert(all.end(), pool.members.begin(), pool.members.end());
  return all;
}

}  // namespace graphmatch::internal::packing
