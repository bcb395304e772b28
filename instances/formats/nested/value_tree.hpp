#pragma once

#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/instances/graph/names.hpp>
#include <graphmatch/support/tables/json_events.hpp>

#include <deque>

namespace graphmatch::internal {

/// The keys and values of one graph in JSON or GML, which may come in any order. A value takes 20 bytes and its text.
class ValueTree {
 public:
  /// The place of a value; those inside it follow it.
  using Value = std::uint32_t;
  static constexpr Value root = 0;

  struct Children {
    struct Iterator {
      Value operator*() const { return value; }
      void operator++() { value = tree->items_[value].end; }
      bool operator!=(Value end) const { return value != end; }
      const ValueTree* tree;
      Value value;
    };
    Iterator begin() const { return {tree, parent + 1}; }
    Value end() const { return tree->items_[parent].end; }
    const ValueTree* tree;
    Value parent;
  };

  explicit ValueTree(Reading& reading) : reading_(reading) {}

  /// An object or a list takes in what is added until it is closed.
  void add(std::string_view key, ValueKind kind, std::string_view text = "");
  void close();
  std::size_t depth() const { return open_.size(); }
  /// The place of the next value.
  Value size() const { return static_cast<Value>(items_.size()); }
  void clear();

  ValueKind kind(Value value) const { return items_[value].kind; }
  bool is_scalar(Value value) const { return kind(value) < ValueKind::object; }
  const std::string& key(Value value) const { return keys_[items_[value].key]; }
  std::string_view text(Value value) const;
  Children children(Value value) const { return {this, value}; }
  /// Refuses a key that is there twice.
  std::optional<Value> find(Value parent, std::string_view key);
  /// Makes the reading's errors name this value's line, until the tree is cleared.
  void stand_at(Value value);
  /// Adds the values inside `parent`, except under the given keys, with names such as "pos.x" for deeper ones.
  void collect(Value parent, std::initializer_list<std::string_view> except, NamedValues& values) const;
  /// Likewise for one value, under this name.
  void flatten(Value value, const std::string& name, NamedValues& values) const;

 private:
  struct Item {
    std::uint32_t text_end;
    Value end;
    std::uint32_t line;
    int key;
    ValueKind kind;
  };

  Reading& reading_;
  std::deque<Item> items_;
  std::string texts_;
  Names key_numbers_;
  std::vector<std::string> keys_;
  std::vector<Value> open_;
};

}  // namespace graphmatch::internal
