#include <graphmatch/heuristics/expansion.hpp>  // This path is kept for programs that use it.
