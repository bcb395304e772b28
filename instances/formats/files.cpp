#include <graphmatch/instances/formats/chemistry/perceived.hpp>
#include <graphmatch/instances/formats/collections/tu_dataset.hpp>
#include <graphmatch/instances/formats/files.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <filesystem>

namespace graphmatch::internal {
namespace {

std::vector<std::string> files_below(const std::string& folder) {
  std::vector<std::string> files;
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    std::error_code ignored;  // a dangling link is no file
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file(ignored)) {
      files.push_back(entry->path().string());
    }
  }
  if (error) throw InputError(folder, 0, "cannot be read: " + error.message());
  std::sort(files.begin(), files.end());
  return files;
}

// The file of a TUDataset's arcs stands for all of its files.
void leave_out_dataset_parts(std::vector<std::string>& files) {
  std::vector<std::string> prefixes;
  for (const std::string& file : files) {
    if (auto prefix = tu_dataset_prefix(file)) prefixes.push_back(std::move(*prefix));
  }
  for (const std::string& prefix : prefixes) {
    const std::string notes = prefix.substr(0, prefix.rfind('/') + 1) + "README";
    std::erase_if(files, [&](const std::string& file) {
      return file.starts_with(notes) ||
             (file.starts_with(prefix) && extension_of(file) == ".txt" && !tu_dataset_prefix(file));
    });
  }
}

// A folder of graphs may also hold notes, drawings, and lists that would name its graphs a second time.
void leave_out_other_files(std::vector<std::string>& files, const std::string& folder, const ReadOptions& options) {
  const auto is_graph = [](const std::string& file) {
    const Format* format = format_by_extension(file);
    if (format != nullptr) return format->name != "cxl";
    // Several formats share each of these, so the content tells which it is.
    return is_one_of(extension_of(file), {".graph", ".gr", ".net"}) || tu_dataset_prefix(file);
  };
  if (std::none_of(files.begin(), files.end(), is_graph)) return;
  const auto others = std::stable_partition(files.begin(), files.end(), is_graph);
  if (others != files.end() && options.warn) {
    options.warn(folder + ": left out " + counted(files.end() - others, "file", "files") +
                 " without the extension of a graph format, such as " + *others);
  }
  files.erase(others, files.end());
}

void read_file(const std::string& path, const ReadOptions& options, const Reading::Visitor& visit) {
  if (is_molecule_text(path)) {
    ByteSource nothing(path, "");
    Reading reading(nothing, options, visit);
    return read_molecule_text(reading);
  }
  ByteSource source(path, options.cancellation);
  read_source(source, options, visit);
}

}  // namespace

void read_source(ByteSource& source, const ReadOptions& options, const Reading::Visitor& visit) {
  Reading reading(source, options, visit);
  const Format& format = format_to_read(reading);
  reading.set_format(format.name);
  if (options.perceive && !is_one_of(format.name, {"sdf", "smiles", "smarts"}))
    reading.warn(0, "is not an SD file, so nothing is perceived in it");
  format.read(reading);
}

void read_path(const std::string& path, const ReadOptions& options, const Reading::Visitor& visit) {
  std::vector<std::string> files = {path};
  if (std::error_code error; path != "-" && std::filesystem::is_directory(path, error)) {
    files = files_below(path);
    leave_out_dataset_parts(files);
    leave_out_other_files(files, path, options);
  }
  bool wanted = true;
  for (std::size_t i = 0; i < files.size() && wanted; ++i) {
    read_file(files[i], options, [&](const Graph& graph, auto format) { return wanted = visit(graph, format); });
  }
}

Graph read_one_graph(const std::string& path, const ReadOptions& options) {
  const std::string name = path == "-" ? "standard input" : path;
  std::optional<Graph> found;
  read_file(path, options, [&](const Graph& graph, std::string_view) {
    if (found) {
      throw InputError(name, 0,
                       "holds several graphs where one is needed; 'graphmatch convert --graph NAME' takes one out");
    }
    found = graph;
    return true;
  });
  if (!found) throw InputError(name, 0, "holds no graph");
  return *found;
}

void LabelChoiceCheck::add(const Graph& graph) {
  if (options_.vertex_labels.empty() && options_.edge_labels.empty()) return;
  const auto note = [](Seen& seen, const std::vector<std::string>& attributes, int elements, bool labels) {
    seen.attributes.insert(attributes.begin(), attributes.end());
    seen.elements |= elements > 0;
    seen.labels |= labels;
  };
  note(vertices_, graph.vertex_attribute_names(), graph.vertex_count(), graph.has_vertex_labels());
  note(edges_, graph.edge_attribute_names(), graph.edge_count(), graph.has_edge_labels());
}

void LabelChoiceCheck::require_found(const std::string& files) const {
  const auto require = [&](const Seen& seen, const std::vector<std::string>& chosen, const std::string& element) {
    // A format without named attributes keeps its own labels, so that its graphs can meet those of another.
    if (!seen.elements || (seen.labels && seen.attributes.empty())) return;
    for (const std::string& name : chosen) {
      if (seen.attributes.contains(name) || (name == "label" && seen.labels)) continue;
      throw InputError(files, 0,
                       "no " + element + " has the attribute " + in_quotes(name) + "; " +
                           (seen.attributes.empty() ? "there are none" : "there are: " + join(seen.attributes, ", ")));
    }
  };
  require(vertices_, options_.vertex_labels, "vertex");
  require(edges_, options_.edge_labels, "edge");
}

}  // namespace graphmatch::internal
