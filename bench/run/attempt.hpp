#pragma once

#include <graphmatch/bench/results/results.hpp>

namespace graphmatch::internal::bench {

/// What runs need beyond their plan, and results do not record.
struct Workplace {
  /// Our own executable, which converts inputs and verifies mappings in processes of their own.
  std::string graphmatch;
  /// The absolute paths of the suite's own files, and of its generated ones.
  std::filesystem::path data;
  std::filesystem::path generated;
  std::vector<Solver> solvers;
};

/// Makes one run, and checks what it says. Whatever the solver does is a record; only Cancelled and failures of the
/// machine are thrown.
Record attempt(const Plan& plan, const RunKey& key, const Workplace& workplace, const Launcher& launcher);

}  // namespace graphmatch::internal::bench
