#include <graphmatch/search/iso/completion.hpp>
#include <graphmatch/search/iso/counting.hpp>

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
  GroupOrder(const PartitionState& node, Invariants invariants, const Mapping& known) : problem_(node.problem()) {
    const SpacePointer space = relaxation_of(node, invariants);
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

  // Only the first call of Traces hears of `meanwhile`.
  Stabiliser exact(const nauty::Meanwhile* meanwhile) {
    if (!bases_.empty()) factorise(0, bases_.size(), log_order(0, meanwhile), 0);
    return {product_of(factors_, problem_.context()), root_cells_};
  }

 private:
  // On the way to a solution, only a stop makes propagation fail.
  static void propagate(MatchSpace& space) {
    if (space.status() == Gecode::SS_FAILED) throw Cancelled();
  }

  // Of the automorphisms that fix that many bases.
  long double log_order(std::size_t fixed, const nauty::Meanwhile* meanwhile = nullptr) const {
    std::vector<int> colours = root_cells_;
    for (std::size_t i = 0; i < fixed; ++i) colours[bases_[i]] = -1 - static_cast<int>(i);
    return problem_.symmetry(0).orbits(colours, meanwhile).log_order;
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
  std::vector<int> root_cells_;
  std::vector<Vertex> bases_;
  std::vector<int> cell_sizes_;
  std::vector<long double> log_cells_{0};  // of the products of the first so many sizes
  std::vector<int> factors_;
};

}  // namespace

Stabiliser stabiliser_of(const PartitionState& node, const Mapping& known) {
  struct TooSlow : std::exception {};
  std::uint64_t spent = 0;
  const nauty::Meanwhile give_up = [&, most = head_start_of_traces(node.problem().graph(0))](std::size_t bytes) {
    if ((spent += bytes) > most) throw TooSlow();
  };
  try {
    return GroupOrder(node, Invariants::none, known).exact(&give_up);
  } catch (const TooSlow&) {
    return GroupOrder(node, Invariants::costly, known).exact(nullptr);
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
