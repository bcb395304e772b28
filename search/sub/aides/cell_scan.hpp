#pragma once

#include <graphmatch/propagators/sub/network/network.hpp>
#include <graphmatch/search/sub/aides/scan_team.hpp>

namespace graphmatch::internal::sub {

/// An induced search that keeps no domains, only the cells of both graphs: vertices that have the same assigned
/// neighbours. A node fails when a cell has fewer images than members, and costs in proportion to two degrees, however
/// large the graphs are. The network has one symmetric relation, is induced and injective, and outlives the scan.
std::unique_ptr<RootedScan> cell_scan(const Network& network, Vertex first);

}  // namespace graphmatch::internal::sub
