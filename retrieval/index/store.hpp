#pragma once

#include <graphmatch/retrieval/index/bytes.hpp>
#include <graphmatch/retrieval/index/database.hpp>
#include <graphmatch/retrieval/index/header.hpp>

namespace graphmatch::internal {

enum class IndexTable : std::uint8_t { header, graphs, summaries, trees };

/// The rows of an index file, inside one transaction. SQLite does not notice changed bytes, so each row has a checksum.
class IndexStore {
 public:
  /// A writer makes the tables if the file is empty. Any other file must be an index of a known version.
  IndexStore(const std::string& path, Access access, const Cancellation* cancellation);
  IndexStore(const IndexStore&) = delete;
  IndexStore& operator=(const IndexStore&) = delete;
  /// Removes a file that this writer made and did not commit.
  ~IndexStore();

  IndexHeader& header() { return header_; }
  IndexInfo info();
  /// Throws the UsageError for reading options that ask for other graphs than were stored.
  void require_readable_as(const ReadOptions& options) const;

  /// A row that must exist.
  std::string get(IndexTable table, std::int64_t id);
  std::optional<std::int64_t> find_graph(std::string_view name);
  /// Reads the stretches of a block's tree, a page at a time. It must not outlive this object.
  TreeBytes tree_bytes(std::int64_t block);
  /// Lets SQLite check its own structures.
  void check_database();

  void put_graph(std::int64_t id, std::string_view name, std::string_view record);
  /// These replace what the block had. Summaries are encoded, and given by slot.
  void put_summaries(std::int64_t block, const std::map<int, std::string>& summaries);
  void put_tree(std::int64_t block, std::string_view bytes);
  void erase_graph(std::int64_t id) { erase(IndexTable::graphs, id, id); }
  /// Stores the header and ends the transaction.
  IndexInfo commit();

  const Database& database() const { return database_; }

 private:
  void require_in_place() const;
  void create_tables();
  void check_version();
  void put(IndexTable table, std::int64_t id, std::string_view bytes);
  void erase(IndexTable table, std::int64_t first, std::int64_t last);

  bool remove_file_;
  Database database_;
  IndexHeader header_;
};

/// Steps through the summaries of a block's graphs, by rising slot.
class SummaryCursor {
 public:
  SummaryCursor(IndexStore& store, const BlockInfo& block)
      : store_(store), next_row_(block.id_of(0)), left_(block.graphs) {}

  bool next() {
    if (left_ == 0) return false;
    --left_;
    if (in_.at_end()) in_ = ByteReader(row_ = store_.get(IndexTable::summaries, next_row_++));
    slot_ = in_.below(block_size);
    summary_ = in_.text();
    return true;
  }
  int slot() const { return slot_; }
  /// Valid until the next step.
  std::string_view summary() const { return summary_; }

 private:
  IndexStore& store_;
  std::int64_t next_row_;
  int left_;
  std::string row_;
  ByteReader in_{""};
  int slot_ = 0;
  std::string_view summary_;
};

}  // namespace graphmatch::internal
