#include <graphmatch/support/numbers/count.hpp>

#include <gtest/gtest.h>

namespace graphmatch::internal {

TEST(Count, GrowsPastAWordAndComesBack) {
  EXPECT_EQ(Count::arrangements(25, 25).text(), "15511210043330985984000000");
  EXPECT_EQ((Count(~0ULL) + 1).text(), "18446744073709551616");
  EXPECT_EQ(Count::arrangements(25, 25) / Count::arrangements(24, 24), Count(25));
  EXPECT_EQ(Count::arrangements(3, 4), Count(0));
  EXPECT_LT(Count(~0ULL), Count::arrangements(25, 25));
}

TEST(Count, AgreesWithDoubleWordsAroundTheWordsEnd) {
  __extension__ using Wide = unsigned __int128;
  const auto count_of = [](Wide value) {
    return Count(static_cast<std::uint64_t>(value >> 64)) * (Count(~0ULL) + 1) + static_cast<std::uint64_t>(value);
  };
  const Wide word = Wide{1} << 64;
  const std::vector<Wide> values = {0, 1, 7, word - 1, word, word + 1, word * 9 + 4, word << 62};
  for (const Wide a : values) {
    for (const Wide b : values) {
      EXPECT_EQ(count_of(a) == count_of(b), a == b);
      EXPECT_EQ(count_of(a) < count_of(b), a < b);
      Count sum = count_of(a) + count_of(b);
      EXPECT_EQ(sum, count_of(a + b));
      EXPECT_EQ(sum -= count_of(b), count_of(a));
      if (b == 0) continue;
      EXPECT_EQ(count_of(a) / count_of(b), count_of(a / b));
      EXPECT_EQ(count_of(a) * count_of(b) / count_of(b), count_of(a));
    }
  }
}

TEST(Count, PrintsTheFactorialOfAHundredThousand) {
  const std::string digits = Count::arrangements(100000, 100000).text();
  EXPECT_EQ(digits.size(), 456574);
  EXPECT_EQ(digits.substr(0, 10), "2824229407");
  EXPECT_EQ(digits.size() - 1 - digits.find_last_not_of('0'), 24999);
}

TEST(Count, DividesAndPrintsLongNumbers) {
  Count power = 10;
  for (int i = 0; i < 13; ++i) power *= power;
  Count nines = power;
  nines -= 1;
  EXPECT_EQ(nines.text(), std::string(8192, '9'));
  EXPECT_EQ((power + 7).text(), "1" + std::string(8191, '0') + "7");
  const Count factorial = Count::arrangements(1000, 1000);
  EXPECT_EQ((factorial * power + nines) / power, factorial);
  EXPECT_EQ(factorial * nines / factorial, nines);
}

}  // namespace graphmatch::internal
