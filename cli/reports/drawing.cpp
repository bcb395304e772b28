#include <graphmatch/applications/meshes/picture.hpp>
#include <graphmatch/applications/molecules/picture.hpp>
#include <graphmatch/applications/pictures/picture.hpp>
#include <graphmatch/applications/solids/cad/drawing.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/reports/drawing.hpp>
#include <graphmatch/instances/formats/chemistry/perceived.hpp>
#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/instances/molecules/molecule.hpp>
#include <graphmatch/support/files/output_file.hpp>

#include <filesystem>

namespace graphmatch::cli {
namespace {

using internal::picture::Figure;
using internal::picture::Origin;
using internal::picture::Painter;
using internal::picture::Panel;

// Each domain that can draw its own things. The first that returns a figure is taken.
constexpr Painter painters[] = {internal::cad::draw_part, internal::molecules::paint_molecule,
                                internal::meshes::draw_mesh};

Origin origin_of(const Arguments& arguments, const std::string& operand) {
  static const Cancellation never;  // a search that ran out of time still gets its picture
  Origin origin{.operand = operand, .reading = shared_read_options(arguments, never)};
  origin.reading.warn = [](const std::string&) {};
  if (std::error_code absent; operand != "-" && std::filesystem::is_regular_file(operand, absent)) {
    internal::ByteSource source(operand);
    internal::Reading reading(source, origin.reading, {});
    origin.format = internal::format_to_read(reading).name;
  }
  return origin;
}

internal::picture::Subject subject_of(const Arguments& arguments, std::size_t operand) {
  const std::string& path = arguments.operands()[operand];
  const auto paint = [&arguments, &path](const Panel& panel) -> std::optional<Figure> {
    // The graph is empty if the run was stopped while reading.
    if (arguments.has("as-graph") || panel.graph.vertex_count() == 0) return std::nullopt;
    const Origin origin = origin_of(arguments, path);
    for (const Painter painter : painters) {
      if (std::optional<Figure> figure = painter(origin, panel)) return figure;
    }
    return std::nullopt;
  };
  return {internal::is_molecule_text(path) ? path : path.substr(path.rfind('/') + 1), paint};
}

}  // namespace

Option as_graph_option() { return {"as-graph", "", "Picture a molecule, a part or a mesh as its graph."}; }

void write_picture(const std::string& path, const Arguments& arguments, const Graph& graph) {
  internal::write_file(path, internal::picture::draw_graph(graph, subject_of(arguments, 0)));
}

void write_picture(const std::string& path, const Arguments& arguments, std::string_view problem, LabelRule labels,
                   const Graph& first, const Graph& second, const Mapping& mapping) {
  const LabelRule usual = problem == "sub"        ? LabelRule::subset
                          : problem == "weighted" ? LabelRule::ignore
                                                  : LabelRule::equal;
  if (internal::molecules::is_smarts(first)) labels = LabelRule::ignore;
  const internal::GraphPair graphs(first, second, {.labels = labels}, usual);
  internal::write_file(
      path, internal::picture::draw_match(graphs, mapping, subject_of(arguments, 0), subject_of(arguments, 1)));
}

}  // namespace graphmatch::cli
