#include <graphmatch/support/files/byte_source.hpp>
#include <graphmatch/support/files/database_claim.hpp>
#include <graphmatch/support/files/packing.hpp>
#include <graphmatch/support/limits/input_limits.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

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

}  // namespace

struct ByteSource::Unpacker {
  Unpacker(const Packing& kind, std::string start) : packing(kind), packed(std::move(start)), rest(packed) {}

  bool fetch(ByteSource& source) {
    if (!rest.empty()) return true;
    packed.resize(piece_size);
    packed.resize(source.read_stored(packed.data(), packed.size()));
    rest = packed;
    return !rest.empty();
  }

  // Streams may follow one another, with zeros as padding between them.
  bool start_stream(ByteSource& source) {
    while (fetch(source) && rest.front() == '\0') rest.remove_prefix(1);
    if (!rest.empty()) codec = packing.start(Packing::Way::unpack);
    return codec != nullptr;
  }

  std::size_t read(ByteSource& source, char* into, std::size_t room) {
    const std::size_t wanted = std::min(room, piece_size);
    std::span<char> out(into, wanted);
    while (out.size() == wanted) {
      if (!codec && !start_stream(source)) return 0;
      const bool more = fetch(source);
      std::string_view in = rest.substr(0, piece_size);
      const std::size_t offered = in.size();
      const Codec::State state = codec->step(in, out, false);
      rest.remove_prefix(offered - in.size());
      if (state == Codec::State::ended) {
        codec.reset();
      } else if (state == Codec::State::damaged || (!more && out.size() == wanted)) {
        throw InputError(source.name(), 0,
                         "the " + std::string(packing.name) + " data is " + (more ? "damaged" : "cut short"));
      }
    }
    total += wanted - out.size();
    if (total > most_bytes_unpacked) throw InputError(source.name(), 0, "unpacks to more than the limit of 16 GiB");
    return wanted - out.size();
  }

  const Packing& packing;
  std::unique_ptr<Codec> codec;  // null between streams
  std::string packed;
  std::string_view rest;  // of what is packed
  std::uint64_t total = 0;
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
  if (magic == "SQLi" && peek(16) == std::string_view("SQLite format 3\0", 16)) refuse_database(name_);
  if (const Packing* packing = may_be_packed(magic) ? packing_by_signature(peek(packing_signature_size)) : nullptr)
    unpacker_ = std::make_unique<Unpacker>(*packing, std::exchange(ahead_, {}));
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
