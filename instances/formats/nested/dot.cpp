// DOT, read by Graphviz's own parser. Its library is loaded only here, so that no other run needs it or waits for it.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>

#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <unordered_map>

namespace graphmatch::internal {
namespace {

// What we use of cgraph.h, which is the same in every release of libcgraph.so.6.
struct Cgraph {
  struct Symbol {
    void* link[2];
    const char* name;
  };
  enum Kind : int { of_graph, of_node, of_edge };
  enum Level : int { warning, error, silent };

  template <class Function>
  static Function find(const char* name) {
    static void* const library = dlopen("libcgraph.so.6", RTLD_NOW);
    void* const function = library == nullptr ? nullptr : dlsym(library, name);
    if (function == nullptr) throw Error("reading DOT needs Graphviz's library libcgraph.so.6, which cannot be loaded");
    return reinterpret_cast<Function>(function);
  }

  void* (*read)(std::FILE*, void*) = find<decltype(read)>("agread");
  int (*close)(void*) = find<decltype(close)>("agclose");
  void (*set_line)(int) = find<decltype(set_line)>("agreadline");
  int (*set_level)(int) = find<decltype(set_level)>("agseterr");
  int (*report)(int, const char*, ...) = find<decltype(report)>("agerr");
  char* (*last_message)() = find<decltype(last_message)>("aglasterr");
  int (*take_worst_level)() = find<decltype(take_worst_level)>("agreseterrors");
  int (*is_directed)(void*) = find<decltype(is_directed)>("agisdirected");
  const char* (*name_of)(void*) = find<decltype(name_of)>("agnameof");
  void* (*first_node)(void*) = find<decltype(first_node)>("agfstnode");
  void* (*next_node)(void*, void*) = find<decltype(next_node)>("agnxtnode");
  void* (*first_out)(void*, void*) = find<decltype(first_out)>("agfstout");
  void* (*next_out)(void*, void*) = find<decltype(next_out)>("agnxtout");
  void* (*head)(void*) = find<decltype(head)>("aghead");
  Symbol* (*next_symbol)(void*, int, Symbol*) = find<decltype(next_symbol)>("agnxtattr");
  const char* (*value_of)(void*, Symbol*) = find<decltype(value_of)>("agxget");
};

// The inverse of dot_quoted().
std::string plain_text(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const std::size_t length = text.starts_with("&amp;")                             ? 5
                               : text.starts_with("\\\\") || text.starts_with("\\n") ? 2
                                                                                     : 1;
    plain += text.starts_with("\\n") ? '\n' : text[0];
    text.remove_prefix(length);
  }
  return plain;
}

struct DotGraph {
  std::string name;
  bool directed = false;
  NamedValues values;
  std::vector<std::pair<std::string, NamedValues>> nodes;
  std::vector<std::pair<Ends, NamedValues>> edges;
};

// The library has one parser for the whole process, so a file's graphs are copied out under a lock, and handed over
// after it.
class DotParser {
 public:
  explicit DotParser(Reading& reading) : reading_(reading), text_(reading.text().read_rest()), rest_(text_) {}

  std::vector<DotGraph> parse() {
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(fopencookie(this, "r", {.read = feed}), std::fclose);
    if (!stream) throw std::bad_alloc();
    const int level = cgraph_.set_level(Cgraph::silent);
    cgraph_.take_worst_level();
    cgraph_.report(Cgraph::warning, "%s", " ");  // so that the last message is not an earlier file's
    cgraph_.set_line(1);
    // The parser is run to the end, which leaves it ready for another file.
    std::vector<std::unique_ptr<void, int (*)(void*)>> parsed;
    while (void* const graph = cgraph_.read(stream.get(), nullptr)) parsed.emplace_back(graph, cgraph_.close);
    const std::unique_ptr<char, void (*)(void*)> last(cgraph_.last_message(), std::free);
    const bool failed = cgraph_.take_worst_level() != Cgraph::warning;
    cgraph_.set_level(level);
    if (const Cancellation* stop = reading_.options().cancellation) stop->throw_if_requested();
    message_ = trimmed(last ? last.get() : "");
    if (failed) reading_.fail_at(line_of_message(), "bad DOT: " + message());
    std::vector<DotGraph> graphs;
    graphs.reserve(parsed.size());
    for (const auto& graph : parsed) graphs.push_back(copy_of(graph.get()));
    return graphs;
  }

