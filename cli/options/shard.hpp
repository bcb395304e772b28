#pragma once

#include <graphmatch/cli/parser/arguments.hpp>

#include <utility>

namespace graphmatch::cli {

/// I and N of --shard I/N, where I counts from 1. Without the option both are 1.
std::pair<int, int> shard_of(const Arguments& arguments);

}  // namespace graphmatch::cli
