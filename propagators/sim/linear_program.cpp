#include <graphmatch/propagators/sim/linear_program.hpp>

#include <numeric>

namespace graphmatch::internal::sim {
namespace {

double score_step_of(const Features& features) {
  std::int64_t score_step = 0;
  const auto admit = [&](double weight) { score_step = std::gcd(score_step, static_cast<std::int64_t>(weight)); };
  for (int index = 0; index < features.item_count(); ++index) admit(features.item(index).weight);
  for (int side = 0; side < 2 && features.max_partners() > 1; ++side) {
    for (Vertex v = 0; v < features.size(side); ++v) {
      admit(features.split_cost(side, v));
      admit(features.partner_cost(side, v));
    }
  }
  return static_cast<double>(std::max<std::int64_t>(score_step, 1));
}

}  // namespace

bool LinearProgram::suits(const Features& problem) {
  // Every clone copies a point, and every iteration reads it: beyond 8 MiB tabu search makes better use of the time.
  constexpr std::size_t most_floats = std::size_t{1} << 21;
  std::size_t floats = std::size_t{4} * problem.size(0) * problem.size(1);
  for (int index = 0; index < problem.item_count(); ++index) {
    const int other = index < problem.first_item(1) ? 1 : 0;
    const Item& item = problem.item(index);
    floats += (item.edge == no_edge ? 5 : 10) * std::size_t{1} * problem.size(other) +
              problem.ends_with_key(other, problem.key_of(item)).size();
  }
  return problem.weights().additive() && floats <= most_floats;
}

LinearProgram::LinearProgram(const Features& problem)
    : features(problem),
      row_blocks{Lanes::blocks_for(problem.size(1)), Lanes::blocks_for(problem.size(0))},
      score_step(score_step_of(problem)) {
  double total = 0;
  for (int index = 0; index < features.item_count(); ++index) {
    const int side = index < features.first_item(1) ? 0 : 1;
    const Item& item = features.item(index);
    if (item.weight == 0) continue;
    Term term{side, item.source, item.target, item.edge == no_edge ? 1 : 2, 1, item.weight, end_blocks};
    term.first_witness = static_cast<int>(witnesses.size());
    for (const End& end : features.ends_with_key(1 - side, features.key_of(item))) {
      if (!features.alike(index, end.item)) continue;
      witnesses.push_back({features.near(end), end.far});
      if (term.ends == 2 && features.near(end) == end.far) term.uses = 2;
    }
    term.last_witness = static_cast<int>(witnesses.size());
    if (term.first_witness == term.last_witness) continue;
    terms.push_back(term);
    end_blocks += term.ends * row_blocks[side];
    total += item.weight;
  }
  if (!terms.empty()) unit = total / terms.size();
}

}  // namespace graphmatch::internal::sim
