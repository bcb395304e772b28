#include <graphmatch/support/files/text_reader.hpp>
#include <graphmatch/support/limits/input_limits.hpp>

#include <algorithm>
#include <cstring>
#include <utility>

namespace graphmatch::internal {
namespace {

// Written without an early exit, so that the compiler vectorises it.
bool needs_decoding(std::string_view text) {
  unsigned char found = 0;
  for (const char letter : text) {
    const auto code = static_cast<signed char>(letter);
    found |= static_cast<unsigned char>((code < ' ') & (code != '\n') & (code != '\t'));
  }
  return found != 0;
}

// Where to cut a line, or 0. Decoding would drop a byte-order mark from the start of the next piece, and a cut near
// the start would gain little room.
std::size_t piece_end(std::string_view line) {
  for (std::size_t end = line.size() - 1; end > line.size() / 2; --end) {
    if ((line[end - 1] == '>' || line[end - 1] == ',') && line[end] != '\xef') return end;
  }
  return 0;
}

}  // namespace

std::string read_text(const std::string& path, const Cancellation* cancellation) {
  ByteSource source(path, cancellation);
  return TextReader(source).read_rest();
}

void TextReader::fail(const std::string& cause) const { throw InputError(name(), line_number_, cause); }

void TextReader::start() {
  if (source_.peek(4) == "PK\3\4") fail("is a zip archive or a workbook; unpack it, or save it as CSV");
  wide_ = detect_wide_encoding(source_.peek(4));
  // Each page touched costs about as much as parsing it, so the buffer is small and is used again.
  capacity_ = 1 << 15;
  raw_ = std::make_unique_for_overwrite<char[]>(capacity_);
}

std::size_t TextReader::read_wide(char* into, std::size_t room) {
  while (narrowed_.empty()) {
    constexpr std::size_t longest_character = 4;
    const std::size_t count = wide_rest_.size() < longest_character ? source_.read(into, room) : 0;
    if (count == 0 && wide_rest_.empty()) return 0;
    if (count == 0) throw InputError(name(), upcoming_line(), "the UTF-16 or UTF-32 text is damaged or cut short");
    wide_rest_.append(into, count);
    wide_rest_.erase(0, append_wide(narrowed_, wide_rest_, *wide_));
  }
  const std::size_t count = narrowed_.copy(into, room);
  narrowed_.erase(0, count);
  return count;
}

// Returns how many bytes at the start of raw_ are whole lines, or else a piece of one.
std::size_t TextReader::read_lines(Lines lines) {
  filled_ -= given_;
  std::memmove(raw_.get(), raw_.get() + given_, filled_);
  while (true) {
    if (filled_ == capacity_) {
      if (const std::size_t end = lines == Lines::whole ? 0 : piece_end({raw_.get(), filled_})) return end;
      if (capacity_ >= most_bytes_held) fail("the next line is longer than the limit of 2 GiB");
      const auto old = std::exchange(raw_, std::make_unique_for_overwrite<char[]>(capacity_ *= 2));
      std::memcpy(raw_.get(), old.get(), filled_);
    }
    const std::size_t before = filled_;
    const std::size_t room = std::min<std::size_t>(capacity_ - filled_, 1 << 20);
    filled_ += wide_ ? read_wide(raw_.get() + filled_, room) : source_.read(raw_.get() + filled_, room);
    if (filled_ == before) {
      if (filled_ > 0) raw_[filled_++] = '\n';
      return filled_;
    }
    // A last "\r" waits, because its "\n" may follow. A zero byte ends the search, since decoding will refuse it.
    for (std::size_t end = filled_; end > before; --end) {
      const char last = raw_[end - 1];
      if (last == '\n' || last == '\0' || (last == '\r' && end < filled_)) return end;
    }
  }
}

void TextReader::decode(std::string_view lines) {
  decoded_.clear();
  for (std::size_t number = upcoming_line(); !lines.empty(); ++number) {
    const auto end = std::find_if(lines.begin(), lines.end(), [](char c) { return c == '\n' || c == '\r' || c == 0; });
    const bool ended = end != lines.end();
    if (ended && *end == '\0') throw InputError(name(), number, "this is not text: it holds a zero byte");
    std::string_view line(lines.begin(), end);
    lines.remove_prefix(line.size());
    if (ended) lines.remove_prefix(lines.starts_with("\r\n") ? 2 : lines.starts_with("\r\r\n") ? 3 : 1);
    // Files that were joined have a byte-order mark at each seam, and DOS ended a file with Ctrl-Z.
    while (line.starts_with("\xef\xbb\xbf")) line.remove_prefix(3);
    if (line.ends_with('\x1a')) line.remove_suffix(1);
    if (!needs_decoding(line) || is_utf8(line)) {
      decoded_ += line;
    } else {
      if (guessed_line_ == 0) guessed_line_ = number;
      append_windows_1252(decoded_, line);
    }
    if (ended) decoded_ += '\n';
  }
}

bool TextReader::refill(Lines lines) {
  if (!raw_) start();
  given_ = read_lines(lines);
  block_ = {raw_.get(), given_};
  if (needs_decoding(block_)) {
    decode(block_);
    block_ = decoded_;
  }
  return !block_.empty();
}

bool TextReader::next_piece(std::string_view& piece) {
  if (block_.empty() && !refill(Lines::in_pieces)) return false;
  piece = block_.substr(0, std::min(block_.find('\n'), block_.size()) + 1);
  block_.remove_prefix(piece.size());
  line_number_ = upcoming_line();
  within_line_ = piece.back() != '\n';
  return true;
}

std::string_view TextReader::peek(std::size_t bytes, Lines lines) {
  const auto suffices = [&](std::string_view text) {
    return text.size() >= bytes && (lines == Lines::in_pieces || text.ends_with('\n'));
  };
  if (block_.empty()) refill(lines);
  if (suffices(block_)) return block_;
  std::string held(block_);
  const std::size_t line = line_number_;
  line_number_ += std::count(held.begin(), held.end(), '\n');
  while (!suffices(held) && refill(lines)) {
    held += block_;
    line_number_ += std::count(block_.begin(), block_.end(), '\n');
    if (held.size() > most_bytes_held) fail("the file is larger than the limit of 2 GiB for this format");
  }
  line_number_ = line;
  decoded_ = std::move(held);
  return block_ = decoded_;
}

std::string TextReader::read_rest() {
  peek(std::string::npos);
  block_ = {};
  return std::exchange(decoded_, {});
}

}  // namespace graphmatch::internal
