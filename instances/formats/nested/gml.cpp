// GML: keys with a number, a string or a list in brackets, as in graph [ node [ id 1 ] edge [ source 1 target 1 ] ].
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/nested/value_tree.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/encoding.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <charconv>

namespace graphmatch::internal {
namespace {

std::optional<char32_t> entity_code(std::string_view name) {
  static constexpr std::pair<std::string_view, char32_t> ascii[] = {
      {"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}};
  constexpr std::string_view from_0xa0 =
      " nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute"
      " micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig"
      " Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times"
      " Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave"
      " eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave"
      " uacute ucirc uuml yacute thorn yuml ";
  if (name.starts_with('#')) {
    const bool hexadecimal = name.starts_with("#x");
    std::uint32_t code = 0;
    const char* const end = name.data() + name.size();
    const auto result = std::from_chars(name.data() + (hexadecimal ? 2 : 1), end, code, hexadecimal ? 16 : 10);
    return result.ec == std::errc() && result.ptr == end ? std::optional<char32_t>(code) : std::nullopt;
  }
  for (const auto& [known, code] : ascii) {
    if (name == known) return code;
  }
  const std::size_t place = from_0xa0.find(" " + std::string(name) + " ");
  if (place == std::string_view::npos || name.find(' ') != std::string_view::npos) return std::nullopt;
  return 0xa0 + std::count(from_0xa0.begin(), from_0xa0.begin() + place, ' ');
}

void append_without_entities(std::string& text, std::string_view raw) {
  for (std::size_t i = 0; i < raw.size(); ++i) {
    const std::size_t length = raw[i] == '&' ? raw.substr(i + 1, 10).find(';') : std::string_view::npos;
    if (const auto code = length != std::string_view::npos ? entity_code(raw.substr(i + 1, length)) : std::nullopt) {
      append_utf8(text, *code);
      i += length + 1;
    } else {
      text += raw[i];
    }
  }
}

class GmlReader {
 public:
  explicit GmlReader(Reading& reading) : reading_(reading), tree_(reading) {}

  void read() {
    while (find_token()) {
      if (rest_[0] == ']' && tree_.depth() > 0) {
        rest_.remove_prefix(1);
        tree_.close();
      } else {
        read_pair();
      }
      if (tree_.depth() == 0 && !take_top_level()) return;
    }
    if (tree_.depth() > 0) reading_.fail("the file ends before a closing ']'; is it cut short?");
  }

 private:
  using Value = ValueTree::Value;

  bool find_token() {
    while (true) {
      while (!rest_.empty() && is_space(rest_[0])) rest_.remove_prefix(1);
      if (!rest_.empty() && rest_[0] != '#') return true;
      rest_ = {};
      if (!reading_.text().next_line(rest_)) return false;
    }
  }

  std::string_view take_word() {
    const auto ends_word = [](char c) { return is_space(c) || c == '[' || c == ']' || c == '"'; };
    const std::string_view word(rest_.begin(), std::find_if(rest_.begin(), rest_.end(), ends_word));
    rest_.remove_prefix(word.size());
    return word;
  }

  void read_pair() {
    const char initial = static_cast<char>(rest_[0] | 0x20);
    if ((initial < 'a' || initial > 'z') && rest_[0] != '_')
      reading_.fail("expected a key, but found " + in_quotes(rest_.substr(0, 40)));
    const std::string key(take_word());
    if (!find_token() || rest_[0] == ']') reading_.fail("the key " + in_quotes(key) + " has no value");
    if (rest_[0] == '[') {
      rest_.remove_prefix(1);
      tree_.add(key, ValueKind::object);
    } else if (rest_[0] == '"') {
      // NetworkX marks a list of one value so, and spells an empty list so.
      const std::string text = take_string();
      const bool is_mark = tree_.depth() > 0 && (text == "_networkx_list_start" || (text == "[]" && key != "label"));
      if (!is_mark) tree_.add(key, ValueKind::text, text);
    } else {
      const std::string_view word = take_word();
      const bool whole = word.find_first_not_of("+-0123456789") == std::string_view::npos;
      if (parse_number(word)) return tree_.add(key, whole ? ValueKind::integer : ValueKind::real, word);
      const Attribute value = declared_attribute(word, "double");  // NAN or INF
      tree_.add(key, value.type == Attribute::Type::real ? ValueKind::real : ValueKind::text, value.text);
    }
  }

  std::string take_string() {
    const std::size_t line = reading_.text().line_number();
    std::string text;
    for (rest_.remove_prefix(1);; text += '\n') {
      const std::size_t quote = rest_.find('"');
      append_without_entities(text, rest_.substr(0, quote));
      if (quote != std::string_view::npos) {
        rest_.remove_prefix(quote + 1);
        return text;
      }
      if (text.size() > most_bytes_held || !reading_.text().next_line(rest_))
        reading_.fail_at(line, "a quote is opened and never closed");
    }
  }

  bool take_top_level() {
    const std::string key = lower_case(tree_.key(ValueTree::root));
    if (key == "creator") creator_ = tree_.text(ValueTree::root);
    if (key == "graph" && !tree_.is_scalar(ValueTree::root)) return read_graph();
    tree_.clear();
    return true;
  }

  std::vector<Value> lists_called(std::string_view key) {
    std::vector<Value> found;
    for (const Value child : tree_.children(ValueTree::root)) {
      if (tree_.key(child) == key) found.push_back(child);
    }
    return found;
  }

  std::string_view required(Value list, const char* key) {
    const auto found = tree_.find(list, key);
    if (!found || !tree_.is_scalar(*found)) reading_.fail("this " + tree_.key(list) + " has no " + key);
    return tree_.text(*found);
  }

  // NetworkX and most others keep a node's name in "label". igraph keeps a label there, and labels repeat.
  bool labels_are_names(const std::vector<Value>& nodes) {
    const auto& chosen = reading_.options().vertex_labels;
    if (creator_.starts_with("igraph") || std::count(chosen.begin(), chosen.end(), "label") > 0) return false;
    Names labels;
    bool as_networkx = true;
    for (const Value node : nodes) {
      const int before = labels.size();
      int count = 0;
      for (const Value child : tree_.children(node)) {
        if (tree_.key(child) == "label" && ++count == 1) labels.add(tree_.text(child));
        if (tree_.key(child) == "id") as_networkx &= tree_.text(child) == std::to_string(before);
      }
      if (count != 1 || labels.size() == before) return false;
    }
    if (!as_networkx && creator_.empty()) {
      reading_.warn(0, "the nodes' labels all differ and are taken as their names; --vertex-label label compares them");
    }
    return true;
  }

  Vertex read_node(Value node, bool named, Names& ids) {
    tree_.stand_at(node);
    const std::string_view id = required(node, "id");
    if (const int before = ids.size(); ids.add(id) < before) reading_.fail("two nodes have the id " + in_quotes(id));
    const Vertex v = reading_.new_vertex(named ? required(node, "label") : id);
    tree_.collect(node, {"id", named ? "label" : "id"}, values_);
    for (auto& [name, value] : values_) {
      if (name == "vertexlabel") name = "label";
      if (name == "graphics.x" || name == "graphics.y") name = name.substr(name.size() - 1);
    }
    reading_.vertex_attributes(v, values_);
    return v;
  }

  bool is_set(const char* key) {
    const auto found = tree_.find(ValueTree::root, key);
    const std::string value = found ? declared_attribute(tree_.text(*found), "bool").text : "false";
    if (value != "true" && value != "false") reading_.fail(in_quotes(key) + " must be 0 or 1");
    return value == "true";
  }

  bool read_graph() {
    tree_.stand_at(ValueTree::root);
    const Link link = is_set("directed")                        ? Link::arc
                      : tree_.find(ValueTree::root, "directed") ? Link::edge
                                                                : Link::open;
    const bool keyed = is_set("multigraph");
    reading_.declare(link);
    const auto own_name = tree_.find(ValueTree::root, "name");
    const std::string name(own_name ? tree_.text(*own_name) : "");
    tree_.collect(ValueTree::root, {"node", "edge", "directed", "multigraph", "name"}, values_);
    reading_.graph_attributes(values_);
    const std::vector<Value> nodes = lists_called("node");
    const bool named = labels_are_names(nodes);
    Names ids;
    std::vector<Vertex> vertices;
    vertices.reserve(nodes.size());
    for (const Value node : nodes) vertices.push_back(read_node(node, named, ids));
    for (const Value edge : lists_called("edge")) {
      tree_.stand_at(edge);
      const auto end = [&](const char* key) {
        const auto v = ids.find(required(edge, key));
        if (!v) reading_.fail("no node has the id " + in_quotes(required(edge, key)));
        return vertices[*v];
      };
      tree_.collect(edge, {"source", "target", keyed ? "key" : "source"}, values_);
      const Vertex u = end("source");
      reading_.edge_attributes(reading_.add_link(u, end("target"), link), values_);
    }
    tree_.clear();
    if (find_token()) reading_.expect_more();
    return reading_.finish_graph(name, Repeats::keep);
  }

  Reading& reading_;
  ValueTree tree_;
  std::string_view rest_;  // of the line
  std::string creator_;
  NamedValues values_;
};

}  // namespace

void read_gml(Reading& reading) { GmlReader(reading).read(); }

}  // namespace graphmatch::internal
