#include <graphmatch/propagators/iso/invariants.hpp>
#include <graphmatch/propagators/ordered/ordered_problem.hpp>

#include <algorithm>

namespace graphmatch::internal::iso {

OrderedPair::OrderedPair(const GraphPair& graphs)
    : first(graphs.first(), "the first graph"), second(graphs.second(), "the second graph") {
  require_parallel_edges_together(graphs.unbundled().first(), "the first graph");
  require_parallel_edges_together(graphs.unbundled().second(), "the second graph");
}

OrderedProblem::OrderedProblem(const GraphPair& graphs, const Context& context, bool mirror,
                               std::optional<OrderedCosts> costs)
    : graphs_(graphs),
      context_(context),
      rotations_(graphs),
      mirror_(mirror && first().has_sides()),
      costs_(std::move(costs)) {}

void OrderedProblem::prepare() {
  if (prepared_) return;
  const auto classes = classes_by_set(graphs_);
  const std::vector<ComponentCode> wanted =
      component_codes(first(), Turn::forward, classes[0], &context_.cancellation());
  for (const Turn turn : {Turn::forward, Turn::backward}) {
    if (turn == Turn::backward && !mirror_) break;
    const std::vector<ComponentCode> offered = component_codes(second(), turn, classes[1], &context_.cancellation());
    if (!std::ranges::equal(wanted, offered, {}, &ComponentCode::code, &ComponentCode::code)) continue;
    turns_.push_back(turn);
    std::vector<Start>& starts = candidates_[static_cast<int>(turn)];
    for (const ComponentCode& code : offered) starts.insert(starts.end(), code.starts.begin(), code.starts.end());
  }
  list_components(wanted);
  prepared_ = true;
}

void OrderedProblem::list_components(const std::vector<ComponentCode>& codes) {
  component_of_.resize(graphs_.first().vertex_count());
  int candidates_end = 0;
  for (std::size_t begin = 0, end = 0; begin < codes.size(); begin = end) {
    while (end < codes.size() && codes[end].code == codes[begin].code) ++end;
    const int automorphisms = static_cast<int>(codes[begin].starts.size());
    const int candidates_begin = candidates_end;
    candidates_end += automorphisms * static_cast<int>(end - begin);
    for (std::size_t i = begin; i < end; ++i) {
      for (const Vertex a : codes[i].vertices) component_of_[a] = static_cast<int>(i);
      const bool has_sides = std::ranges::any_of(codes[i].vertices, [&](Vertex a) { return first().degree(a) >= 3; });
      components_.push_back({codes[i].starts.front(), candidates_begin, candidates_end, automorphisms, has_sides});
    }
  }
}

}  // namespace graphmatch::internal::iso
