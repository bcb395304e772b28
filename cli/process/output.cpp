#include <graphmatch/cli/parser/command.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/support/text/printable.hpp>

#include <nlohmann/json.hpp>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <sstream>

namespace graphmatch::cli {

void print_json(const Json& value) { std::cout << json_text(value) << '\n'; }

Json json_number(double value) {
  return std::abs(value) < 1e15 && value == std::floor(value) ? Json(static_cast<std::int64_t>(value)) : Json(value);
}

Json json_seconds(double seconds) { return std::round(seconds * 1e6) / 1e6; }

bool PacedOutput::wrote_at(double seconds) {
  constexpr double seconds_between_flushes = 0.001;  // too short to notice, and far longer than a write
  if (seconds >= next_flush_) {
    std::cout.flush();
    next_flush_ = seconds + seconds_between_flushes;
  }
  return std::cout.good();
}

void print_message(const std::string& text) {
  show_progress("");
  // A message may have several lines, and may hold a file's name or what another program said.
  std::string message = "graphmatch: ";
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) message += internal::with_controls_escaped(line) + '\n';
  std::fputs(message.c_str(), stderr);
}

void print_warning(const std::string& text) { print_message("warning: " + text); }

bool shows_progress() {
  static const bool terminal = isatty(STDERR_FILENO) == 1;
  return terminal;
}

void show_progress(const std::string& text) {
  static std::atomic<bool> showing = false;
  if (!shows_progress() || (!showing.exchange(!text.empty()) && text.empty())) return;
  std::fputs(("\r\033[K" + internal::with_controls_escaped(text)).c_str(), stderr);
}

int flush_output(int status) {
  // A reader that has gone away, as head does, has had all that it wants.
  if (std::cout.flush() || errno == EPIPE) return status;
  print_message(std::string("cannot write the output: ") + std::strerror(errno));
  return exit_bad_input;
}

}  // namespace graphmatch::cli
