#pragma once

#include <graphmatch/search/options.hpp>

namespace graphmatch::internal {

/// Whether the strategy is one of our complete ones that gain by symmetry and dominance.
bool gains_by_optimism(const Options& options);

std::string one_thread_warning(const Options& options);

/// Throws a UsageError for options that the strategy must refuse. Returns a warning for each that it has no use for.
std::vector<std::string> vet_against_strategy(const Options& options);

}  // namespace graphmatch::internal
