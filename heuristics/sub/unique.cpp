#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/sub/unique.hpp>

namespace graphmatch::internal::sub {
namespace {

class Verdict final : public Gecode::Choice {
 public:
  Verdict(const Gecode::Brancher& brancher, bool fresh) : Choice(brancher, 1), is_new(fresh) {}
  bool is_new;
};

// A brancher, because it must see a solution once, and only after every propagator has accepted it.
class RepeatBrancher final : public StateBrancher<RepeatBrancher, MappingState> {
 public:
  RepeatBrancher(Gecode::Space& home, MappingState& state, SeenMappings& seen)
      : StateBrancher(home, state), seen_(seen) {}
  RepeatBrancher(Gecode::Space& home, RepeatBrancher& other)
      : StateBrancher(home, other), seen_(other.seen_), judged_(other.judged_) {}

  bool status(const Gecode::Space&) const override { return !judged_; }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    try {
      return new Verdict(*this, seen_.insert(state_.mapping()));
    } catch (const Cancelled&) {
      return new Verdict(*this, false);
    }
  }

  Gecode::ExecStatus commit(Gecode::Space&, const Gecode::Choice& choice, unsigned) override {
    judged_ = true;
    return static_cast<const Verdict&>(choice).is_new ? Gecode::ES_OK : Gecode::ES_FAILED;
  }

 private:
  SeenMappings& seen_;
  bool judged_ = false;
};

}  // namespace

std::vector<SideConstraints::Order> symmetry_breaking_orders(const std::vector<StabiliserLevel>& chain) {
  std::vector<SideConstraints::Order> orders;
  for (const auto& [base, orbit] : chain) {
    for (const Vertex other : orbit) {
      if (other != base) orders.push_back({base, other});
    }
  }
  return orders;
}

bool SeenMappings::insert(const Mapping& mapping) {
  // Two mappings are symmetric when the patterns that they colour are isomorphic.
  std::vector<int> colours;
  for (const Pair pair : mapping) colours.push_back(pair.second);
  const std::vector<Vertex> order = symmetry_.canonical_order(colours);
  std::string key = symmetry_.key(order);
  for (const Vertex a : order) append_number(key, colours[a]);
  const std::lock_guard lock(mutex_);
  return keys_.insert(std::move(key)).second;
}

void branch_to_reject_repeats(Gecode::Space& home, MappingState& state, SeenMappings& seen) {
  RepeatBrancher::post(home, state, seen);
}

}  // namespace graphmatch::internal::sub
