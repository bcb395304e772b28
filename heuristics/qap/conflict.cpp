#include <graphmatch/heuristics/qap/conflict.hpp>
#include <graphmatch/propagators/store/side_space.hpp>

#include <algorithm>

namespace graphmatch::internal::qap {
namespace {

template <class Allowed>
std::optional<Split> split(const State& state, Vertex a, const Allowed& allowed) {
  Split split{a, {ImageSet(state.second_size()), ImageSet(state.second_size())}};
  std::array<bool, 2> possible{};
  for (Vertex x = unmatched; x < state.second_size(); ++x) {
    const int part = allowed(x) ? 0 : 1;
    split.parts[part].insert(x);
    possible[part] |= state.possible(a, x);
  }
  return possible[0] && possible[1] ? std::optional(std::move(split)) : std::nullopt;
}

}  // namespace

std::optional<Split> split_at_conflict(const State& state) {
  const std::span<const Vertex> images = state.rejected();
  if (images.empty()) return std::nullopt;
  std::vector<Vertex> order;
  for (const Vertex a : state.side()->scope()) {
    if (state.image(a) == State::undecided) order.push_back(a);
  }
  // To move a vertex with many edges costs the bound most.
  const Graph& first = state.objective().graphs().first();
  std::ranges::stable_sort(order, std::greater(), [&](Vertex a) { return first.out(a).size() + first.in(a).size(); });
  const std::unique_ptr<SideSpace> side = state.side()->clone();
  for (const Vertex a : order) {
    if (!side->allows({a, images[a]})) return split(state, a, [&](Vertex x) { return side->allows({a, x}); });
    side->choose({a, images[a]});
    if (!side->propagate()) return split(state, a, [&](Vertex x) { return x != images[a]; });
  }
  return std::nullopt;
}

}  // namespace graphmatch::internal::qap
