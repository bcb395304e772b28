#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <functional>
#include <string>
#include <vector>

namespace graphmatch {

enum class Direction : std::uint8_t {
  as_declared,
  directed,   ///< Edges of formats that leave it open are arcs, as written.
  undirected  ///< Arcs lose their direction.
};

struct ReadOptions {
  /// A format's name; empty means by extension, then by content.
  std::string format;
  Direction direction = Direction::as_declared;
  /// The attributes whose values become labels; empty means the attribute "label".
  std::vector<std::string> vertex_labels;
  std::vector<std::string> edge_labels;
  /// Makes parallel edges one edge.
  bool merge_parallel = false;
  /// A table of vertex attributes that goes with an edge table.
  std::string vertex_table;
  /// Receives remarks that do not stop the reading.
  std::function<void(const std::string&)> warn;
  /// Makes the reader throw Cancelled.
  const Cancellation* cancellation = nullptr;
  /// Reads SD and MOL files as SMILES is read: with aromaticity perceived, and hydrogens counted on their neighbours.
  bool perceive = false;
};

/// Reads the one graph of a file; "-" is standard input. Bad input gets an InputError with file, line and cause.
Graph read_graph(const std::string& path, const ReadOptions& options = {});

/// Streams the graphs of a file, or of the files below a folder in order of name, while `visit` returns true.
/// Each graph has a name: its own, or else one made from the file's.
void read_graphs(const std::string& path, const std::function<bool(const Graph&)>& visit,
                 const ReadOptions& options = {});

}  // namespace graphmatch
