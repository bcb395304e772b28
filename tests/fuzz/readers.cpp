// The libFuzzer targets, chosen by --target=NAME. Each gives every input to all the parsers of one family.
#include <graphmatch/instances/formats/files.hpp>
#include <graphmatch/instances/write.hpp>
#include <graphmatch/model/side/constraint_file.hpp>

#include <cstdlib>
#include <sstream>

namespace {

using namespace graphmatch;

struct Family {
  // An empty name stands for detection by content.
  std::vector<std::string> readers;
  std::vector<std::string> writers;
  bool reads_constraints = false;
};

const Family* family = nullptr;

const Family* family_named(std::string_view name) {
  static const std::map<std::string_view, Family> families = {
      {"lines",
       {{"lad", "directed-lad", "labelled-lad", "dimacs", "tve", "grf", "geu", "metis", "stp", "dreadnaut", "mtx",
         "qaplib", "pajek", ""},
        {"labelled-lad", "dimacs", "tve"}}},
      {"rows",
       {{"csv", "header-csv", "plain-csv", "matrix", "edgelist", "adjlist", "konect", "lgl", "sif"},
        {"csv", "tsv", "edgelist"},
        true}},
      {"trees", {{"json", "gml"}, {"json", "gml"}, true}},
      {"xml", {{"graphml"}, {"graphml", "gxl"}}},
      {"fixed", {{"graph6", "arg", "binary-dimacs", "sdf", ""}, {"sparse6"}}}};
  const auto found = families.find(name);
  return found == families.end() ? nullptr : &found->second;
}

std::vector<Graph> graphs_in(const std::string& bytes, const ReadOptions& options) {
  std::vector<Graph> graphs;
  internal::ByteSource source("no-such-folder/input", bytes);
  internal::read_source(source, options, [&](const Graph& graph, std::string_view) {
    graphs.push_back(graph);
    return graphs.size() < 3;
  });
  return graphs;
}

bool has_the_same_words(const Graph& graph, const Graph& back) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const auto found = back.find_vertex(graph.vertex_name(v));
    if (!found || back.vertex_labels(*found) != graph.vertex_labels(v)) return false;
  }
  return back.vertex_attribute_names() == graph.vertex_attribute_names() &&
         back.edge_attribute_names() == graph.edge_attribute_names();
}

// Whatever is written must read back, and unchanged if there was no warning.
void check_round_trip(const Graph& graph, const std::string& format) {
  std::ostringstream text;
  bool lossy = false;
  write_graph(graph, text, {format, [&](const std::string&) { lossy = true; }});
  const Graph back = graphs_in(text.str(), {.format = format}).at(0);
  if (back.vertex_count() != graph.vertex_count()) std::abort();
  if (!lossy && (back.edge_count() != graph.edge_count() || !has_the_same_words(graph, back))) std::abort();
}

void try_as_constraints(const std::string& bytes) {
  GraphBuilder builder;
  for (const char* name : {"a", "b", "x", "y", "1"}) builder.add_vertex(name);
  const Graph graph = builder.build();
  SideConstraints constraints;
  try {
    internal::ByteSource source("input", bytes);
    internal::read_constraints(source, graph, graph, constraints);
  } catch (const InputError&) {
    // A refusal is a sound answer.
  }
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* count, char*** words) {
  for (const std::string_view word : std::span(*words, *count)) {
    if (word.starts_with("--target=")) family = family_named(word.substr(word.find('=') + 1));
  }
  if (family == nullptr) throw UsageError("choose --target=lines, rows, trees, xml or fixed");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string bytes(data, size);
  for (const std::string& format : family->readers) {
    std::vector<Graph> graphs;
    try {
      graphs = graphs_in(bytes, {.format = format, .direction = static_cast<Direction>(size % 3)});
    } catch (const InputError&) {
      continue;
    } catch (const Error& error) {
      // Asking for a module is a sound answer too, since none is built here.
      if (std::string_view(error.what()).find("optional module") == std::string_view::npos) throw;
    }
    for (const Graph& graph : graphs) check_round_trip(graph, family->writers[size / 3 % family->writers.size()]);
  }
  if (family->reads_constraints) try_as_constraints(bytes);
  return 0;
}
