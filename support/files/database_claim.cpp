#include <graphmatch/support/files/database_claim.hpp>

#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <mutex>
#include <vector>

namespace graphmatch::internal {
namespace {

// The mutex is held from a look at the claims to the close() that it allows, so no claim can come in between.
struct Claims {
  // Files are looked up afresh each time, because SQLite makes and removes them as it goes.
  bool cover(const struct stat& file) const {
    for (const std::string& path : paths) {
      for (const char* suffix : {"", "-journal", "-wal", "-shm"}) {
        struct stat held {};
        if (stat((path + suffix).c_str(), &held) == 0 && held.st_dev == file.st_dev && held.st_ino == file.st_ino)
          return true;
      }
    }
    return false;
  }

  bool close_if_free(int descriptor) const {
    if (struct stat file{}; !paths.empty() && fstat(descriptor, &file) == 0 && cover(file)) return false;
    close(descriptor);
    return true;
  }

  std::mutex mutex;
  std::vector<std::string> paths;
  std::vector<int> waiting;  // descriptors to close
};

// Never destroyed, since a thread may still read files while the process exits.
Claims& claims() {
  static Claims* const all = [] {
    // A child must not inherit the mutex from a thread that it does not have.
    const auto unlock = [] { claims().mutex.unlock(); };
    pthread_atfork([] { claims().mutex.lock(); }, unlock, unlock);
    return new Claims;
  }();
  return *all;
}

// SQLite follows links, even to a file that it has yet to make, and keeps its other files beside the real one.
std::string real_path(const std::string& path) {
  constexpr int most_links = 40;  // as in Linux
  std::error_code error;
  std::filesystem::path real = std::filesystem::absolute(path, error);
  for (int links = 0; links < most_links && std::filesystem::is_symlink(real, error); ++links)
    real = real.parent_path() / std::filesystem::read_symlink(real, error);
  return real.string();
}

}  // namespace

DatabaseClaim::DatabaseClaim(const std::string& path) : path_(real_path(path)) {
  const std::lock_guard lock(claims().mutex);
  claims().paths.push_back(path_);
}

DatabaseClaim::~DatabaseClaim() {
  Claims& all = claims();
  const std::lock_guard lock(all.mutex);
  all.paths.erase(std::find(all.paths.begin(), all.paths.end(), path_));
  std::erase_if(all.waiting, [&](int descriptor) { return all.close_if_free(descriptor); });
}

bool is_claimed(const std::string& path) {
  const std::lock_guard lock(claims().mutex);
  struct stat file {};
  return !claims().paths.empty() && stat(path.c_str(), &file) == 0 && claims().cover(file);
}

void close_sparing_locks(int descriptor) {
  const std::lock_guard lock(claims().mutex);
  if (!claims().close_if_free(descriptor)) claims().waiting.push_back(descriptor);
}

}  // namespace graphmatch::internal
