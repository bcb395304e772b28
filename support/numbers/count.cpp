#include <graphmatch/support/numbers/count.hpp>

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

using Integer = boost::multiprecision::cpp_int;

// Boost divides and prints in quadratic time but multiplies faster, so longer numbers than this are cut in halves.
constexpr std::size_t short_number_bits = 2048;

std::size_t bit_length(const Integer& value) { return value.is_zero() ? 0 : msb(value) + 1; }

// Returns the quotient, and leaves the remainder in `value`.
Integer take_quotient(Integer& value, const Integer& divisor) {
  if (value < divisor) return 0;
  const std::size_t divisor_bits = bit_length(divisor);
  const std::size_t quotient_bits = bit_length(value) - divisor_bits;
  Integer quotient;
  if (std::min(divisor_bits, quotient_bits) <= short_number_bits) {
    divide_qr(Integer(value), divisor, quotient, value);
  } else if (const std::size_t needed = quotient_bits + 64; divisor_bits > needed) {
    // The leading bits alone give the quotient, or one more.
    Integer leading = value >> (divisor_bits - needed);
    quotient = take_quotient(leading, divisor >> (divisor_bits - needed));
    for (value -= quotient * divisor; value < 0; value += divisor) --quotient;
  } else {
    quotient = take_quotient(value, divisor << quotient_bits / 2) << quotient_bits / 2;
    quotient += take_quotient(value, divisor);
  }
  return quotient;
}

std::string decimal_text(Integer value) {
  if (bit_length(value) <= short_number_bits) return value.str();
  const auto low_digits = static_cast<unsigned>(bit_length(value) * 3 / 20);  // about half of them
  const std::string high = decimal_text(take_quotient(value, pow(Integer(10), low_digits)));
  const std::string low = decimal_text(std::move(value));
  return high + std::string(low_digits - low.size(), '0') + low;
}

}  // namespace

struct Count::Large {
  Integer value;
};

Count::Large Count::widened() const { return large_ ? *large_ : Large{small_}; }

void Count::store(Large value) {
  const bool fits = value.value <= std::numeric_limits<std::uint64_t>::max();
  small_ = fits ? value.value.convert_to<std::uint64_t>() : 0;
  large_ = fits ? nullptr : std::make_shared<const Large>(std::move(value));
}

Count& Count::operator+=(const Count& other) {
  if (std::uint64_t sum = 0; !large_ && !other.large_ && !__builtin_add_overflow(small_, other.small_, &sum)) {
    small_ = sum;
  } else {
    store({widened().value + other.widened().value});
  }
  return *this;
}

Count& Count::operator-=(const Count& other) {
  store({widened().value - other.widened().value});
  return *this;
}

Count& Count::operator*=(const Count& other) {
  if (std::uint64_t product = 0; !large_ && !other.large_ && !__builtin_mul_overflow(small_, other.small_, &product)) {
    small_ = product;
  } else {
    store({widened().value * other.widened().value});
  }
  return *this;
}

Count& Count::operator/=(const Count& other) {
  Large dividend = widened();
  store({take_quotient(dividend.value, other.widened().value)});
  return *this;
}

bool Count::operator==(const Count& other) const {
  return large_ || other.large_ ? widened().value == other.widened().value : small_ == other.small_;
}

bool Count::operator<(const Count& other) const {
  return large_ || other.large_ ? widened().value < other.widened().value : small_ < other.small_;
}

std::string Count::text() const { return large_ ? decimal_text(large_->value) : std::to_string(small_); }

Count Count::arrangements(std::uint64_t n, std::uint64_t k) {
  if (k > n) return 0;
  if (k <= 1) return k == 0 ? 1 : n;
  // Halving keeps the factors alike in size, which is much faster for long products.
  return arrangements(n, k / 2) * arrangements(n - k / 2, k - k / 2);
}

}  // namespace graphmatch::internal
