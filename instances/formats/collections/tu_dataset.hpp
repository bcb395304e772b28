#pragma once

#include <optional>
#include <string>

namespace graphmatch::internal {

/// "folder/MUTAG_" for "folder/MUTAG_A.txt", if the list of each vertex's graph lies beside that file.
std::optional<std::string> tu_dataset_prefix(const std::string& path);

}  // namespace graphmatch::internal
