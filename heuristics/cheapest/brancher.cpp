#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/cheapest/brancher.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal::cheapest {
namespace {

using Candidate = Relaxation::Candidate;

// One alternative for each candidate. The last may have the image `unmatched`, and then stands for all other images.
class OrbitalChoice final : public Gecode::Choice {
 public:
  OrbitalChoice(const Gecode::Brancher& brancher, Vertex vertex, std::vector<Candidate> candidates, Mapping assigned)
      : Choice(brancher, candidates.size()),
        vertex_(vertex),
        candidates_(std::move(candidates)),
        assigned_(std::move(assigned)) {}

  bool commit(Gecode::Space& home, CostState& state, const PatternOrbits* orbits, unsigned alternative) const {
    // Denying every image that was tried would take quadratic time on a large target.
    constexpr unsigned most_denied = 256;
    const auto deny_tried = [&](Vertex a) {
      return std::all_of(candidates_.begin(), candidates_.begin() + std::min(alternative, most_denied),
                         [&](const Candidate& tried) { return state.exclude(home, a, tried.image); });
    };
    const Candidate& candidate = candidates_[alternative];
    if (candidate.bound >= state.ceiling()) return false;
    if (!(candidate.image != unmatched ? state.choose(home, vertex_, candidate.image) : deny_tried(vertex_)))
      return false;
    if (alternative == 0 || orbits == nullptr) return true;
    // Most choices never come this far, and are spared the search for automorphisms.
    std::call_once(asked_, [&] { others_ = orbits->others_like(vertex_, assigned_); });
    return std::ranges::all_of(others_, deny_tried);
  }

 private:
  Vertex vertex_;
  std::vector<Candidate> candidates_;
  Mapping assigned_;
  mutable std::once_flag asked_;
  mutable std::vector<Vertex> others_;
};

class RelaxationBrancher final : public StateBrancher<RelaxationBrancher, CostState> {
 public:
  RelaxationBrancher(Gecode::Space& home, CostState& state, const PatternOrbits* orbits)
      : StateBrancher(home, state), orbits_(orbits) {}
  RelaxationBrancher(Gecode::Space& home, RelaxationBrancher& other)
      : StateBrancher(home, other), orbits_(other.orbits_) {}

  bool status(const Gecode::Space&) const override {
    for (Vertex a = 0; a < state_.first_size(); ++a) {
      if (is_open(a)) return true;
    }
    return false;
  }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    const Vertex a = select_vertex();
    std::vector<Candidate> ranked;
    std::ranges::copy_if(relaxation().candidates_of(a), std::back_inserter(ranked),
                         [&](const Candidate& candidate) { return state_.possible(a, candidate.image); });
    // A partial forest knows less than the sieve, which has raised the bounds.
    const double trust = relaxation().forest.partial ? 0 : 1;
    std::ranges::sort(ranked, {},
                      [&](const auto& one) { return std::tuple(-trust * one.share, one.bound, one.image); });
    // Once a known optimum is accepted the other images all fail, so they may as well fail together.
    if (relaxation().optimum && ranked.size() > 2) {
      ranked.resize(2);
      ranked[1] = {unmatched, relaxation().bound, 0};
    }
    for (Candidate& candidate : ranked) candidate.bound = std::max(candidate.bound, relaxation().bound);
    return new OrbitalChoice(*this, a, std::move(ranked), orbits_ != nullptr ? state_.mapping() : Mapping());
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    const bool possible = static_cast<const OrbitalChoice&>(choice).commit(home, state_, orbits_, alternative);
    return possible ? Gecode::ES_OK : Gecode::ES_FAILED;
  }

 private:
  const Relaxation& relaxation() const { return *state_.relaxation; }

  bool is_open(Vertex a) const {
    for (const Candidate& candidate : relaxation().candidates_of(a)) {
      if (state_.possible(a, candidate.image)) return !state_.chosen(a, candidate.image);
    }
    return false;
  }

  // High for a vertex that has few good images, that the relaxation is unsure of, and on which much hangs.
  double merit(Vertex a) const {
    constexpr double for_a_chord = 10;    // assigning an end makes the chord's cost exact
    constexpr double least_doubt = 0.05;  // so that the other factors still count where there is none
    const double gap = relaxation().ceiling - relaxation().bound;
    double images = 0;
    double doubt = 1;
    for (const Candidate& candidate : relaxation().candidates_of(a)) {
      images += std::clamp((relaxation().ceiling - candidate.bound) / gap, 0.0, 1.0);
      doubt = std::min(doubt, 1 - candidate.share);
    }
    const Costs& costs = state_.problem().costs();
    double weight = 0;
    for (const Link& link : costs.pattern_links(a)) weight += costs.importance(link);
    const auto degree = static_cast<double>(costs.pattern_links(a).size());
    const bool ends_chord = std::ranges::binary_search(relaxation().forest.chord_ends, a);
    return std::sqrt((least_doubt + doubt) * weight) * degree * (ends_chord ? for_a_chord : 1) / std::max(images, 1.0);
  }

  Vertex select_vertex() const {
    Vertex best = unmatched;
    double best_merit = 0;
    for (Vertex a = 0; a < state_.first_size(); ++a) {
      if (!is_open(a)) continue;
      if (relaxation().optimum) return a;
      if (const double own = merit(a); best == unmatched || own > best_merit) {
        best = a;
        best_merit = own;
      }
    }
    return best;
  }

  const PatternOrbits* orbits_;
};

}  // namespace

void branch_on_relaxation(Gecode::Space& home, CostState& state, const PatternOrbits* orbits) {
  RelaxationBrancher::post(home, state, orbits);
}

}  // namespace graphmatch::internal::cheapest
