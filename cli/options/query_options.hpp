#pragma once

#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/retrieval/query.hpp>

namespace graphmatch::cli {

/// The words for QueryKind and Measure, in their order.
const std::vector<std::string_view>& query_kind_names();
const std::vector<std::string_view>& measure_names();

OptionTable query_options();
/// All but the reading options and the limits of the whole query.
QueryOptions query_options_of(const Arguments& arguments);

/// What was asked, for the report. The shards of one query have the same.
Json question_of(const Arguments& arguments, const QueryOptions& options, const Graph& query);

}  // namespace graphmatch::cli
