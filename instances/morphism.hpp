#include <graphmatch/propagators/morphism.hpp>  // This path is kept for programs that use it.
