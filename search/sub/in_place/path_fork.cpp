#include <graphmatch/search/sub/in_place/forks.hpp>
#include <graphmatch/search/sub/in_place/subtree.hpp>

namespace graphmatch::internal::sub {
namespace {

// 1, 1, 2, 1, 1, 2, 4, 1, ...
std::uint64_t luby(std::uint64_t index) {
  while (!std::has_single_bit(index + 1)) index -= std::bit_floor(index) - 1;
  return (index + 1) / 2;
}

double width(const Step& step) {
  return static_cast<double>(step.done.size() + step.waiting + (step.image == Node::open ? 0 : 1));
}

// Knuth's estimate, which takes the subtrees of a node to be equally large.
double finished_part(const std::vector<Step>& path) {
  double finished = path.empty() ? 1 : 0;
  double share = 1;
  for (const Step& step : path) {
    share /= width(step);
    finished += share * static_cast<double>(step.done.size());
  }
  return finished;
}

// Turns the path into nogoods, and cuts it down to what holds without premises. Returns what else does.
std::vector<Nogood> learn_from(std::vector<Step>& path, Learning& learning) {
  // Old failures fade, so that the order of vertices follows the part of the tree that is left.
  constexpr float fading = 0.95F;
  for (float& failures : learning.failures) failures *= fading;
  std::vector<Nogood> learned;
  std::vector<Pair> premises;
  std::size_t unconditional = 0;
  for (const Step& step : path) {
    if (premises.empty()) ++unconditional;
    if (!step.done.empty()) {
      learned.push_back({premises, step.vertex, step.done});
      for (std::size_t i = 0; premises.empty() && i < step.twins.size(); ++i) {
        learned.push_back({{}, step.twins[i], step.done});
      }
    }
    // A last image follows from the premises so far.
    if (step.waiting > 0) premises.push_back({step.vertex, step.image});
  }
  path.resize(unconditional);
  if (!path.empty()) path.back().image = Node::open;

  std::vector<Nogood> foreign;
  if (learning.exchange != nullptr) foreign = learning.exchange->trade(learning.number, learned);
  for (Nogood& nogood : learned) {
    if (!nogood.premises.empty()) learning.nogoods.add(std::move(nogood));
  }
  std::vector<Nogood> facts;
  for (Nogood& nogood : foreign) {
    nogood.premises.empty() ? facts.push_back(std::move(nogood)) : learning.nogoods.add(std::move(nogood));
  }
  return facts;
}

// The open branches along a path, deepest first.
class PathFork final : public Fork {
 public:
  PathFork(std::vector<Step> path, std::vector<Nogood> facts, bool counts_twins)
      : path_(std::move(path)), facts_(std::move(facts)), counts_twins_(counts_twins) {
    for (int depth = static_cast<int>(path_.size()); depth-- > 0;) {
      if (path_[depth].waiting > 0) depths_.push_back(depth);
    }
  }

  unsigned size() const override { return depths_.size(); }

  void take(MatchSpace& space, unsigned way) const override {
    const auto place = std::make_shared<Place>(Place::of(space));
    if (counts_twins_) {
      place->set_apart.resize(space.state().first_size(), false);
      place->factors.resize(space.state().first_size(), 1);
    }
    if (!follow(space, *place, depths_[way])) space.fail();
    space.bookmark = place;
  }

 private:
  bool follow(MatchSpace& space, Place& place, int last) const {
    auto& state = static_cast<State&>(space.state());
    const auto exclude = [&](const Step& step, std::span<const Vertex> images) {
      if (images.empty()) return true;
      if (counts_twins_ && step.twins.empty()) place.set_apart[step.vertex] = true;
      return state.exclude_all(space, step.vertex, images) &&
             std::ranges::all_of(step.twins, [&](Vertex b) { return state.exclude_all(space, b, images); });
    };
    for (const Nogood& fact : facts_) {
      if (!state.exclude_all(space, fact.vertex, fact.images)) return false;
    }
    for (const Step& step : std::span(path_).first(last)) {
      if (!exclude(step, step.done) || !state.choose(space, step.vertex, step.image)) return false;
      place.share /= width(step);
      if (counts_twins_) place.factors[step.vertex] = static_cast<int>(step.twins.size()) + 1;
    }
    const Step& step = path_[last];
    place.share *= step.waiting / width(step);
    return exclude(step, step.done) && (step.image == Node::open || exclude(step, {&step.image, 1}));
  }

  std::vector<Step> path_;
  std::vector<int> depths_;
  std::vector<Nogood> facts_;  // without premises, from other threads
  bool counts_twins_;
};

// Starting costs in proportion to the graphs, and each open branch costs a propagation of the side space. Both must
// stay a small part of the whole.
Allowance allowance_for(const State& state, const Plan& plan) {
  constexpr int weight_of_a_pattern_vertex = 20;
  constexpr int vertices_a_scale = 2500;
  constexpr std::uint64_t failures_a_scale = 5;
  constexpr std::uint64_t side_propagations_a_burst = 100;
  const std::uint64_t side_work = state.side() != nullptr ? side_propagations_a_burst * state.side()->work() : 0;
  const std::uint64_t scale =
      1 + (state.first_size() * weight_of_a_pattern_vertex + state.second_size()) / vertices_a_scale;
  const std::uint64_t work = plan.work_in_place * (scale + side_work / Plan::usual_work_in_place);
  if (plan.learning == nullptr) return {.work = work};
  const std::uint64_t length = luby(++plan.learning->restarts);
  return {.work = length * work, .failures = length * plan.failures_per_restart * (1 + failures_a_scale * (scale - 1))};
}

}  // namespace

std::unique_ptr<const Fork> search_subtree_and_fork(MatchSpace& space, const Plan& plan) {
  const auto& state = static_cast<const State&>(space.state());
  const Place& place = Place::of(space);
  SubtreeReport report = search_subtree(state, plan, place.set_apart, allowance_for(state, plan));
  if (state.side() != nullptr) state.charge(state.side()->work());
  if (plan.tally != nullptr) {
    for (const int factor : place.factors) report.solutions *= factor;
    plan.tally->add(report.solutions);
  }
  std::vector<Nogood> facts;
  if (plan.learning != nullptr) facts = learn_from(report.path, *plan.learning);
  if (plan.progress != nullptr && plan.core == nullptr) *plan.progress += place.share * finished_part(report.path);
  const bool counts_twins = plan.tally != nullptr && !plan.twins.pattern.empty();
  return std::make_unique<PathFork>(std::move(report.path), std::move(facts), counts_twins);
}

}  // namespace graphmatch::internal::sub
