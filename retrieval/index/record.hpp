#pragma once

#include <graphmatch/instances/builder.hpp>
#include <graphmatch/retrieval/index/bytes.hpp>

namespace graphmatch::internal::molecules {
struct Molecule;
}

/// A whole graph as bytes. What searches need comes first, so that they can leave the rest unread.
namespace graphmatch::internal {

std::string encode_graph(const Graph& graph);
Graph decode_graph(std::string_view record, Repeats repeats = Repeats::keep);

/// Only the numbered vertices, the edges and their labels.
Graph decode_structure(std::string_view record, Repeats repeats);
/// The stored facts, at a tenth of the cost of a graph. False if it is no perceived molecule.
bool decode_molecule(std::string_view record, molecules::Molecule& molecule);
std::string_view decode_name(std::string_view record);
bool has_parallel_edges(std::string_view record);

void write_label_sets(ByteWriter& out, const std::vector<LabelSet>& sets);
std::vector<LabelSet> read_label_sets(ByteReader& in);

}  // namespace graphmatch::internal
