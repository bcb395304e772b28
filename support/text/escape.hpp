#pragma once

#include <string>
#include <string_view>

namespace graphmatch::internal {

/// Whether a spreadsheet would run the text as a formula, or it looks like one that is guarded already.
bool needs_formula_guard(std::string_view text);
/// One field of a CSV row: quoted where needed, and with an apostrophe before a formula, which our readers take off.
std::string csv_field(std::string_view text);
/// For the content of an XML or HTML element, or an attribute's value. What XML cannot hold becomes U+FFFD.
std::string xml_escaped(std::string_view text);
/// A DOT string with its quotes, which Graphviz shows as the text itself.
std::string dot_quoted(std::string_view text);
/// A JSON string with its quotes, safe inside an HTML script element too.
std::string json_quoted(std::string_view text);

}  // namespace graphmatch::internal
