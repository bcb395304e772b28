#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/retrieval/index.hpp>
#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/retrieval/index/store.hpp>

namespace graphmatch {

void read_collection(const std::string& path, const std::function<bool(const Graph&)>& visit,
                     const ReadOptions& options) {
  using namespace internal;
  if (!is_index(path)) return read_graphs(path, visit, options);
  IndexStore store(path, Access::read, options.cancellation);
  store.require_readable_as(options);
  const Repeats repeats = options.merge_parallel ? Repeats::merge : Repeats::keep;
  for (const BlockInfo& block : store.header().blocks) {
    for (SummaryCursor entry(store, block); entry.next();) {
      if (options.cancellation != nullptr) options.cancellation->throw_if_requested();
      if (!visit(decode_graph(store.get(IndexTable::graphs, block.id_of(entry.slot())), repeats))) return;
    }
  }
}

}  // namespace graphmatch
