#include <graphmatch/propagators/iso/linear_system.hpp>
#include <graphmatch/propagators/iso/parity.hpp>

namespace graphmatch::internal::iso {
namespace {

using bits::Word;

// A signature is one word. Leaving further variables out only weakens the equations.
constexpr std::size_t most_variables_of_cell = 64;
// The rows of so many take up to 64 MB, and an elimination may then take a good part of a second.
constexpr int most_variables = 1 << 15;

// A vertex's signature has a bit for each cell of two pairs whose two members it is joined to differently, which says
// which way round. An isomorphism flips exactly the bits of the cells that it crosses.
class Signatures {
 public:
  explicit Signatures(const PartitionState& state)
      : problem_(state.problem()),
        partition_(state.partition()),
        variables_(partition_.size()),
        told_apart_(partition_.size(), 0) {
    for (int side = 0; side < 2; ++side) {
      signatures_[side].assign(partition_.size(), 0);
      differences_[side].assign(partition_.size(), 0);
    }
  }

  void add_variable(Cell pair) {
    for (int side = 0; side < 2; ++side) {
      const std::span<const Vertex> members = partition_.members(side, pair);
      note_edges(side, members[0], 1);
      note_edges(side, members[1], -1);
      note(side, members[0], own_weight);
      note(side, members[1], -own_weight);
      std::ranges::sort(reached_[side]);
      reached_[side].erase(std::unique(reached_[side].begin(), reached_[side].end()), reached_[side].end());
    }
    for_each_told_apart([&](int, Vertex, Cell cell) { ++told_apart_[cell]; });
    for_each_told_apart([&](int side, Vertex v, Cell cell) {
      std::vector<Cell>& variables = variables_[cell];
      const bool tells_all = told_apart_[cell] == 2 * partition_.size(cell);
      if (std::exchange(told_apart_[cell], 0) != 0 && tells_all && variables.size() < most_variables_of_cell) {
        variables.push_back(pair);
      }
      if (!variables.empty() && variables.back() == pair && differences_[side][v] < 0) {
        signatures_[side][v] |= bits::bit(static_cast<int>(variables.size()) - 1);
      }
    });
    for (int side = 0; side < 2; ++side) {
      for (const Vertex v : reached_[side]) differences_[side][v] = 0;
      reached_[side].clear();
    }
  }

  // By bit, the cells of two pairs.
  const std::vector<Cell>& variables(Cell cell) const { return variables_[cell]; }
  Word of(int side, Vertex v) const { return signatures_[side][v]; }

 private:
  // An arc's colour counts once in its direction, and so often in the other. A vertex counts for more than both.
  static constexpr std::int64_t weight_of_reverse = std::int64_t{1} << 30;
  static constexpr std::int64_t own_weight = std::int64_t{1} << 62;

  void note(int side, Vertex v, std::int64_t weight) {
    if (partition_.size(partition_.side(side).cell[v]) == 1) return;
    differences_[side][v] += weight;
    reached_[side].push_back(v);
  }

  void note_edges(int side, Vertex v, std::int64_t sign) {
    const Graph& graph = problem_.graph(side);
    const auto colour = [&](Edge e) { return edge_colour(graph, problem_.classes(side), e); };
    for (std::size_t i = 0; i < graph.out(v).size(); ++i)
      note(side, graph.out(v)[i], sign * colour(graph.out_edges(v)[i]));
    for (std::size_t i = 0; graph.directed() && i < graph.in(v).size(); ++i) {
      note(side, graph.in(v)[i], sign * weight_of_reverse * colour(graph.in_edges(v)[i]));
    }
  }

  template <class Visit>
  void for_each_told_apart(const Visit& visit) const {
    for (int side = 0; side < 2; ++side) {
      for (const Vertex v : reached_[side]) {
        if (differences_[side][v] != 0) visit(side, v, partition_.side(side).cell[v]);
      }
    }
  }

