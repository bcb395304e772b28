#pragma once

namespace graphmatch::cli {

/// Asks for huge pages behind the heap. On a virtual machine the faults of small pages take longer than reading and
/// solving most instances. Call it first in main(); where the system does not oblige, nothing changes.
void prefer_huge_pages();

}  // namespace graphmatch::cli
