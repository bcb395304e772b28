#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/sub/branchers.hpp>
#include <graphmatch/heuristics/sub/ordering.hpp>
#include <graphmatch/heuristics/sub/subtree.hpp>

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

// The open branches along a path, deepest first. An empty path has one alternative, which fails.
class PathChoice final : public Gecode::Choice {
 public:
  PathChoice(const Gecode::Brancher& brancher, std::vector<Step> steps, std::vector<int> open_depths,
             std::vector<Nogood> foreign)
      : Choice(brancher, std::max<std::size_t>(1, open_depths.size())),
        path(std::move(steps)),
        depths(std::move(open_depths)),
        facts(std::move(foreign)) {}

  std::vector<Step> path;
  std::vector<int> depths;
  std::vector<Nogood> facts;  // without premises, from other threads
};

class InPlaceBrancher final : public StateBrancher<InPlaceBrancher, State> {
 public:
  InPlaceBrancher(Gecode::Space& home, State& state, const Plan& plan) : StateBrancher(home, state), plan_(plan) {
    if (plan.tally == nullptr || plan.twins.pattern.empty()) return;
    std::fill_n(set_apart_ = home.alloc<bool>(state.first_size()), state.first_size(), false);
    std::fill_n(factors_ = home.alloc<int>(state.first_size()), state.first_size(), 1);
  }
  InPlaceBrancher(Gecode::Space& home, InPlaceBrancher& other)
      : StateBrancher(home, other), plan_(other.plan_), share_(other.share_) {
    if (other.factors_ == nullptr) return;
    set_apart_ = copy_array(home, other.set_apart_, state_.first_size());
    factors_ = copy_array(home, other.factors_, state_.first_size());
  }

  bool status(const Gecode::Space&) const override { return true; }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    SubtreeReport report = search_subtree(state_, plan_, set_apart_, allowance());
    if (plan_.tally != nullptr) {
      for (Vertex a = 0; factors_ != nullptr && a < state_.first_size(); ++a) report.solutions *= factors_[a];
      plan_.tally->add(report.solutions);
    }
    std::vector<Nogood> facts;
    if (plan_.learning != nullptr) facts = learn_from(report.path);
    std::vector<int> depths;
    for (int depth = static_cast<int>(report.path.size()); depth-- > 0;) {
      if (report.path[depth].waiting > 0) depths.push_back(depth);
    }
    if (plan_.progress != nullptr && plan_.core == nullptr) *plan_.progress += share_ * finished_part(report.path);
    return new PathChoice(*this, std::move(report.path), std::move(depths), std::move(facts));
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& made, unsigned alternative) override {
    const auto& choice = static_cast<const PathChoice&>(made);
    if (choice.depths.empty()) return Gecode::ES_FAILED;
    for (const Nogood& fact : choice.facts) {
      if (!state_.exclude_all(home, fact.vertex, fact.images)) return Gecode::ES_FAILED;
    }
    const int last = choice.depths[alternative];
    for (int depth = 0; depth <= last; ++depth) {
      const Step& step = choice.path[depth];
      if (!exclude(home, step, step.done)) return Gecode::ES_FAILED;
      share_ *= (depth < last ? 1 : step.waiting) / width(step);
      if (depth < last) {
        if (factors_ != nullptr) factors_[step.vertex] = static_cast<int>(step.twins.size()) + 1;
        if (!state_.choose(home, step.vertex, step.image)) return Gecode::ES_FAILED;
      } else if (step.image != Node::open && !exclude(home, step, {&step.image, 1})) {
        return Gecode::ES_FAILED;
      }
    }
    return Gecode::ES_OK;
  }

 private:
  Allowance allowance() const {
    // Starting costs in proportion to the graphs, and must stay a small part of the whole.
    const std::uint64_t scale = 1 + (state_.first_size() * 20 + state_.second_size()) / 2500;
    if (plan_.learning == nullptr) return {.work = plan_.work_in_place * scale};
    const std::uint64_t length = luby(++plan_.learning->restarts);
    return {.work = length * plan_.work_in_place * scale,
            .failures = length * plan_.failures_per_restart * (5 * scale - 4)};
  }

  bool exclude(Gecode::Space& home, const Step& step, std::span<const Vertex> images) {
    if (images.empty()) return true;
    if (set_apart_ != nullptr && step.twins.empty()) set_apart_[step.vertex] = true;
    return state_.exclude_all(home, step.vertex, images) &&
           std::all_of(step.twins.begin(), step.twins.end(),
                       [&](Vertex b) { return state_.exclude_all(home, b, images); });
  }

  // Turns the path into nogoods, and cuts it down to what holds without premises. Returns what else does.
  std::vector<Nogood> learn_from(std::vector<Step>& path) const {
    Learning& learning = *plan_.learning;
    for (float& failures : learning.failures) failures *= 0.95F;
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

  const Plan& plan_;
  double share_ = 1;  // this space's estimated part of the whole tree
  // When counting with twins, by vertex: whether it has lost images that its twins have not, and how many subtrees
  // its image stands for.
  bool* set_apart_ = nullptr;
  int* factors_ = nullptr;
};

}  // namespace

void branch_in_place(Gecode::Space& home, State& state, const Plan& plan) { InPlaceBrancher::post(home, state, plan); }

}  // namespace graphmatch::internal::sub
