#pragma once

#include <graphmatch/support/limits/isolation.hpp>

/// The formats that optional modules read.
namespace graphmatch::internal {

class Reading;

/// The first member of what such a module exports.
struct ModuleReader {
  const char* version;
  /// Reading::format() tells which of the module's formats the file has.
  void (*read)(Reading&);
};

/// Likewise, for a module whose library is run in a process of its own.
struct IsolatingReader {
  const char* version;
  void (*read)(Reading&, Isolator);
};

void read_solids(Reading& reading);
void read_meshes(Reading& reading);

}  // namespace graphmatch::internal
