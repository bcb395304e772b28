#pragma once

#include <graphmatch/bench/process/launcher.hpp>

#include <optional>
#include <set>
#include <string_view>

/// What Slurm's commands say, and what sbatch makes of its options.
namespace graphmatch::internal::bench {

/// The value that sbatch takes for an option that has one, if it is given. Like sbatch, this knows the option by any
/// start of its name that is no shorter than `shortest`, and by its `letter`.
std::optional<std::string> sbatch_value(const Words& options, std::string_view name, std::string_view shortest,
                                        char letter = 0);

/// One or more clusters, named as --clusters takes them; no name means the local one.
class SlurmClusters {
 public:
  SlurmClusters(std::string names, const Launcher& launcher) : names_(std::move(names)), launcher_(launcher) {}

  /// Those to which sbatch would submit under these options and in this environment.
  static std::string chosen_by(const Words& sbatch_options);

  /// The array tasks of this job name that wait or run.
  std::set<int> queued_tasks(const std::string& job_name) const;
  /// How many tasks, numbered from 1, an array may have on all of the clusters.
  int most_tasks() const;

 private:
  std::string names_;
  const Launcher& launcher_;
};

}  // namespace graphmatch::internal::bench
