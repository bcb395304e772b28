#include <graphmatch/applications/meshes/shape.hpp>
#include <graphmatch/cli/options/graph_output.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/instances/formats/files.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/support/text/text.hpp>

#include <nlohmann/json.hpp>

#include <filesystem>

namespace graphmatch::cli {
namespace derive_reeb {
namespace {

namespace fs = std::filesystem;
namespace meshes = internal::meshes;
using meshes::ReebSettings;

constexpr std::string_view usual_format = "graphml";

ReebSettings settings_of(const Arguments& arguments) {
  ReebSettings settings;
  settings.function = arguments.choice<ReebSettings::Function>("function").value_or(settings.function);
  if (arguments.has("axis") && settings.function != ReebSettings::Function::height) {
    throw UsageError("--axis goes only with --function height");
  }
  settings.axis = arguments.choice<int>("axis").value_or(settings.axis);
  settings.noise = arguments.number("noise").value_or(settings.noise);
  if (settings.noise > 1) throw UsageError("--noise must be from 0 to 1");
  return settings;
}

std::vector<std::string> meshes_in(const std::string& path) {
  if (std::error_code absent; path == "-" || !fs::is_directory(path, absent)) return {path};
  std::vector<std::string> files;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(path, error), end; !error && entry != end; entry.increment(error)) {
    const internal::Format* format = internal::format_by_extension(entry->path().native());
    if (entry->path().filename().native().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (std::error_code absent;
               format != nullptr && meshes::is_mesh_format(format->name) && entry->is_regular_file(absent)) {
      files.push_back(entry->path());
    }
  }
  if (error) throw InputError(path, 0, "cannot be read: " + error.message());
  std::ranges::sort(files);
  if (files.empty()) throw InputError(path, 0, "holds no OBJ, STL, OFF or PLY file");
  return files;
}

// From the folder of the output, so that the two can be moved together.
std::string way_to(const std::string& mesh, const std::string& output) {
  std::error_code absent;
  if (mesh == "-" || !fs::is_regular_file(mesh, absent)) return "";
  return fs::proximate(fs::absolute(mesh), fs::absolute(output).parent_path(), absent);
}

int run(const Arguments& arguments) {
  const GraphOutput output = graph_output_of(arguments, 1, usual_format);
  const ReebSettings settings = settings_of(arguments);
  expect_one_thread(arguments);
  Limits limits(arguments);
  const ReadOptions reading = read_options_of(arguments, limits.cancellation());
  std::vector<Graph> graphs;
  internal::LabelChoiceCheck labels(reading);
  int vertices = 0;
  int edges = 0;
  int pieces = 0;
  int holes = 0;
  for (const std::string& path : meshes_in(arguments.operands()[0])) {
    const meshes::ShapeFile file = meshes::read_shape(path, settings, reading, way_to(path, output.path));
    graphs.push_back(file.graph);
    labels.add(file.graph);
    vertices += file.graph.vertex_count();
    edges += file.graph.edge_count();
    pieces += file.shape.pieces;
    holes += file.shape.holes;
  }
  labels.require_found(arguments.operands()[0]);
  limits.finish();
  write_graphs([&](const GraphSink& sink) { std::ranges::for_each(graphs, sink); }, output.path, output.options);
  if (output.wants_report) {
    print_json({{"output", output.path},
                {"graphs", graphs.size()},
                {"vertices", vertices},
                {"edges", edges},
                {"cycles", edges - vertices + pieces},
                {"pieces", pieces},
                {"holes", holes}});
  }
  return exit_answered;
}

}  // namespace
}  // namespace derive_reeb

Command derive_reeb_command() {
  using internal::meshes::axis_names;
  using internal::meshes::function_names;
  const OptionTable own = {
      {"function",
       "NAME",
       "Follow the contours of the mean geodesic distance (default), the distance from the centre, or the height.",
       {function_names.begin(), function_names.end()}},
      {"axis", "AXIS", "The direction of the height (default z).", {axis_names.begin(), axis_names.end()}},
      {"noise", "X",
       "Leave out what spans no more than this of the levels from 0 to 1 (default " +
           internal::format_number(internal::meshes::ReebSettings().noise) + ")."},
      output_format_option(derive_reeb::usual_format)};
  return {
      .name = "derive reeb",
      .summary = "Make the Reeb graph of a mesh, or of each mesh in a folder.",
      .operands = {"MESH", "[OUTPUT]"},
      .options = own + reading_options() + general_options(),
      .examples = {"graphmatch derive reeb instances/examples/meshes/kettlebell.stl bell.graphml --function height"},
      .run = derive_reeb::run};
}

}  // namespace graphmatch::cli
