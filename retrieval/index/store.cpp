#include <graphmatch/retrieval/index/store.hpp>

#include <zlib.h>

#include <array>
#include <filesystem>
#include <utility>

namespace graphmatch::internal {
namespace {

constexpr std::int64_t index_application_id = 0x474d4958;  // "GMIX"
// Two such rows fill one of SQLite's pages, and reading them needs no large buffer.
constexpr std::size_t index_row_size = 8000;
constexpr std::int64_t pages_per_tree = std::int64_t{1} << 20;
// Another writer may take hours, so waiting for it is given up soon. A query or a commit is expected to end.
constexpr int seconds_to_wait_for_a_writer = 5;
constexpr int seconds_to_wait_for_a_turn = 60;

constexpr std::array<const char*, 4> table_names = {"header", "graphs", "summaries", "trees"};
constexpr std::array<std::string_view, 4> row_queries = {
    "SELECT data, checksum FROM header WHERE id = ?", "SELECT data, checksum FROM graphs WHERE id = ?",
    "SELECT data, checksum FROM summaries WHERE id = ?", "SELECT data, checksum FROM trees WHERE id = ?"};

std::string name_of(IndexTable table) { return table_names[static_cast<int>(table)]; }

// Starting from the row's place also catches a sound row that turns up in the wrong one.
std::int64_t row_checksum(IndexTable table, std::int64_t id, std::string_view bytes) {
  const auto start = static_cast<std::uint32_t>(id * 4 + static_cast<int>(table));
  return static_cast<std::int64_t>(crc32_z(start, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

bool path_is_free(const std::string& path) {
  std::error_code error;
  return std::filesystem::symlink_status(path, error).type() == std::filesystem::file_type::not_found;
}

}  // namespace

IndexStore::IndexStore(const std::string& path, Access access, const Cancellation* cancellation)
    : remove_file_(access == Access::write && path_is_free(path)), database_(path, access, cancellation) {
  database_.wait_for_locks(access == Access::write ? seconds_to_wait_for_a_writer : seconds_to_wait_for_a_turn);
  // A writer's cache puts off the moment when it locks readers out. A reader meets few pages twice.
  database_.execute(access == Access::write ? "PRAGMA page_size = 16384; PRAGMA cache_size = -65536; BEGIN IMMEDIATE"
                                            : "BEGIN; PRAGMA cache_size = 12");
  if (access == Access::write) require_in_place();
  std::error_code error;
  // SQLite also takes a file of one byte for an empty database.
  if (access == Access::write && std::filesystem::file_size(path, error) == 0) {
    create_tables();
    return;
  }
  remove_file_ = false;
  check_version();
  header_ = decode_header(get(IndexTable::header, 0));
}

// The file goes only under the lock: a failed statement may have ended the transaction, and let another writer in.
IndexStore::~IndexStore() {
  if (!remove_file_) return;
  try {
    if (!database_.in_transaction()) {
      database_.wait_for_locks(0);
      database_.execute("BEGIN IMMEDIATE");
      if (std::filesystem::file_size(database_.path()) > 0) return;
    }
    if (!database_.has_moved()) std::filesystem::remove(database_.path());
  } catch (const std::exception&) {
    return;  // an empty file stays, which the next writer takes for a new index
  }
}

void IndexStore::require_in_place() const {
  if (!database_.has_moved()) return;
  throw OutputError(database_.path() + ": cannot write the index: its file was removed or replaced meanwhile");
}

void IndexStore::create_tables() {
  for (const IndexTable table : {IndexTable::header, IndexTable::graphs, IndexTable::summaries, IndexTable::trees}) {
    database_.execute("CREATE TABLE " + name_of(table) + " (id INTEGER PRIMARY KEY, " +
                      (table == IndexTable::graphs ? "name TEXT NOT NULL UNIQUE, " : "") +
                      "checksum INTEGER NOT NULL, data BLOB NOT NULL)");
  }
  database_.execute("PRAGMA application_id = " + std::to_string(index_application_id) +
                    "; PRAGMA user_version = " + std::to_string(index_format_version));
}

void IndexStore::check_version() {
  if (database_.number("PRAGMA application_id") != index_application_id) {
    throw InputError(database_.path(), 0, "this is not a graphmatch index");
  }
  const std::int64_t version = database_.number("PRAGMA user_version");
  if (version < 1) database_.refuse_damaged("it has no format version");
  if (version > index_format_version) {
    throw InputError(database_.path(), 0,
                     "the index has format version " + std::to_string(version) + ", but this graphmatch reads up to " +
                         std::to_string(index_format_version) + "; use a newer graphmatch");
  }
}

IndexInfo IndexStore::info() {
  IndexInfo info = describe_header(header_);
  info.bytes = database_.number("PRAGMA page_count") * database_.number("PRAGMA page_size");
  return info;
}

void IndexStore::require_readable_as(const ReadOptions& options) const {
  for (const BlockInfo& block : header_.blocks) {
    if (options.direction != Direction::undirected || block.directed_graphs == 0) continue;
    throw UsageError(database_.path() + " holds directed graphs; give --undirected when the index is built");
  }
}

std::string IndexStore::get(IndexTable table, std::int64_t id) {
  auto row = database_.statement(row_queries[static_cast<int>(table)]);
  const bool found = row.bind(id).step();
  if (found && row.number(1) == row_checksum(table, id, row.bytes(0))) return std::string(row.bytes(0));
  database_.refuse_damaged("row " + std::to_string(id) + " of " + name_of(table) +
                           (found ? " fails its checksum" : " is missing"));
}

std::optional<std::int64_t> IndexStore::find_graph(std::string_view name) {
  auto row = database_.statement("SELECT id FROM graphs WHERE name = ?");
  return row.bind_text(name).step() ? std::optional(row.number(0)) : std::nullopt;
}

TreeBytes IndexStore::tree_bytes(std::int64_t block) {
  return [this, block, pages = std::map<std::size_t, std::string>()](Stretch stretch) mutable {
    std::string bytes;
    while (bytes.size() < stretch.size) {
      const std::size_t offset = stretch.offset + bytes.size();
      std::string& page = pages[offset / index_row_size];
      if (page.empty()) page = get(IndexTable::trees, block * pages_per_tree + offset / index_row_size);
      if (offset % index_row_size >= page.size()) ByteReader::refuse();
      bytes.append(page, offset % index_row_size, stretch.size - bytes.size());
    }
    return bytes;
  };
}

void IndexStore::check_database() {
  auto verdict = database_.statement("PRAGMA integrity_check(1)");
  if (verdict.step() && verdict.bytes(0) != "ok") database_.refuse_damaged("it fails SQLite's integrity check");
}

void IndexStore::put_graph(std::int64_t id, std::string_view name, std::string_view record) {
  database_.statement("INSERT OR REPLACE INTO graphs VALUES (?, ?, ?, ?)")
      .bind(id)
      .bind_text(name)
      .bind(row_checksum(IndexTable::graphs, id, record))
      .bind_bytes(record)
      .step();
}

void IndexStore::put(IndexTable table, std::int64_t id, std::string_view bytes) {
  database_.statement("INSERT OR REPLACE INTO " + name_of(table) + " VALUES (?, ?, ?)")
      .bind(id)
      .bind(row_checksum(table, id, bytes))
      .bind_bytes(bytes)
      .step();
}

void IndexStore::put_summaries(std::int64_t block, const std::map<int, std::string>& summaries) {
  std::int64_t id = block * block_size;
  erase(IndexTable::summaries, id, id + block_size - 1);
  ByteWriter row;
  for (const auto& [slot, summary] : summaries) {
    if (!row.bytes().empty() && row.bytes().size() + summary.size() > index_row_size) {
      put(IndexTable::summaries, id++, std::exchange(row.bytes(), ""));
    }
    row.number(slot);
    row.text(summary);
  }
  if (!row.bytes().empty()) put(IndexTable::summaries, id, row.bytes());
}

void IndexStore::put_tree(std::int64_t block, std::string_view bytes) {
  erase(IndexTable::trees, block * pages_per_tree, (block + 1) * pages_per_tree - 1);
  for (std::size_t page = 0; page * index_row_size < bytes.size(); ++page) {
    put(IndexTable::trees, block * pages_per_tree + page, bytes.substr(page * index_row_size, index_row_size));
  }
}

void IndexStore::erase(IndexTable table, std::int64_t first, std::int64_t last) {
  database_.statement("DELETE FROM " + name_of(table) + " WHERE id BETWEEN ? AND ?").bind(first).bind(last).step();
}

IndexInfo IndexStore::commit() {
  put(IndexTable::header, 0, encode_header(header_));
  const IndexInfo stored = info();
  database_.wait_for_locks(seconds_to_wait_for_a_turn);  // for queries that are still running
  require_in_place();
  database_.execute("COMMIT");
  remove_file_ = false;
  return stored;
}

}  // namespace graphmatch::internal
