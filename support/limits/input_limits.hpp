#pragma once

#include <cstdint>

namespace graphmatch::internal {

// What a file may hold. docs/formats.md lists the same figures.
inline constexpr int most_vertices = 50'000'000;
inline constexpr int most_edges = 500'000'000;
inline constexpr int most_nesting = 100;
inline constexpr const char* too_deep = "the nesting is deeper than the limit of 100";
inline constexpr std::uint64_t most_name_bytes = 1000;
/// For one line, for one graph in JSON, GML or XML, and for a whole file that is not streamed.
inline constexpr std::uint64_t most_bytes_held = std::uint64_t{2} << 30;
inline constexpr const char* graph_too_large = "the graph is larger than the limit of 2 GiB for this format";
inline constexpr std::uint64_t most_bytes_unpacked = std::uint64_t{16} << 30;

}  // namespace graphmatch::internal
