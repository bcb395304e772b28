#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/database_claim.hpp>
#include <graphmatch/support/files/output_file.hpp>
#include <graphmatch/support/files/packing.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <iostream>
#include <utility>
#include <vector>

namespace graphmatch::internal {
namespace {

// The file is made without a name where the system allows, so that not even a kill leaves a part of it behind.
class PendingFile : public std::streambuf {
 public:
  explicit PendingFile(std::string path) : path_(std::move(path)), buffer_(1 << 16) {
    setp(buffer_.data(), buffer_.data() + buffer_.size());
  }
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile() override {
    if (descriptor_ >= 0) close_sparing_locks(descriptor_);
    if (!temporary_.empty()) unlink(temporary_.c_str());
  }

  void begin() {
    if (is_claimed(path_)) throw OutputError("cannot write " + path_ + ": it is an index that is in use");
    struct stat old {};
    const bool exists = stat(path_.c_str(), &old) == 0;
    // Behind these names may be a file that the shell has opened, and which is not ours to replace.
    const bool is_stream = path_.starts_with("/dev/std") || path_.starts_with("/dev/fd/");
    if (exists && (is_stream || !S_ISREG(old.st_mode))) {
      descriptor_ = open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    } else {
      require(!exists || access(path_.c_str(), W_OK) == 0);
      open_beside_target();
    }
    require(descriptor_ >= 0);
    if (exists && !target_.empty()) fchmod(descriptor_, old.st_mode & 0777);
    if (const Packing* packing = packing_by_extension(path_)) packer_ = packing->start(Packing::Way::pack);
  }

  void commit() {
    drain(true);
    if (target_.empty()) return;
    require(fsync(descriptor_) == 0 || errno == EINVAL);
    if (temporary_.empty()) {
      const std::string self = "/proc/self/fd/" + std::to_string(descriptor_);
      claim_name([&](const char* name) { return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW); });
    }
    require(close(std::exchange(descriptor_, -1)) == 0 && rename(temporary_.c_str(), target_.c_str()) == 0);
    temporary_.clear();
  }

 private:
  void require(bool success) const {
    if (!success) throw OutputError("cannot write " + path_ + ": " + std::generic_category().message(errno));
  }

  void open_beside_target() {
    // A link keeps pointing at the file, which is the one replaced.
    std::error_code error;
    target_ = std::filesystem::canonical(path_, error);
    if (error) target_ = std::filesystem::path(".") / path_;
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0) {
      descriptor_ = open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    }
#endif
    if (descriptor_ >= 0) return;
    claim_name(
        [&](const char* name) { return descriptor_ = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666); });
  }

  void claim_name(const std::function<int(const char*)>& create) {
    for (int attempt = 0; temporary_.empty(); ++attempt) {
      const auto name =
          target_.parent_path() / (".graphmatch-" + std::to_string(getpid()) + "-" + std::to_string(attempt));
      if (create(name.c_str()) >= 0) temporary_ = name;
      require(!temporary_.empty() || errno == EEXIST);
    }
  }

  void put(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
      require(written > 0 || (written < 0 && errno == EINTR));
      if (written > 0) bytes.remove_prefix(written);
    }
  }

  void put_packed(std::string_view bytes, bool last) const {
    std::vector<char> packed(buffer_.size());
    for (auto state = Codec::State::going; last ? state != Codec::State::ended : !bytes.empty();) {
      std::span<char> room(packed);
      state = packer_->step(bytes, room, last);
      if (state == Codec::State::damaged) throw OutputError("cannot write " + path_ + ": packing failed");
      put({packed.data(), room.data()});
    }
  }

  void drain(bool last) {
    packer_ ? put_packed({pbase(), pptr()}, last) : put({pbase(), pptr()});
    setp(pbase(), epptr());
  }

  int_type overflow(int_type letter) override {
    drain(false);
    return letter == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(letter));
  }

  std::string path_;
  std::filesystem::path target_;  // empty when writing in place
  std::filesystem::path temporary_;
  int descriptor_ = -1;
  std::unique_ptr<Codec> packer_;
  std::vector<char> buffer_;
};

}  // namespace

void write_file(const std::string& path, const std::function<void(std::ostream&)>& write) {
  if (path == "-") {
    write(std::cout);
    if (std::cout.flush() || errno == EPIPE) return;
    throw OutputError("cannot write the output: " + std::generic_category().message(errno));
  }
  PendingFile file(path);
  file.begin();
  std::ostream stream(&file);
  stream.imbue(std::locale::classic());
  stream.exceptions(std::ios::badbit);  // lets the buffer's OutputError through
  write(stream);
  file.commit();
}

void write_file(const std::string& path, std::string_view contents) {
  write_file(path, [&](std::ostream& stream) { stream << contents; });
}

}  // namespace graphmatch::internal
