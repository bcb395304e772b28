#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace graphmatch::internal {

class Reading;
class Writing;

struct Format {
  /// What a writer can put in a file. Names, and sets of labels, are the writer's own concern.
  enum Feature : std::uint16_t {
    arcs = 1 << 0,
    loops = 1 << 1,
    parallel_edges = 1 << 2,
    vertex_labels = 1 << 3,
    edge_labels = 1 << 4,
    vertex_attributes = 1 << 5,
    edge_attributes = 1 << 6,
    edge_weights = 1 << 7,
    graph_attributes = 1 << 8,
    cyclic_order = 1 << 9,
    many_graphs = 1 << 10,
    declares_keys = 1 << 11,  ///< The attributes of all the graphs are listed before the first.
    long_keys = 1 << 12       ///< An attribute's name may be longer than most_name_bytes.
  };

  std::string_view name;
  /// Each with its dot, and a space after it.
  std::string_view extensions;
  void (*read)(Reading&);
  /// Null for a format that is only read.
  void (*write)(Writing&) = nullptr;
  unsigned holds = 0;
};

std::span<const Format> all_formats();
/// Of the formats that are written, or else of those that are read, for messages.
std::string format_names(bool to_write);
/// Letter case, hyphens and the spelling "labeled" make no difference. An unknown name is a UsageError.
const Format& format_named(std::string_view name);
/// Null if the extension, under any such as ".gz", says nothing.
const Format* format_by_extension(std::string_view path);
/// By name, or if that is empty by the path's extension. Anything but a format with a writer is a UsageError.
const Format& format_to_write(std::string_view name, std::string_view path);
/// By the options, else by the extension, else by the content. Refuses text that looks like no format.
const Format& format_to_read(Reading& reading);

/// In lower case and with its dot, under any such as ".gz"; maybe empty.
std::string extension_of(std::string_view path);
/// The file's name without its folders, its ".gz" and a format's extension.
std::string stem_of(std::string_view path);

}  // namespace graphmatch::internal
