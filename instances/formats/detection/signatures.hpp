#pragma once

#include <graphmatch/support/files/byte_source.hpp>

/// Signs in a file's first bytes. They leave the source unread, since a module takes its bytes as they are.
namespace graphmatch::internal {

/// The format of a part or a mesh that the content shows, or nothing.
std::string_view geometry_format(ByteSource& source);
/// Tells SteinLib's .stp from STEP's.
bool starts_like_steiner_file(ByteSource& source);

}  // namespace graphmatch::internal
