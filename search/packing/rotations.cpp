#include <graphmatch/instances/graph/components.hpp>
#include <graphmatch/search/packing/rotations.hpp>

#include <bit>

namespace graphmatch::internal::packing {
namespace {

constexpr int steps_per_move = 12;
// A try gets this many moves for each pattern vertex, times a power of 2 that is twice as high half as often. Short
// tries leave a bad start soon, and long ones can finish a path that must cover nearly everything.
constexpr std::int64_t moves_per_vertex = 64;
// Now and then the other end takes over, or the end steps back: rotations alone go in circles where degrees are low.
constexpr double chance_to_change_ends = 0.02;
constexpr double chance_to_step_back = 0.02;

}  // namespace

bool Rotations::suits(const sub::Question& question) {
  const Graph& pattern = question.pattern();
  if (question.induced || pattern.directed() || !question.graphs.all_edges_match()) return false;
  for (Vertex a = 0; a < pattern.vertex_count(); ++a) {
    if (pattern.out(a).size() > 2) return false;
  }
  return pattern.vertex_count() > 0 && pattern.vertex_count() <= question.target().vertex_count();
}

Rotations::Rotations(const sub::Question& question, const sub::Candidates& domains, std::uint64_t seed)
    : pattern_(question.pattern()), target_(question.target()), domains_(domains), random_(seed) {
  list_chains();
}

void Rotations::list_chains() {
  std::vector<Vertex> paths;
  for_each_component(pattern_, [&](std::span<const Vertex> piece) {
    if (piece.size() == 1) return lone_.push_back(piece[0]);
    const Vertex start = std::ranges::min(piece, {}, [&](Vertex a) { return pattern_.out(a).size(); });
    std::vector<Vertex>& chain = pattern_.out(start).size() == 2 ? chains_.emplace_back() : paths;
    for (Vertex a = start, before = unmatched, left = static_cast<int>(piece.size()); left > 0; --left) {
      chain.push_back(a);
      const std::span<const Vertex> next = pattern_.out(a);
      before = std::exchange(a, next.front() == before ? next.back() : next.front());
    }
  });
  std::ranges::stable_sort(chains_, std::greater<>(), [](const auto& chain) { return chain.size(); });
  cycle_count_ = chains_.size();
  if (!paths.empty()) chains_.push_back(std::move(paths));
}

std::optional<Mapping> Rotations::advance(std::int64_t steps, const Cancellation& stop) {
  for (steps_ += steps; steps_ > 0 && !stop.requested(); steps_ -= steps_per_move) {
    if (--moves_left_ < 0) start_again();
    if (chain_ == chains_.size()) {
      moves_left_ = 0;
      if (std::optional<Mapping> mapping = finish()) return mapping;
    } else if (path_.empty()) {
      start_path();
    } else if (chain_ < cycle_count_ || length() < chains_[chain_].size() || !take_path()) {
      move();
    }
  }
  return std::nullopt;
}

void Rotations::start_again() {
  position_.assign(target_.vertex_count(), unused);
  steps_ -= target_.vertex_count();
  placed_.clear();
  path_.clear();
  chain_ = 0;
  ++starts_;
  moves_left_ = (moves_per_vertex * pattern_.vertex_count()) << std::countr_zero(starts_);
}

void Rotations::start_path() {
  const Vertex x = random_.below(target_.vertex_count());
  tail_position_ = 0;
  if (position_[x] == unused) extend(x);
}

void Rotations::extend(Vertex x) {
  position_[x] = tail_position_ + length();
  path_.push_back(x);
  barred_ = unmatched;
  if (length() <= chains_[chain_].size()) return;
  position_[path_.front()] = unused;
  path_.pop_front();
  // Numbering afresh keeps the positions small.
  if (++tail_position_ > target_.vertex_count()) {
    tail_position_ = 0;
    reverse_from(0);
  }
}

void Rotations::move() {
  const int wanted = static_cast<int>(chains_[chain_].size());
  const bool grows = length() < wanted;
  Vertex next = unmatched;
  int choices = 0;
  bool next_is_unused = false;
  for (const Vertex y : target_.out(path_.back())) {
    --steps_;
    if (position_[y] == taken || y == barred_) continue;
    const bool is_unused = position_[y] == unused;
    if (!is_unused && index_of(y) == length() - 2) continue;
    if (!is_unused && !grows && index_of(y) == 0 && take_path()) return;
    if (grows && is_unused != next_is_unused) {
      if (!is_unused) continue;
      choices = 0;
      next_is_unused = true;
    }
    if (random_.below(++choices) == 0) next = y;
  }
  if (next == unmatched || random_.chance(chance_to_step_back)) {
    position_[barred_ = path_.back()] = unused;
    path_.pop_back();
  } else if (position_[next] == unused) {
    extend(next);
  } else if (random_.chance(chance_to_change_ends)) {
    reverse_from(0);
    barred_ = unmatched;
  } else {
    reverse_from(index_of(next) + 1);
    barred_ = next;
  }
}

void Rotations::reverse_from(int index) {
  std::reverse(path_.begin() + index, path_.end());
  int position = tail_position_ + index;
  for (auto x = path_.begin() + index; x != path_.end(); ++x) position_[*x] = position++;
  steps_ -= length() - index;
}

// Gives the path to the present chain. A cycle is turned until the domains allow it.
bool Rotations::take_path() {
  const std::vector<Vertex>& chain = chains_[chain_];
  const int size = length();
  const auto fits = [&](int shift) {
    for (int k = 0; k < size; ++k, --steps_) {
      if (!domains_.contains(chain[k], path_[(k + shift) % size])) return false;
    }
    return true;
  };
  for (int shift = 0; shift < (chain_ < cycle_count_ ? size : 1); ++shift) {
    if (!fits(shift)) continue;
    for (int k = 0; k < size; ++k) placed_.push_back({chain[k], path_[(k + shift) % size]});
    for (const Vertex x : path_) position_[x] = taken;
    path_.clear();
    ++chain_;
    return true;
  }
  return false;
}

std::optional<Mapping> Rotations::finish() {
  Vertex x = 0;
  for (const Vertex a : lone_) {
    while (x < target_.vertex_count() && (position_[x] == taken || !domains_.contains(a, x))) ++x;
    if (x == target_.vertex_count()) return std::nullopt;
    placed_.push_back({a, x++});
  }
  return placed_;
}

}  // namespace graphmatch::internal::packing
