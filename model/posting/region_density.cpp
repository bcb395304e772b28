#include <graphmatch/model/constraints.hpp>
#include <graphmatch/model/posting/guest.hpp>
#include <graphmatch/model/side/views.hpp>
#include <graphmatch/propagators/sub/network/region_density.hpp>

namespace graphmatch {
namespace internal {
namespace {

using Gecode::Int::IntView;

class RegionPropagator final : public Gecode::NaryPropagator<IntView, Gecode::Int::PC_INT_DOM> {
 public:
  RegionPropagator(Gecode::Home home, Gecode::ViewArray<IntView>& images, int target_size,
                   std::shared_ptr<const sub::RegionDensity> regions)
      : NaryPropagator(home, images), target_size_(target_size), regions_(std::move(regions)) {
    home.notice(*this, Gecode::AP_DISPOSE);
  }
  RegionPropagator(Gecode::Space& home, RegionPropagator& other)
      : NaryPropagator(home, other), target_size_(other.target_size_), regions_(other.regions_) {}

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) RegionPropagator(home, *this); }
  std::size_t dispose(Gecode::Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    regions_.reset();
    NaryPropagator::dispose(home);
    return sizeof(*this);
  }
  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::cubic(Gecode::PropCost::LO, x.size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    const bool all_assigned = x.assigned();
    bits::Matrix rows(x.size(), target_size_);
    for (Vertex a = 0; a < x.size(); ++a) {
      for (Gecode::Int::ViewValues<IntView> value(x[a]); value(); ++value) bits::insert(rows[a], value.val());
    }
    if (std::uint64_t work = 0; !regions_->filter(rows, work)) return Gecode::ES_FAILED;
    std::vector<Vertex> images;
    for (Vertex a = 0; a < x.size(); ++a) {
      images.clear();
      bits::for_each(rows[a], rows.words(), [&](Vertex image) { images.push_back(image); });
      if (!keep_values(home, x[a], images)) return Gecode::ES_FAILED;
    }
    return all_assigned ? home.ES_SUBSUMED(*this) : Gecode::ES_NOFIX;
  }

 private:
  int target_size_;
  std::shared_ptr<const sub::RegionDensity> regions_;
};

void post_region_density(Gecode::Home home, const GraphPair& graphs, const Gecode::IntVarArgs& images) {
  if (!sub::RegionDensity::fits(graphs.first(), graphs.second())) {
    throw UsageError("the graphs are too large for region density");
  }
  GECODE_POST;
  const int target_size = graphs.second().vertex_count();
  Gecode::ViewArray<IntView> views(home, images);
  for (IntView view : views) {
    GECODE_ME_FAIL(view.gq(home, 0));
    GECODE_ME_FAIL(view.le(home, target_size));
  }
  if (views.size() == 0) return;
  const auto regions = std::make_shared<sub::RegionDensity>(graphs.first(), graphs.second(), Cancellation());
  (void)new (home) RegionPropagator(home, views, target_size, regions);
}

}  // namespace
}  // namespace internal

void region_density(const Gecode::Home& home, const Graph& pattern, const Graph& target,
                    const Gecode::IntVarArgs& images) {
  internal::require_a_variable_each(pattern, images);
  internal::post_region_density(home, internal::GraphPair(pattern, target, {}, LabelRule::ignore), images);
}

}  // namespace graphmatch
