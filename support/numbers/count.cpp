#include <graphmatch/support/numbers/count.hpp>

#include <gmp.h>

#include <algorithm>
#include <new>
#include <vector>

namespace graphmatch::internal {
namespace {

static_assert(GMP_NUMB_BITS == 64, "a small count must be one limb");

// GMP aborts the process when an allocation fails, and its allocator is shared with the host program. So the limbs are
// ours, and GMP's scratch space for a long operation is tried for first, which throws bad_alloc if it is not there.
void require_scratch_space(std::size_t limbs) {
  constexpr std::size_t most_on_stack = 256;    // GMP keeps the scratch for operands this short on the stack
  constexpr std::size_t scratch_per_limb = 12;  // more than it takes to multiply, divide or print
  if (limbs <= most_on_stack) return;
  void* volatile room = ::operator new(limbs* scratch_per_limb * sizeof(mp_limb_t));
  ::operator delete(room);
}

}  // namespace

/// The lowest limb comes first. There is at least one, and the highest of several is not 0.
struct Count::Large {
  std::vector<mp_limb_t> limbs;

  mp_limb_t* data() { return limbs.data(); }
  mp_size_t size() const { return std::ssize(limbs); }
};

Count::Large Count::widened() const { return large_ ? *large_ : Large{{small_}}; }

void Count::store(Large value) {
  while (value.size() > 1 && value.limbs.back() == 0) value.limbs.pop_back();
  const std::uint64_t word = value.size() == 1 ? value.limbs[0] : 0;
  large_ = value.size() == 1 ? nullptr : std::make_shared<const Large>(std::move(value));
  small_ = word;
}

Count& Count::operator+=(const Count& other) {
  if (std::uint64_t sum = 0; !large_ && !other.large_ && !__builtin_add_overflow(small_, other.small_, &sum)) {
    small_ = sum;
    return *this;
  }
  Large sum = widened();
  Large term = other.widened();
  sum.limbs.resize(std::max(sum.size(), term.size()) + 1);
  mpn_add(sum.data(), sum.data(), sum.size(), term.data(), term.size());
  store(std::move(sum));
  return *this;
}

Count& Count::operator-=(const Count& other) {
  if (!large_) {
    small_ -= other.small_;
    return *this;
  }
  Large difference = widened();
  Large term = other.widened();
  mpn_sub(difference.data(), difference.data(), difference.size(), term.data(), term.size());
  store(std::move(difference));
  return *this;
}

Count& Count::operator*=(const Count& other) {
  if (std::uint64_t product = 0; !large_ && !other.large_ && !__builtin_mul_overflow(small_, other.small_, &product)) {
    small_ = product;
    return *this;
  }
  Large longer = widened();
  Large shorter = other.widened();
  if (longer.size() < shorter.size()) std::swap(longer, shorter);
  Large product{std::vector<mp_limb_t>(longer.size() + shorter.size())};
  require_scratch_space(product.size());
  mpn_mul(product.data(), longer.data(), longer.size(), shorter.data(), shorter.size());
  store(std::move(product));
  return *this;
}

Count& Count::operator/=(const Count& other) {
  if (*this < other) return *this = 0;
  if (!large_) return *this = small_ / other.small_;
  Large dividend = widened();
  Large divisor = other.widened();
  Large quotient{std::vector<mp_limb_t>(dividend.size() - divisor.size() + 1)};
  require_scratch_space(dividend.size());
  // The remainder takes the dividend's place.
  mpn_tdiv_qr(quotient.data(), dividend.data(), 0, dividend.data(), dividend.size(), divisor.data(), divisor.size());
  store(std::move(quotient));
  return *this;
}

bool Count::operator==(const Count& other) const {
  if (large_ && other.large_) return large_->limbs == other.large_->limbs;
  return !large_ && !other.large_ && small_ == other.small_;
}

bool Count::operator<(const Count& other) const {
  if (!large_ || !other.large_) return !large_ && (other.large_ || small_ < other.small_);
  if (large_->size() != other.large_->size()) return large_->size() < other.large_->size();
  return mpn_cmp(large_->limbs.data(), other.large_->limbs.data(), large_->size()) < 0;
}

std::string Count::text() const {
  if (!large_) return std::to_string(small_);
  constexpr std::size_t digits_per_limb = std::numeric_limits<mp_limb_t>::digits10 + 1;
  Large value = widened();  // which GMP overwrites
  std::string digits(value.limbs.size() * digits_per_limb + 1, '\0');
  require_scratch_space(value.size());
  digits.resize(mpn_get_str(reinterpret_cast<unsigned char*>(digits.data()), 10, value.data(), value.size()));
  digits.erase(0, digits.find_first_not_of('\0'));
  for (char& digit : digits) digit += '0';
  return digits;
}

Count Count::arrangements(std::uint64_t n, std::uint64_t k) {
  if (k > n) return 0;
  if (k <= 1) return k == 0 ? 1 : n;
  // Halving keeps the factors alike in size, which is much faster for long products.
  return arrangements(n, k / 2) * arrangements(n - k / 2, k - k / 2);
}

}  // namespace graphmatch::internal
