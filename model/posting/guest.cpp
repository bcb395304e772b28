#include <graphmatch/model/core/space.hpp>
#include <graphmatch/model/posting/guest.hpp>
#include <graphmatch/model/side/views.hpp>

#include <cmath>

namespace graphmatch::internal {
namespace {

using Gecode::Int::IntView;

// A domain of up to so many values is cheap to copy, whatever its gaps.
constexpr int small_domain = 64;

// The model lives in a space of its own inside this propagator. So to Gecode it is one constraint, which is subsumed,
// grouped, traced and blamed for failures as a whole. Advisors say which variables have changed, and the state which
// vertices, so neither side scans the other.
class GuestPropagator final : public Gecode::Propagator {
 public:
  GuestPropagator(Gecode::Home home, std::shared_ptr<Guest> guest, std::unique_ptr<MatchSpace> inner,
                  const Gecode::IntVarArgs& variables, const std::optional<Gecode::IntVar>& objective)
      : Propagator(home),
        guest_(std::move(guest)),
        inner_(std::move(inner)),
        views_(home, variables),
        objective_(home, objective ? Gecode::IntVarArgs({*objective}) : Gecode::IntVarArgs()),
        council_(home),
        is_changed_(views_.size(), true),
        is_behind_(views_.size(), false) {
    home.notice(*this, Gecode::AP_DISPOSE);
    for (int i = 0; i < views_.size(); ++i) {
      changed_.push_back(i);
      if (!views_[i].assigned()) views_[i].subscribe(home, *new (home) Watcher(home, *this, council_, i));
    }
    objective_.subscribe(home, *this, Gecode::Int::PC_INT_BND);
    IntView::schedule(home, *this, Gecode::Int::ME_INT_DOM);
  }
  GuestPropagator(Gecode::Space& home, GuestPropagator& other)
      : Propagator(home, other),
        guest_(other.guest_),
        inner_(static_cast<MatchSpace*>(other.inner_->clone())),
        changed_(other.changed_),
        is_changed_(other.is_changed_),
        is_behind_(other.is_behind_),
        demanded_(other.demanded_) {
    views_.update(home, other.views_);
    objective_.update(home, other.objective_);
    council_.update(home, other.council_);
  }

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) GuestPropagator(home, *this); }