  /// What Graphviz said last, on one line; maybe nothing.
  std::string message() const {
    return with_controls_escaped(repaired_utf8(message_.substr(0, std::min<std::size_t>(message_.find('\n'), 200))));
  }

  std::size_t line_of_message() const {
    const std::size_t place = message_.find("in line ");
    std::string_view rest = place == std::string::npos ? "" : std::string_view(message_).substr(place + 8);
    return whole_number(take_word(rest)).value_or(0);
  }

 private:
  static ssize_t feed(void* cookie, char* into, std::size_t room) {
    DotParser& parser = *static_cast<DotParser*>(cookie);
    const Cancellation* stop = parser.reading_.options().cancellation;
    const std::size_t count = stop != nullptr && stop->requested() ? 0 : parser.rest_.copy(into, room);
    parser.rest_.remove_prefix(count);
    return static_cast<ssize_t>(count);
  }

  NamedValues values_of(void* graph, Cgraph::Kind kind, void* element) const {
    NamedValues values;
    for (Cgraph::Symbol* symbol = nullptr; (symbol = cgraph_.next_symbol(graph, kind, symbol)) != nullptr;) {
      const std::string_view text = cgraph_.value_of(element, symbol);
      if (text.empty() || text == "\\N") continue;  // the second stands for the node's name
      const std::string name = plain_text(symbol->name);
      values.emplace_back(name, untyped_attribute(name, plain_text(text)));
    }
    return values;
  }

  DotGraph copy_of(void* graph) const {
    DotGraph copy{plain_text(cgraph_.name_of(graph)), cgraph_.is_directed(graph) != 0,
                  values_of(graph, Cgraph::of_graph, graph)};
    if (copy.name.starts_with('%') || copy.name == "G") copy.name.clear();  // made up by the library, or by habit
    std::unordered_map<void*, Vertex> numbers;
    for (void* node = cgraph_.first_node(graph); node != nullptr; node = cgraph_.next_node(graph, node)) {
      numbers[node] = static_cast<Vertex>(copy.nodes.size());
      copy.nodes.emplace_back(plain_text(cgraph_.name_of(node)), values_of(graph, Cgraph::of_node, node));
    }
    for (void* node = cgraph_.first_node(graph); node != nullptr; node = cgraph_.next_node(graph, node)) {
      for (void* edge = cgraph_.first_out(graph, node); edge != nullptr; edge = cgraph_.next_out(graph, edge))
        copy.edges.emplace_back(Ends{numbers[node], numbers[cgraph_.head(edge)]},
                                values_of(graph, Cgraph::of_edge, edge));
    }
    return copy;
  }

  Reading& reading_;
  const Cgraph cgraph_;
  std::string text_;
  std::string_view rest_;
  std::string message_;
};

}  // namespace

void read_dot(Reading& reading) {
  DotParser parser(reading);
  std::vector<DotGraph> graphs = parser.parse();
  if (!parser.message().empty()) reading.warn(parser.line_of_message(), parser.message());
  if (graphs.size() > 1) reading.expect_more();
  for (DotGraph& graph : graphs) {
    const Link link = graph.directed ? Link::arc : Link::edge;
    reading.declare(link);
    reading.graph_attributes(graph.values);
    std::vector<Vertex> vertices;
    for (auto& [name, values] : graph.nodes)
      reading.vertex_attributes(vertices.emplace_back(reading.vertex(name)), values);
    for (auto& [ends, values] : graph.edges)
      reading.edge_attributes(reading.add_link(vertices[ends.source], vertices[ends.target], link), values);
    if (!reading.finish_graph(graph.name, Repeats::keep)) return;
  }
}

}  // namespace graphmatch::internal
