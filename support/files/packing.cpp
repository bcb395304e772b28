#include <graphmatch/support/files/packing.hpp>
#include <graphmatch/support/text/words.hpp>

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <new>

namespace graphmatch::internal {
namespace {

using State = Codec::State;
using Way = Packing::Way;

// The streams of zlib, libbz2 and liblzma have the same four members.
template <class Stream, class Run>
auto run_stream(Stream& stream, std::string_view& in, std::span<char>& out, const Run& run) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.avail_in = in.size();
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = out.size();
  const auto status = run();
  in.remove_prefix(in.size() - stream.avail_in);
  out = out.last(stream.avail_out);
  return status;
}

State state_of(bool out_of_memory, bool ended, bool going) {
  if (out_of_memory) throw std::bad_alloc();
  return ended ? State::ended : going ? State::going : State::damaged;
}

class Gzip final : public Codec {
 public:
  explicit Gzip(Way way) : packs_(way == Way::pack) {
    constexpr int with_header = MAX_WBITS + 16;
    constexpr int usual_memory = 8;
    const int status = packs_ ? deflateInit2(&stream_, Z_DEFAULT_COMPRESSION, Z_DEFLATED, with_header, usual_memory,
                                             Z_DEFAULT_STRATEGY)
                              : inflateInit2(&stream_, with_header);
    if (status != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { packs_ ? deflateEnd(&stream_) : inflateEnd(&stream_); }

  State step(std::string_view& in, std::span<char>& out, bool last) override {
    const int status = run_stream(stream_, in, out, [&] {
      return packs_ ? deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH) : inflate(&stream_, Z_NO_FLUSH);
    });
    return state_of(status == Z_MEM_ERROR, status == Z_STREAM_END, status == Z_OK || status == Z_BUF_ERROR);
  }

 private:
  bool packs_;
  z_stream stream_{};
};

class Bzip2 final : public Codec {
 public:
  explicit Bzip2(Way way) : packs_(way == Way::pack) {
    constexpr int usual_level = 9;
    if ((packs_ ? BZ2_bzCompressInit(&stream_, usual_level, 0, 0) : BZ2_bzDecompressInit(&stream_, 0, 0)) != BZ_OK)
      throw std::bad_alloc();
  }
  ~Bzip2() override { packs_ ? BZ2_bzCompressEnd(&stream_) : BZ2_bzDecompressEnd(&stream_); }

  State step(std::string_view& in, std::span<char>& out, bool last) override {
    const int status = run_stream(stream_, in, out, [&] {
      return packs_ ? BZ2_bzCompress(&stream_, last ? BZ_FINISH : BZ_RUN) : BZ2_bzDecompress(&stream_);
    });
    return state_of(status == BZ_MEM_ERROR, status == BZ_STREAM_END, status >= BZ_OK);
  }

 private:
  bool packs_;
  bz_stream stream_{};
};

class Xz final : public Codec {
 public:
  explicit Xz(Way way) : packs_(way == Way::pack) {
    const lzma_ret status = packs_ ? lzma_easy_encoder(&stream_, LZMA_PRESET_DEFAULT, LZMA_CHECK_CRC64)
                                   : lzma_stream_decoder(&stream_, UINT64_MAX, 0);
    if (status != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() override { lzma_end(&stream_); }

  State step(std::string_view& in, std::span<char>& out, bool last) override {
    const lzma_ret status =
        run_stream(stream_, in, out, [&] { return lzma_code(&stream_, packs_ && last ? LZMA_FINISH : LZMA_RUN); });
    return state_of(status == LZMA_MEM_ERROR, status == LZMA_STREAM_END, status == LZMA_OK || status == LZMA_BUF_ERROR);
  }

 private:
  bool packs_;
  lzma_stream stream_{};
};

class Zstd final : public Codec {
 public:
  explicit Zstd(Way way)
      : packer_(way == Way::pack ? ZSTD_createCCtx() : nullptr),
        unpacker_(way == Way::unpack ? ZSTD_createDCtx() : nullptr) {
    if (packer_ == nullptr && unpacker_ == nullptr) throw std::bad_alloc();
    if (packer_ != nullptr) {
      ZSTD_CCtx_setParameter(packer_, ZSTD_c_checksumFlag, 1);
    } else {  // for files packed with --long
      ZSTD_DCtx_setParameter(unpacker_, ZSTD_d_windowLogMax, ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    }
  }
  ~Zstd() override {
    ZSTD_freeCCtx(packer_);
    ZSTD_freeDCtx(unpacker_);
  }

  State step(std::string_view& in, std::span<char>& out, bool last) override {
    ZSTD_inBuffer from{in.data(), in.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    const std::size_t left = packer_ != nullptr
                                 ? ZSTD_compressStream2(packer_, &to, &from, last ? ZSTD_e_end : ZSTD_e_continue)
                                 : ZSTD_decompressStream(unpacker_, &to, &from);
    in.remove_prefix(from.pos);
    out = out.subspan(to.pos);
    return state_of(ZSTD_getErrorCode(left) == ZSTD_error_memory_allocation, left == 0 && (last || packer_ == nullptr),
                    ZSTD_isError(left) == 0);
  }

 private:
  ZSTD_CCtx* packer_;
  ZSTD_DCtx* unpacker_;
};

template <class Kind>
std::unique_ptr<Codec> start_codec(Way way) {
  return std::make_unique<Kind>(way);
}

constexpr Packing gzip{"gzip", ".gz", start_codec<Gzip>};
constexpr Packing bzip2{"bzip2", ".bz2", start_codec<Bzip2>};
constexpr Packing xz{"xz", ".xz", start_codec<Xz>};
constexpr Packing zstd{"zstd", ".zst", start_codec<Zstd>};

// Its signature is all letters, so the small number that follows the checksum must tell it from text. The other
// signature is that of an empty stream.
bool is_bzip2(std::string_view start) {
  if (!start.starts_with("BZh") || start.size() < 10) return false;
  return start.substr(4, 6) == "\x17rE8P\x90" ||
         (start.size() >= packing_signature_size && start.substr(4, 6) == "1AY&SY" && std::uint8_t(start[14]) < '\t');
}

}  // namespace

bool may_be_packed(std::string_view start) {
  return start.starts_with("BZh") || packing_by_signature(start) != nullptr;
}

const Packing* packing_by_signature(std::string_view start) {
  if (start.starts_with("\x1f\x8b\x08")) return &gzip;
  if (start.starts_with("\3757zX")) return &xz;
  // The second is the frame to skip with which pzstd begins.
  if (start.starts_with("\x28\xb5\x2f\xfd") || start.starts_with("P*M\x18")) return &zstd;
  return is_bzip2(start) ? &bzip2 : nullptr;
}

const Packing* packing_by_extension(std::string_view path) {
  const std::size_t dot = path.rfind('.');
  for (const Packing* packing : {&gzip, &bzip2, &xz, &zstd}) {
    if (dot != std::string_view::npos && lower_case(path.substr(dot)) == packing->extension) return packing;
  }
  return nullptr;
}

}  // namespace graphmatch::internal
