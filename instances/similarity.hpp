#include <graphmatch/propagators/similarity.hpp>  // This path is kept for programs that use it.
