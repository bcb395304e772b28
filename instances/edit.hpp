#include <graphmatch/model/edit.hpp>  // This path is kept for programs that use it.
