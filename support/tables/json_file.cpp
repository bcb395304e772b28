#include <graphmatch/support/tables/json_events.hpp>
#include <graphmatch/support/tables/json_file.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/unicode.hpp>

#include <nlohmann/json.hpp>

#include <charconv>

namespace graphmatch::internal {
namespace {

class DocumentBuilder final : public JsonListener {
 public:
  using Json = nlohmann::json;
  using Lines = std::unordered_map<const Json*, std::size_t>;

  // The root moves when it is returned, so its line is filed under null.
  static Json read(ByteSource& source, Lines* lines = nullptr) {
    TextReader text(source);
    Json root;
    DocumentBuilder builder(root, text, lines);
    stream_json(text, builder);
    if (!builder.started_) text.fail("bad JSON: the file is empty");
    return root;
  }

  void key(const std::string& spelling) override {
    const std::string name = usual_form(spelling);
    if (open_.back()->contains(name)) text_.fail("the key " + in_quotes(name) + " is given twice");
    slot_ = &(*open_.back())[name];
  }

  void scalar(ValueKind kind, const std::string& text) override {
    Json& value = next_slot();
    std::int64_t whole = 0;
    if (kind == ValueKind::text) {
      value = usual_form(text);
    } else if (kind == ValueKind::boolean) {
      value = text == "true";
    } else if (kind == ValueKind::integer &&
               std::from_chars(text.data(), text.data() + text.size(), whole).ec == std::errc()) {
      value = whole < 0 ? Json(whole) : Json(static_cast<std::uint64_t>(whole));
    } else if (kind != ValueKind::null) {
      value = parse_number(text).value_or(0);
    }
  }

  void open(ValueKind kind) override {
    Json& value = next_slot();
    value = kind == ValueKind::object ? Json::object() : Json::array();
    open_.push_back(&value);
  }

  bool close() override {
    // The elements of a list have stopped moving only now.
    if (Json& closed = *open_.back(); lines_ != nullptr && closed.is_array()) {
      for (std::size_t i = closed.size(); i-- > 0; element_lines_.pop_back())
        (*lines_)[&closed[i]] = element_lines_.back();
    }
    open_.pop_back();
    return true;
  }

 private:
  DocumentBuilder(Json& root, const TextReader& text, Lines* lines) : text_(text), lines_(lines), slot_(&root) {}

  // A document with lines is a user's costs or weights, which name labels, and those are composed.
  std::string usual_form(const std::string& text) const { return lines_ != nullptr ? composed(text) : text; }

  Json& next_slot() {
    if (open_.empty() && std::exchange(started_, true)) text_.fail("bad JSON: the file goes on after its value");
    const bool in_list = !open_.empty() && open_.back()->is_array();
    if (lines_ != nullptr && in_list) element_lines_.push_back(text_.line_number());
    if (lines_ != nullptr && !in_list) (*lines_)[open_.empty() ? nullptr : slot_] = text_.line_number();
    return in_list ? open_.back()->emplace_back() : *slot_;
  }

  const TextReader& text_;
  Lines* lines_;
  std::vector<std::size_t> element_lines_;  // of the open lists
  Json* slot_;
  std::vector<Json*> open_;
  bool started_ = false;
};

}  // namespace

nlohmann::json parse_json(std::string_view text, const std::string& name) {
  ByteSource source(name, std::string(text));
  return DocumentBuilder::read(source);
}

nlohmann::json read_json(const std::string& path) {
  ByteSource source(path);
  return DocumentBuilder::read(source);
}

JsonDocument::JsonDocument(std::string_view text, std::string name) : name_(std::move(name)) {
  ByteSource source(name_, std::string(text));
  root_ = std::make_unique<nlohmann::json>(DocumentBuilder::read(source, &lines_));
}

JsonDocument::~JsonDocument() = default;

std::size_t JsonDocument::line_of(const nlohmann::json& value) const {
  const auto found = lines_.find(&value == root_.get() ? nullptr : &value);
  return found == lines_.end() ? 0 : found->second;
}

void JsonDocument::fail(const nlohmann::json& value, const std::string& cause) const {
  throw InputError(name_, line_of(value), cause);
}

}  // namespace graphmatch::internal
