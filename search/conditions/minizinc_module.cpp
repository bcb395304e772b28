#include <graphmatch/search/conditions/minizinc_module.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/module.hpp>
#include <graphmatch/support/limits/watch.hpp>

#include <cstdlib>
#include <filesystem>

namespace graphmatch {
namespace internal {
namespace {

namespace fs = std::filesystem;

constexpr const char* module_file = "constraints.so";

fs::path module_folder() {
  if (const char* chosen = std::getenv("GRAPHMATCH_MINIZINC_DIR")) return fs::absolute(chosen);
  if (fs::path found = folder_with("minizinc", module_file); !found.empty()) return found;
  throw Error(
      "cannot find graphmatch's MiniZinc module, whose Debian package is graphmatch-minizinc; if it is installed, put "
      "the command graphmatch on the PATH, or set "
      "GRAPHMATCH_MINIZINC_DIR to the folder that holds " +
      std::string(module_file));
}

MinizincOutcome add_compiled(Options& options, const Graph& first, const Graph& second,
                             const std::vector<std::string>& paths, Extension::Kind kind) {
  if (paths.empty()) return {};
  if (options.extension) throw UsageError("the options have an extension already; give all MiniZinc files in one call");
  Cancellation stop(options.cancellation);
  const Watch watch(stop, options.time_limit, options.memory_limit);
  const fs::path folder = module_folder();
  const auto* module =
      static_cast<const MinizincModule*>(load_interface(folder / module_file, "graphmatch_minizinc_module"));
  MinizincConstraints compiled = module->compile({first, second, paths, kind, stop, folder});
  options.extension = std::move(compiled.extension);
  return std::move(compiled.outcome);
}

}  // namespace
}  // namespace internal

MinizincOutcome add_minizinc(SubOptions& options, const Graph& first, const Graph& second,
                             const std::vector<std::string>& paths) {
  return internal::add_compiled(options, first, second, paths, internal::Extension::Kind::total);
}

MinizincOutcome add_minizinc(IsoOptions& options, const Graph& first, const Graph& second,
                             const std::vector<std::string>& paths) {
  return internal::add_compiled(options, first, second, paths, internal::Extension::Kind::total);
}

MinizincOutcome add_minizinc(SimOptions& options, const Graph& first, const Graph& second,
                             const std::vector<std::string>& paths) {
  return internal::add_compiled(options, first, second, paths, internal::Extension::Kind::many_to_many);
}

MinizincOutcome add_minizinc(Options& options, const Graph& first, const Graph& second,
                             const std::vector<std::string>& paths) {
  return internal::add_compiled(options, first, second, paths, internal::Extension::Kind::partial);
}

}  // namespace graphmatch
