#pragma once

#include <graphmatch/propagators/store/side_space.hpp>
#include <graphmatch/search/conditions.hpp>
#include <graphmatch/support/cancellation.hpp>

/// What the library and its MiniZinc module know of each other. The module is loaded on need, because Gecode's FlatZinc
/// interpreter brings Qt with it. The two share Gecode's kernel, which is a shared library.
namespace graphmatch::internal {

struct MinizincRequest {
  const Graph& first;
  const Graph& second;
  const std::vector<std::string>& paths;
  Extension::Kind kind;
  const Cancellation& cancellation;
  /// Where the module lies, with the solver's configuration and library.
  std::string folder;
};

struct MinizincConstraints {
  std::shared_ptr<const Extension> extension;
  MinizincOutcome outcome;
};

/// The module exports one, as `graphmatch_minizinc_module`.
struct MinizincModule {
  /// It stays the first member, for the rest is only safe to use if this is the library's version.
  const char* version;
  MinizincConstraints (*compile)(const MinizincRequest& request);
};

}  // namespace graphmatch::internal
