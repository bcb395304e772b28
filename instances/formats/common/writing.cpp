#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/encoding.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <ostream>

namespace graphmatch::internal {
namespace {

// XML cannot hold these, and a table would not give them back.
bool is_unwritable(char32_t code) {
  return (code < ' ' && code != '\t' && code != '\n') || code == 0xfffe || code == 0xffff;
}

// Reading drops a byte-order mark at the start of a line.
bool has_control_character(std::string_view text) {
  for (char32_t before = '\n'; !text.empty();) {
    const char32_t code = take_character(text);
    if (is_unwritable(code) || (code == 0xfeff && before == '\n')) return true;
    before = code;
  }
  return false;
}

// The key with the suffix, cut between characters to fit.
std::string key_within(std::size_t bytes, std::string_view key, const std::string& suffix) {
  std::size_t end = bytes - suffix.size();
  if (key.size() <= end) return std::string(key) + suffix;
  while ((key[end] & 0xc0) == 0x80) --end;
  return std::string(key.substr(0, end)) + suffix;
}

// For messages.
std::string brief_key(std::string_view key) {
  const std::string valid = repaired_utf8(key);
  if (valid.size() <= 60) return in_quotes(valid);
  return in_quotes(key_within(60, valid, "...")) + " (" + std::to_string(key.size()) + " bytes)";
}

// Neighbours that are merely listed in rising order are not worth a warning.
bool has_telling_order(const Graph& graph) {
  for (Vertex v = 0; v < graph.vertex_count() && graph.has_cyclic_order(); ++v) {
    if (!std::is_sorted(graph.cyclic_order(v).begin(), graph.cyclic_order(v).end())) return true;
  }
  return false;
}

std::vector<std::string> attribute_names_of(const Graph& graph, Writing::Of elements) {
  if (elements == Writing::Of::vertices) return graph.vertex_attribute_names();
  if (elements == Writing::Of::edges) return graph.edge_attribute_names();
  std::vector<std::string> names;
  for (const auto& attribute : graph.attributes()) names.push_back(attribute.first);
  return names;
}

}  // namespace

bool is_plain_word(std::string_view text) {
  return is_trimmed_text(text) && text[0] != '#' && text[0] != '%' && std::none_of(text.begin(), text.end(), is_space);
}

bool is_trimmed_text(std::string_view text) {
  return !text.empty() && trimmed(text) == text && !has_control_character(text);
}

std::string trimmed_key(const std::string& name) {
  std::string_view rest = trimmed(name);
  if (!has_control_character(rest)) return std::string(rest);
  std::string key;
  while (!rest.empty()) {
    const char32_t code = take_character(rest);
    append_utf8(key, is_unwritable(code) || code == 0xfeff ? '_' : code);
  }
  return key;
}

int element_count(const Graph& graph, Writing::Of elements) {
  return elements == Writing::Of::vertices ? graph.vertex_count()
         : elements == Writing::Of::edges  ? graph.edge_count()
                                           : 1;
}

const Attribute* attribute_of(const Graph& graph, Writing::Of elements, int element, const std::string& name) {
  if (elements == Writing::Of::vertices) return graph.vertex_attribute(element, name);
  if (elements == Writing::Of::edges) return graph.edge_attribute(element, name);
  const auto found = graph.attributes().find(name);
  return found == graph.attributes().end() ? nullptr : &found->second;
}

const LabelSet& labels_of(const Graph& graph, Writing::Of elements, int element) {
  if (elements == Writing::Of::graph) return graph.label_sets().front();
  return elements == Writing::Of::vertices ? graph.vertex_labels(element) : graph.edge_labels(element);
}

std::optional<std::string> number_text(const Attribute& attribute) {
  if (attribute.type != Attribute::Type::integer && attribute.type != Attribute::Type::real) return std::nullopt;
  const auto number = attribute.number();
  if (!number) return std::nullopt;
  const std::string_view digits = std::string_view(attribute.text).substr(attribute.text[0] == '-' ? 1 : 0);
  const std::size_t point = digits.find('.');
  const bool bare_point =
      point != std::string_view::npos && (point + 1 == digits.size() || !is_digit(digits[point + 1]));
  const bool padded = digits[0] == '0' && digits.size() > 1 && is_digit(digits[1]);
  return is_digit(digits[0]) && !bare_point && !padded ? attribute.text : format_number(*number);
}

// A graph waits for the next, because a writer must know which is the last.
void Writing::add(const Graph& graph) {
  if (!waiting_.empty() && !holds(Format::many_graphs)) {
    throw InputError("the format " + std::string(format_.name) +
                     " holds one graph, but there are several; tve, json, gml, gxl, graphml and graph6 hold many");
  }
  if (!waiting_.empty() && !holds(Format::declares_keys)) {
    write(waiting_.back(), false);
    waiting_.clear();
  }
  waiting_.push_back(graph);
}

void Writing::finish() {
  for (const Graph& graph : waiting_) write(graph, &graph == &waiting_.back());
  drain();
}

void Writing::write(const Graph& graph, bool last) {
  graph_ = graph;
  last_ = last;
  numbered_ = false;
  report_losses();
  graph_ = reduced(graph);
  format_.write(*this);
  ++written_;
}

void Writing::drain() {
  stream_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
  buffer_.clear();
}

Graph Writing::reduced(const Graph& graph) {
  const bool merges = graph.has_parallel_edges() && !holds(Format::parallel_edges);
  if (merges) lose("parallel edges; they are merged");
  if (!graph.directed() || holds(Format::arcs)) return merges ? GraphBuilder(graph).build() : graph;
  lose("direction; arcs become edges");
  GraphBuilder builder;
  builder.set_name(graph.name());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) builder.add_vertex(graph.vertex_name(v));
  for (Edge e = 0; e < graph.edge_count(); ++e) builder.add_edge(graph.ends(e).source, graph.ends(e).target);
  return builder.build(graph.has_parallel_edges() && !merges ? Repeats::keep : Repeats::merge);
}

