#include <graphmatch/instances/molecules/molecule.hpp>
#include <graphmatch/retrieval/index/record.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

enum RecordFlag : std::uint8_t {
  is_directed = 1,
  with_vertex_labels = 2,
  with_edge_labels = 4,
  with_cyclic_order = 8,
  with_parallel_edges = 16
};

void write_attribute(ByteWriter& out, const Attribute& value) {
  out.number(static_cast<int>(value.type));
  out.text(value.text);
}

Attribute read_attribute(ByteReader& in) {
  const auto type = static_cast<Attribute::Type>(in.below(4));
  return {std::string(in.text()), type};
}

// For each name, the elements that have it, each as its number plus 1, and then a 0.
template <class Find>
void write_attribute_table(ByteWriter& out, const std::vector<std::string>& names, int elements, const Find& find) {
  out.number(names.size());
  for (const std::string& name : names) {
    out.text(name);
    for (int element = 0; element < elements; ++element) {
      if (const Attribute* value = find(element, name)) {
        out.number(element + 1);
        write_attribute(out, *value);
      }
    }
    out.number(0);
  }
}

template <class Set>
void read_attribute_table(ByteReader& in, int elements, const Set& set) {
  for (int names = in.count(); names > 0; --names) {
    const std::string_view name = in.text();
    while (const int element = in.below(elements + 1ULL)) set(element - 1, name, read_attribute(in));
  }
}

// 1 or 2 for vertices numbered from 0 or 1, and 0 before a list of names.
std::string encode_vertex_names(const Graph& graph) {
  ByteWriter out;
  const int first = graph.vertex_count() > 0 && graph.vertex_name(0) == "1" ? 1 : 0;
  bool numbered = true;
  for (Vertex v = 0; v < graph.vertex_count() && numbered; ++v) {
    numbered = graph.vertex_name(v) == std::to_string(v + first);
  }
  out.number(numbered ? first + 1 : 0);
  for (Vertex v = 0; v < graph.vertex_count() && !numbered; ++v) out.text(graph.vertex_name(v));
  return std::move(out.bytes());
}

void add_named_vertices(GraphBuilder& builder, int count, ByteReader in) {
  if (const int first = in.below(3) - 1; first >= 0) return builder.add_numbered_vertices(count, first);
  for (Vertex v = 0; v < count; ++v) {
    if (builder.add_vertex(in.text()) != v) ByteReader::refuse();
  }
}

void write_details(ByteWriter& out, const Graph& graph) {
  write_attribute_table(out, graph.vertex_attribute_names(), graph.vertex_count(),
                        [&](Vertex v, const std::string& name) { return graph.vertex_attribute(v, name); });
  write_attribute_table(out, graph.edge_attribute_names(), graph.edge_count(),
                        [&](Edge e, const std::string& name) { return graph.edge_attribute(e, name); });
  out.number(graph.attributes().size());
  for (const auto& [name, value] : graph.attributes()) {
    out.text(name);
    write_attribute(out, value);
  }
  for (Vertex v = 0; v < graph.vertex_count() && graph.has_cyclic_order(); ++v) {
    out.number(graph.cyclic_order(v).size());
    for (const Vertex neighbour : graph.cyclic_order(v)) out.number(neighbour);
  }
}

void read_details(ByteReader& in, GraphBuilder& builder, int edges, bool cyclic_order) {
  const int vertices = builder.vertex_count();
  read_attribute_table(in, vertices, [&](Vertex v, std::string_view name, Attribute value) {
    builder.set_vertex_attribute(v, name, std::move(value));
  });
  read_attribute_table(in, edges, [&](Edge e, std::string_view name, Attribute value) {
    builder.set_edge_attribute(e, name, std::move(value));
  });
  for (int names = in.count(); names > 0; --names) {
    const std::string_view name = in.text();
    builder.set_attribute(name, read_attribute(in));
  }
  for (Vertex v = 0; v < vertices && cyclic_order; ++v) {
    for (int left = in.count(); left > 0; --left) builder.add_to_cyclic_order(v, in.below(vertices));
  }
}

