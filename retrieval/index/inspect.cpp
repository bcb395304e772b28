#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/retrieval/index/store.hpp>

#include <filesystem>

namespace graphmatch {

bool is_index(const std::string& path) {
  std::error_code error;
  // Looking into a pipe would use up its first bytes.
  if (path == "-" || !std::filesystem::is_regular_file(path, error)) return false;
  return internal::is_database(path);
}

IndexInfo describe_index(const std::string& path) {
  return internal::IndexStore(path, internal::Access::read, nullptr).info();
}

IndexInfo check_index(const std::string& path, const Cancellation* cancellation) {
  using namespace internal;
  IndexStore store(path, Access::read, cancellation);
  store.check_database();
  for (const BlockInfo& block : store.header().blocks) {
    for (SummaryCursor entry(store, block); entry.next();) {
      if (cancellation != nullptr) cancellation->throw_if_requested();
      const std::int64_t id = block.id_of(entry.slot());
      if (store.find_graph(decode_graph(store.get(IndexTable::graphs, id)).name()) == id) continue;
      store.database().refuse_damaged("row " + std::to_string(id) + " of graphs has the wrong name");
    }
    store.tree_bytes(block.number)({0, block.tree.place.offset + block.tree.place.size});
  }
  return store.info();
}

}  // namespace graphmatch
