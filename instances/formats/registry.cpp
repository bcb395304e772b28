#include <graphmatch/instances/formats/chemistry/perceived.hpp>
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/modules.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/packing.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <vector>

namespace graphmatch::internal {
namespace {

constexpr unsigned arcs_and_loops = Format::arcs | Format::loops;
constexpr unsigned as_lad = arcs_and_loops | Format::cyclic_order;
constexpr unsigned all_labels = Format::vertex_labels | Format::edge_labels;
constexpr unsigned attributed = arcs_and_loops | all_labels | Format::vertex_attributes | Format::edge_attributes;
constexpr unsigned as_table = attributed | Format::long_keys;
constexpr unsigned as_document = attributed | Format::parallel_edges | Format::graph_attributes | Format::many_graphs;

constexpr Format formats[] = {
    {"lad", ".lad ", read_lad, write_lad, as_lad | all_labels},
    {"plain-lad", "", read_plain_lad, write_lad, as_lad},
    {"directed-lad", "", read_directed_lad, write_lad, as_lad},
    {"vertex-labelled-lad", "", read_vertex_labelled_lad, write_lad, as_lad | Format::vertex_labels},
    {"labelled-lad", "", read_labelled_lad, write_lad, as_lad | all_labels},
    {"csv", ".csv ", read_csv, write_csv, as_table},
    {"tsv", ".tsv .tab ", read_csv, write_csv, as_table},
    {"header-csv", "", read_csv_with_header, write_csv, as_table},
    {"plain-csv", "", read_plain_csv, write_csv, arcs_and_loops | all_labels},
    {"matrix", "", read_matrix},
    {"edgelist", ".edgelist .edges .el .ncol ", read_edge_list, write_edge_list,
     arcs_and_loops | Format::edge_labels | Format::edge_attributes},
    {"plain-edgelist", "", read_plain_edge_list},
    {"adjlist", ".adjlist .multiline_adjlist ", read_adjacency_list},
    {"konect", ".konect ", read_konect},
    {"lgl", ".lgl ", read_lgl},
    {"sif", ".sif ", read_sif},
    {"pajek", ".paj .pajek ", read_pajek},
    {"mtx", ".mtx ", read_matrix_market},
    {"qaplib", "", read_qaplib},
    {"metis", ".metis .chaco ", read_metis},
    {"pace", "", read_dimacs},
    {"stp", "", read_steiner},
    {"dreadnaut", ".dre ", read_dreadnaut},
    {"tudataset", "", read_tu_dataset},
    {"binary-dimacs", "", read_binary_dimacs},
    {"dimacs", ".dimacs .col .clq .dim ", read_dimacs, write_dimacs,
     arcs_and_loops | Format::vertex_labels | Format::edge_weights},
    {"tve", ".tve ", read_tve, write_tve, arcs_and_loops | all_labels | Format::many_graphs},
    {"graph6", ".g6 .graph6 ", read_graph6, write_graph6, Format::many_graphs},
    {"sparse6", ".s6 .sparse6 ", read_graph6, write_sparse6,
     Format::loops | Format::parallel_edges | Format::many_graphs},
    {"digraph6", ".d6 .digraph6 ", read_graph6, write_digraph6, arcs_and_loops | Format::many_graphs},
    {"json", ".json ", read_node_link, write_node_link, as_document | Format::cyclic_order},
    {"jsonl", ".jsonl .ndjson ", read_node_link, write_node_link, as_document | Format::cyclic_order},
    {"cyjs", ".cyjs ", read_node_link},
    {"gml", ".gml ", read_gml, write_gml, as_document},
    {"graphml", ".graphml .graphmlz ", read_xml, write_graphml, as_document | Format::declares_keys},
    {"gxl", ".gxl ", read_xml, write_gxl, as_document},
    {"gexf", ".gexf ", read_xml},
    {"cxl", ".cxl ", read_xml},
    {"dot", ".dot .gv ", read_dot, write_dot, as_document | Format::long_keys},
    {"grf", ".grf ", read_grf},
    {"arg", ".arg ", read_arg},
    {"plain-arg", "", read_plain_arg},
    {"labelled-arg", "", read_labelled_arg},
    {"gfu", ".gfu ", read_undirected_ri},
    {"geu", ".geu ", read_undirected_ri},
    {"gfd", ".gfd ", read_directed_ri},
    {"ged", ".ged ", read_directed_ri},
    {"sdf", ".sdf .sd .mol ", read_sdf},
    {"smiles", ".smi .smiles .ism .can .cxsmiles ", read_smiles},
    {"smarts", ".smarts .sma ", read_smarts},
    {"step", ".step .stp .stpz .p21 ", read_solids},
    {"brep", ".brep .brp ", read_solids},
    {"fcstd", ".fcstd ", read_solids},
    {"obj", ".obj ", read_meshes},
    {"stl", ".stl ", read_meshes},
    {"off", ".off ", read_meshes},
    {"ply", ".ply ", read_meshes},
};

std::string_view unpacked_name(std::string_view path) {
  path.remove_prefix(path.rfind('/') + 1);
  const Packing* packing = packing_by_extension(path);
  if (packing != nullptr && path.size() > packing->extension.size()) path.remove_suffix(packing->extension.size());
  return path;
}

const Format* format_with_extension(const std::string& extension) {
  const std::string entry = extension + ' ';
  for (const Format& format : formats) {
    if (format.extensions.find(entry) != std::string_view::npos) return &format;
  }
  return nullptr;
}

}  // namespace

std::span<const Format> all_formats() { return formats; }

const Format& format_named(std::string_view name) {
  std::string keyword = keyword_of(name);
  if (const std::size_t place = keyword.find("labeled"); place != std::string::npos) keyword.insert(place + 4, "l");
  std::vector<std::string_view> names;
  for (const Format& format : formats) {
    if (keyword_of(format.name) == keyword) return format;
    names.push_back(format.name);
  }
  if (const Format* format = format_with_extension("." + keyword)) return *format;
  throw UsageError("unknown format " + in_quotes(name) + "; the formats are " + join(names, ", "));
}

const Format* format_by_extension(std::string_view path) {
  const std::string extension = extension_of(path);
  return extension.empty() ? nullptr : format_with_extension(extension);
}

std::string extension_of(std::string_view path) {
  const std::string_view name = unpacked_name(path);
  return lower_case(name.substr(std::min(name.rfind('.'), name.size())));
}

const Format& format_to_write(std::string_view name, std::string_view path) {
  const Format* format = name.empty() ? format_by_extension(path) : &format_named(name);
  if (format != nullptr && format->write != nullptr) return *format;
  const std::string cause = format != nullptr ? "the format " + std::string(format->name) + " is only read"
                                              : "the name " + in_quotes(path) + " does not tell which format to write";
  throw UsageError(cause + "; choose one of " + format_names(true));
}

std::string format_names(bool to_write) {
  std::vector<std::string_view> names;
  for (const Format& format : formats) {
    if (!to_write || format.write != nullptr) names.push_back(format.name);
  }
  return join(names, ", ");
}

std::string stem_of(std::string_view path) {
  const std::string_view name = unpacked_name(path);
  return std::string(format_by_extension(path) != nullptr ? name.substr(0, name.rfind('.')) : name);
}

}  // namespace graphmatch::internal
