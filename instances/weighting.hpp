#include <graphmatch/model/weighting.hpp>  // This path is kept for programs that use it.
