#pragma once

#include <graphmatch/search/common_core.hpp>
#include <graphmatch/search/mcs.hpp>

/// For perceived molecules: those read from SMILES, or from an SD file with ReadOptions::perceive.
namespace graphmatch {

/// If the pattern was read as SMARTS, sets the comparison so that solve_sub() finds it in this molecule; otherwise it
/// does nothing. Call it before add_conditions(). A target that is no perceived molecule gets an InputError, and the
/// options' cancellation makes it throw Cancelled.
void add_smarts(Options& options, const Graph& pattern, const Graph& target);

/// A SMARTS that matches the core in each graph that holds it, with its atoms in no fixed order. There is none unless
/// those graphs are perceived molecules.
std::optional<std::string> smarts_of(const CommonCore& core, std::span<const Graph> graphs);
/// Likewise for a mapping that solve_mcs() found under these options.
std::optional<std::string> smarts_of(const Mapping& mapping, const Graph& first, const Graph& second,
                                     const McsOptions& options);

}  // namespace graphmatch
