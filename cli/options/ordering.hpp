#pragma once

#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/support/errors.hpp>

namespace graphmatch::cli {

/// --ordered and --mirror.
inline OptionTable ordering_options() {
  return {{"ordered", "", "Isomorphisms must also keep the cyclic order of the edges round each vertex."},
          {"mirror", "", "With --ordered, they may instead reverse every order."}};
}

/// Fills in the fields `ordered` and `mirror`.
template <class Settings>
void read_ordering(const Arguments& arguments, Settings& settings) {
  settings.ordered = arguments.has("ordered");
  settings.mirror = arguments.has("mirror");
  if (settings.mirror && !settings.ordered) throw UsageError("--mirror needs --ordered");
}

}  // namespace graphmatch::cli
