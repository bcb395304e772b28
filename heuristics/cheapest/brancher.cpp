#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/cheapest/brancher.hpp>
#include <graphmatch/support/errors.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal::cheapest {
namespace {

using Candidate = Relaxation::Candidate;

// One alternative for each of these images and, with `rest`, one more for all others.
class OrbitalChoice final : public Gecode::Choice {
 public:
  OrbitalChoice(const Gecode::Brancher& brancher, Vertex vertex, std::vector<Vertex> others, std::vector<Vertex> images,
                bool rest)
      : Choice(brancher, images.size() + (rest ? 1 : 0)),
        vertex_(vertex),
        others_(std::move(others)),
        images_(std::move(images)) {}

  bool commit(Gecode::Space& home, MappingState& state, unsigned alternative) const {
    const auto deny_tried = [&](Vertex a) {
      return std::all_of(images_.begin(), images_.begin() + alternative,
                         [&](Vertex x) { return state.exclude(home, a, x); });
    };
    return (alternative < images_.size() ? state.choose(home, vertex_, images_[alternative]) : deny_tried(vertex_)) &&
           std::ranges::all_of(others_, deny_tried);
  }

 private:
  Vertex vertex_;
  std::vector<Vertex> others_;
  std::vector<Vertex> images_;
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
    std::ranges::sort(ranked, {}, [](const Candidate& one) { return std::tuple(-one.share, one.slack, one.image); });
    const std::size_t count = std::min(ranked.size(), std::size_t{1});
    std::vector<Vertex> images;
    images.reserve(count);
    for (std::size_t i = 0; i < count; ++i) images.push_back(ranked[i].image);
    return new OrbitalChoice(*this, a, others_like(a), std::move(images), count < ranked.size());
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    return static_cast<const OrbitalChoice&>(choice).commit(home, state_, alternative) ? Gecode::ES_OK
                                                                                       : Gecode::ES_FAILED;
  }

 private:
  const Relaxation& relaxation() const { return *state_.relaxation; }

  bool is_open(Vertex a) const {
    for (const Candidate& candidate : relaxation().candidates_of(a)) {
      if (state_.possible(a, candidate.image)) return !state_.chosen(a, candidate.image);
    }
    return false;
  }

  // High for a vertex that the relaxation is unsure of, and on which much hangs.
  double merit(Vertex a) const {
    constexpr double for_a_cycle = 10;  // assigning such a vertex makes the forest exact
    const Costs& costs = state_.problem().costs();
    const double doubt = 1.01 - std::ranges::max(relaxation().candidates_of(a), {}, &Candidate::share).share;
    double weight = 1e-9;
    for (const Link& link : costs.pattern_links(a)) weight += costs.importance(link);
    const bool on_cycle = std::ranges::count(relaxation().forest.on_cycles, a) > 0;
    return doubt * std::sqrt(weight) * (0.1 + costs.pattern_links(a).size()) * (on_cycle ? for_a_cycle : 1);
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

  std::vector<Vertex> others_like(Vertex a) const {
    try {
      if (orbits_ != nullptr) return orbits_->others_like(a, state_.mapping());
    } catch (const Cancelled&) {
      // The search is about to end.
    }
    return {};
  }

  const PatternOrbits* orbits_;
};

}  // namespace

void branch_on_relaxation(Gecode::Space& home, CostState& state, const PatternOrbits* orbits) {
  RelaxationBrancher::post(home, state, orbits);
}

}  // namespace graphmatch::internal::cheapest
