#pragma once

#include <graphmatch/propagators/sub/network/network.hpp>
#include <graphmatch/search/sub/aides/scan_team.hpp>

namespace graphmatch::internal::sub {

/// Whether the graphs are small enough for a vector scan.
bool fits_vectors(const Network& network);

/// Forward checking with each pattern vertex in a lane of the vector registers, so that a node narrows and counts all
/// domains without a branch. A node also fails if a domain is smaller than the number of open vertices whose domains
/// are sure to lie within it. The network has one symmetric relation, is injective, and outlives the scan.
std::unique_ptr<RootedScan> vector_scan(const Network& network, Vertex first);

}  // namespace graphmatch::internal::sub
