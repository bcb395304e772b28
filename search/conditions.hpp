#pragma once

#include <graphmatch/instances/graph.hpp>

#include <string>
#include <vector>

/// Side constraints that are written as text. What a text means depends on the problem, so pass its own type of
/// options, and set their other fields first. The options then hold for these two graphs only.
namespace graphmatch {

struct Options;
struct IsoOptions;
struct McsOptions;
struct SimOptions;
struct SubOptions;

/// Adds conditions on the attributes of images, such as `a.age > b.age`, `(a,b).kind = "road"` or `*.size >= 5`.
/// Bad syntax gets a UsageError. An unknown name, or text that is compared with a number, gets an InputError.
void add_conditions(SubOptions& options, const Graph& first, const Graph& second,
                    const std::vector<std::string>& texts);
void add_conditions(IsoOptions& options, const Graph& first, const Graph& second,
                    const std::vector<std::string>& texts);
void add_conditions(McsOptions& options, const Graph& first, const Graph& second,
                    const std::vector<std::string>& texts);
/// For edit distance, similarity and weighted matching.
void add_conditions(Options& options, const Graph& first, const Graph& second, const std::vector<std::string>& texts);

struct MinizincOutcome {
  /// What MiniZinc warned of; maybe empty.
  std::string warnings;
  /// Whether the files minimise or maximise something, which then is the result's objective.
  bool has_objective = false;
};

/// Makes Options::extension from the constraints and the objective of MiniZinc files, by running the program
/// `minizinc`. A fault in a file gets an InputError, and the options' limits make it throw Cancelled.
MinizincOutcome add_minizinc(SubOptions& options, const Graph& first, const Graph& second,
                             const std::vector<std::string>& paths);
MinizincOutcome add_minizinc(IsoOptions& options, const Graph& first, const Graph& second,
                             const std::vector<std::string>& paths);
MinizincOutcome add_minizinc(SimOptions& options, const Graph& first, const Graph& second,
                             const std::vector<std::string>& paths);
/// For common subgraphs, edit distance and weighted matching.
MinizincOutcome add_minizinc(Options& options, const Graph& first, const Graph& second,
                             const std::vector<std::string>& paths);

}  // namespace graphmatch
