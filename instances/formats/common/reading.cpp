#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace graphmatch::internal {
namespace {

bool is_chosen(const std::vector<std::string>& chosen, std::string_view attribute) {
  return chosen.empty() ? attribute == "label" : std::find(chosen.begin(), chosen.end(), attribute) != chosen.end();
}

// One number is one label, however it is spelt: 1.0 is "1", and 2.50 is "2.5". The Python package spells alike.
std::string spelling_of(const Attribute& value) {
  const bool has_fraction = value.type == Attribute::Type::real && value.text.find_first_of(".eE") != std::string::npos;
  const auto number = has_fraction ? value.number() : std::nullopt;
  if (!number) return value.text;
  if (*number == 0) return "0";
  std::array<char, 320> digits{};  // enough for the largest double
  char* const end = digits.data() + digits.size();
  if (*number == std::floor(*number))
    return {digits.data(), std::to_chars(digits.data(), end, *number, std::chars_format::fixed, 0).ptr};
  const auto style = std::abs(*number) < 1e-4 ? std::chars_format::scientific : std::chars_format::fixed;
  return {digits.data(), std::to_chars(digits.data(), end, *number, style).ptr};
}

// With several attributes chosen, a=1 b=2 must not match a=2 b=1.
std::string label_text(const std::vector<std::string>& chosen, std::string_view name, const Attribute& value) {
  return chosen.size() > 1 && !value.text.empty() ? std::string(name) + "=" + spelling_of(value) : spelling_of(value);
}

// Returns false for "not a number", which programs write for a value that is missing.
bool settle_value(Attribute& value) {
  if (value.type != Attribute::Type::text) return value.text != std::string_view("nan");
  if (!is_ascii(value.text)) value.text = composed(value.text);
  return true;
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
  if (padded) return {std::string(text)};
  if (!parse_number(text)) {
    const bool is_truth = is_one_of(text, {"true", "false", "True", "False", "TRUE", "FALSE"});
    return is_truth ? Attribute{lower_case(text), Attribute::Type::boolean} : Attribute{std::string(text)};
  }
  const bool whole = std::all_of(digits.begin(), digits.end(), is_digit);
  return {std::string(text), whole ? Attribute::Type::integer : Attribute::Type::real};
}

Attribute untyped_attribute(std::string_view name, std::string_view text) {
  return name == "label" ? Attribute{std::string(text)} : guessed_attribute(text);
}

Attribute declared_attribute(std::string_view text, std::string_view type) {
  if (type == "string") return {std::string(text)};
  if (is_one_of(type, {"int", "integer", "long"})) return guessed_attribute(text);
  if (is_one_of(type, {"float", "double"})) {
    if (parse_number(text)) return {std::string(text), Attribute::Type::real};
    const std::string word = keyword_of(text);
    if (word == "nan") return {word, Attribute::Type::real};
    if (word == "inf" || word == "infinity") return {text.starts_with('-') ? "-inf" : "inf"};
  }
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

void Reading::fail(const std::string& cause) const { fail_at(line(), cause); }

void Reading::fail_at(std::size_t line, const std::string& cause) const {
  throw InputError(source_.name(), line, cause);
}

void Reading::warn(std::size_t line, const std::string& remark) const {
  if (options_.warn) options_.warn(InputError(source_.name(), line, remark).what());
}

void Reading::warn_once(std::size_t line, const std::string& remark) {
  if (remarks_.insert(remark).second) warn(line, remark);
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

Vertex Reading::vertex(std::string_view name) {
  if (!uncomposed_.empty() || !is_ascii(name)) {
    if (const auto known = find_vertex(name)) return *known;
    if (std::string usual = composed(name); usual != name) uncomposed_[std::move(usual)] = builder_.vertex_count();
  }
  const Vertex v = builder_.add_vertex(name);
  if (v < named_vertices_) return v;
  named_vertices_ = checked_vertex_count(v + 1);
  like_names_.add(name);
  return v;
}

Vertex Reading::new_vertex(std::string_view name) {
  const int count = builder_.vertex_count();
  const Vertex v = vertex(name);
  if (v == count) return v;
  if (builder_.find_vertex(name)) fail("the vertex " + in_quotes(name) + " is declared twice");
  warn_once(line(), "a name is declared in two Unicode forms, which are taken as one vertex");
  return v;
}

Vertex Reading::known_vertex(std::string_view name) const {
  const auto found = find_vertex(name);
  if (!found) fail("the vertex " + in_quotes(name) + " is not declared");
  return *found;
}

std::optional<Vertex> Reading::find_vertex(std::string_view name) const {
  if (const auto found = builder_.find_vertex(name); found || (uncomposed_.empty() && is_ascii(name))) return found;
  const std::string usual = composed(name);
  const auto other_form = uncomposed_.find(usual);
  return other_form != uncomposed_.end() ? other_form->second : builder_.find_vertex(usual);
}

void Reading::declare(Link link) {
  if (makes_arcs(link)) builder_.set_directed();
}

void Reading::vertex_attribute(Vertex v, std::string_view name, Attribute value) {
  if (!settle_value(value)) return;
  if (is_chosen(options_.vertex_labels, name))
    builder_.add_vertex_label(v, label_text(options_.vertex_labels, name, value));
  if (name != "label" || !options_.vertex_labels.empty()) builder_.set_vertex_attribute(v, name, std::move(value));
}

void Reading::edge_attribute(Edge e, std::string_view name, Attribute value) {
  if (!settle_value(value)) return;
  if (is_chosen(options_.edge_labels, name)) builder_.add_edge_label(e, label_text(options_.edge_labels, name, value));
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
  if (text_.guessed_line() != 0) {
    warn_once(text_.guessed_line(),
              "this is not UTF-8, and is read as Windows-1252; if it is neither, save it as UTF-8");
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
  const Graph graph = builder_.build(options_.merge_parallel ? Repeats::merge : repeats);
  if (const auto names = options_.warn && !warned_of_like_names_ ? like_names_.find(graph) : std::nullopt) {
    warned_of_like_names_ = true;
    warn(0, in_quotes(names->first) + " and " + in_quotes(names->second) +
                " differ only in letter case or padding; such names are different vertices");
  }
  like_names_ = {};
  named_vertices_ = 0;
  uncomposed_.clear();
  return pass_on(graph);
}

}  // namespace graphmatch::internal
