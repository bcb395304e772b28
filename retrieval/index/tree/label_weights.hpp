#pragma once

#include <graphmatch/retrieval/index/tree/tree.hpp>

namespace graphmatch::internal {

/// Reads a table with a label and its weight on each row. Bad input gets an InputError with file, line and cause.
LabelWeights read_label_weights(const std::string& path);

}  // namespace graphmatch::internal
