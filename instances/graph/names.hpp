#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace graphmatch::internal {

/// Numbers distinct strings from 0 in order of arrival. While they are consecutive decimal numbers, as the vertices
/// of most benchmark files are, it stores none of them.
class Names {
 public:
  int size() const { return size_; }
  std::string operator[](int index) const;
  std::optional<int> find(std::string_view name) const;
  /// The name's index, which is size() - 1 when the name is new.
  int add(std::string_view name);
  /// Adds `count` consecutive numbers, none of which is here yet.
  void add_numbers(int first, int count);

 private:
  // A short name is its own key, so that finding it touches one place in memory. A longer name's key is a hash.
  struct Slot {
    std::uint64_t key = 0;  // 0 is free
    int index = -1;
  };

  bool numbered() const { return slots_.empty(); }
  std::size_t slot_of(std::string_view name, std::uint64_t key) const;
  int add_spelt(std::string_view name);
  void grow();

  int size_ = 0;
  int first_number_ = 0;
  std::vector<std::string> spelt_;
  std::vector<Slot> slots_;  // open addressing over spelt_
};

}  // namespace graphmatch::internal
