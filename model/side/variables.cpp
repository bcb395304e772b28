#include <graphmatch/model/side/anchored_space.hpp>
#include <graphmatch/model/side/views.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/propagators/store/side_space.hpp>
#include <graphmatch/support/errors.hpp>

#include <cmath>
#include <mutex>

namespace graphmatch {
namespace internal {
namespace {

using Gecode::Int::IntView;
using Kind = Extension::Kind;

// What all clones of a side space have in common. The anchored variables are those of the scope, vertex by vertex,
// and then the objective.
struct Layout {
  int second_size;
  bool many_to_many;
  bool branches_first;
  int direction = 0;
  std::function<void(const Gecode::Space&)> on_solved = {};
  int first_vertex = 0;
  std::vector<Vertex> scope = {};
  std::vector<int> place = {};  // by vertex, in the scope; or -1

  int width() const { return many_to_many ? second_size : 1; }
};

class VariableSpace final : public SideSpace {
 public:
  VariableSpace(const AnchoredSpace& anchored, std::shared_ptr<const Layout> layout)
      : anchored_(anchored), layout_(std::move(layout)), sizes_(layout_->scope.size()) {}
  VariableSpace(const VariableSpace& other)
      : anchored_(other.anchored_), layout_(other.layout_), sizes_(other.sizes_), has_choice_(other.has_choice_) {}

  std::unique_ptr<SideSpace> clone() const override { return std::make_unique<VariableSpace>(*this); }
  std::span<const Vertex> scope() const override { return layout_->scope; }
  bool in_scope(Vertex a) const override { return layout_->place[a] >= 0; }

  void choose(Pair pair) override {
    tell(pair.first, [&](IntView* own) {
      return !Gecode::me_failed(many() ? own[pair.second].eq(home(), 1) : image(own).eq(home(), pair.second));
    });
  }
  void exclude(Pair pair) override {
    tell(pair.first, [&](IntView* own) {
      return !Gecode::me_failed(many() ? own[pair.second].eq(home(), 0) : image(own).nq(home(), pair.second));
    });
  }
  void keep(Vertex a, std::span<const Vertex> images) override {
    tell(a, [&](IntView* own) {
      if (!many()) return keep_values(home(), image(own), images);
      for (Vertex x = 0; x < layout_->second_size; ++x) {
        if (!std::ranges::binary_search(images, x) && Gecode::me_failed(own[x].eq(home(), 0))) return false;
      }
      return true;
    });
  }

  bool propagate() override {
    Gecode::StatusStatistics statistics;
    const Gecode::SpaceStatus status = home().status(statistics);
    if (status == Gecode::SS_FAILED) return false;
    has_choice_ = status == Gecode::SS_BRANCH;
    executions_ = statistics.propagate;
    narrowed_.clear();
    for (std::size_t place = 0; place < sizes_.size(); ++place) {
      const Vertex a = layout_->scope[place];
      if (const unsigned size = size_of(a); std::exchange(sizes_[place], size) != size) narrowed_.push_back(a);
    }
    return true;
  }

  std::span<const Vertex> narrowed() const override { return narrowed_; }
  bool allows(Pair pair) const override {
    if (!in_scope(pair.first)) return true;
    return many() ? views_of(pair.first)[pair.second].max() == 1 : image(views_of(pair.first)).in(pair.second);
  }
  ImageSet images(Vertex a) const override {
    if (!many()) return images_of(image(views_of(a)), layout_->second_size);
    ImageSet images(layout_->second_size);
    for (Vertex x = 0; x < layout_->second_size; ++x) {
      if (allows({a, x})) images.insert(x);
    }
    return images;
  }
  int image_count(Vertex a) const override {
    const IntView* own = views_of(a);
    if (!many()) return static_cast<int>(own->size());
    return static_cast<int>(std::count_if(own, own + layout_->width(), [](IntView view) { return view.max() == 1; }));
  }
  void chosen_images(Vertex a, std::vector<Vertex>& images) const override {
    const IntView* own = views_of(a);
    if (!many() && own->assigned()) images.push_back(image(own).val());
    for (Vertex x = 0; many() && x < layout_->second_size; ++x) {
      if (own[x].min() == 1) images.push_back(x);
    }
  }
  bool entailed() const override { return anchored_.propagators() == 0; }

