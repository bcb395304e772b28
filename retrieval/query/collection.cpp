#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/retrieval/index.hpp>
#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/retrieval/index/store.hpp>

namespace graphmatch {
namespace {

void warn_of_idle_options(const std::string& index, const ReadOptions& options) {
  const auto warn_if = [&](bool given, const std::string& what) {
    if (given && options.warn) options.warn(index + " is an index, so " + what + " has no effect on it");
  };
  warn_if(!options.format.empty(), "the format");
  warn_if(options.direction == Direction::directed, "reading edges as arcs");
  warn_if(!options.vertex_labels.empty() || !options.edge_labels.empty(), "the choice of labels");
  warn_if(options.perceive, "perception");
  warn_if(!options.vertex_table.empty(), "the table of vertices");
}

}  // namespace

void read_collection(const std::string& path, const std::function<bool(const Graph&)>& visit,
                     const ReadOptions& options) {
  using namespace internal;
  if (!is_index(path)) return read_graphs(path, visit, options);
  IndexStore store(path, Access::read, options.cancellation);
  store.require_readable_as(options);
  warn_of_idle_options(path, options);
  const Repeats repeats = options.merge_parallel ? Repeats::merge : Repeats::keep;
  for (const BlockInfo& block : store.header().blocks) {
    for (SummaryCursor entry(store, block); entry.next();) {
      if (options.cancellation != nullptr) options.cancellation->throw_if_requested();
      if (!visit(decode_graph(store.get(IndexTable::graphs, block.id_of(entry.slot())), repeats))) return;
    }
  }
}

}  // namespace graphmatch
