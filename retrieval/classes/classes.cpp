#include <graphmatch/retrieval/classes.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/retrieval/query/workers.hpp>
#include <graphmatch/support/limits/thread_count.hpp>

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace graphmatch {
namespace internal {
namespace {

// Any thread may add to it.
class ClassTable {
 public:
  void add(std::string key, std::uint64_t position, std::string name) {
    const std::lock_guard lock(mutex_);
    members_by_key_[std::move(key)].emplace_back(position, std::move(name));
  }

  std::vector<std::vector<std::string>> take_classes() {
    std::vector<std::pair<std::uint64_t, Members*>> by_first;
    for (auto& [key, members] : members_by_key_) {
      std::sort(members.begin(), members.end());
      by_first.emplace_back(members.front().first, &members);
    }
    std::sort(by_first.begin(), by_first.end());
    std::vector<std::vector<std::string>> classes;
    for (const auto& [first, members] : by_first) {
      classes.emplace_back();
      for (auto& [position, name] : *members) classes.back().push_back(std::move(name));
    }
    return classes;
  }

 private:
  using Members = std::vector<std::pair<std::uint64_t, std::string>>;
  std::mutex mutex_;
  std::unordered_map<std::string, Members> members_by_key_;
};

void fill_table(ClassTable& table, const std::string& collection, const ClassesOptions& options) {
  // Handing a small graph to another thread costs as much as its key.
  constexpr std::size_t elements_worth_a_task = 4096;
  const std::size_t size_of_batch = options.threads == 1 ? 0 : elements_worth_a_task;
  Cancellation stop(options.key.cancellation);
  Workers workers(options.threads, std::nullopt, stop);
  std::vector<Graph> batch;
  std::size_t size = 0;
  std::uint64_t read = 0;
  const auto submit = [&] {
    const std::uint64_t first = read - batch.size();
    workers.submit(
        [&table, key = options.key, first, graphs = std::exchange(batch, {})](const Cancellation& own) mutable {
          key.cancellation = &own;
          for (std::size_t i = 0; i < graphs.size(); ++i)
            table.add(canonical_key(graphs[i], key), first + i, graphs[i].name());
        });
    size = 0;
  };
  const auto visit = [&](const Graph& graph) {
    batch.push_back(graph);
    ++read;
    size += std::size_t{1} + graph.vertex_count() + graph.edge_count();
    if (size > size_of_batch) submit();
    return !stop.requested();
  };
  read_collection(collection, visit, options.reading);
  submit();
  workers.wait();
  stop.throw_if_requested();
}

}  // namespace
}  // namespace internal

ClassesResult isomorphism_classes(const std::string& collection, const ClassesOptions& options) {
  internal::require_thread_count(options.threads);
  internal::ClassTable table;
  ClassesResult result;
  try {
    internal::fill_table(table, collection, options);
    result.complete = true;
  } catch (const Cancelled&) {
    // The classes so far stand.
  }
  result.classes = table.take_classes();
  return result;
}

}  // namespace graphmatch