Graph decode_record(std::string_view record, bool whole, Repeats repeats) {
  ByteReader in(record);
  GraphBuilder builder;
  builder.set_name(std::string(in.text()));
  const int flags = in.below(32);
  const int vertices = in.below();
  const ByteReader names(in.text());
  whole ? add_named_vertices(builder, vertices, names) : builder.add_numbered_vertices(vertices);
  if ((flags & is_directed) != 0) builder.set_directed();
  const std::vector<LabelSet> sets = read_label_sets(in);
  for (Vertex v = 0; v < vertices && (flags & with_vertex_labels) != 0; ++v) {
    for (const std::string& label : sets[in.below(sets.size())]) builder.add_vertex_label(v, label);
  }
  const int edges = in.count();
  for (Edge e = 0; e < edges; ++e) {
    const Vertex source = in.below(vertices);
    const Vertex target = in.below(vertices);
    (flags & is_directed) != 0 ? builder.add_arc(source, target) : builder.add_edge(source, target);
    if ((flags & with_edge_labels) == 0) continue;
    for (const std::string& label : sets[in.below(sets.size())]) builder.add_edge_label(e, label);
  }
  if (whole) read_details(in, builder, edges, (flags & with_cyclic_order) != 0);
  return builder.build(repeats);
}

template <class Element>
void read_facts(ByteReader& in, std::vector<Element>& elements) {
  const auto& known = Element::attribute_names;
  for (int names = in.count(); names > 0; --names) {
    const int fact = static_cast<int>(std::ranges::find(known, in.text()) - known.begin());
    while (const int element = in.below(elements.size() + 1)) {
      in.number();
      const std::string_view text = in.text();
      if (fact < known.size()) elements[element - 1][fact] = molecules::fact_in(text);
    }
  }
}

}  // namespace

std::string encode_graph(const Graph& graph) {
  ByteWriter out;
  out.text(graph.name());
  out.number((graph.directed() ? is_directed : 0) | (graph.has_vertex_labels() ? with_vertex_labels : 0) |
             (graph.has_edge_labels() ? with_edge_labels : 0) | (graph.has_cyclic_order() ? with_cyclic_order : 0) |
             (graph.has_parallel_edges() ? with_parallel_edges : 0));
  out.number(graph.vertex_count());
  out.text(encode_vertex_names(graph));
  write_label_sets(out, graph.label_sets());
  for (Vertex v = 0; v < graph.vertex_count() && graph.has_vertex_labels(); ++v) out.number(graph.vertex_label_set(v));
  out.number(graph.edge_count());
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    out.number(graph.ends(e).source);
    out.number(graph.ends(e).target);
    if (graph.has_edge_labels()) out.number(graph.edge_label_set(e));
  }
  write_details(out, graph);
  return std::move(out.bytes());
}

Graph decode_graph(std::string_view record, Repeats repeats) { return decode_record(record, true, repeats); }

Graph decode_structure(std::string_view record, Repeats repeats) { return decode_record(record, false, repeats); }

bool decode_molecule(std::string_view record, molecules::Molecule& molecule) {
  ByteReader in(record);
  in.text();
  const int flags = in.below(32);
  const int vertices = in.below();
  // Each atom has attributes, so the bytes bound their number.
  if ((flags & (is_directed | with_parallel_edges)) != 0 || vertices > record.size()) return false;
  in.text();
  for (int sets = in.count(); sets > 0; --sets) {
    for (int labels = in.count(); labels > 0; --labels) in.text();
  }
  for (Vertex v = 0; v < vertices && (flags & with_vertex_labels) != 0; ++v) in.number();
  molecule.atoms.assign(vertices, {});
  molecule.bonds.assign(in.count(), {});
  for (molecules::Bond& bond : molecule.bonds) {
    bond.ends = {in.below(vertices), in.below(vertices)};
    if (bond.ends.source == bond.ends.target) return false;
    if ((flags & with_edge_labels) != 0) in.number();
  }
  read_facts(in, molecule.atoms);
  read_facts(in, molecule.bonds);
  for (int names = in.count(); names > 0; --names) {
    const bool tells_kind = in.text() == molecules::kind_attribute;
    in.number();
    if (const std::string_view value = in.text(); tells_kind) return value == molecules::molecule_kind;
  }
  return false;
}

std::string_view decode_name(std::string_view record) { return ByteReader(record).text(); }

bool has_parallel_edges(std::string_view record) {
  ByteReader in(record);
  in.text();
  return (in.number() & with_parallel_edges) != 0;
}

void write_label_sets(ByteWriter& out, const std::vector<LabelSet>& sets) {
  out.number(sets.size());
  for (const LabelSet& set : sets) {
    out.number(set.size());
    for (const std::string& label : set) out.text(label);
  }
}

std::vector<LabelSet> read_label_sets(ByteReader& in) {
  std::vector<LabelSet> sets(in.count());
  for (LabelSet& set : sets) {
    for (int labels = in.count(); labels > 0; --labels) set.emplace_back(in.text());
  }
  return sets;
}

}  // namespace graphmatch::internal
