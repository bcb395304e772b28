// A TUDataset: NAME_A.txt lists the arcs "U, V" of all the graphs, with the vertices numbered from 1 throughout. Line i
// of NAME_graph_indicator.txt is the graph of vertex i, and further files likewise hold labels and attributes.
#include <graphmatch/instances/formats/collections/tu_dataset.hpp>
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/graph/indexing.hpp>
#include <graphmatch/support/text/text.hpp>

#include <sys/stat.h>

#include <algorithm>

namespace graphmatch::internal {
namespace {

// The files may all be packed alike, as NAME_A.txt.gz and so on.
std::string sibling(const std::string& arcs_path, std::string_view part) {
  return std::string(arcs_path).replace(arcs_path.rfind("_A.txt") + 1, 1, part);
}

bool exists(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0;
}

// A file with a line for each vertex, arc or graph; empty if it is not there.
class Column {
 public:
  Column(Reading& reading, std::string_view part, std::optional<std::size_t> lines = std::nullopt)
      : path_(sibling(reading.source().name(), part)) {
    if (!exists(path_)) return;
    text_ = read_text(path_, reading.options().cancellation);
    while (!text_.empty() && is_space(text_.back())) text_.pop_back();
    for (std::string_view rest = text_; !rest.empty();) starts_.push_back(take_line(rest).data() - text_.data());
    if (lines && *lines != size()) {
      throw InputError(
          path_, 0,
          "has " + counted(size(), "line", "lines") + " where the other files call for " + std::to_string(*lines));
    }
  }

  const std::string& path() const { return path_; }
  std::size_t size() const { return starts_.size(); }
  std::string_view operator[](std::size_t line) const {
    std::string_view rest = line < size() ? std::string_view(text_).substr(starts_[line]) : "";
    return trimmed(take_line(rest));
  }

 private:
  std::string path_;
  std::string text_;
  std::vector<std::size_t> starts_;
};

void collect(std::string_view label, std::string_view attributes, const char* label_name, NamedValues& values) {
  if (!label.empty()) values.emplace_back(label_name, Attribute{std::string(label)});
  int number = 0;
  for (std::string_view word; !(word = take_word(attributes, ",")).empty();)
    values.emplace_back("attribute" + std::to_string(++number), guessed_attribute(word));
}

// The graph of each vertex, numbered from 0.
std::vector<int> read_graph_numbers(Reading& reading) {
  const Column indicator(reading, "graph_indicator");
  std::vector<int> graph_of(reading.checked_vertex_count(indicator.size()));
  for (std::size_t v = 0; v < graph_of.size(); ++v) {
    const std::uint64_t number = whole_number(indicator[v]).value_or(0);
    if (number == 0 || number > graph_of.size())
      throw InputError(indicator.path(), v + 1,
                       "expected a graph's number from 1, but found " + in_quotes(indicator[v].substr(0, 40)));
    graph_of[v] = static_cast<int>(number - 1);
  }
  return graph_of;
}

std::vector<Ends> read_arcs(Reading& reading, const std::vector<int>& graph_of) {
  std::vector<Ends> arcs;
  for (LineScanner scanner(reading); scanner.next_line();) {
    std::string_view line = scanner.rest();
    const auto take_end = [&] {
      const auto name = whole_number(take_word(line, ","));
      if (!name) scanner.refuse("two vertex numbers");
      if (*name - 1 >= graph_of.size()) reading.fail(out_of_range(*name, 1, static_cast<int>(graph_of.size())));
      return static_cast<Vertex>(*name - 1);
    };
    const Ends ends{take_end(), take_end()};
    if (!line.empty()) scanner.refuse("just two vertex numbers");
    if (graph_of[ends.source] != graph_of[ends.target]) reading.fail("this edge joins two different graphs");
    arcs.push_back(ends);
    reading.checked_edge_count(arcs.size());
  }
  return arcs;
}

bool lists_both_ways(const std::vector<Ends>& arcs) {
  std::vector<std::pair<Vertex, Vertex>> rising;
  std::vector<std::pair<Vertex, Vertex>> falling;
  for (const auto& [u, v] : arcs) {
    if (u != v) (u < v ? rising : falling).emplace_back(std::min(u, v), std::max(u, v));
  }
  for (auto* pairs : {&rising, &falling}) {
    std::sort(pairs->begin(), pairs->end());
    pairs->erase(std::unique(pairs->begin(), pairs->end()), pairs->end());
  }
  return rising == falling;
}

}  // namespace

std::optional<std::string> tu_dataset_prefix(const std::string& path) {
  const std::size_t mark = path.rfind("_A.txt");
  if (mark == std::string::npos || path.find('/', mark) != std::string::npos) return std::nullopt;
  return exists(sibling(path, "graph_indicator")) ? std::optional(path.substr(0, mark + 1)) : std::nullopt;
}

void read_tu_dataset(Reading& reading) {
  const auto prefix = tu_dataset_prefix(reading.source().name());
  if (!prefix) reading.fail("a TUDataset is a folder with NAME_A.txt and NAME_graph_indicator.txt");
  const std::vector<int> graph_of = read_graph_numbers(reading);
  const std::vector<Ends> arcs = read_arcs(reading, graph_of);
  const int graphs = graph_of.empty() ? 0 : *std::max_element(graph_of.begin(), graph_of.end()) + 1;
  const Column vertex_labels(reading, "node_labels", graph_of.size());
  const Column vertex_attributes(reading, "node_attributes", graph_of.size());
  const Column edge_labels(reading, "edge_labels", arcs.size());
  const Column edge_attributes(reading, "edge_attributes", arcs.size());
  const Column classes(reading, "graph_labels", graphs);
  const Column graph_attributes(reading, "graph_attributes", graphs);
  const Adjacency vertices_by_graph = group_by_row<false>(graphs, [&](const auto& add) {
    for (Vertex v = 0; v < graph_of.size(); ++v) add(graph_of[v], v, no_edge);
  });
  const Adjacency arcs_by_graph = group_by_row<false>(graphs, [&](const auto& add) {
    for (Edge arc = 0; arc < arcs.size(); ++arc) add(graph_of[arcs[arc].source], arc, no_edge);
  });
  const Link link = lists_both_ways(arcs) ? Link::edge : Link::arc;
  const std::size_t name_start = prefix->rfind('/') + 1;
  const std::string name = prefix->substr(name_start, prefix->size() - name_start - 1) + "#";
  std::vector<Vertex> own_number(graph_of.size());
  NamedValues values;
  for (int graph = 0; graph < graphs; ++graph) {
    reading.declare(link);
    for (const Vertex v : vertices_by_graph.neighbours_of(graph)) {
      own_number[v] = reading.builder().add_vertex(std::to_string(v + 1));
      collect(vertex_labels[v], vertex_attributes[v], "label", values);
      reading.vertex_attributes(own_number[v], values);
    }
    for (const Edge arc : arcs_by_graph.neighbours_of(graph)) {
      collect(edge_labels[arc], edge_attributes[arc], "label", values);
      reading.edge_attributes(reading.add_link(own_number[arcs[arc].source], own_number[arcs[arc].target], link),
                              values);
    }
    collect(classes[graph], graph_attributes[graph], "class", values);
    reading.graph_attributes(values);
    if (!reading.finish_graph(name + std::to_string(graph + 1))) return;
  }
}

}  // namespace graphmatch::internal
