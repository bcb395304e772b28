#pragma once

#include <graphmatch/support/cancellation.hpp>

#include <memory>
#include <string>
#include <string_view>

namespace graphmatch::internal {

/// The bytes of a file, of standard input or of a string, unpacked if they are in gzip, bzip2, xz or zstd form.
class ByteSource {
 public:
  /// "-" is standard input.
  explicit ByteSource(const std::string& path, const Cancellation* cancellation = nullptr);
  ByteSource(std::string name, std::string contents);
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;
  ~ByteSource();

  /// What messages call the source.
  const std::string& name() const { return name_; }
  /// The size on disk, or 0 if that is not known.
  std::size_t size_hint() const { return size_hint_; }
  /// Returns as soon as there is something; 0 means the end.
  std::size_t read(char* into, std::size_t room);
  /// The next bytes, which stay unread. Fewer than `count` come only at the end.
  std::string_view peek(std::size_t count);
  std::string read_all();

 private:
  struct Unpacker;
  struct File {
    int descriptor = -1;
    ~File();
  };

  void detect_packing();
  std::size_t read_stored(char* into, std::size_t room);
  std::size_t read_fresh(char* into, std::size_t room);

  std::string name_;
  const Cancellation* cancellation_ = nullptr;
  File file_;
  bool ended_ = false;
  std::size_t size_hint_ = 0;
  std::string ahead_;
  std::size_t ahead_used_ = 0;
  std::unique_ptr<Unpacker> unpacker_;
};

}  // namespace graphmatch::internal
