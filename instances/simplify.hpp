#include <graphmatch/applications/simplify.hpp>  // This path is kept for programs that use it.
