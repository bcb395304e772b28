#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/support/files/byte_source.hpp>

namespace graphmatch::internal {

/// Adds the side constraints of a table with rows pin,a,x and forbid,a,x and allow,a,x,y,... and order,a,b, or of a
/// JSON object that lists the rows of each kind, such as {"pin": [["a", "x"]]}.
void read_constraints(ByteSource& source, const Graph& first, const Graph& second, SideConstraints& constraints);

}  // namespace graphmatch::internal
