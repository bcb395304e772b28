#include <graphmatch/propagators/qap/stars.hpp>
#include <graphmatch/support/bits/cpu.hpp>

namespace graphmatch::internal::qap {

Gain StarMatcher::match_large(Star few, Star many) {
  return vectorised([&] {
    large_.reset(static_cast<int>(many.size()));
    for (int i = 0; i < many.size(); ++i) {
      Gain* profit = large_.change_row(i);
      for (int j = 0; j < many.size(); ++j) profit[j] = i < few.size() ? share(few[i], many[j]) : 0;
    }
    return large_.solve(0, [] { return false; });
  });
}

}  // namespace graphmatch::internal::qap
