#include <graphmatch/search/iso/counting.hpp>
#include <graphmatch/search/iso/probing.hpp>

#include <cmath>
#include <numbers>

namespace graphmatch::internal::iso {
namespace {

// Halving keeps the factors alike in size, which is much faster for long products.
Count product_of(std::span<const int> factors, const Context& context) {
  if (factors.size() <= 1) return factors.empty() ? 1 : factors.front();
  const Count left = product_of(factors.first(factors.size() / 2), context);
  const Count right = product_of(factors.subspan(factors.size() / 2), context);
  context.cancellation().throw_if_requested();
  return left * right;
}

// The exact order of the first graph's group, which Traces gives only as a double. Along one branch of the search the
// order is the product of the orbit sizes of the vertices that were paired, and each is at most the size of its cell.
// So the double settles a stretch of the branch if it shows that no orbit fell short of its cell, or if the product is
// small enough to round. Other stretches are halved.
class GroupOrder {
 public:
  GroupOrder(const PartitionState& node, const Mapping& known, nauty::Meanwhile meanwhile)
      : problem_(node.problem()), meanwhile_(std::move(meanwhile)) {
    const SpacePointer space = relaxation_of(node, Invariants::none);
    propagate(*space);
    const Partition& partition = partition_state(*space).partition();
    root_cells_.assign(partition.cells(0).begin(), partition.cells(0).end());
    long double mantissa = 1;
    long exponent = 0;
    for (; !partition.discrete(); propagate(*space)) {
      const Vertex a = partition.members(0, partition.open_cell()).front();
      bases_.push_back(a);
      cell_sizes_.push_back(partition.size(partition.open_cell()));
      // A sum of logarithms would gather rounding errors.
      int shift = 0;
      mantissa = std::frexp(mantissa * cell_sizes_.back(), &shift);
      exponent += shift;
      log_cells_.push_back(std::log(mantissa) + exponent * std::numbers::ln2_v<long double>);
      space->state().choose(*space, a, known[a].second);
    }
  }

  Stabiliser exact() {
    if (!bases_.empty()) factorise(0, bases_.size(), log_order(0), 0);
    return {.order = product_of(factors_, problem_.context()), .colours = root_cells_};
  }

 private:
  // On the way to a solution, only a stop makes propagation fail.
  static void propagate(MatchSpace& space) {
    if (space.status() == Gecode::SS_FAILED) throw Cancelled();
  }

  // Of the automorphisms that fix that many bases.
  long double log_order(std::size_t fixed) const {
    std::vector<int> colours = root_cells_;
    for (std::size_t i = 0; i < fixed; ++i) colours[bases_[i]] = -1 - static_cast<int>(i);
    return problem_.symmetry(0).orbits(colours, &meanwhile_).log_order;
  }

  void factorise(std::size_t begin, std::size_t end, long double log_at_begin, long double log_at_end) {
    // Below e^18, about 10^8, twelve good digits leave no doubt about a whole number.
    constexpr long double log_of_largest_to_round = 18;
    const long double log_index = log_at_begin - log_at_end;
    const auto sizes = std::span(cell_sizes_).subspan(begin, end - begin);
    const long double least_shortfall = 1.0L / std::ranges::max(sizes);
    if (log_cells_[end] - log_cells_[begin] - log_index < least_shortfall / 2) {
      factors_.insert(factors_.end(), sizes.begin(), sizes.end());
    } else if (log_index < log_of_largest_to_round || sizes.size() == 1) {
      factors_.push_back(static_cast<int>(std::lround(std::exp(log_index))));
    } else {
      const std::size_t middle = (begin + end) / 2;
      const long double log_at_middle = log_order(middle);
      factorise(begin, middle, log_at_begin, log_at_middle);
      factorise(middle, end, log_at_middle, log_at_end);
    }
  }

  PartitionProblem& problem_;
  nauty::Meanwhile meanwhile_;
  std::vector<int> root_cells_;
  std::vector<Vertex> bases_;
  std::vector<int> cell_sizes_;
  std::vector<long double> log_cells_{0};  // of the products of the first so many sizes
  std::vector<int> factors_;
};

}  // namespace

// As in the search for one isomorphism, Traces has a head start. Then it starts again under the costly invariants, and
// takes turns with a probe.
Stabiliser stabiliser_of(const PartitionState& node, const Mapping& known, Run& run) {
  struct Leave : std::exception {};
  const std::uint64_t turn = head_start_of_traces(node.problem().graph(0));
  std::uint64_t spent = 0;
  try {
    const auto until_slow = [&](std::size_t bytes) {
      if ((spent += bytes) > turn) throw Leave();
    };
    return GroupOrder(node, known, until_slow).exact();
  } catch (const Leave&) {
    // The second attempt follows.
  }
  const SpacePointer refined = relaxation_of(node, Invariants::costly, 0);
  if (refined->status() == Gecode::SS_FAILED) throw Cancelled();
  const PartitionState& state = partition_state(*refined);
  GroupProbe probe(state, known, run);
  // Where parity has left hints, the probe is all but sure to win and gets most of the time; elsewhere a minor part.
  const bool has_hints = std::ranges::any_of(known, [&](Pair pair) { return state.hint(pair.first) != unmatched; });
  const std::uint64_t steps_of_turn = has_hints ? turn * 16 : turn / 16;
  try {
    const auto take_turn = [&](std::size_t bytes) {
      if ((spent += bytes) <= turn) return;
      spent = 0;
      if (probe.advance(steps_of_turn)) throw Leave();
    };
    return GroupOrder(state, known, take_turn).exact();
  } catch (const Leave&) {
    return {.order = product_of(probe.orbit_sizes(), run), .generators = std::move(probe.generators())};
  }
}

// Each of k like components that are left can go to any of those that the ones before it have not taken.
Count count_completions(const OrderedState& node) {
  std::vector<int> factors;
  int kind = -1;
  int copies = 0;
  for (const OrderedProblem::Component& component : node.problem().components()) {
    if (std::exchange(kind, component.candidates_begin) != component.candidates_begin) copies = 0;
    if (!node.traversed(component.start.from)) factors.push_back(++copies * component.automorphisms);
  }
  return product_of(factors, node.problem().context());
}

}  // namespace graphmatch::internal::iso
