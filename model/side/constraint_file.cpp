#include <graphmatch/model/side/constraint_file.hpp>
#include <graphmatch/support/tables/json_events.hpp>
#include <graphmatch/support/tables/table.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

bool is_constraint_kind(std::string_view word) { return is_one_of(word, {"pin", "forbid", "allow", "order"}); }

// The graph whose vertices a column's name speaks of: 1, 2, or 0 if it does not tell.
int graph_of_column(std::string_view column) {
  const std::string name = keyword_of(column);
  const auto has_any = [&](std::initializer_list<const char*> words) {
    return std::any_of(words.begin(), words.end(), [&](const char* word) { return name.find(word) != name.npos; });
  };
  if (has_any({"first", "pattern", "query", "source", "1"}) || is_one_of(name, {"a", "u", "from"})) return 1;
  if (has_any({"second", "target", "host", "image", "2"}) || is_one_of(name, {"b", "v", "x", "to"})) return 2;
  return 0;
}

// Rows are read by position, so a header must show that it means the same order.
void check_constraint_header(const Table& table, const Row& header) {
  const int one = graph_of_column(header[1]);
  const int other = graph_of_column(header[2]);
  if (header.fields.size() == 1 || (one != 2 && other != 1 && (one == 1 || other == 2))) return;
  table.fail(header, "the columns must be kind,first,second, in this order; if they are, call them so");
}

std::vector<Row> constraint_rows_of_table(TextReader& text) {
  Table table(text);
  // A constraint with the wrong separator must not pass for a title.
  for (const Row& row : table.rows()) {
    if (row.fields.size() > 1) break;
    if (is_constraint_kind(lower_case(row[0].substr(0, row[0].find_first_of(" \t;,"))))) {
      table.fail(row, "this row's fields are not separated like the others; if it is a title, put # before it");
    }
  }
  const auto first = std::find_if(table.rows().begin(), table.rows().end(),
                                  [](const Row& row) { return is_constraint_kind(lower_case(row[0])); });
  const std::size_t first_line = first == table.rows().end() ? SIZE_MAX : first->line;
  const auto header = table.take_heading([&](const Row& row) {
    return row.line < first_line && is_one_of(keyword_of(row[0]), {"constraint", "kind", "type", "rule"});
  });
  if (header) check_constraint_header(table, *header);
  return table.rows();
}

// Makes a row of each inner list of {"KIND": [[NAME, ...], ...], ...}.
class JsonConstraints final : public JsonListener {
 public:
  static std::vector<Row> rows_of(TextReader& text) {
    JsonConstraints listener(text);
    stream_json(text, listener);
    return std::move(listener.rows_);
  }

  void key(const std::string& name) override { kind_ = name; }

  void scalar(ValueKind kind, const std::string& name) override {
    if (depth_ != 3 || (kind != ValueKind::text && kind != ValueKind::integer)) refuse_shape();
    rows_.back().fields.push_back(name);
  }

  void open(ValueKind kind) override {
    if (++depth_ > 3 || kind != (depth_ == 1 ? ValueKind::object : ValueKind::list)) refuse_shape();
    if (depth_ == 3) rows_.push_back({text_.line_number(), {kind_}});
  }

  bool close() override {
    --depth_;
    return true;
  }

 private:
  explicit JsonConstraints(const TextReader& text) : text_(text) {}

  [[noreturn]] void refuse_shape() const {
    text_.fail(in_quotes(kind_) + R"( needs a list of lists of vertices, such as [["a", "x"]])");
  }

  const TextReader& text_;
  std::vector<Row> rows_;
  std::string kind_;
  int depth_ = 0;
};

}  // namespace

void read_constraints(ByteSource& source, const Graph& first, const Graph& second, SideConstraints& constraints) {
  TextReader text(source);
  const bool is_json = trimmed(text.peek(4096)).starts_with('{');
  for (const Row& row : is_json ? JsonConstraints::rows_of(text) : constraint_rows_of_table(text)) {
    const auto fault = [&](const std::string& cause) { return InputError(source.name(), row.line, cause); };
    const auto vertex = [&](std::size_t column, bool of_first) {
      if (const auto v = (of_first ? first : second).find_vertex(row[column])) return *v;
      throw fault(std::string(of_first ? "the first" : "the second") + " graph has no vertex " +
                  in_quotes(row[column]));
    };
    const std::string kind = lower_case(row[0]);
    if (!is_constraint_kind(kind)) throw fault("expected pin, forbid, allow or order, but found " + in_quotes(row[0]));
    if (kind == "allow") {
      constraints.allowed.push_back({vertex(1, true), {}});
      for (std::size_t i = 2; i < row.fields.size(); ++i) constraints.allowed.back().images.push_back(vertex(i, false));
    } else if (row.fields.size() != 3) {
      throw fault(kind + " takes two vertices, but has " + std::to_string(row.fields.size() - 1));
    } else if (kind == "order") {
      constraints.order.push_back({vertex(1, true), vertex(2, true)});
    } else {
      (kind == "pin" ? constraints.pins : constraints.forbidden).push_back({vertex(1, true), vertex(2, false)});
    }
  }
}

}  // namespace graphmatch::internal
