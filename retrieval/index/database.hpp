#pragma once

#include <graphmatch/support/cancellation.hpp>
#include <graphmatch/support/files/database_claim.hpp>

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>

struct sqlite3;
struct sqlite3_stmt;

namespace graphmatch::internal {

enum class Access : std::uint8_t { read, write };

/// Whether the file begins as SQLite's do. It looks through SQLite, so that the process keeps its locks, and takes
/// none.
bool is_database(const std::string& path);

/// An SQLite connection for one thread, with its failures as our errors. Closing it undoes what was not committed.
class Database {
 public:
  /// One use of a statement. Bound bytes must outlive it, and those of a row last until the next step.
  class Statement {
   public:
    Statement(const Statement&) = delete;
    Statement& operator=(const Statement&) = delete;
    ~Statement();

    /// These fill the parameters in order.
    Statement& bind(std::int64_t value);
    Statement& bind_text(std::string_view text);
    Statement& bind_bytes(std::string_view bytes);
    /// Whether there is another row.
    bool step();
    std::int64_t number(int column) const;
    std::string_view bytes(int column) const;

   private:
    friend class Database;
    Statement(const Database& database, sqlite3_stmt* handle) : database_(database), handle_(handle) {}

    const Database& database_;
    sqlite3_stmt* handle_;
    int bound_ = 0;
  };

  /// Only a writer creates the file.
  Database(std::string path, Access access, const Cancellation* cancellation);
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;
  ~Database();

  const std::string& path() const { return path_; }
  /// Prepares each text once.
  Statement statement(std::string_view sql);
  void execute(const std::string& sql);
  /// The first column of the first row.
  std::int64_t number(std::string_view sql);
  /// From now on, waits this long in all for other processes to give up their locks.
  void wait_for_locks(int seconds) { patience_ = seconds * 1000; }
  bool in_transaction() const;
  /// Whether the file has been removed or replaced since it was opened, so that nobody would find what is written.
  bool has_moved() const;

  [[noreturn]] void refuse_damaged(const std::string& symptom) const;

 private:
  static int wait_while_busy(void* self, int tries);
  void check(int code) const;

  std::string path_;
  Access access_;
  const Cancellation* cancellation_;
  int patience_ = 0;  // in milliseconds
  DatabaseClaim claim_;
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
  std::map<std::string, sqlite3_stmt*, std::less<>> statements_;
};

}  // namespace graphmatch::internal
