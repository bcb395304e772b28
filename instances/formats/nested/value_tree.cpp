#include <graphmatch/instances/formats/nested/value_tree.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

namespace graphmatch::internal {

void ValueTree::add(std::string_view key, ValueKind kind, std::string_view text) {
  texts_ += text;
  if (texts_.size() + items_.size() > most_bytes_held) reading_.fail(graph_too_large);
  const int number = key_numbers_.add(key);
  if (number == keys_.size()) keys_.emplace_back(key);
  const auto value = static_cast<Value>(items_.size());
  const auto line = static_cast<std::uint32_t>(reading_.text().line_number());
  items_.push_back({static_cast<std::uint32_t>(texts_.size()), value + 1, line, number, kind});
  if (is_scalar(value)) return;
  if (depth() == most_nesting) reading_.fail(too_deep);
  open_.push_back(value);
}

void ValueTree::close() {
  items_[open_.back()].end = static_cast<Value>(items_.size());
  open_.pop_back();
}

void ValueTree::clear() {
  items_.clear();
  texts_.clear();
  reading_.locate_by({});
}

std::string_view ValueTree::text(Value value) const {
  const std::size_t start = value == root ? 0 : items_[value - 1].text_end;
  return std::string_view(texts_).substr(start, items_[value].text_end - start);
}

std::optional<ValueTree::Value> ValueTree::find(Value parent, std::string_view wanted) {
  std::optional<Value> found;
  for (const Value child : children(parent)) {
    if (key(child) != wanted) continue;
    if (found) reading_.fail_at(items_[child].line, "the key " + in_quotes(wanted) + " is given twice");
    found = child;
  }
  return found;
}

void ValueTree::stand_at(Value value) {
  reading_.locate_by([line = items_[value].line] { return line; });
}

void ValueTree::collect(Value parent, std::initializer_list<std::string_view> except, NamedValues& values) const {
  for (const Value child : children(parent)) {
    if (!is_one_of(key(child), except)) flatten(child, nested_name(reading_, "", key(child)), values);
  }
}

void ValueTree::flatten(Value value, const std::string& name, NamedValues& values) const {
  using Type = Attribute::Type;
  const ValueKind own = kind(value);
  for (const Value child : children(value)) {
    flatten(child, own == ValueKind::list ? name : nested_name(reading_, name, key(child)), values);
  }
  if (!is_scalar(value) || own == ValueKind::null) return;
  const Type type = own == ValueKind::integer ? Type::integer
                    : own == ValueKind::real  ? Type::real
                    : own == ValueKind::text  ? Type::text
                                              : Type::boolean;
  values.emplace_back(name, Attribute{std::string(text(value)), type});
}

}  // namespace graphmatch::internal