  const PartitionProblem& problem_;
  const Partition& partition_;
  std::vector<std::vector<Cell>> variables_;
  std::array<std::vector<Word>, 2> signatures_;
  std::array<std::vector<std::int64_t>, 2> differences_;  // of a vertex's edges to the two members at hand
  std::array<std::vector<Vertex>, 2> reached_;
  std::vector<int> told_apart_;  // by cell
};

// The flips that turn one multiset of words into another: one of them, plus any sum of the basis.
class AffineSpace {
 public:
  // Both are sorted.
  AffineSpace(const std::vector<Word>& from, const std::vector<Word>& to) {
    for (auto image = to.begin(); image != to.end(); image = std::upper_bound(image, to.end(), *image)) {
      const Word flip = from.front() ^ *image;
      const Word direction = origin_ ? reduced(flip ^ *origin_) : 0;
      if ((origin_ && direction == 0) || !turns(from, to, flip)) continue;
      if (!origin_) {
        origin_ = flip;
        continue;
      }
      for (Word& other : basis_) other ^= (other & std::bit_floor(direction)) != 0 ? direction : 0;
      basis_.push_back(direction);
    }
  }

  bool empty() const { return !origin_; }

  // Visits each set of bits whose sum is the same for all flips, with that sum.
  template <class Visit>
  void for_each_equation(std::size_t width, const Visit& visit) const {
    for (int column = 0; column < width; ++column) {
      Word equation = bits::bit(column);
      for (const Word direction : basis_)
        equation ^= (direction & bits::bit(column)) != 0 ? std::bit_floor(direction) : 0;
      if (equation != 0) visit(equation, std::popcount(equation & origin_.value_or(0)) % 2 == 1);
    }
  }

 private:
  static bool turns(const std::vector<Word>& from, const std::vector<Word>& to, Word flip) {
    for (auto word = from.begin(); word != from.end();) {
      const auto end = std::upper_bound(word, from.end(), *word);
      const auto [low, high] = std::equal_range(to.begin(), to.end(), *word ^ flip);
      if (high - low != end - word) return false;
      word = end;
    }
    return true;
  }

  Word reduced(Word word) const {
    for (const Word direction : basis_) word ^= (word & std::bit_floor(direction)) != 0 ? direction : 0;
    return word;
  }

  std::optional<Word> origin_;
  std::vector<Word> basis_;  // none holds the highest bit of another
};

// The equations of all cells, over the variables that occur in them.
struct Equations {
  static constexpr int none = -1;

  // False if some cell allows no values at all.
  bool gather(const Partition& partition, const Signatures& signatures) {
    variable_of.assign(partition.size(), none);
    std::array<std::vector<Word>, 2> sorted;
    for (Cell cell = 0; cell < partition.size(); cell = partition.end(cell)) {
      const std::vector<Cell>& pairs = signatures.variables(cell);
      if (pairs.empty()) continue;
      for (int side = 0; side < 2; ++side) {
        sorted[side].clear();
        for (const Vertex v : partition.members(side, cell)) sorted[side].push_back(signatures.of(side, v));
        std::ranges::sort(sorted[side]);
      }
      const AffineSpace flips(sorted[0], sorted[1]);
      if (flips.empty()) return false;
      flips.for_each_equation(pairs.size(), [&](Word equation, bool sum) {
        auto& variables = list.emplace_back(std::vector<int>(), sum).first;
        bits::for_each(&equation, 1, [&](int bit) { variables.push_back(number(pairs[bit])); });
        any_is_long = any_is_long || variables.size() > 2;
      });
    }
    return true;
  }

  int number(Cell pair) {
    if (variable_of[pair] == none) {
      variable_of[pair] = static_cast<int>(cells.size());
      cells.push_back(pair);
    }
    return variable_of[pair];
  }

  std::vector<std::pair<std::vector<int>, bool>> list;
  std::vector<Cell> cells;  // by variable
  std::vector<int> variable_of;
  bool any_is_long = false;
};

class Parity final : public StatePropagator<Parity, PartitionState> {
 public:
  Parity(Gecode::Space& home, PartitionState& state, std::uint64_t patience)
      : StatePropagator(home, state), due_(patience) {}
  Parity(Gecode::Space& home, Parity& other) : StatePropagator(home, other), due_(other.due_) {}

