#pragma once

#include <string_view>

namespace graphmatch::internal {

class Reading;
class Writing;

// The readers and writers that the registry lists.
void read_lad(Reading& reading);
void read_plain_lad(Reading& reading);
void read_directed_lad(Reading& reading);
void read_vertex_labelled_lad(Reading& reading);
void read_labelled_lad(Reading& reading);
void read_csv(Reading& reading);
void read_csv_with_header(Reading& reading);
void read_plain_csv(Reading& reading);
void read_matrix(Reading& reading);
void read_edge_list(Reading& reading);
void read_plain_edge_list(Reading& reading);
void read_adjacency_list(Reading& reading);
void read_konect(Reading& reading);
void read_lgl(Reading& reading);
void read_sif(Reading& reading);
void read_pajek(Reading& reading);
void read_matrix_market(Reading& reading);
void read_qaplib(Reading& reading);
void read_metis(Reading& reading);
void read_steiner(Reading& reading);
void read_dreadnaut(Reading& reading);
void read_tu_dataset(Reading& reading);
void read_dot(Reading& reading);
void read_dimacs(Reading& reading);
void read_binary_dimacs(Reading& reading);
void read_tve(Reading& reading);
void read_graph6(Reading& reading);
void read_node_link(Reading& reading);
void read_gml(Reading& reading);
void read_xml(Reading& reading);
void read_grf(Reading& reading);
void read_arg(Reading& reading);
void read_plain_arg(Reading& reading);
void read_labelled_arg(Reading& reading);
void read_undirected_ri(Reading& reading);
void read_directed_ri(Reading& reading);
void read_sdf(Reading& reading);

void write_lad(Writing& writing);
void write_csv(Writing& writing);
void write_edge_list(Writing& writing);
void write_dimacs(Writing& writing);
void write_tve(Writing& writing);
void write_graph6(Writing& writing);
void write_sparse6(Writing& writing);
void write_digraph6(Writing& writing);
void write_node_link(Writing& writing);
void write_gml(Writing& writing);
void write_graphml(Writing& writing);
void write_gxl(Writing& writing);
void write_dot(Writing& writing);

/// Adds the vertices and attributes of the options' vertex table to the graph that is being read.
void read_vertex_table(Reading& reading);
/// Like read_csv(), with the separator given.
void read_table_of_edges(Reading& reading, char separator);
/// Whether the file is 16-bit numbers rather than text in any encoding.
bool looks_like_arg(Reading& reading);
/// Like looks_like_arg(), this must be asked before any text is read.
bool looks_like_binary_dimacs(Reading& reading);
/// Whether the line has the length that a graph6, sparse6 or digraph6 line with its start must have.
bool looks_like_graph6(std::string_view line);

}  // namespace graphmatch::internal
