#include <graphmatch/support/files/byte_source.hpp>
#include <graphmatch/support/files/database_claim.hpp>
#include <graphmatch/support/limits/input_limits.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

namespace graphmatch::internal {
namespace {

constexpr std::size_t piece_size = 1 << 16;

[[noreturn]] void refuse_file(const std::string& name, int error) {
  throw InputError(name, 0, "cannot be read: " + std::generic_category().message(error));
}

[[noreturn]] void refuse_database(const std::string& name) {
  throw InputError(name, 0, "is an index or another database; 'graphmatch convert' takes graphs out of an index");
}

// Its signature is all letters, so the small number that follows the checksum must tell it from text.
bool is_bzip2(std::string_view start) {
  return start.size() == 15 && start.substr(4, 6) == "1AY&SY" && static_cast<unsigned char>(start[14]) < '\t';
}

}  // namespace

struct ByteSource::Unpacker {
  explicit Unpacker(std::string start) : packed(std::move(start)) {
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  }
  ~Unpacker() { inflateEnd(&stream); }

  bool fetch(ByteSource& source) {
    if (used < packed.size()) return true;
    packed.resize(piece_size);
    packed.resize(source.read_stored(packed.data(), packed.size()));
    used = 0;
    return !packed.empty();
  }

  std::size_t read(ByteSource& source, char* into, std::size_t room) {
    const auto wanted = static_cast<uInt>(std::min(room, piece_size));
    stream.next_out = reinterpret_cast<Bytef*>(into);
    stream.avail_out = wanted;
    while (stream.avail_out == wanted) {
      const bool more = fetch(source);
      if (!more && between_members) return 0;
      if (between_members) inflateReset(&stream);
      const auto offered = static_cast<uInt>(std::min(packed.size() - used, piece_size));
      stream.next_in = reinterpret_cast<Bytef*>(packed.data() + used);
      stream.avail_in = offered;
      const int status = inflate(&stream, Z_NO_FLUSH);
      used += offered - stream.avail_in;
      between_members = status == Z_STREAM_END;
      if (status != Z_OK && !between_members) {
        throw InputError(source.name(), 0, more ? "the gzip data is damaged" : "the gzip data is cut short");
      }
    }
    total += wanted - stream.avail_out;
    if (total > most_bytes_unpacked) throw InputError(source.name(), 0, "unpacks to more than the limit of 16 GiB");
    return wanted - stream.avail_out;
  }

  z_stream stream{};
  std::string packed;
  std::size_t used = 0;
  std::uint64_t total = 0;
  bool between_members = false;
};

ByteSource::File::~File() {
  if (descriptor >= 0) close_sparing_locks(descriptor);
}

ByteSource::ByteSource(const std::string& path, const Cancellation* cancellation)
    : name_(path == "-" ? "standard input" : path), cancellation_(cancellation) {
  if (path != "-" && is_claimed(path)) refuse_database(name_);
  file_.descriptor = path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  struct stat status {};
  if (file_.descriptor < 0 || fstat(file_.descriptor, &status) != 0) refuse_file(name_, errno);
  if (S_ISREG(status.st_mode)) size_hint_ = status.st_size;
  detect_packing();
}

ByteSource::ByteSource(std::string name, std::string contents)
    : name_(std::move(name)), ended_(true), size_hint_(contents.size()), ahead_(std::move(contents)) {
  detect_packing();
}

ByteSource::~ByteSource() = default;

void ByteSource::detect_packing() {
  const std::string magic(peek(4));
  if (magic == "PK\3\4") throw InputError(name_, 0, "is a zip archive or a workbook; unpack it, or save it as CSV");
  if (magic == "SQLi" && peek(16) == std::string_view("SQLite format 3\0", 16)) refuse_database(name_);
  if (magic == "\3757zX" || magic == "\x28\xb5\x2f\xfd" || (magic.starts_with("BZh") && is_bzip2(peek(15)))) {
    throw InputError(name_, 0, "is packed with xz, zstd or bzip2; only gzip is unpacked");
  }
  if (magic.starts_with("\x1f\x8b\x08")) unpacker_ = std::make_unique<Unpacker>(std::exchange(ahead_, {}));
}

std::size_t ByteSource::read_stored(char* into, std::size_t room) {
  while (!ended_) {
    const ssize_t count = ::read(file_.descriptor, into, room);
    if (count > 0) return count;
    if (count < 0 && errno != EINTR) refuse_file(name_, errno);
    ended_ = count == 0;
  }
  return 0;
}

std::size_t ByteSource::read_fresh(char* into, std::size_t room) {
  if (cancellation_ != nullptr) cancellation_->throw_if_requested();
  return unpacker_ ? unpacker_->read(*this, into, room) : read_stored(into, room);
}

std::size_t ByteSource::read(char* into, std::size_t room) {
  if (ahead_used_ == ahead_.size()) return read_fresh(into, room);
  const std::size_t count = ahead_.copy(into, room, ahead_used_);
  ahead_used_ += count;
  return count;
}

std::string_view ByteSource::peek(std::size_t count) {
  while (ahead_.size() - ahead_used_ < count) {
    const std::size_t held = ahead_.size();
    ahead_.resize(held + std::max<std::size_t>(count, 1024));
    ahead_.resize(held + read_fresh(ahead_.data() + held, ahead_.size() - held));
    if (ahead_.size() == held) break;
  }
  return std::string_view(ahead_).substr(ahead_used_, count);
}

std::string ByteSource::read_all() {
  std::string all;
  all.reserve(std::min<std::size_t>(size_hint_, most_bytes_held) + piece_size);
  while (true) {
    const std::size_t held = all.size();
    if (held > most_bytes_held) throw InputError(name_, 0, "is larger than the limit of 2 GiB for this format");
    all.resize(held + piece_size);
    all.resize(held + read(all.data() + held, piece_size));
    if (all.size() == held) return all;
  }
}

}  // namespace graphmatch::internal
