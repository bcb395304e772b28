#pragma once

#include <graphmatch/search/conditions/minizinc_module.hpp>

namespace graphmatch::minizinc {

/// A MiniZinc model that declares the mapping, and includes the user's files. Of the vertices and the graphs' data it
/// declares only what those files mention, which keeps it short and spares the user clashes of names.
/// The one argument of its constraint fzn_graphmatch_mapping holds the mapping's variables.
std::string model_around(const internal::MinizincRequest& request);

}  // namespace graphmatch::minizinc
