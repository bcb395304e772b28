#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/instances/formats/tables/vertex_table.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal {
namespace {

bool is_chosen(const std::vector<std::string>& chosen, std::string_view attribute) {
  return chosen.empty() ? attribute == "label" : std::find(chosen.begin(), chosen.end(), attribute) != chosen.end();
}

// With several attributes chosen, a=1 b=2 must not match a=2 b=1.
std::string label_text(const std::vector<std::string>& chosen, std::string_view name, const std::string& value) {
  return chosen.size() > 1 && !value.empty() ? std::string(name) + "=" + value : value;
}

// Empties `values` into `put`, joining the runs of one name that `is_label` does not accept.
template <class IsLabel, class Put>
void put_values(NamedValues& values, const IsLabel& is_label, const Put& put) {
  for (std::size_t i = 0; i < values.size();) {
    auto& [name, value] = values[i];
    for (++i; i < values.size() && values[i].first == name && !is_label(name); ++i) {
      value.text.append(", ").append(values[i].second.text);
      value.type = Attribute::Type::text;
    }
    put(name, std::move(value));
  }
  values.clear();
}

}  // namespace

Attribute guessed_attribute(std::string_view text) {
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  // A code such as 007 is not the number 7.
  const bool padded = digits.size() > 1 && digits[0] == '0' && is_digit(digits[1]);
  if (padded || !parse_number(text)) return {std::string(text)};
  const bool whole = std::all_of(digits.begin(), digits.end(), is_digit);
  return {std::string(text), whole ? Attribute::Type::integer : Attribute::Type::real};
}

Attribute declared_attribute(std::string_view text, std::string_view type) {
  if (is_one_of(type, {"int", "integer", "long"})) return guessed_attribute(text);
  if (is_one_of(type, {"float", "double"}) && parse_number(text)) return {std::string(text), Attribute::Type::real};
  if (is_one_of(type, {"bool", "boolean"}) && is_one_of(lower_case(text), {"true", "false", "1", "0"})) {
    return {is_one_of(lower_case(text), {"true", "1"}) ? "true" : "false", Attribute::Type::boolean};
  }
  return {std::string(text)};
}

std::string nested_name(const Reading& reading, const std::string& outer, std::string_view inner) {
  // Every value inside repeats the name, so a long one would take memory out of all proportion to the file.
  if (outer.size() + (outer.empty() ? 0 : 1) + inner.size() > most_name_bytes)
    reading.fail("an attribute's name is longer than the limit of 1000 bytes");
  return outer.empty() ? std::string(inner) : outer + "." + std::string(inner);
}

Reading::Reading(ByteSource& source, const ReadOptions& options, Visitor visit)
    : source_(source), text_(source), options_(options), visit_(std::move(visit)) {}

void Reading::fail(const std::string& cause) const { fail_at(locate_ ? locate_() : text_.line_number(), cause); }

void Reading::fail_at(std::size_t line, const std::string& cause) const {
  throw InputError(source_.name(), line, cause);
}

void Reading::warn(std::size_t line, const std::string& remark) const {
  if (options_.warn) options_.warn(InputError(source_.name(), line, remark).what());
}

int Reading::checked_vertex_count(std::uint64_t count) const {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
  if (count > 300) fail("a few bytes can claim millions of vertices, which would take all of the fuzzer's time");
#endif
  if (count > most_vertices) fail("more vertices than the limit of " + std::to_string(most_vertices));
  return static_cast<int>(count);
}

int Reading::checked_edge_count(std::uint64_t count) const {
  if (count > most_edges) fail("more edges than the limit of " + std::to_string(most_edges));
  return static_cast<int>(count);
}

void Reading::expect_edges(int count) { builder_.reserve_edges(std::min<std::size_t>(count, source_.size_hint() / 4)); }

Vertex Reading::vertex(std::string_view name) { return checked_vertex_count(builder_.add_vertex(name) + 1) - 1; }

Vertex Reading::new_vertex(std::string_view name) {
  const int count = builder_.vertex_count();
  if (vertex(name) < count) fail("the vertex " + in_quotes(name) + " is declared twice");
  return count;
}

Vertex Reading::known_vertex(std::string_view name) const {
  const auto found = builder_.find_vertex(name);
  if (!found) fail("the vertex " + in_quotes(name) + " is not declared");
  return *found;
}

void Reading::declare(Link link) {
  if (makes_arcs(link)) builder_.set_directed();
}

void Reading::vertex_attribute(Vertex v, std::string_view name, Attribute value) {
  if (is_chosen(options_.vertex_labels, name))
    builder_.add_vertex_label(v, label_text(options_.vertex_labels, name, value.text));
  if (name != "label" || !options_.vertex_labels.empty()) builder_.set_vertex_attribute(v, name, std::move(value));
}

void Reading::edge_attribute(Edge e, std::string_view name, Attribute value) {
  if (is_chosen(options_.edge_labels, name))
    builder_.add_edge_label(e, label_text(options_.edge_labels, name, value.text));
  if (name != "label" || !options_.edge_labels.empty()) builder_.set_edge_attribute(e, name, std::move(value));
}

void Reading::vertex_attributes(Vertex v, NamedValues& values) {
  put_values(
      values, [&](const std::string& name) { return is_chosen(options_.vertex_labels, name); },
      [&](const std::string& name, Attribute value) { vertex_attribute(v, name, std::move(value)); });
}

void Reading::edge_attributes(Edge e, NamedValues& values) {
  put_values(
      values, [&](const std::string& name) { return is_chosen(options_.edge_labels, name); },
      [&](const std::string& name, Attribute value) { edge_attribute(e, name, std::move(value)); });
}

void Reading::graph_attributes(NamedValues& values) {
  put_values(
      values, [](const std::string&) { return false; },
      [&](const std::string& name, Attribute value) { builder_.set_attribute(name, std::move(value)); });
}

bool Reading::finish_graph(std::string_view name, Repeats repeats) {
  if (options_.cancellation != nullptr) options_.cancellation->throw_if_requested();
  if (!options_.vertex_table.empty()) read_vertex_table(*this);
  if (text_.guessed_line() != 0 && !std::exchange(warned_of_encoding_, true)) {
    warn(text_.guessed_line(), "this is not UTF-8, and is read as Windows-1252; if it is neither, save it as UTF-8");
  }
  declare(Link::open);
  if (repeats == Repeats::keep && !flattened_arcs_.empty()) {
    // Two opposite arcs that lose their direction are one edge, except in a graph that has parallel arcs.
    std::sort(flattened_arcs_.begin(), flattened_arcs_.end());
    const auto repeat = std::adjacent_find(flattened_arcs_.begin(), flattened_arcs_.end());
    if (repeat == flattened_arcs_.end()) repeats = Repeats::merge;
  }
  flattened_arcs_.clear();
  ++graphs_;
  if (name.empty()) {
    if (stem_.empty()) stem_ = source_.name() == "standard input" ? "stdin" : stem_of(source_.name());
    builder_.set_name(several_ || graphs_ > 1 ? stem_ + "#" + std::to_string(graphs_) : stem_);
  } else {
    builder_.set_name(std::string(name));
  }
  return pass_on(builder_.build(options_.merge_parallel ? Repeats::merge : repeats));
}

}  // namespace graphmatch::internal
