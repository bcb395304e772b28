#include <graphmatch/search/packing/packer.hpp>

namespace graphmatch::internal::packing {
namespace {

// To build and check an occurrence, for each vertex of the target.
constexpr int steps_to_offer = 20;

}  // namespace

bool Packer::refutes(std::int64_t steps, const Cancellation& stop, const std::function<bool(Mapping)>& accept) {
  const auto is_accepted = [&](std::vector<int> packing, std::int64_t& steps_left) {
    has_packed_ = true;
    steps_left -= steps_to_offer * placements_.target().vertex_count();
    // Side constraints may tell like pieces apart.
    random_.shuffle(packing);
    return accept(placements_.mapping(packing));
  };
  for (cover_steps_ += steps; cover_steps_ > 0 && !stop.requested();) {
    const ExactCover::Outcome outcome = cover_.advance(cover_steps_, stop);
    if (outcome == ExactCover::Outcome::found && is_accepted(cover_.packing(), cover_steps_)) return false;
    if (outcome != ExactCover::Outcome::exhausted) continue;
    // A packing stands for many occurrences, so one that was rejected rules nothing out.
    if (!has_packed_) return true;
    break;
  }
  for (relaxation_steps_ += steps; relaxation_steps_ > 0 && !has_packed_ && !stop.requested();) {
    if (relaxation_.refutes_after_a_step()) return true;
    relaxation_steps_ -= static_cast<std::int64_t>(placements_.entries()) + placements_.item_count();
  }
  for (annealer_steps_ += steps; annealer_steps_ > 0 && annealer_.advance(annealer_steps_, stop);) {
    if (is_accepted(annealer_.packing(), annealer_steps_)) break;
  }
  return false;
}

}  // namespace graphmatch::internal::packing
