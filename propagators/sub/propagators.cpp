#include <graphmatch/propagators/sub/all_different.hpp>
#include <graphmatch/propagators/sub/forward_checking.hpp>
#include <graphmatch/propagators/sub/propagators.hpp>
#include <graphmatch/propagators/sub/refinement.hpp>
#include <graphmatch/propagators/sub/regions.hpp>
#include <graphmatch/support/bits/cpu.hpp>

namespace graphmatch::internal::sub {
namespace {

// Runs one of the filters that the search in place also runs.
template <class Filter>
class FilterPropagator final : public StatePropagator<FilterPropagator<Filter>, State> {
  using Base = StatePropagator<FilterPropagator, State>;

 public:
  FilterPropagator(Gecode::Space& home, State& state) : Base(home, state) {}
  FilterPropagator(Gecode::Space& home, FilterPropagator& other) : Base(home, other) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override { return Filter::cost(); }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    const Cancellation& stop = this->state_.context().cancellation();
    const bool possible =
        this->state_.edit(home, [&](auto& domains) { return vectorised([&] { return Filter::run(domains, stop); }); });
    return possible && !stop.requested() ? Gecode::ES_FIX : Gecode::ES_FAILED;
  }
};

struct ForwardChecking {
  static Gecode::PropCost cost() { return Gecode::PropCost::unary(Gecode::PropCost::LO); }
  static bool run(auto& domains, const Cancellation&) { return assign_forced(domains); }
};

struct AllDifferent {
  static Gecode::PropCost cost() { return Gecode::PropCost::binary(Gecode::PropCost::HI); }
  static bool run(auto& domains, const Cancellation&) { return keep_all_different(domains); }
};

struct Refinement {
  static Gecode::PropCost cost() { return Gecode::PropCost::ternary(Gecode::PropCost::HI); }
  static bool run(auto& domains, const Cancellation& stop) {
    // The trail does not outlive a propagator, so every domain counts as changed.
    for (const Vertex a : domains.node.active_open()) domains.save(a);
    const int seeds = domains.workspace.trail.size();
    const bool possible = refine(domains, 0, stop);
    if (domains.workspace.trail.size() == seeds) domains.workspace.trail.truncate(0);
    return possible;
  }
};

struct Regions {
  static Gecode::PropCost cost() { return Gecode::PropCost::crazy(Gecode::PropCost::LO, 4); }
  static bool run(auto& domains, const Cancellation&) { return keep_regions_dense(domains); }
};

}  // namespace

void post_propagators(Gecode::Space& home, State& state) {
  const Network& network = state.network();
  if (network.refuted) return home.fail();
  FilterPropagator<ForwardChecking>::post(home, state);
  if (network.filtering.all_different) FilterPropagator<AllDifferent>::post(home, state);
  if (network.filtering.refine_up_to > 0) FilterPropagator<Refinement>::post(home, state);
  if (network.region_density) FilterPropagator<Regions>::post(home, state);
}

}  // namespace graphmatch::internal::sub
