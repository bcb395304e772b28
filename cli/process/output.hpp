#pragma once

#include <graphmatch/support/tables/json_file.hpp>

#include <string>

namespace graphmatch::cli {

using Json = nlohmann::ordered_json;
using internal::json_text;

/// As one line on standard output.
void print_json(const Json& value);
/// A whole number is written without a fraction.
Json json_number(double value);
/// Rounded to microseconds.
Json json_seconds(double seconds);

/// Flushes a stream of results so that sparse ones appear at once, and dense ones do not pay for a write each.
class PacedOutput {
 public:
  /// Call it after each result. Returns whether standard output still takes them.
  bool wrote_at(double seconds);

 private:
  double next_flush_ = 0;
};

/// "graphmatch: ..." on standard error, from any thread.
void print_message(const std::string& text);
void print_warning(const std::string& text);

/// Whether standard error is a terminal, where a progress line is of use.
bool shows_progress();
/// Replaces the progress line; empty text clears it.
void show_progress(const std::string& text);

/// Flushes standard output. Returns `status`, or reports a failed write and returns its exit status.
int flush_output(int status);

}  // namespace graphmatch::cli
