#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

namespace graphmatch::internal {

/// Writes a file whole or not at all: under a temporary name, which is synced and then renamed. A failure is an
/// OutputError; after it, or after an exception from `write`, a file that was there is unchanged. "-" is standard
/// output, a device or a pipe is written in place, and a name that ends in ".gz", ".bz2", ".xz" or ".zst" is packed.
void write_file(const std::string& path, const std::function<void(std::ostream&)>& write);
void write_file(const std::string& path, std::string_view contents);

}  // namespace graphmatch::internal