  // It runs after refinement.
  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::cubic(Gecode::PropCost::HI, std::numeric_limits<int>::max());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    if (state_.problem().failures() < due_) return Gecode::ES_FIX;
    if (filter(home)) return Gecode::ES_NOFIX;
    state_.problem().count_failure();
    return Gecode::ES_FAILED;
  }

 private:
  bool filter(Gecode::Space& home) {
    const Partition& partition = state_.partition();
    PartitionProblem& problem = state_.problem();
    std::optional<Signatures> signatures;
    for (Cell cell = 0; cell < partition.size(); cell = partition.end(cell)) {
      if (partition.size(cell) == 2) (signatures ? *signatures : signatures.emplace(state_)).add_variable(cell);
    }
    if (!signatures) return true;
    // As long as several refinements of everything.
    problem.add_steps(8 * (std::uint64_t{1} * partition.size() + problem.graph(0).edge_count()));
    Equations equations;
    if (!equations.gather(partition, *signatures)) return false;
    // Refinement solves equations in two variables by itself, after one choice.
    if (!equations.any_is_long || equations.cells.size() > most_variables) {
      due_ = problem.failures() + failures_of_short_search;
      return true;
    }
    LinearSystem system(static_cast<int>(equations.cells.size()));
    const bool solvable = std::ranges::all_of(equations.list, [&](const auto& equation) {
      return !problem.context().stopped() && system.add(equation.first, equation.second);
    });
    if (solvable) system.solve();
    problem.add_steps(system.steps() / 4);  // words go about so many times as fast as edges
    if (!solvable) return false;
    leave_hints(home, *signatures, equations, system);
    return pair_determined(home, equations, system);
  }

  void leave_hints(Gecode::Space& home, const Signatures& signatures, const Equations& equations,
                   const LinearSystem& system) {
    const Partition& partition = state_.partition();
    std::array<std::vector<std::pair<Word, Vertex>>, 2> sorted;
    for (Cell cell = 0; cell < partition.size(); cell = partition.end(cell)) {
      const std::vector<Cell>& pairs = signatures.variables(cell);
      if (pairs.empty()) continue;
      Word flip = 0;
      for (int bit = 0; bit < pairs.size(); ++bit) {
        const int variable = equations.variable_of[pairs[bit]];
        if (variable != Equations::none && system.value(variable)) flip |= bits::bit(bit);
      }
      for (int side = 0; side < 2; ++side) {
        sorted[side].clear();
        for (const Vertex v : partition.members(side, cell)) {
          sorted[side].emplace_back(signatures.of(side, v) ^ (side == 0 ? flip : 0), v);
        }
        std::ranges::sort(sorted[side]);
      }
      for (std::size_t i = 0; i < sorted[0].size(); ++i)
        state_.set_hint(home, sorted[0][i].second, sorted[1][i].second);
    }
  }

  bool pair_determined(Gecode::Space& home, const Equations& equations, const LinearSystem& system) {
    const Partition& partition = state_.partition();
    const int cells_before = partition.cell_count();
    for (int variable = 0; variable < equations.cells.size(); ++variable) {
      if (!system.is_determined(variable)) continue;
      const Cell cell = equations.cells[variable];
      const Vertex image = partition.members(1, cell)[system.value(variable) ? 1 : 0];
      if (!state_.choose(home, partition.members(0, cell)[0], image)) return false;
    }
    // New pairs may bring new equations; otherwise the hints hold until something fails.
    if (partition.cell_count() == cells_before) due_ = state_.problem().failures() + 1;
    return true;
  }

  std::uint64_t due_;  // the number of failures at which it runs next
};

}  // namespace

void post_parity(Gecode::Space& home, PartitionState& state, std::uint64_t patience) {
  Parity::post(home, state, patience);
}

}  // namespace graphmatch::internal::iso
