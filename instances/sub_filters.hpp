#include <graphmatch/propagators/sub_filters.hpp>  // This path is kept for programs that use it.
