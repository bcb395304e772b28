#pragma once

#include <graphmatch/support/tables/table.hpp>

namespace graphmatch::internal {

// Signs of a format in the start of a text, and in the words of its first lines, of which there is at least one.

/// The format that the first line declares, or nothing.
std::string_view format_by_banner(std::string_view text);

bool looks_like_sdf(std::string_view text);
bool looks_like_gml(const std::vector<Row>& rows);
bool looks_like_dot(std::string_view text);
bool looks_like_dreadnaut(const std::vector<Row>& rows);
bool looks_like_lgl(std::string_view text, const std::vector<Row>& rows);
bool looks_like_adjacency_list(const std::vector<Row>& rows);
bool looks_like_smiles(const std::vector<Row>& rows);

}  // namespace graphmatch::internal
