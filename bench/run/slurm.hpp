#pragma once

#include <graphmatch/bench/results/log.hpp>

#include <functional>

namespace graphmatch::internal::bench {

struct SlurmRequest {
  /// The results file.
  std::string file;
  /// The `bench run` command line that a task runs, but for --shard and --out. Its paths are absolute.
  Words command;
  /// The number of shards, unless Slurm allows fewer, and of runs at a time in each.
  int tasks;
  int jobs;
  /// They follow our own options for sbatch, and so override them.
  Words sbatch_options;
  std::function<void(const std::string&)> warn;
};

struct SlurmOutcome {
  /// Tasks that an earlier call submitted, and that Slurm still holds.
  std::size_t queued = 0;
  std::size_t submitted = 0;
  /// The id of the job array that was submitted.
  std::string job;
};

/// Takes into the log what tasks have written, and submits a job array of the shards that still lack runs and are
/// not in the queue.
SlurmOutcome submit_missing(ResultsLog& log, const SlurmRequest& request, const Launcher& launcher);

}  // namespace graphmatch::internal::bench
