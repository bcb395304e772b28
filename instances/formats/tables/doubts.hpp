#pragma once

#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/support/tables/table.hpp>

namespace graphmatch::internal {

// What a list or a table of edges without a header may really be.

/// The whole of the unread text, unless it is too large to hold.
std::optional<std::string_view> whole_text(Reading& reading);

/// Takes a first line such as "34 78" off the text, if the whole file bears it out as the numbers of vertices and
/// edges, and adds the vertices that it counts. Says what it did, and says so too if the line is left in doubt.
void take_line_of_sizes(Reading& reading);

/// Whether the rows look like "SOURCE RELATION TARGET", with the edge's label in the middle.
bool have_relation_in_middle(const std::vector<Row>& rows);

/// Warns if the first two fields of these rows may not be the ends.
void doubt_columns(const Reading& reading, const std::vector<Row>& rows);

}  // namespace graphmatch::internal
