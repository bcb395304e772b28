#include <graphmatch/retrieval/index/database.hpp>

#include <sqlite3.h>

#include <array>
#include <new>
#include <system_error>

namespace graphmatch::internal {
namespace {

// SQLite gives names such as ":memory:" and "file:x" meanings of their own.
std::string plain_path(const std::string& path) { return path.starts_with('/') ? path : "./" + path; }

}  // namespace

bool is_database(const std::string& path) {
  sqlite3* opened = nullptr;
  const int code = sqlite3_open_v2(plain_path(path).c_str(), &opened, SQLITE_OPEN_READONLY, nullptr);
  const std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection(opened, sqlite3_close);
  if (code == SQLITE_NOMEM) throw std::bad_alloc();
  if (code != SQLITE_OK) return false;
  sqlite3_file* file = nullptr;
  sqlite3_file_control(opened, "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&file));
  constexpr std::string_view signature = "SQLite format 3";
  std::array<char, signature.size()> start = {};
  return file->pMethods->xRead(file, start.data(), start.size(), 0) == SQLITE_OK &&
         std::string_view(start.data(), start.size()) == signature;
}

Database::Statement::~Statement() { sqlite3_reset(handle_); }

Database::Statement& Database::Statement::bind(std::int64_t value) {
  database_.check(sqlite3_bind_int64(handle_, ++bound_, value));
  return *this;
}

Database::Statement& Database::Statement::bind_text(std::string_view text) {
  database_.check(sqlite3_bind_text64(handle_, ++bound_, text.data(), text.size(), SQLITE_STATIC, SQLITE_UTF8));
  return *this;
}

Database::Statement& Database::Statement::bind_bytes(std::string_view bytes) {
  database_.check(sqlite3_bind_blob64(handle_, ++bound_, bytes.data(), bytes.size(), SQLITE_STATIC));
  return *this;
}

bool Database::Statement::step() {
  const int code = sqlite3_step(handle_);
  database_.check(code);
  return code == SQLITE_ROW;
}

std::int64_t Database::Statement::number(int column) const { return sqlite3_column_int64(handle_, column); }

std::string_view Database::Statement::bytes(int column) const {
  const auto* data = static_cast<const char*>(sqlite3_column_blob(handle_, column));
  return data == nullptr ? "" : std::string_view(data, sqlite3_column_bytes(handle_, column));
}

Database::Database(std::string path, Access access, const Cancellation* cancellation)
    : path_(std::move(path)),
      access_(access),
      cancellation_(cancellation),
      claim_(path_),
      connection_(nullptr, sqlite3_close) {
  // A reader asks to write too, if it may, because it must undo the half-done work of a writer that was killed.
  const int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX | (access == Access::write ? SQLITE_OPEN_CREATE : 0);
  sqlite3* opened = nullptr;
  const int code = sqlite3_open_v2(plain_path(path_).c_str(), &opened, flags, nullptr);
  connection_.reset(opened);
  check(code);
  check(sqlite3_busy_handler(opened, wait_while_busy, this));
  // The file may come from anyone, and an index has no code of its own to run.
  for (const int feature :
       {SQLITE_DBCONFIG_ENABLE_TRIGGER, SQLITE_DBCONFIG_ENABLE_VIEW, SQLITE_DBCONFIG_TRUSTED_SCHEMA}) {
    check(sqlite3_db_config(opened, feature, 0, nullptr));
  }
}

Database::~Database() {
  for (const auto& [sql, handle] : statements_) sqlite3_finalize(handle);
}

Database::Statement Database::statement(std::string_view sql) {
  auto known = statements_.find(sql);
  if (known == statements_.end()) {
    sqlite3_stmt* handle = nullptr;
    check(sqlite3_prepare_v2(connection_.get(), sql.data(), static_cast<int>(sql.size()), &handle, nullptr));
    known = statements_.emplace(sql, handle).first;
  }
  return {*this, known->second};
}

void Database::execute(const std::string& sql) {
  check(sqlite3_exec(connection_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

std::int64_t Database::number(std::string_view sql) {
  Statement query = statement(sql);
  return query.step() ? query.number(0) : 0;
}

bool Database::in_transaction() const { return sqlite3_get_autocommit(connection_.get()) == 0; }

bool Database::has_moved() const {
  int moved = 0;
  sqlite3_file_control(connection_.get(), "main", SQLITE_FCNTL_HAS_MOVED, &moved);
  return moved != 0;
}

void Database::refuse_damaged(const std::string& symptom) const {
  throw InputError(path_, 0, "the index is damaged (" + symptom + "); build it again from its graphs");
}

int Database::wait_while_busy(void* self, int /*tries*/) {
  auto& database = *static_cast<Database*>(self);
  if (database.patience_ <= 0 || (database.cancellation_ != nullptr && database.cancellation_->requested())) return 0;
  constexpr int pause_milliseconds = 10;  // short enough to heed a cancellation in time
  database.patience_ -= sqlite3_sleep(pause_milliseconds);
  return 1;
}

void Database::check(int code) const {
  if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE) return;
  if (code == SQLITE_NOMEM) throw std::bad_alloc();
  std::string cause = sqlite3_errmsg(connection_.get());
  if (code == SQLITE_NOTADB) throw InputError(path_, 0, "this is not an index, or its first bytes are damaged");
  if (code == SQLITE_CORRUPT || code == SQLITE_ERROR || code == SQLITE_CONSTRAINT) refuse_damaged(cause);
  if (code == SQLITE_BUSY) {
    if (cancellation_ != nullptr) cancellation_->throw_if_requested();
    cause = "another process is using it; try again when that has finished";
  } else if (const int error = sqlite3_system_errno(connection_.get()); error != 0 && code != SQLITE_TOOBIG) {
    if (code == SQLITE_CANTOPEN || code == SQLITE_IOERR) cause = std::generic_category().message(error);
  }
  if (access_ == Access::read) throw InputError(path_, 0, "cannot read the index: " + cause);
  throw OutputError(path_ + ": cannot write the index, which stays as it was: " + cause);
}

}  // namespace graphmatch::internal
