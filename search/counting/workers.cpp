#include <graphmatch/search/counting/workers.hpp>

#include <exception>
#include <thread>

namespace graphmatch::internal::counting {

Count count_of(Wide value) {
  const auto low = static_cast<std::uint64_t>(value);
  if (value == low) return low;
  const Count half_word = std::uint64_t{1} << 32;
  return Count(static_cast<std::uint64_t>(value >> 64)) * half_word * half_word + low;
}

void Workers::share_out(int count, const std::function<void(int, int)>& task,
                        const std::function<void(int)>& rest) const {
  // The first items are the long ones and go one by one. Later ones go in batches, which spares the shared counter.
  constexpr std::int64_t items_per_growth = 64;
  constexpr std::int64_t largest_batch = 64;
  std::atomic<std::int64_t> next = 0;
  std::vector<std::exception_ptr> errors(threads);
  const auto work = [&](int worker) {
    try {
      while (!stop.requested()) {
        const std::int64_t batch = std::min(1 + next.load(std::memory_order_relaxed) / items_per_growth, largest_batch);
        const std::int64_t first = next.fetch_add(batch, std::memory_order_relaxed);
        if (first >= count) return;
        for (std::int64_t item = first; item < std::min<std::int64_t>(first + batch, count); ++item)
          task(worker, static_cast<int>(item));
        if (rest) rest(worker);
        if (progress && worker == 0) progress(static_cast<double>(first) / count);
      }
    } catch (...) {
      errors[worker] = std::current_exception();
      next = count;
    }
  };
  {
    std::vector<std::jthread> helpers;
    for (int worker = 1; worker < std::min(threads, count); ++worker) helpers.emplace_back(work, worker);
    work(0);
  }
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

void Workers::share_out_ranks(int count, const std::function<void(int, Vertex)>& task,
                              const std::function<void(int)>& rest) const {
  constexpr int passes = 17;  // a prime, so that shards mostly have a part in each
  const int length = count / passes + 1;
  const auto take = [&](int worker, int item) {
    const int from_top = item % length * passes + item / length;
    if (from_top < count) task(worker, count - 1 - from_top);
  };
  share_out(length * passes, take, rest);
}

}  // namespace graphmatch::internal::counting