  std::size_t dispose(Gecode::Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    for (Gecode::Advisors<Watcher> each(council_); each(); ++each)
      views_[each.advisor().index].cancel(home, each.advisor());
    council_.dispose(home);
    objective_.cancel(home, *this, Gecode::Int::PC_INT_BND);
    inner_.reset();
    guest_.reset();
    std::destroy_at(&changed_);
    std::destroy_at(&is_changed_);
    std::destroy_at(&is_behind_);
    Propagator::dispose(home);
    return sizeof(*this);
  }

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::quadratic(Gecode::PropCost::HI, views_.size());
  }
  void reschedule(Gecode::Space& home) override { IntView::schedule(home, *this, Gecode::Int::ME_INT_DOM); }

  using Propagator::advise;
  Gecode::ExecStatus advise(Gecode::Space& home, Gecode::Advisor& advisor, const Gecode::Delta&) override {
    auto& watcher = static_cast<Watcher&>(advisor);
    const int i = watcher.index;
    const bool is_news = i != writing_;
    if (is_news && !is_changed_[i]) {
      is_changed_[i] = true;
      changed_.push_back(i);
    }
    if (!views_[i].assigned()) return is_news ? Gecode::ES_NOFIX : Gecode::ES_FIX;
    return is_news ? home.ES_NOFIX_DISPOSE(council_, watcher) : home.ES_FIX_DISPOSE(council_, watcher);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    // One variable may stand in several places, so writing to it can bring more to read.
    do {
      if (!read_variables() || inner_->status() == Gecode::SS_FAILED) return Gecode::ES_FAILED;
      if (!write_variables(home) || !bound_objective(home)) return Gecode::ES_FAILED;
    } while (!changed_.empty());
    if (!council_.empty()) return Gecode::ES_FIX;
    if (objective_.size() > 0) {
      Mapping mapping = state().mapping();
      std::ranges::sort(mapping);
      GECODE_ME_CHECK(objective_[0].eq(home, value_of(guest_->score(mapping))));
    }
    return home.ES_SUBSUMED(*this);
  }

 private:
  struct Watcher : Gecode::Advisor {
    Watcher(Gecode::Space& home, Gecode::Propagator& owner, Gecode::Council<Watcher>& council, int i)
        : Advisor(home, owner, council), index(i) {}
    Watcher(Gecode::Space& home, Watcher& other) : Advisor(home, other), index(other.index) {}

    int index;
  };

  MappingState& state() const { return inner_->state(); }

  bool read_variables() {
    for (; !changed_.empty(); changed_.pop_back()) {
      is_changed_[changed_.back()] = false;
      if (!read(changed_.back())) return false;
    }
    if (objective_.size() == 0) return true;
    // A value stands for all scores that round to it.
    const double factor = guest_->value_of_score;
    const double least = (factor > 0 ? objective_[0].min() - 0.5 : objective_[0].max() + 0.5) / factor;
    if (least > demanded_) state().demand_score(*inner_, demanded_ = least);
    return true;
  }

  bool read(int i) {
    const IntView view = views_[i];
    const int size = state().second_size();
    if (state().many_to_many()) {
      if (!view.assigned()) return true;
      const Pair pair{i / size, i % size};
      return view.val() == 0 ? state().exclude(*inner_, pair.first, pair.second) : choose(pair);
    }
    // A brancher may be going through the variable's values, so it should not hold any that would fail at once.
    if (is_behind_[i]) state().touch(wanted_ = i);
    return view.assigned() ? choose({i, view.val()}) : state().keep_images(*inner_, i, images_of(view, size));
  }

  bool choose(Pair pair) {
    return state().chosen(pair.first, pair.second) || state().choose(*inner_, pair.first, pair.second);
  }

  bool write_variables(Gecode::Space& home) {
    bool possible = true;
    std::vector<Vertex> images;
    state().take_touched([&](Vertex a) {
      if (guest_->holds_back_large_domains) {
        is_behind_[a] = a != wanted_ && state().image_count(a) > small_domain;
        if (is_behind_[a]) return;
      }
      possible = possible && (state().many_to_many() ? write_pairs(home, a) : write_images(home, a, images));
    });
    if (const Vertex a = possible ? narrowest_if_behind() : -1; a >= 0) {
      is_behind_[a] = false;
      possible = write_images(home, a, images);
    }
    writing_ = wanted_ = -1;
    return possible;
  }

  // A brancher that goes by size must still find the vertex with the fewest images. Otherwise -1.
  Vertex narrowest_if_behind() const {
    if (!guest_->holds_back_large_domains) return -1;
    std::pair<unsigned, Vertex> narrowest{std::numeric_limits<unsigned>::max(), -1};
    for (Vertex a = 0; a < views_.size(); ++a) {
      if (views_[a].assigned()) continue;
      const unsigned size = is_behind_[a] ? state().image_count(a) : views_[a].size();
      if (size <= small_domain) return -1;
      narrowest = std::min(narrowest, {size, is_behind_[a] ? a : -1});
    }
    return narrowest.second;
  }

  bool write_images(Gecode::Space& home, Vertex a, std::vector<Vertex>& images) {
    if (views_[a].assigned()) return true;
    state().images(a, images);
    writing_ = a;
    const bool possible = keep_values(home, views_[a], images);
    // If one image is left that the state has not yet chosen, it must hear of the assignment.
    if (possible && views_[a].assigned() && !state().chosen(a, views_[a].val()) && !is_changed_[a]) {
      is_changed_[a] = true;
      changed_.push_back(a);
    }
    return possible;
  }

  bool write_pairs(Gecode::Space& home, Vertex a) {
    for (Vertex x = 0; x < state().second_size(); ++x) {
      IntView& view = views_[writing_ = a * state().second_size() + x];
      if (state().chosen(a, x) && Gecode::me_failed(view.eq(home, 1))) return false;
      if (!state().possible(a, x) && Gecode::me_failed(view.eq(home, 0))) return false;
    }
    return true;
  }

  long long value_of(double score) const {
    constexpr double beyond_any_variable = 1e12;
    return std::llround(std::clamp(score * guest_->value_of_score, -beyond_any_variable, beyond_any_variable));
  }

  bool bound_objective(Gecode::Space& home) {
    if (objective_.size() == 0) return true;
    // The bound and the checker add up in different orders, and may fall on either side of a half.
    constexpr double slack = 1e-9;
    const double bound = state().score_bound();
    const long long limit = value_of(bound + (std::isfinite(bound) ? slack * std::abs(bound) : 0));
    return !Gecode::me_failed(guest_->value_of_score > 0 ? objective_[0].lq(home, limit)
                                                         : objective_[0].gq(home, limit));
  }

  std::shared_ptr<Guest> guest_;
  std::unique_ptr<MatchSpace> inner_;
  Gecode::ViewArray<IntView> views_;
  Gecode::ViewArray<IntView> objective_;  // one, or none
  Gecode::Council<Watcher> council_;      // of the variables that are not assigned
  std::vector<int> changed_;
  std::vector<bool> is_changed_;
  std::vector<bool> is_behind_;  // whether the variable has values that the state has ruled out
  int writing_ = -1;
  int wanted_ = -1;
  double demanded_ = -infinity;
};

}  // namespace

void require_a_variable_each(const Graph& first, const Gecode::IntVarArgs& images) {
  if (images.size() != first.vertex_count()) {
    throw UsageError("there must be one variable for each vertex of the first graph");
  }
}

void post_guest(Gecode::Home home, const std::shared_ptr<Guest>& guest, const Gecode::IntVarArgs& variables,
                const std::optional<Gecode::IntVar>& objective) {
  GECODE_POST;
  auto inner = std::make_unique<MatchSpace>(*guest->model);
  if (inner->status() == Gecode::SS_FAILED) return home.fail();
  MappingState& state = inner->state();
  state.start_recording(*inner);
  for (IntView view : variables) {
    GECODE_ME_FAIL(view.gq(home, state.many_to_many() ? 0 : unmatched));
    GECODE_ME_FAIL(view.lq(home, state.many_to_many() ? 1 : state.second_size() - 1));
  }
  (void)new (home) GuestPropagator(home, guest, std::move(inner), variables, objective);
}

}  // namespace graphmatch::internal
