#include <graphmatch/model/edit_costs.hpp>  // This path is kept for programs that use it.
