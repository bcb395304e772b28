#pragma once

#include <graphmatch/search/counting/workers.hpp>

namespace graphmatch::internal::counting {

/// Reports the mappings of a clique of at least 3 vertices into a domain, in a symmetric relation on ranks. Each clique
/// is met once, at its lowest vertex, among whose few later neighbours sets are bitsets. Throws Cancelled.
void count_cliques(int size, const RankedTarget& target, int relation, int domain, Shard shard, const Workers& workers,
                   const Report& report);

}  // namespace graphmatch::internal::counting
