#include <graphmatch/minizinc/module/mentions.hpp>
#include <graphmatch/minizinc/module/prelude.hpp>
#include <graphmatch/search/conditions/column.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>
#include <numeric>

namespace graphmatch::minizinc {
namespace {

using internal::conditions::Column;
using internal::conditions::Elements;
using std::to_string;
using Kind = internal::Extension::Kind;

std::string string_literal(std::string_view text) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string literal = "\"";
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < ' ') {
      literal += {'\\', 'x', digits[code / 16], digits[code % 16]};
    } else {
      if (letter == '"' || letter == '\\') literal += '\\';
      literal += letter;
    }
  }
  return literal + '"';
}

template <class Range, class Spell>
std::string listed(const Range& items, const Spell& spell) {
  std::string list;
  for (const auto& item : items) list.append(spell(item)).append(",");
  if (!list.empty()) list.pop_back();
  return list;
}

std::vector<int> numbers_below(int count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

// The number that a name is, when it is written as MiniZinc would write that number.
std::optional<int> number_named(const std::string& name) {
  constexpr std::size_t most_digits = 9;  // always fits an int
  if (name.empty() || name.size() > most_digits || !std::ranges::all_of(name, internal::is_digit)) return std::nullopt;
  const int number = std::stoi(name);
  return to_string(number) == name ? std::optional(number) : std::nullopt;
}

// How the model numbers a graph's vertices.
struct Numbering {
  int lowest = 1;
  /// By their numbers.
  std::vector<Vertex> vertices;
  /// Whether the numbers form an enumerated type, so that a plain number is a type error.
  bool opaque = false;

  /// From 1, in the order of the file.
  static Numbering by_position(const Graph& graph) { return {.vertices = numbers_below(graph.vertex_count())}; }

  /// Where names are numbers, image[2] must mean the vertex named 2 or be refused.
  static Numbering by_name(const Graph& graph) {
    Numbering numbering = by_position(graph);
    std::map<int, Vertex> named;
    for (const Vertex v : numbering.vertices) {
      if (const auto number = number_named(graph.vertex_name(v))) named.emplace(*number, v);
    }
    if (named.empty()) return numbering;
    numbering.opaque =
        named.size() < graph.vertex_count() || named.rbegin()->first - named.begin()->first >= named.size();
    if (numbering.opaque) return numbering;
    numbering.lowest = named.begin()->first;
    for (const auto& [number, v] : named) numbering.vertices[number - numbering.lowest] = v;
    return numbering;
  }
};

// One of the two graphs, as the model sees it.
class ModelGraph {
 public:
  ModelGraph(const Graph& of, std::string lower, std::string upper, Numbering numbers)
      : graph(of),
        prefix(std::move(lower)),
        set(std::move(upper)),
        numbering(std::move(numbers)),
        number_(of.vertex_count()) {
    for (int i = 0; i < number_.size(); ++i) number_[numbering.vertices[i]] = numbering.lowest + i;
  }

  std::string vertex(Vertex v) const {
    return numbering.opaque ? "to_enum(" + set + "," + to_string(number_[v]) + ")" : to_string(number_[v]);
  }
  std::string edge_set() const { return "1.." + to_string(graph.edge_count()); }

  const Graph& graph;
  std::string prefix;
  std::string set;
  Numbering numbering;

 private:
  std::vector<int> number_;
};

enum class CellType : std::uint8_t { integer, real, boolean, text };

// An attribute has one type in both graphs, so that its values can be compared.
CellType type_of(const std::array<Column, 2>& columns) {
  const auto all_values = [&](const auto& test) {
    return std::ranges::all_of(columns,
                               [&](const Column& column) { return std::ranges::all_of(column.values(), test); });
  };
  if (all_values([](const auto& value) { return value.text == "true" || value.text == "false"; })) {
    return CellType::boolean;
  }
  if (columns[0].first_text() || columns[1].first_text() || !(columns[0].has_numbers() || columns[1].has_numbers())) {
    return CellType::text;
  }
  const auto is_whole = [](const Column::Value& value) {
    return !value.is_number() || (value.number == std::floor(value.number) && std::abs(value.number) < 0x1p63L);
  };
  return all_values(is_whole) ? CellType::integer : CellType::real;
}

class Prelude {
 public:
  explicit Prelude(const internal::MinizincRequest& request)
      : request_(request),
        undeclared_(identifiers_in(request.paths)),
        sides_{ModelGraph(request.first, "first", "FIRST", Numbering::by_name(request.first)),
               ModelGraph(request.second, "second", "SECOND", Numbering::by_position(request.second))} {}

  std::string write() {
    for (const ModelGraph& side : sides_) declare_structure(side);
    declare_mapping();
    declare_attributes(Elements::edges);
    declare_attributes(Elements::vertices);
    declare_text_codes();
    for (const std::string& name : undeclared_) {
      if (const auto a = sides_[0].graph.find_vertex(name)) define("FIRST", name, sides_[0].vertex(*a));
    }
    // Items of included files come last, and so it is the user's line that a clash of names points to.
    for (const std::string& path : request_.paths) {
      add("include " + string_literal(std::filesystem::absolute(path).lexically_normal().string()));
    }
    return text_;
  }

 private:
  void add(const std::string& item) { text_.append(item).append(";\n"); }

  // Whether the name is mentioned and has no meaning yet. From now on it has one.
  bool claim(const std::string& name) { return undeclared_.erase(name) > 0; }

  // The name is ours, or is an identifier of the user's files.
  void define(const std::string& type, const std::string& name, const std::string& value) {
    add(type + ": '" + name + "' = " + value);
  }

  void define_array(const std::string& indexes, const std::string& type, const std::string& name,
                    const std::string& cells) {
    const bool flat = indexes.find(',') == std::string::npos;
    define("array[" + indexes + "] of " + type, name, (flat ? "array1d(" : "array2d(") + indexes + ",[" + cells + "])");
  }

  void declare_structure(const ModelGraph& side) {
    const Graph& graph = side.graph;
    const int lowest = side.numbering.lowest;
    claim(side.set);
    add(side.numbering.opaque ? "enum " + side.set + " = anon_enum(" + to_string(graph.vertex_count()) + ")"
                              : "set of int: " + side.set + " = " + to_string(lowest) + ".." +
                                    to_string(lowest + graph.vertex_count() - 1));
    if (claim(side.set + "_EDGES")) define("set of int", side.set + "_EDGES", side.edge_set());
    if (claim(side.prefix + "_ends")) {
      const auto ends = [&](Edge e) {
        return side.vertex(graph.ends(e).source) + "," + side.vertex(graph.ends(e).target);
      };
      define_array(side.edge_set() + ",1..2", side.set, side.prefix + "_ends",
                   listed(numbers_below(graph.edge_count()), ends));
    }
    if (claim(side.prefix + "_edge")) declare_edge_matrix(side);
    const bool looks_up = claim(side.prefix + "_vertex");
    if (claim(side.prefix + "_names") || looks_up) declare_names(side);
  }

  void declare_edge_matrix(const ModelGraph& side) {
    constexpr int most_vertices = 2000;  // MiniZinc then needs some seconds and a gigabyte for the matrix
    if (side.graph.vertex_count() > most_vertices) {
      throw InputError(side.prefix + "_edge is a matrix, and is only for graphs of up to " + to_string(most_vertices) +
                       " vertices; use a table constraint on " + side.prefix + "_ends");
    }
    const auto row = [&](Vertex u) {
      return listed(side.numbering.vertices, [&](Vertex v) { return to_string(side.graph.find_edge(u, v) + 1); });
    };
    define_array(side.set + "," + side.set, "int", side.prefix + "_edge", listed(side.numbering.vertices, row));
  }

  // Local names start with gm_, since MiniZinc warns when one hides the name of a vertex.
  void declare_names(const ModelGraph& side) {
    const auto name = [&](Vertex v) { return string_literal(side.graph.vertex_name(v)); };
    define_array(side.set, "string", side.prefix + "_names", listed(side.numbering.vertices, name));
    add("function " + side.set + ": " + side.prefix + "_vertex(string: gm_name) = let { array[int] of " + side.set +
        ": gm_found = [gm_v | gm_v in " + side.set + " where " + side.prefix + "_names[gm_v] = gm_name] } in " +
        "assert(length(gm_found) = 1, \"the " + side.prefix + " graph has no vertex \\(gm_name)\", gm_found[1])");
  }

  void declare_mapping() {
    const auto vertex = [&](Vertex a) { return sides_[0].vertex(a); };
    const std::string listing = listed(numbers_below(sides_[0].graph.vertex_count()), vertex);
    const std::string in_file_order = listing.empty() ? "gm_a in FIRST" : "gm_a in [" + listing + "]";
    const std::string images = request_.kind == Kind::total ? "array[FIRST] of var SECOND: image"
                                                            : "array[FIRST] of var 0..card(SECOND): image";
    const std::string hand_over = "constraint fzn_graphmatch_mapping";
    add("predicate fzn_graphmatch_mapping(array[int] of var int: gm_variables)");
    const bool mentions_image = claim("image");
    if (request_.kind != Kind::many_to_many) {
      add(images);
      return add(hand_over + "([image[gm_a] | " + in_file_order + "])");
    }
    claim("paired");
    add("array[FIRST, SECOND] of var bool: paired");
    add(hand_over + "([bool2int(paired[gm_a, gm_x]) | " + in_file_order + ", gm_x in SECOND])");
    if (!mentions_image) return;
    add(images + " = array1d(FIRST, [max([0] ++ [gm_x * paired[gm_a, gm_x] | gm_x in SECOND]) | gm_a in FIRST])");
  }

  void declare_attributes(Elements elements) {
    const bool of_edges = elements == Elements::edges;
    for (const ModelGraph& side : sides_) {
      for (const std::string& attribute : column_names(side.graph, elements)) {
        const std::string name = side.prefix + (of_edges ? "_edge_" : "_") + attribute;
        const bool wants_values = claim(name);
        const bool wants_presence = claim("has_" + name);
        if (!wants_values && !wants_presence) continue;
        const std::array columns = {Column(sides_[0].graph, elements, attribute),
                                    Column(sides_[1].graph, elements, attribute)};
        const Column& column = columns[&side - sides_.data()];
        const CellType type = type_of(columns);
        const std::string indexes = of_edges ? side.edge_set() : side.set;
        const std::vector<int> order = of_edges ? numbers_below(column.size()) : side.numbering.vertices;
        if (wants_values) declare_values(name, indexes, order, column, type);
        const auto presence = [&](int element) { return cells(column[element], type).empty() ? "false" : "true"; };
        if (wants_presence) define_array(indexes, "bool", "has_" + name, listed(order, presence));
      }
    }
  }

  void declare_values(const std::string& name, const std::string& indexes, const std::vector<int>& order,
                      const Column& column, CellType type) {
    const bool as_sets = std::ranges::any_of(order, [&](int element) { return column[element].size() > 1; });
    const std::string scalar = type == CellType::real ? "float" : type == CellType::boolean ? "bool" : "int";
    const auto cell = [&](int element) -> std::string {
      const std::string values = cells(column[element], type);
      if (as_sets) return "{" + values + "}";
      return !values.empty() ? values : type == CellType::real ? "0.0" : type == CellType::boolean ? "false" : "0";
    };
    define_array(indexes, as_sets ? "set of " + scalar : scalar, name, listed(order, cell));
  }

  // Separated by commas, and without the marks for missing numbers.
  std::string cells(std::span<const Column::Value> values, CellType type) {
    std::vector<std::string> spelled;
    for (const Column::Value& value : values) {
      if (type == CellType::text) {
        spelled.push_back(to_string(codes_.emplace(value.text, codes_.size() + 1).first->second));
      } else if (type == CellType::boolean) {
        spelled.emplace_back(value.text);
      } else if (value.is_number() && type == CellType::integer) {
        spelled.push_back(to_string(static_cast<std::int64_t>(value.number)));
      } else if (value.is_number()) {
        const std::string digits = internal::format_number(static_cast<double>(value.number));
        spelled.push_back(digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits);
      }
    }
    return internal::join(spelled, ",");
  }

  // MiniZinc has no variables over strings, so each text has a number.
  void declare_text_codes() {
    if (!undeclared_.contains("text_code")) return;
    std::vector<std::string_view> texts(codes_.size());
    for (const auto& [text, code] : codes_) texts[code - 1] = text;
    add("function int: text_code(string: gm_text) = let { array[int] of string: gm_texts = [" +
        listed(texts, string_literal) +
        "]; array[int] of int: gm_found = [gm_i | gm_i in index_set(gm_texts) where gm_texts[gm_i] = gm_text] } in "
        R"(if length(gm_found) = 1 then gm_found[1] else trace("no attribute in use has the text \(gm_text)\n", -1) endif)");
  }

  const internal::MinizincRequest& request_;
  Identifiers undeclared_;
  std::array<ModelGraph, 2> sides_;
  std::map<std::string, std::size_t, std::less<>> codes_;
  std::string text_;
};

}  // namespace

std::string model_around(const internal::MinizincRequest& request) { return Prelude(request).write(); }

}  // namespace graphmatch::minizinc
