#pragma once

#include <graphmatch/search/packing/annealer.hpp>
#include <graphmatch/search/packing/exact_cover.hpp>
#include <graphmatch/search/packing/fractional.hpp>

#include <functional>

namespace graphmatch::internal::packing {

/// The three methods on a list of placements, in turns: complete search, the linear relaxation and annealing.
class Packer {
 public:
  Packer(Placements placements, std::uint64_t seed) : placements_(std::move(placements)), random_(seed) {}
  Packer(const Packer&) = delete;
  Packer& operator=(const Packer&) = delete;

  /// Gives each method about so many steps. It passes occurrences to `accept` until that returns true. They may break
  /// side constraints on several vertices. Returns true if it has proved that there is none.
  bool refutes(std::int64_t steps, const Cancellation& stop, const std::function<bool(Mapping)>& accept);

 private:
  Placements placements_;
  Random random_;
  ExactCover cover_{placements_};
  FractionalPacking relaxation_{placements_};
  Annealer annealer_{placements_, random_.next()};
  // What each has left of its steps, or has overdrawn.
  std::int64_t cover_steps_ = 0;
  std::int64_t relaxation_steps_ = 0;
  std::int64_t annealer_steps_ = 0;
  bool has_packed_ = false;
};

}  // namespace graphmatch::internal::packing
