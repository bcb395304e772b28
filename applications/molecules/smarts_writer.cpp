#include <graphmatch/applications/molecules.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/molecules/molecule.hpp>
#include <graphmatch/search/rings/solve.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <set>

namespace graphmatch {
namespace internal::molecules {
namespace {

std::string bond_symbol(int kind) {
  constexpr std::string_view usual = "~-=#:";
  if (kind == Bond::quadruple) return "$";
  return {usual[kind > 0 && kind < usual.size() ? kind : 0]};
}

// What an atom or a bond of the core is in the molecules, which is several things if labels were not compared.
struct Choices {
  std::set<std::string> symbols;
  std::set<bool> on_ring;

  std::string text(bool with_ring, const std::string& ring_symbol) const {
    const std::string any = symbols.contains("~") ? "~" : join(symbols, ",");
    return !with_ring || on_ring.size() > 1 ? any : any + (*on_ring.begin() ? ";" : ";!") + ring_symbol;
  }
};

class SmartsWriter {
 public:
  SmartsWriter(const CommonCore& core, std::span<const Graph> graphs)
      : core_(core), atoms_(core.vertex_count), bonds_(core.edges.size()), places_(core.vertex_count) {
    GraphBuilder builder;
    builder.add_numbered_vertices(core.vertex_count);
    for (const auto& [u, v] : core.edges) builder.add_edge(u, v);
    graph_ = builder.build(Repeats::keep);
    for (const auto& [place, images] : core.occurrences) note(graphs[place], images);
  }

  std::string write() {
    for (Vertex v = 0; v < core_.vertex_count; ++v) {
      if (places_[v].seen) continue;
      if (v > 0) text_ += '.';
      explore(v, no_edge);
      write_from(v);
    }
    return text_;
  }

 private:
  struct Place {
    bool seen = false;
    std::vector<Edge> branches;
    std::vector<Edge> closures;
  };

  void note(const Graph& graph, const std::vector<Vertex>& images) {
    const Molecule molecule = molecule_of(graph);
    for (Vertex v = 0; v < core_.vertex_count; ++v) {
      const Atom& atom = molecule.atoms.at(images.at(v));
      atoms_[v].symbols.insert("#" + std::to_string(atom[Atom::atomic_number]));
      atoms_[v].on_ring.insert(atom[Atom::rings] > 0);
    }
    for (Edge e = 0; e < bonds_.size(); ++e) {
      const Bond& bond =
          molecule.bonds.at(graph.find_edge(images[core_.edges[e].source], images[core_.edges[e].target]));
      bonds_[e].symbols.insert(bond_symbol(bond[Bond::kind]));
      bonds_[e].on_ring.insert(bond[Bond::ring] != 0);
    }
  }

  Vertex far_end(Edge e, Vertex near) const { return graph_.ends(e).source + graph_.ends(e).target - near; }
  std::string bond_text(Edge e) const { return bonds_[e].text(core_.keeps_ring_edges, "@"); }

  void explore(Vertex v, Edge from) {
    places_[v].seen = true;
    for (const Edge e : graph_.out_edges(v)) {
      if (e == from) continue;
      const bool closes = places_[far_end(e, v)].seen;
      (closes ? places_[v].closures : places_[v].branches).push_back(e);
      if (!closes) explore(far_end(e, v), e);
    }
  }

  void write_from(Vertex v) {
    text_ += "[" + atoms_[v].text(core_.keeps_ring_vertices, "R") + "]";
    write_closures(places_[v].closures);
    for (const Edge e : places_[v].branches) {
      const bool is_last = e == places_[v].branches.back();
      text_ += (is_last ? "" : "(") + bond_text(e);
      write_from(far_end(e, v));
      if (!is_last) text_ += ')';
    }
  }

  // A number is free again only after the atom that closes its ring.
  void write_closures(const std::vector<Edge>& closures) {
    std::vector<std::size_t> closed;
    for (const Edge e : closures) {
      auto slot = std::ranges::find(open_, e);
      if (slot != open_.end()) {
        text_ += bond_text(e);
        closed.push_back(slot - open_.begin());
      } else {
        open_.push_back(no_edge);
        *(slot = std::ranges::find(open_, no_edge)) = e;
      }
      const std::string number = std::to_string(slot - open_.begin() + 1);
      text_ += number.size() == 1 ? number : number.size() == 2 ? "%" + number : "%(" + number + ")";
    }
    for (const std::size_t slot : closed) open_[slot] = no_edge;
  }

  const CommonCore& core_;
  Graph graph_;
  std::vector<Choices> atoms_;
  std::vector<Choices> bonds_;
  std::vector<Place> places_;
  std::vector<Edge> open_;  // by number, the bond that will close a ring
  std::string text_;
};

}  // namespace
}  // namespace internal::molecules

std::optional<std::string> smarts_of(const CommonCore& core, std::span<const Graph> graphs) {
  const auto is_molecule = [&](const CommonCore::Occurrence& occurrence) {
    return occurrence.graph < graphs.size() && internal::molecules::is_molecule(graphs[occurrence.graph]);
  };
  if (core.occurrences.empty() || !std::ranges::all_of(core.occurrences, is_molecule)) return std::nullopt;
  return internal::molecules::SmartsWriter(core, graphs).write();
}

std::optional<std::string> smarts_of(const Mapping& mapping, const Graph& first, const Graph& second,
                                     const McsOptions& options) {
  const std::array graphs = {first, second};
  if (!std::ranges::all_of(graphs, internal::molecules::is_molecule)) return std::nullopt;
  return smarts_of(internal::rings::core_of(first, second, mapping, options), graphs);
}

}  // namespace graphmatch
