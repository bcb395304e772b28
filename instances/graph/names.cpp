#include <graphmatch/instances/graph/names.hpp>

#include <algorithm>
#include <functional>
#include <utility>

namespace graphmatch::internal {
namespace {

// Only the spelling that std::to_string gives counts: "007" and "7" are different names.
std::optional<int> plain_number(std::string_view name) {
  if (name.empty() || name.size() > 9 || (name[0] == '0' && name.size() > 1)) return std::nullopt;
  int number = 0;
  for (const char digit : name) {
    if (digit < '0' || digit > '9') return std::nullopt;
    number = number * 10 + (digit - '0');
  }
  return number;
}

constexpr std::size_t longest_own_key = 7;

std::uint64_t key_of_name(std::string_view name) {
  if (name.size() > longest_own_key) return std::hash<std::string_view>()(name) | std::uint64_t{1} << 63;
  std::uint64_t key = 1;
  for (const unsigned char letter : name) key = key << 8 | letter;
  return key;
}

std::size_t home_slot(std::uint64_t key, std::size_t slots) {
  constexpr std::uint64_t odd = 0x9e3779b97f4a7c15;
  key *= odd;
  return ((key ^ key >> 32) * odd >> 32) & (slots - 1);
}

}  // namespace

std::string Names::operator[](int index) const {
  return numbered() ? std::to_string(first_number_ + index) : spelt_[index];
}

std::size_t Names::slot_of(std::string_view name, std::uint64_t key) const {
  for (std::size_t place = home_slot(key, slots_.size());; place = (place + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[place];
    if (slot.key == key ? name.size() <= longest_own_key || spelt_[slot.index] == name : slot.key == 0) return place;
  }
}

void Names::grow() {
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(slots_.size() * 2, 16)))) {
    if (slot.key == 0) continue;
    std::size_t place = home_slot(slot.key, slots_.size());
    while (slots_[place].key != 0) place = (place + 1) & (slots_.size() - 1);
    slots_[place] = slot;
  }
}

std::optional<int> Names::find(std::string_view name) const {
  const int index =
      numbered() ? plain_number(name).value_or(-1) - first_number_ : slots_[slot_of(name, key_of_name(name))].index;
  return index >= 0 && index < size_ ? std::optional(index) : std::nullopt;
}

int Names::add_spelt(std::string_view name) {
  if (spelt_.size() * 2 >= slots_.size()) grow();
  const std::uint64_t key = key_of_name(name);
  Slot& slot = slots_[slot_of(name, key)];
  if (slot.key == 0) {
    spelt_.emplace_back(name);
    slot = {key, size_++};
  }
  return slot.index;
}

int Names::add(std::string_view name) {
  if (numbered()) {
    const int number = plain_number(name).value_or(-1);
    if (number >= 0 && size_ == 0) first_number_ = number;
    if (number == first_number_ + size_) return size_++;
    if (number >= first_number_ && number < first_number_ + size_) return number - first_number_;
    const int count = std::exchange(size_, 0);
    spelt_.reserve(count + 8);
    for (int index = 0; index < count; ++index) add_spelt(std::to_string(first_number_ + index));
  }
  return add_spelt(name);
}

void Names::add_numbers(int first, int count) {
  if (size_ == 0 && first >= 0) first_number_ = first;
  if (numbered() && first == first_number_ + size_) {
    size_ += count;
  } else {
    for (int i = 0; i < count; ++i) add(std::to_string(first + i));
  }
}

}  // namespace graphmatch::internal