  std::uint64_t work() const override {
    // Rough nanoseconds, from profiles of sums, counts, elements and tables. Being off by a factor costs at most that.
    constexpr std::uint64_t for_a_space = 800;
    constexpr std::uint64_t for_a_variable = 40;
    constexpr std::uint64_t for_a_propagator = 100;
    constexpr std::uint64_t values_a_nanosecond = 2;
    std::uint64_t values = 0;
    for (const unsigned size : sizes_) values += size;
    return for_a_space + for_a_variable * anchored_.views().size() + values / values_a_nanosecond +
           for_a_propagator * (anchored_.propagators() + executions_);
  }

  bool branches_first() const override { return layout_->branches_first; }
  bool has_choice() const override { return has_choice_; }
  const Gecode::Choice* choice() override { return home().choice(); }
  void commit(const Gecode::Choice& choice, unsigned alternative) override { home().commit(choice, alternative); }

  int direction() const override { return layout_->direction; }
  double score_bound() const override {
    return direction() == 0 ? 0 : direction() > 0 ? objective().max() : -objective().min();
  }
  void demand_more_than(double score) override {
    if (direction() == 0 || !std::isfinite(score) || home().failed()) return;
    const auto least = static_cast<long long>(std::floor(score)) + 1;
    if (Gecode::me_failed(direction() > 0 ? objective().gq(home(), least) : objective().lq(home(), -least))) {
      home().fail();
    }
  }
  void report() const override {
    if (layout_->on_solved) layout_->on_solved(home());
  }

 private:
  Gecode::Space& home() const { return anchored_.space(); }
  bool many() const { return layout_->many_to_many; }
  IntView* views_of(Vertex a) const { return anchored_.views().begin() + layout_->place[a] * layout_->width(); }
  Gecode::Int::OffsetView image(const IntView* view) const { return {*view, -layout_->first_vertex}; }
  IntView objective() const { return anchored_.views()[anchored_.views().size() - 1]; }

  // It falls whenever a variable of the vertex changes.
  unsigned size_of(Vertex a) const {
    unsigned size = 0;
    for (const IntView view : std::span(views_of(a), layout_->width())) size += view.size();
    return size;
  }

  // What it is told is no news to the teller; but what a commit did before must still be reported.
  template <class Narrow>
  void tell(Vertex a, const Narrow& narrow) {
    if (!in_scope(a) || home().failed()) return;
    unsigned& known = sizes_[layout_->place[a]];
    const bool up_to_date = known == size_of(a);
    if (!narrow(views_of(a))) return home().fail();
    if (up_to_date) known = size_of(a);
  }

  AnchoredSpace anchored_;
  std::shared_ptr<const Layout> layout_;
  std::vector<unsigned> sizes_;  // by place in the scope, as last reported
  std::vector<Vertex> narrowed_;
  bool has_choice_ = false;
  std::uint64_t executions_ = 0;
};

int variable_count(int first_size, int second_size, Kind kind) {
  const std::int64_t count = std::int64_t{first_size} * (kind == Kind::many_to_many ? second_size : 1);
  if (count > std::numeric_limits<int>::max()) throw UsageError("the graphs have too many pairs for a variable each");
  return static_cast<int>(count);
}

std::pair<int, int> value_range(int second_size, Kind kind) {
  if (kind == Kind::many_to_many) return {0, 1};
  return {kind == Kind::total && second_size > 0 ? 0 : unmatched, second_size - 1};
}

// Lets go of the variables of the vertices that `in_scope` rejects, so that clones do not copy them.
template <class InScope>
std::unique_ptr<SideSpace> side_space(const AnchoredSpace& anchored, int first_size, Layout layout,
                                      const InScope& in_scope) {
  AnchoredSpace::Views& views = anchored.views();
  int kept = 0;
  layout.place.assign(first_size, -1);
  for (Vertex a = 0; a < first_size; ++a) {
    if (!in_scope(a * layout.width(), (a + 1) * layout.width())) continue;
    layout.place[a] = static_cast<int>(layout.scope.size());
    layout.scope.push_back(a);
    for (int i = 0; i < layout.width(); ++i) views[kept++] = views[a * layout.width() + i];
  }
  if (layout.direction != 0) views[kept++] = views[views.size() - 1];
  views.size(kept);
  auto side = std::make_unique<VariableSpace>(anchored, std::make_shared<const Layout>(std::move(layout)));
  side->propagate();
  return side;
}

class EmptySpace final : public Gecode::Space {
 public:
  EmptySpace() = default;
  EmptySpace(EmptySpace& other) = default;
  Gecode::Space* copy() override { return new EmptySpace(*this); }
};

class PostedExtension final : public Extension {
 public:
  explicit PostedExtension(std::function<void(Gecode::Home, const Gecode::IntVarArgs&)> post)
      : post_(std::move(post)) {}

