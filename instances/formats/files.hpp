#pragma once

#include <graphmatch/instances/formats/common/reading.hpp>

#include <set>

namespace graphmatch::internal {

/// Reads a source in the format that the options, its name or its content tell.
void read_source(ByteSource& source, const ReadOptions& options, const Reading::Visitor& visit);
/// Likewise for a file or a folder.
void read_path(const std::string& path, const ReadOptions& options, const Reading::Visitor& visit);
/// Like read_graph(), but the caller checks the choice of labels.
Graph read_one_graph(const std::string& path, const ReadOptions& options);

/// Finds an attribute that is chosen as a label although none of the graphs has it.
class LabelChoiceCheck {
 public:
  explicit LabelChoiceCheck(const ReadOptions& options) : options_(options) {}

  void add(const Graph& graph);
  /// Throws an InputError that lists the attributes that there are.
  void require_found(const std::string& files) const;

 private:
  struct Seen {
    std::set<std::string> attributes;
    bool elements = false;
    bool labels = false;
  };

  const ReadOptions& options_;
  Seen vertices_;
  Seen edges_;
};

}  // namespace graphmatch::internal
