#include <graphmatch/support/tables/json_events.hpp>
#include <graphmatch/support/tables/json_file.hpp>
#include <graphmatch/support/text/text.hpp>

#include <nlohmann/json.hpp>

#include <charconv>

namespace graphmatch::internal {
namespace {

class DocumentBuilder final : public JsonListener {
 public:
  using Json = nlohmann::json;

  static Json read(ByteSource& source) {
    TextReader text(source);
    Json root;
    DocumentBuilder builder(root, text);
    stream_json(text, builder);
    if (!builder.started_) text.fail("bad JSON: the file is empty");
    return root;
  }

  void key(const std::string& name) override {
    if (open_.back()->contains(name)) text_.fail("the key " + in_quotes(name) + " is given twice");
    slot_ = &(*open_.back())[name];
  }

  void scalar(ValueKind kind, const std::string& text) override {
    Json& value = next_slot();
    std::int64_t whole = 0;
    if (kind == ValueKind::text) {
      value = text;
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
    open_.pop_back();
    return true;
  }

 private:
  DocumentBuilder(Json& root, const TextReader& text) : text_(text), slot_(&root) {}

  Json& next_slot() {
    if (open_.empty() && std::exchange(started_, true)) text_.fail("bad JSON: the file goes on after its value");
    return !open_.empty() && open_.back()->is_array() ? open_.back()->emplace_back() : *slot_;
  }

  const TextReader& text_;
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

}  // namespace graphmatch::internal
