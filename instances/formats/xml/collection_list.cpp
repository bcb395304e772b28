// An IAM collection list: under <GraphCollection>, elements with file="NAME.gxl" and class="CLASS".
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/instances/formats/xml/xml.hpp>
#include <graphmatch/support/text/text.hpp>

#include <sys/stat.h>

namespace graphmatch::internal {
namespace {

Graph read_entry(const XmlFile& file) {
  Reading& reading = file.reading();
  const std::string name(file.value("file"));
  if (name.starts_with('/') || ("/" + name + "/").find("/../") != std::string::npos) {
    reading.fail("the file " + in_quotes(name) + " is outside the list's folder");
  }
  const Format* format = format_by_extension(name);
  if (format == nullptr) {
    reading.fail("the file " + in_quotes(name) + " does not have the extension of a graph format");
  }
  const std::string& list = reading.source().name();
  const std::string path = list.substr(0, list.rfind('/') + 1) + name;
  if (struct stat status{}; stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) {
    reading.fail("there is no file " + in_quotes(path));
  }
  ByteSource source(path, reading.options().cancellation);
  std::optional<Graph> found;
  Reading member(source, reading.options(), [&](const Graph& graph, std::string_view) {
    if (found) reading.fail("the file " + in_quotes(name) + " holds several graphs");
    found = graph;
    return true;
  });
  member.mark_as_listed();
  format->read(member);
  if (!found) reading.fail("the file " + in_quotes(name) + " holds no graph");
  GraphBuilder builder(*found);
  builder.set_name(stem_of(name));
  if (const auto kind = file.find("class")) builder.set_attribute("class", {std::string(*kind)});
  return builder.build(Repeats::keep);
}

// Returns whether to go on.
bool read_entries(XmlFile& file) {
  for (const int parent = file.depth(); file.next_child(parent);) {
    if (file.find("file") && !file.reading().pass_on(read_entry(file))) return false;
    if (!read_entries(file)) return false;
  }
  return true;
}

}  // namespace

void read_collection_list(XmlFile& file) {
  if (file.reading().is_listed()) file.reading().fail("a collection list cannot be named in another");
  file.reading().set_format("cxl");
  if (read_entries(file)) file.next_child(0);  // to find any fault after the root
}

}  // namespace graphmatch::internal
