#pragma once

#include <set>
#include <string>
#include <vector>

namespace graphmatch::minizinc {

using Identifiers = std::set<std::string, std::less<>>;

/// The identifiers in these MiniZinc files and in the files beside them that they include, without their quotes.
/// Each is safe to write between single quotes. A file that cannot be read gets an InputError.
Identifiers identifiers_in(const std::vector<std::string>& paths);

}  // namespace graphmatch::minizinc
