#include <graphmatch/search/mcs/cores/core_free_sets.hpp>
#include <graphmatch/support/bits/cpu.hpp>

namespace graphmatch::internal::mcs {

void CoreFreeSets::add_core(Subset core) {
  constexpr std::uint64_t work_of_a_core = 60;
  work_ += work_of_a_core;
  if (seen_.insert(core.words[0]).second) cores_.push_back(core);
}

CoreFreeSets::Outcome CoreFreeSets::step(int size) {
  if (frames_.empty()) return Outcome::exhausted;
  Frame& frame = frames_.back();
  if (!vectorised([&] { return propagate(frame, size); })) {
    progress_ += frame.share;
    frames_.pop_back();
    return Outcome::paused;
  }
  if (frame.cores.empty()) return Outcome::found;
  // The new frame leaves the vertex out, and this one goes on afterwards with it.
  const Subset vertex = Subset::only(most_wanted_vertex());
  frame.open -= vertex;
  frame.share /= 2;
  Frame without = frame;
  frame.kept |= vertex;
  frames_.push_back(std::move(without));
  return Outcome::paused;
}

// Each of some cores that share no open vertex costs one more vertex.
bool CoreFreeSets::propagate(Frame& frame, int size) {
  frame.cores.insert(frame.cores.end(), cores_.begin() + static_cast<std::ptrdiff_t>(frame.known), cores_.end());
  frame.known = cores_.size();
  for (;;) {
    work_ += 200 + 6 * frame.cores.size();
    const auto is_hit = [&](Subset core) { return (core - frame.kept - frame.open).any(); };
    for (const Subset core : frame.cores) {
      if (is_hit(core) || (core & frame.open).count() > 1) continue;
      if (!core.meets(frame.open)) return false;
      frame.open -= core;
    }
    std::erase_if(frame.cores, is_hit);
    for (std::vector<Subset>& rests : by_size_) rests.clear();
    for (const Subset core : frame.cores) {
      by_size_[std::min((core & frame.open).count(), largest_rank)].push_back(core & frame.open);
    }
    int slack = (frame.kept | frame.open).count() - size;
    Subset packed = Subset::none();
    for (const std::vector<Subset>& rests : by_size_) {
      for (const Subset rest : rests) {
        if (rest.meets(packed)) continue;
        packed |= rest;
        --slack;
      }
    }
    if (slack != 0 || packed == frame.open) return slack >= 0;
    frame.kept |= frame.open - packed;
    frame.open = packed;
  }
}

// The one in most cores, where a core counts for less the more open vertices it has.
int CoreFreeSets::most_wanted_vertex() const {
  constexpr float fading = 0.3F;
  constexpr std::size_t enough_cores = 200;
  std::array<float, 64> scores{};
  float weight = 1;
  std::size_t counted = 0;
  for (const std::vector<Subset>& rests : by_size_) {
    for (const Subset rest : rests) {
      for (const int v : rest) scores[v] += weight;
    }
    weight *= fading;
    if ((counted += rests.size()) > enough_cores) break;
  }
  return static_cast<int>(std::ranges::max_element(scores) - scores.begin());
}

}  // namespace graphmatch::internal::mcs
