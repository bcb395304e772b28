#pragma once

#include <graphmatch/instances/formats/common/reading.hpp>

namespace graphmatch::internal {

/// Adds the vertices and attributes of the options' vertex table to the graph that is being read.
void read_vertex_table(Reading& reading);

}  // namespace graphmatch::internal
