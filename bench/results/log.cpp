#include <graphmatch/bench/process/files.hpp>
#include <graphmatch/bench/results/format.hpp>
#include <graphmatch/bench/results/log.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/byte_source.hpp>
#include <graphmatch/support/files/database_claim.hpp>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <set>

namespace graphmatch::internal::bench {
namespace {

void require_plan(const Results& found, const Plan& wanted, const std::string& file) {
  const std::string differs = difference(found.plan, wanted);
  if (!differs.empty()) {
    throw InputError(file, 0, "these results were made under other settings, and cannot be mixed in: " + differs);
  }
}

Results read_one(const std::string& file) { return parse_results(ByteSource(file).read_all(), file); }

void add_file(const std::string& file, Results& results) {
  const Results found = read_one(file);
  require_plan(found, results.plan, file);
  for (const auto& [key, record] : found.records) results.add(key, record);
}

// Whether the text is no more than the start of a first line, as a kill may leave it.
bool is_unbegun(std::string_view text) {
  return text.find('\n') == std::string_view::npos &&
         results_signature.starts_with(text.substr(0, results_signature.size()));
}

}  // namespace

ResultsLog::Descriptor::~Descriptor() {
  if (number >= 0) close_sparing_locks(number);
}

ResultsLog::ResultsLog(std::string file, const Plan& plan)
    : file_(std::move(file)),
      descriptor_(open(file_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666)),
      results_{plan} {
  if (descriptor_.number < 0) throw OutputError(with_system_error("cannot write " + file_));
  if (!std::filesystem::is_regular_file(file_)) throw OutputError(file_ + " is not a regular file");
  // Some cluster file systems have no locks, which is no reason to refuse.
  if (flock(descriptor_.number, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw OutputError("another process is writing " + file_ + "; give each shard a file of its own, and merge them");
  }
  const std::string text = read_file(file_);
  if (!is_unbegun(text)) {
    results_ = parse_results(text, file_);
    require_plan(results_, plan, file_);
  }
  const std::size_t whole_lines = text.rfind('\n') + 1;
  if (whole_lines < text.size() && ftruncate(descriptor_.number, static_cast<off_t>(whole_lines)) != 0) {
    throw OutputError(with_system_error("cannot write " + file_));
  }
  if (whole_lines == 0) write(plan_line(plan));
}

void ResultsLog::append(const std::map<RunKey, Record>& records) {
  std::string lines;
  for (const auto& [key, record] : records) {
    if (results_.add(key, record)) lines += record_line(results_.plan, key, record);
  }
  if (!lines.empty()) write(lines);
}

void ResultsLog::write(std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor_.number, text.data(), text.size());
    if (written < 0 && errno != EINTR) break;
    if (written > 0) text.remove_prefix(written);
  }
  if (!text.empty() || fdatasync(descriptor_.number) != 0) {
    throw OutputError(with_system_error("cannot write " + file_));
  }
}

std::filesystem::path slurm_folder(const std::string& file) {
  return std::filesystem::weakly_canonical(std::filesystem::absolute(file + ".slurm"));
}

void add_slurm_parts(const std::string& file, Results& results) {
  std::set<std::string> parts;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(slurm_folder(file), absent)) {
    if (entry.path().extension() == ".jsonl" && !is_unbegun(read_file(entry.path()))) parts.insert(entry.path());
  }
  for (const std::string& part : parts) add_file(part, results);
}

Results read_results(const Words& files) {
  Results results = read_one(files[0]);
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (i > 0) add_file(files[i], results);
    add_slurm_parts(files[i], results);
  }
  return results;
}

}  // namespace graphmatch::internal::bench
