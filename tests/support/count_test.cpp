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

TEST(Count, DividesAndPrintsLongNumbersInHalves) {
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
