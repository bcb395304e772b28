#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace graphmatch::internal {

/// Packs or unpacks one stream, through the library of its kind.
class Codec {
 public:
  enum class State : std::uint8_t { going, ended, damaged };

  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// Takes from the front of `in` and fills the front of `out`, and shortens both, which are under 4 GiB. `last` tells
  /// a packer that no more will come.
  virtual State step(std::string_view& in, std::span<char>& out, bool last) = 0;
};

struct Packing {
  enum class Way : std::uint8_t { pack, unpack };

  std::string_view name;
  std::string_view extension;
  std::unique_ptr<Codec> (*start)(Way);
};

/// How many of a file's first bytes tell its packing.
inline constexpr std::size_t packing_signature_size = 15;
/// Whether these first four bytes may start such a signature, so that more are worth waiting for.
bool may_be_packed(std::string_view start);
/// gzip, bzip2, xz or zstd; null for none of them.
const Packing* packing_by_signature(std::string_view start);
const Packing* packing_by_extension(std::string_view path);

}  // namespace graphmatch::internal