  std::unique_ptr<SideSpace> open(int first_size, int second_size, Kind kind) const override {
    EmptySpace space;
    const auto [least, greatest] = value_range(second_size, kind);
    const Gecode::IntVarArgs variables(space, variable_count(first_size, second_size, kind), least, greatest);
    post_(space, variables);
    if (space.status() == Gecode::SS_FAILED) return nullptr;
    const AnchoredSpace anchored(space, variables);
    const std::vector<bool> held = anchored.held();
    const unsigned whole = greatest - least + 1;
    return side_space(anchored, first_size, {second_size, kind == Kind::many_to_many, true}, [&](int begin, int end) {
      while (begin < end && !held[begin] && variables[begin].size() == whole) ++begin;
      return begin < end;
    });
  }

 private:
  std::function<void(Gecode::Home, const Gecode::IntVarArgs&)> post_;
};

class SpaceExtension final : public Extension {
 public:
  SpaceExtension(Gecode::Space& space, Gecode::IntVarArgs variables, const SpaceGoal& goal)
      : image_count_(variables.size()),
        direction_(!goal.objective ? 0
                   : goal.maximise ? 1
                                   : -1),
        first_vertex_(goal.first_vertex),
        on_solved_(goal.on_solved) {
    if (goal.objective) variables << *goal.objective;
    if (space.status() != Gecode::SS_FAILED) anchored_.emplace(space, variables);
  }

  std::unique_ptr<SideSpace> open(int first_size, int second_size, Kind kind) const override {
    if (const int wanted = variable_count(first_size, second_size, kind); image_count_ != wanted) {
      throw UsageError("the space gives " + std::to_string(image_count_) + " variables for the mapping, which needs " +
                       std::to_string(wanted));
    }
    if (!anchored_) return nullptr;
    const std::lock_guard lock(mutex_);
    const AnchoredSpace anchored(*anchored_);
    Gecode::Space& home = anchored.space();
    const auto [least, greatest] = value_range(second_size, kind);
    const int offset = kind == Kind::many_to_many ? 0 : first_vertex_;
    for (int i = 0; i < image_count_; ++i) {
      Gecode::dom(home, Gecode::IntVar(anchored.views()[i]), least + offset, greatest + offset);
    }
    if (direction_ != 0) {
      Gecode::branch(home, Gecode::IntVar(anchored.views()[image_count_]),
                     direction_ > 0 ? Gecode::INT_VAL_SPLIT_MAX() : Gecode::INT_VAL_SPLIT_MIN());
    }
    if (home.status() == Gecode::SS_FAILED) return nullptr;
    // A space of the user's class can reach any of its variables at any time, so all are in scope.
    return side_space(anchored, first_size,
                      {second_size, kind == Kind::many_to_many, false, direction_, on_solved_, offset},
                      [](int, int) { return true; });
  }

 private:
  int image_count_;
  int direction_;
  int first_vertex_;
  std::function<void(const Gecode::Space&)> on_solved_;
  mutable std::mutex mutex_;  // several runs may clone the space at once
  std::optional<AnchoredSpace> anchored_;
};

}  // namespace
}  // namespace internal

std::shared_ptr<const internal::Extension> gecode_extension(
    std::function<void(Gecode::Home, const Gecode::IntVarArgs&)> post) {
  return std::make_shared<internal::PostedExtension>(std::move(post));
}

std::shared_ptr<const internal::Extension> gecode_space(Gecode::Space& space, const Gecode::IntVarArgs& images,
                                                        const SpaceGoal& goal) {
  return std::make_shared<internal::SpaceExtension>(space, images, goal);
}

}  // namespace graphmatch
