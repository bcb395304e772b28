#pragma once

#include <string>

namespace graphmatch::internal {

/// Says that SQLite may hold locks on a database, or on the journal, log and shared memory beside it. A process loses
/// all its POSIX locks on a file when it closes any descriptor of that file, and another writer could then undo a
/// write. So a claim is made before the connection is opened, and ends after it is closed. A file may have several.
class DatabaseClaim {
 public:
  explicit DatabaseClaim(const std::string& path);
  DatabaseClaim(const DatabaseClaim&) = delete;
  DatabaseClaim& operator=(const DatabaseClaim&) = delete;
  ~DatabaseClaim();

 private:
  std::string path_;
};

/// Whether the path leads to a claimed file, through whatever link. Opens nothing.
bool is_claimed(const std::string& path);

/// Closes the descriptor, or if its file has been claimed meanwhile, leaves that to the end of the claim.
void close_sparing_locks(int descriptor);

}  // namespace graphmatch::internal
