#pragma once

#include <cstdlib>
#include <memory>
#include <new>
#include <tuple>
#include <type_traits>

namespace graphmatch::internal {

/// A vector that grows out of line, so that it adds little to the loops that it is inlined in.
template <class Value>
class Stack {
 public:
  int size() const { return size_; }
  Value& operator[](int index) { return values_.get()[index]; }
  Value& top() { return values_.get()[size_ - 1]; }
  void truncate(int size) { size_ = size; }

  /// Appends that many unset values, and returns the first.
  Value* extend(int count) {
    if (size_ + count > capacity_) grow(count);
    size_ += count;
    return values_.get() + (size_ - count);
  }
  void push(const Value& value) { *extend(1) = value; }

 private:
  static_assert(std::is_trivially_copyable_v<Value>);
  struct Free {
    void operator()(Value* values) const { std::free(values); }
  };

  // A trail can take megabytes, and fresh pages are dear: realloc touches no spare room, and often need not copy.
  [[gnu::noinline]] void grow(int count) {
    const int capacity = 2 * size_ + count + 64;
    void* const grown = std::realloc(values_.get(), capacity * sizeof(Value));
    if (grown == nullptr) throw std::bad_alloc();
    std::ignore = values_.release();
    values_.reset(static_cast<Value*>(grown));
    capacity_ = capacity;
  }

  std::unique_ptr<Value, Free> values_;
  int size_ = 0;
  int capacity_ = 0;
};

}  // namespace graphmatch::internal
