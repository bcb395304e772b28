#include <graphmatch/propagators/sub/store/node.hpp>

namespace graphmatch::internal::sub {

bool meets_conditions(const SideRules& rules, const Node& node, Vertex a, Vertex x) {
  const auto image_of = [&](Vertex b) { return b == a ? x : node.image[b]; };
  return std::ranges::all_of(rules.conditions_on(a), [&](const SideConstraints::Condition* condition) {
    return std::ranges::any_of(condition->vertices, [&](Vertex b) { return image_of(b) == Node::open; }) ||
           holds(*condition, image_of);
  });
}

}  // namespace graphmatch::internal::sub
