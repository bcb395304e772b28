#include <graphmatch/bench/plan/digest.hpp>
#include <graphmatch/bench/process/files.hpp>
#include <graphmatch/bench/run/slurm.hpp>
#include <graphmatch/bench/run/slurm_cluster.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/output_file.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>

namespace graphmatch::internal::bench {
namespace {

// The runs that each task has yet to make.
using TaskLoads = std::map<int, std::size_t>;

std::string shell_word(std::string_view word) {
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

std::string array_ranges(const TaskLoads& tasks) {
  std::string ranges;
  for (const auto& [task, load] : tasks) {
    if (!tasks.contains(task - 1)) {
      ranges += (ranges.empty() ? "" : ",") + std::to_string(task);
    } else if (!tasks.contains(task + 1)) {
      ranges += "-" + std::to_string(task);
    }
  }
  return ranges;
}

class Submitter {
 public:
  Submitter(ResultsLog& log, SlurmRequest request, const Launcher& launcher)
      : log_(log), request_(std::move(request)), launcher_(launcher), folder_(slurm_folder(request_.file)) {}

  SlurmOutcome submit() {
    gather();
    if (log_.results().missing().empty()) return {};
    fit_array();
    if (sbatch_value(request_.sbatch_options, "--job-name", "--job", 'J')) {
      request_.warn("--job-name is not passed to sbatch, since tasks are found again by a name of our own");
    }
    // The queue is read before the parts, so that a task that ends in between is not taken for lost.
    const std::set<int> queued = queued_tasks();
    gather();
    write_script(!queued.empty());
    TaskLoads tasks;
    for (const RunKey& key : log_.results().missing()) {
      const int task = key.row % request_.tasks + 1;
      if (!queued.contains(task)) ++tasks[task];
    }
    if (tasks.empty()) return {queued.size()};
    for (const auto& [task, load] : tasks) prime_part(task);
    // Written first, so that no task can be where the next call would not look.
    clusters_in_use_.insert(clusters_);
    write_file(clusters_file_, join(clusters_in_use_, "\n") + "\n");
    const Ended sbatch = launcher_.run({sbatch_words(tasks)});
    if (sbatch.status != 0) throw Error("sbatch failed with " + sbatch.complaint());
    gather();  // sbatch may have been told to wait
    return {queued.size(), tasks.size(), sbatch.out.substr(0, sbatch.out.find_first_of(";\n"))};
  }

 private:
  void fit_array() {
    const int most = SlurmClusters(clusters_, launcher_).most_tasks();
    if (most < 1) throw Error("this Slurm allows no job arrays (see MaxArraySize); submit shards by --shard instead");
    if (std::min<std::size_t>(request_.tasks, log_.results().plan.cases.size()) <= most) return;
    request_.warn("the cases are split among " + counted(most, "task", "tasks") +
                  ", since this Slurm allows no more in an array (MaxArraySize, max_array_tasks)");
    request_.tasks = most;
  }

  void gather() {
    Results parts{log_.results().plan};
    add_slurm_parts(request_.file, parts);
    log_.append(parts.records);
  }

  // Jobs are found by a name that comes from the folder's, so there is no job id to store or to lose.
  std::string job_name() const { return "graphmatch-" + digest_of_text(folder_.string()); }

  // Earlier calls may have submitted to other clusters than this one would.
  std::set<int> queued_tasks() {
    std::set<std::string> candidates = {clusters_};
    std::istringstream lines(std::filesystem::exists(clusters_file_) ? read_file(clusters_file_) : "");
    for (std::string line; std::getline(lines, line);) candidates.insert(line);
    std::set<int> tasks;
    for (const std::string& clusters : candidates) {
      std::set<int> found = SlurmClusters(clusters, launcher_).queued_tasks(job_name());
      if (!found.empty()) clusters_in_use_.insert(clusters);
      tasks.merge(found);
    }
    return tasks;
  }

  void write_script(bool in_use) const {
    std::string script = "#!/bin/sh\nexec";
    for (const std::string& word : request_.command) script += " " + shell_word(word);
    script += " --shard \"$SLURM_ARRAY_TASK_ID/" + std::to_string(request_.tasks) + "\" --out " +
              shell_word(folder_.string() + "/part-") + "\"$SLURM_ARRAY_TASK_ID.jsonl\"\n";
    if (in_use && std::filesystem::exists(script_) && read_file(script_) != script) {
      throw Error("tasks for " + request_.file + " that were submitted with other options are still in the queue");
    }
    std::filesystem::create_directories(folder_);
    write_file(script_, script);
  }

  // Gives a task's file the runs of its shard that were made elsewhere, so that it does not repeat them.
  void prime_part(int task) const {
    std::map<RunKey, Record> made;
    for (const auto& entry : log_.results().records) {
      if (Shard{task, request_.tasks}.holds(entry.first)) made.insert(entry);
    }
    if (!made.empty())
      ResultsLog(folder_ / ("part-" + std::to_string(task) + ".jsonl"), log_.results().plan).append(made);
  }

  Words sbatch_words(const TaskLoads& tasks) const {
    constexpr double seconds_to_verify = 2;
    constexpr double minutes_to_start = 5;
    constexpr std::uint64_t own_megabytes = 256;
    const Settings& settings = log_.results().plan.settings;
    std::size_t heaviest = 0;
    for (const auto& [task, load] : tasks) heaviest = std::max(heaviest, load);
    const double seconds = std::ceil(static_cast<double>(heaviest) / request_.jobs) *
                           (settings.time_limit + grace_seconds + seconds_to_verify);
    Words words{"sbatch",
                "--parsable",
                "--array=" + array_ranges(tasks),
                "--cpus-per-task=" + std::to_string(request_.jobs * settings.threads),
                "--time=" + format_number(std::ceil(seconds / 60) + minutes_to_start),
                "--chdir=" + folder_.string(),
                "--output=task-%a.log"};
    const Words& given = request_.sbatch_options;
    // Slurm refuses --mem beside --mem-per-cpu or --mem-per-gpu.
    if (!sbatch_value(given, "--mem", "--mem") && !sbatch_value(given, "--mem-per-cpu", "--mem-per-c") &&
        !sbatch_value(given, "--mem-per-gpu", "--mem-per-g")) {
      words.push_back("--mem=" + std::to_string(request_.jobs * ((settings.memory_limit >> 20) + own_megabytes)) + "M");
    }
    words.insert(words.end(), given.begin(), given.end());
    words.insert(words.end(), {"--job-name=" + job_name(), script_});
    return words;
  }

  ResultsLog& log_;
  SlurmRequest request_;
  const Launcher& launcher_;
  const std::filesystem::path folder_;
  const std::string script_ = folder_ / "task.sh";
  const std::string clusters_ = SlurmClusters::chosen_by(request_.sbatch_options);
  // A line for each value of --clusters under which tasks may be queued.
  const std::string clusters_file_ = folder_ / "clusters";
  std::set<std::string> clusters_in_use_;
};

}  // namespace

SlurmOutcome submit_missing(ResultsLog& log, const SlurmRequest& request, const Launcher& launcher) {
  return Submitter(log, request, launcher).submit();
}

}  // namespace graphmatch::internal::bench
