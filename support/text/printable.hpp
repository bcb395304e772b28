#pragma once

#include <string>
#include <string_view>

/// Users' text on its way to a terminal, or to a program that reads lines.
namespace graphmatch::internal {

/// The text with \xNN or \uNNNN for all that could steer a terminal or break a line: control characters, line
/// separators, overrides of the writing direction, and bytes that are not UTF-8.
std::string with_controls_escaped(std::string_view text);

/// A name or label for text output: as it is, or else in single quotes with its controls escaped.
std::string printable(std::string_view text);

}  // namespace graphmatch::internal
