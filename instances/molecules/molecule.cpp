#include <graphmatch/instances/molecules/molecule.hpp>

#include <charconv>

namespace graphmatch::internal::molecules {
namespace {

bool is_of_kind(const Graph& graph, std::string_view kind) {
  const auto found = graph.attributes().find(kind_attribute);
  return found != graph.attributes().end() && found->second.text == kind;
}

// An index does not know its graphs' formats, so an SD file's are told by their coordinates and elements.
bool is_plain_molecule(const Graph& graph) {
  return graph.vertex_count() > 0 && graph.vertex_attribute(0, "z") != nullptr &&
         (graph.has_vertex_labels() || graph.vertex_attribute(0, "label") != nullptr);
}

}  // namespace

bool is_molecule(const Graph& graph) { return is_of_kind(graph, molecule_kind); }

bool is_smarts(const Graph& graph) { return is_of_kind(graph, smarts_kind); }

std::int16_t fact_in(std::string_view text) {
  std::int16_t value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

Molecule molecule_of(const Graph& graph) {
  Molecule molecule{std::vector<Atom>(graph.vertex_count()), std::vector<Bond>(graph.edge_count())};
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (int fact = 0; fact < Atom::attribute_names.size(); ++fact) {
      const Attribute* value = graph.vertex_attribute(v, Atom::attribute_names[fact]);
      if (value != nullptr) molecule.atoms[v][fact] = fact_in(value->text);
    }
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    molecule.bonds[e].ends = graph.ends(e);
    for (int fact = 0; fact < Bond::attribute_names.size(); ++fact) {
      const Attribute* value = graph.edge_attribute(e, Bond::attribute_names[fact]);
      if (value != nullptr) molecule.bonds[e][fact] = fact_in(value->text);
    }
  }
  return molecule;
}

void MixtureCheck::add(const Graph& graph) {
  if (has_perceived_ && has_plain_) return;
  if (is_molecule(graph)) {
    has_perceived_ = true;
  } else if (!has_plain_) {
    has_plain_ = is_plain_molecule(graph);
  }
  if (!has_perceived_ || !has_plain_ || !options_.warn) return;
  options_.warn(
      "molecules with perceived aromaticity are mixed with those of an SD file that is taken as written, so equal "
      "rings may not match; --perceive reads SD files as SMILES is read");
}

}  // namespace graphmatch::internal::molecules
