#pragma once

#include <graphmatch/support/cancellation.hpp>

#include <functional>
#include <optional>
#include <string>

namespace graphmatch::internal {

/// Runs `work` in a copy of this process, for a library that may crash, print or never return on a damaged file.
/// What it prints is dropped. The result is empty if it crashes or throws. On cancellation the copy is killed, and
/// Cancelled is thrown. Only the calling thread is copied, so the work must take no lock that another may hold.
std::optional<std::string> run_isolated(const std::function<std::string()>& work, const Cancellation* cancellation);

/// A module has its own copy of the library, so it is handed the one whose memory limit counts the work.
using Isolator = decltype(&run_isolated);

/// The memory that all such work has taken so far, and still holds.
std::size_t isolated_bytes();

}  // namespace graphmatch::internal
