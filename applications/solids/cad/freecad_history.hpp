#pragma once

#include <graphmatch/applications/solids/cad/freecad_document.hpp>

namespace graphmatch::internal::cad {

/// A BREP in the archive, and where it is to be put.
struct StoredShape {
  /// Empty for no shape.
  std::string entry;
  Placement placement;
};

/// One step of a history. Its volume is its tool if one is stored, and otherwise what it changes.
struct HistoryStep {
  std::string name;
  /// Such as "pad", "pocket" or "box".
  std::string type;
  StoredShape tool;
  StoredShape before;
  StoredShape after;
};

/// A shape that is no mere step towards another.
struct FinishedShape {
  std::string name;
  StoredShape shape;
  bool shown = true;
  /// Whether another shape is made from it in some way that is not followed, such as a mirror image.
  bool is_source = false;
  std::vector<HistoryStep> history;
};

/// In the order of the document. What cannot be followed gets a line in `warnings`.
std::vector<FinishedShape> finished_shapes(const std::string& file, const std::vector<FreeCadObject>& objects,
                                           bool with_histories, std::vector<std::string>& warnings);

}  // namespace graphmatch::internal::cad
