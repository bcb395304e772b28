#include <graphmatch/bench/run/slurm_cluster.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/words.hpp>

#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <climits>
#include <cstdlib>
#include <sstream>

namespace graphmatch::internal::bench {
namespace {

constexpr int default_max_array_size = 1001;

std::optional<int> leading_number(std::string_view text) {
  int number = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc()) return std::nullopt;
  return number;
}

// Reads both "MaxArraySize   = 1001" and "max_array_tasks=100".
std::optional<int> setting(std::string_view configuration, std::string_view name) {
  const std::size_t start = configuration.find(name);
  if (start == std::string_view::npos) return std::nullopt;
  const std::size_t value = configuration.find_first_not_of(" =", start + name.size());
  return leading_number(configuration.substr(std::min(value, configuration.size())));
}

// A user's defaults for squeue, such as SQUEUE_PARTITION or SQUEUE_STATES, would hide tasks.
Words without_squeue_defaults(const Words& command) {
  Words words;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view variable = *entry;
    if (!variable.starts_with("SQUEUE_")) continue;
    if (words.empty()) words.emplace_back("env");
    words.insert(words.end(), {"-u", std::string(variable.substr(0, variable.find('=')))});
  }
  words.insert(words.end(), command.begin(), command.end());
  return words;
}

}  // namespace

std::optional<std::string> sbatch_value(const Words& options, std::string_view name, std::string_view shortest,
                                        char letter) {
  std::optional<std::string> value;
  for (std::size_t i = 0; i < options.size(); ++i) {
    const std::string& word = options[i];
    const std::string key = word.substr(0, word.find('='));
    const bool by_name = key.starts_with(shortest) && name.starts_with(key);
    if (!by_name && (letter == 0 || !word.starts_with(std::string{'-', letter}))) continue;
    if (word.size() > (by_name ? key.size() : 2)) {
      value = word.substr(by_name ? key.size() + 1 : 2);
    } else if (++i < options.size()) {
      value = options[i];
    }
  }
  return value;
}

std::string SlurmClusters::chosen_by(const Words& sbatch_options) {
  if (const auto names = sbatch_value(sbatch_options, "--clusters", "--cluster", 'M')) return *names;
  for (const char* variable : {"SBATCH_CLUSTERS", "SLURM_CLUSTERS"}) {
    if (const char* names = std::getenv(variable)) return names;
  }
  return "";
}

std::set<int> SlurmClusters::queued_tasks(const std::string& job_name) const {
  // Without --all, jobs in hidden partitions are not listed.
  Words words{"squeue", "--noheader", "--all", "--array", "--format=%K", "--name=" + job_name};
  if (!names_.empty()) words.push_back("--clusters=" + names_);
  const Ended ended = launcher_.run({without_squeue_defaults(words)});
  if (ended.status != 0) throw Error("squeue failed with " + ended.complaint());
  std::istringstream lines(ended.out);
  std::set<int> tasks;
  for (std::string line; std::getline(lines, line);) {
    // Under --clusters there is a line "CLUSTER: name" for each, header or not.
    if (const auto task = leading_number(trimmed(line))) tasks.insert(*task);
  }
  return tasks;
}

int SlurmClusters::most_tasks() const {
  int most = INT_MAX;
  std::istringstream names(names_ + ",");  // scontrol takes one cluster at a time
  for (std::string name; std::getline(names, name, ',');) {
    Words words{"scontrol", "show", "config"};
    if (!name.empty()) words.insert(words.begin() + 1, "--clusters=" + name);
    // Some sites keep scontrol from their users, and then Slurm's default is the best guess.
    const std::string configuration = launcher_.run({words}).out;
    most = std::min({most, setting(configuration, "MaxArraySize").value_or(default_max_array_size) - 1,
                     setting(configuration, "max_array_tasks").value_or(INT_MAX)});
  }
  return most;
}

}  // namespace graphmatch::internal::bench