void Writing::report_losses() {
  if (graph_.has_vertex_labels() && !holds(Format::vertex_labels)) lose("vertex labels");
  if (graph_.has_edge_labels() && !holds(Format::edge_labels)) lose("edge labels");
  if (graph_.has_loops() && !holds(Format::loops)) lose("loops");
  if (!holds(Format::cyclic_order) && has_telling_order(graph_)) lose("the cyclic order of edges");
  const auto report = [&](Of elements, unsigned feature, const std::string& kind) {
    if (holds(feature)) return;
    std::vector<std::string> names = attribute_names_of(graph_, elements);
    if (elements == Of::edges && holds(Format::edge_weights)) std::erase(names, "weight");
    if (!names.empty()) lose(kind + " attributes (" + join(names, ", ") + ")");
  };
  report(Of::vertices, Format::vertex_attributes, "vertex");
  report(Of::edges, Format::edge_attributes, "edge");
  report(Of::graph, Format::graph_attributes, "graph");
}

void Writing::lose(const std::string& what) { warn(std::string(format_.name) + " cannot hold " + what); }

void Writing::warn(const std::string& remark) {
  if (options_.warn && said_.insert(remark).second) options_.warn(remark);
}

void Writing::require_names(bool (*fits)(std::string_view)) {
  for (Vertex v = 0; v < graph_.vertex_count() && !numbered_; ++v) {
    const std::string own = graph_.vertex_name(v);
    numbered_ = !is_utf8(own) || (fits != nullptr && !fits(own));
  }
  if (numbered_) lose("some of the vertex names; the vertices are numbered from 0");
}

void Writing::lose_names(int first) {
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (graph_.vertex_name(v) == std::to_string(first + v)) continue;
    return lose("vertex names; the vertices are numbered from " + std::to_string(first));
  }
}

std::string Writing::valid_text(std::string_view text) {
  if (is_utf8(text)) return std::string(text);
  lose("bytes that are not UTF-8; each becomes U+FFFD");
  return repaired_utf8(text);
}

std::string Writing::word(std::string_view label, bool starts_line) {
  const std::string valid = valid_text(label);
  std::string result = valid;
  std::replace_if(result.begin(), result.end(), is_space, '_');
  if (starts_line && (result.starts_with('#') || result.starts_with('%') || result.starts_with("\ufeff")))
    result.insert(0, "_");
  if (result != valid) lose("white space in a label, or a comment mark at its start; '_' is put in");
  return result;
}

std::string Writing::only_word(const LabelSet& labels, bool starts_line) {
  if (labels.size() > 1) lose("several labels on one element; they are joined by '+'");
  if (labels.empty()) lose("an element without a label beside labelled ones; it gets '_'");
  return labels.empty() ? "_" : word(join(labels, "+"), starts_line);
}

std::string Writing::trimmed_text(std::string_view text) {
  if (!text.empty() && !is_trimmed_text(text)) lose("control characters, or white space at the ends of a text");
  return valid_text(trimmed(text));
}

std::vector<Writing::Column> Writing::columns(const Graph& graph, Of elements,
                                              std::string (*key_for)(const std::string&)) {
  const std::size_t most_bytes = holds(Format::long_keys) ? std::string::npos : most_name_bytes;
  std::vector<Column> result;
  std::set<std::string> taken = {""};
  if (elements != Of::graph) taken.insert("label");
  // The names that can stay come first, so that no changed one takes their place.
  std::vector<std::size_t> changed;
  for (const std::string& name : attribute_names_of(graph, elements)) {
    const std::string key = key_for != nullptr ? key_for(repaired_utf8(name)) : repaired_utf8(name);
    if (key != name || key.size() > most_bytes || !taken.insert(key).second) changed.push_back(result.size());
    result.push_back({name, key});
  }
  std::size_t clashes = 0;
  for (const std::size_t place : changed) {
    Column& column = result[place];
    // The suffix keeps a key that is cut from ending in a space.
    std::string key = column.key;
    if (key.size() > most_bytes || taken.contains(key)) key = key_within(most_bytes, column.key, "_");
    while (!taken.insert(key).second) key = key_within(most_bytes, column.key, "_" + std::to_string(++clashes));
    column.key = key;
    lose("an attribute called " + brief_key(column.name) + " here; it becomes " + brief_key(key));
  }
  return result;
}

}  // namespace graphmatch::internal
