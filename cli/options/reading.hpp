#pragma once

#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/instances/read.hpp>

#include <utility>

namespace graphmatch::cli {

/// --format, --directed, --undirected, --vertex-label, --edge-label, --merge-parallel, --perceive and --vertices.
OptionTable reading_options();
/// Warnings go to standard error.
ReadOptions read_options_of(const Arguments& arguments, const Cancellation& cancellation);
/// Likewise, but without a table of vertices.
ReadOptions shared_read_options(const Arguments& arguments, const Cancellation& cancellation);
/// The first two operands.
std::pair<Graph, Graph> read_two_graphs(const Arguments& arguments, const Cancellation& cancellation);

struct Operands {
  std::vector<Graph> firsts;
  Graph second;
  /// Whether the first operand is a folder, or a file of several graphs.
  bool is_collection = false;
};
/// Likewise. With `many_firsts` the first may be a collection.
Operands read_operands(const Arguments& arguments, const Cancellation& cancellation, bool many_firsts);

/// A line for the text output if the graphs have attributes and none is in use, and otherwise nothing.
std::string unused_attributes_note(const Arguments& arguments, std::string_view problem, const Graph& first,
                                   const Graph& second);

/// The vertices that the value a=x of an option names.
Pair named_pair(const std::string& option, std::string_view text, const Graph& first, const Graph& second);

Option labels_option();
LabelRule label_rule_of(const Arguments& arguments);

/// --pin, --forbid and --constraints.
OptionTable side_constraint_options();
SideConstraints side_constraints_of(const Arguments& arguments, const Graph& first, const Graph& second);

}  // namespace graphmatch::cli
