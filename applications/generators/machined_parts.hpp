#pragma once

#include <graphmatch/applications/solids/part.hpp>
#include <graphmatch/support/numbers/random.hpp>

namespace graphmatch::internal {

/// A block of stock and then `features` pockets, holes, slots and bosses, placed at random on whole millimetres.
/// Most holes go through the floor of a pocket, and features meet wherever they happen to.
Part machined_part(int features, Random& random);

}  // namespace graphmatch::internal
