#pragma once

#include <graphmatch/model/mcs/model.hpp>
#include <graphmatch/search/run/run.hpp>

namespace graphmatch::internal::mcs {

/// Common edges are a common induced subgraph of the line graphs, which the model on label classes solves far faster.
/// The converse fails only where a triangle meets a three-pointed star, so this gives the run a true bound and nearly
/// always a mapping that meets it. It does nothing unless the graphs are small, sparse and undirected, like molecules.
void search_line_graphs(const McsModel& model, Run& run);

}  // namespace graphmatch::internal::mcs
