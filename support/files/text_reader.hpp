#pragma once

#include <graphmatch/support/files/byte_source.hpp>
#include <graphmatch/support/text/encoding.hpp>

namespace graphmatch::internal {

/// The whole of a file, or of standard input for "-", as UTF-8 with "\n" after every line. It may be packed with gzip,
/// have a byte-order mark, be in UTF-16, UTF-32 or Windows-1252, and end its lines in any way.
std::string read_text(const std::string& path, const Cancellation* cancellation = nullptr);

/// Streams such text through one small buffer.
class TextReader {
 public:
  /// Whether a line that is longer than the buffer comes whole, or in pieces that end after a ">" or a ",".
  enum class Lines : std::uint8_t { whole, in_pieces };

  explicit TextReader(ByteSource& source) : source_(source) {}

  const std::string& name() const { return source_.name(); }
  /// The number of the last line given out, from 1.
  std::size_t line_number() const { return line_number_; }

  /// The line is valid until the next call, and the byte after its end is its "\n".
  bool next_line(std::string_view& line) {
    if (block_.empty() && !refill(Lines::whole)) return false;
    line = block_.substr(0, block_.find('\n'));
    block_.remove_prefix(line.size() + 1);
    ++line_number_;
    return true;
  }
  /// The next line with its "\n", or the next piece of a long one. It is valid until the next call.
  bool next_piece(std::string_view& piece);
  /// Text that stays unread: at least `bytes` of it, unless it ends before. If it ends within a line, next_line() must
  /// wait for a peek at whole lines.
  std::string_view peek(std::size_t bytes, Lines lines = Lines::whole);
  std::string read_rest();
  /// The whole lines that are in the buffer, right behind the last line given out; maybe none.
  std::string_view buffered() const { return block_; }
  /// Passes over the first lines of buffered().
  void skip(std::size_t bytes, std::size_t lines) {
    block_.remove_prefix(bytes);
    line_number_ += lines;
  }
  /// The first line so far that was taken to be in Windows-1252, or 0.
  std::size_t guessed_line() const { return guessed_line_; }

  /// Throws an InputError for the last line given out.
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  void start();
  bool refill(Lines lines);
  std::size_t read_lines(Lines lines);
  std::size_t read_wide(char* into, std::size_t room);
  std::size_t upcoming_line() const { return line_number_ + (within_line_ ? 0 : 1); }
  void decode(std::string_view lines);

  ByteSource& source_;
  std::unique_ptr<char[]> raw_;
  std::size_t capacity_ = 0;
  std::size_t filled_ = 0;
  std::size_t given_ = 0;  // how much of raw_ the last block took
  std::string decoded_;
  std::string_view block_;  // clean unread lines, in raw_ or decoded_
  std::size_t line_number_ = 0;
  std::size_t guessed_line_ = 0;
  bool within_line_ = false;  // the last piece given out did not end its line
  std::optional<WideEncoding> wide_;
  std::string wide_rest_;  // the start of a character
  std::string narrowed_;   // wide text as UTF-8, on its way to raw_
};

}  // namespace graphmatch::internal
