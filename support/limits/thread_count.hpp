#pragma once

#include <graphmatch/support/errors.hpp>

namespace graphmatch::internal {

inline void require_thread_count(int threads) {
  if (threads < 1 || threads > 1024) throw UsageError("the number of threads must be from 1 to 1024");
}

}  // namespace graphmatch::internal
