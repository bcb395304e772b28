#include <graphmatch/applications/pictures/picture.hpp>
#include <graphmatch/cli/reports/drawing.hpp>
#include <graphmatch/support/files/output_file.hpp>

namespace graphmatch::cli {

std::string picture_title(const Arguments& arguments, std::size_t operand) {
  const std::string& path = arguments.operands()[operand];
  return path.substr(path.rfind('/') + 1);
}

void write_picture(const std::string& path, const Arguments& arguments, std::string_view problem, LabelRule labels,
                   const Graph& first, const Graph& second, const Mapping& mapping) {
  const LabelRule usual = problem == "sub"        ? LabelRule::subset
                          : problem == "weighted" ? LabelRule::ignore
                                                  : LabelRule::equal;
  const internal::GraphPair graphs(first, second, {.labels = labels}, usual);
  internal::write_file(
      path, internal::picture::draw_match(graphs, mapping, picture_title(arguments, 0), picture_title(arguments, 1)));
}

}  // namespace graphmatch::cli
