#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/numbers/random.hpp>

namespace graphmatch::internal {

/// An apartment, cut into rectangular rooms, as the semantic graph of Weber, Liwicki and Dengel: "has-part" edges
/// join the apartment to its zones and each zone to its rooms, and two rooms that share a wall are joined "direct"
/// if it has a door and "adjacent" if not. Doors lead to every room. Takes 1 to 1,000 rooms.
Graph floor_plan(int rooms, Random& random);

}  // namespace graphmatch::internal
