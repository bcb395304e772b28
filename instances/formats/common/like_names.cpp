#include <graphmatch/instances/formats/common/like_names.hpp>
#include <graphmatch/support/text/unicode.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

// Whether the zero at `place` only pads a number, given what stands before the number.
bool pads_number(std::string_view name, std::size_t place, char before) {
  return name[place] == '0' && !is_digit(before) && before != '.' && place + 1 < name.size() &&
         is_digit(name[place + 1]);
}

std::string bare_name(std::string_view name) {
  const std::string folded = case_folded(trimmed(name));
  std::string bare;
  for (std::size_t i = 0; i < folded.size(); ++i) {
    if (!pads_number(folded, i, bare.empty() ? ' ' : bare.back())) bare += folded[i];
  }
  return bare;
}

}  // namespace

void LikeNames::add(std::string_view name) {
  for (std::size_t i = 0; i < name.size(); ++i) {
    const char letter = name[i];
    if (letter > '0' && letter <= '9') continue;
    if (letter >= 'a' && letter <= 'z') small_letters_ |= 1U << (letter - 'a');
    if (letter >= 'A' && letter <= 'Z') capitals_ |= 1U << (letter - 'A');
    unusual_ |= (letter & 0x80) != 0 || pads_number(name, i, i == 0 ? ' ' : name[i - 1]);
  }
  unusual_ |= !name.empty() && (is_space(name.front()) || is_space(name.back()));
}

std::optional<std::pair<std::string, std::string>> LikeNames::find(const Graph& graph) const {
  if (!unusual_ && (small_letters_ & capitals_) == 0) return std::nullopt;
  std::vector<std::pair<std::size_t, Vertex>> hashes(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v)
    hashes[v] = {std::hash<std::string>()(bare_name(graph.vertex_name(v))), v};
  std::sort(hashes.begin(), hashes.end());
  for (std::size_t i = 1; i < hashes.size(); ++i) {
    if (hashes[i - 1].first != hashes[i].first) continue;
    std::pair names{graph.vertex_name(hashes[i - 1].second), graph.vertex_name(hashes[i].second)};
    if (bare_name(names.first) == bare_name(names.second)) return names;
  }
  return std::nullopt;
}

}  // namespace graphmatch::internal
