#include <graphmatch/search/conditions/minizinc_module.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/support/limits/watch.hpp>
#include <graphmatch/support/version.hpp>

#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>
#include <sstream>

namespace graphmatch {
namespace internal {
namespace {

namespace fs = std::filesystem;

constexpr const char* module_file = "constraints.so";

// The folder of the program, or of the shared library such as Python's, that this code is linked into.
fs::path own_folder() {
  Dl_info object{};
  std::error_code unknown;
  const bool in_library = dladdr(&module_file, &object) != 0 && std::string_view(object.dli_fname).ends_with(".so");
  return fs::canonical(in_library ? object.dli_fname : "/proc/self/exe", unknown).parent_path();
}

// A program that only links the library finds the module through the command.
fs::path command_folder() {
  const char* search_path = std::getenv("PATH");
  std::istringstream folders(search_path != nullptr ? search_path : "");
  std::error_code absent;
  for (std::string folder; std::getline(folders, folder, ':');) {
    const fs::path command = fs::path(folder) / "graphmatch";
    if (command.is_absolute() && fs::is_regular_file(command, absent))
      return fs::canonical(command, absent).parent_path();
  }
  return {};
}

fs::path module_folder() {
  if (const char* chosen = std::getenv("GRAPHMATCH_MINIZINC_DIR")) return fs::absolute(chosen);
  std::error_code absent;
  for (const fs::path& base : {own_folder(), command_folder()}) {
    // As it is built, and as it is installed.
    for (const char* place : {"minizinc", "../lib/graphmatch/minizinc"}) {
      if (!base.empty() && fs::exists(base / place / module_file, absent)) return (base / place).lexically_normal();
    }
  }
  throw Error(
      "cannot find graphmatch's MiniZinc module; put the command graphmatch on the PATH, or set "
      "GRAPHMATCH_MINIZINC_DIR to the folder that holds " +
      std::string(module_file));
}

// It is never unloaded, since the options and any exception hold its code.
const MinizincModule& load_module(const fs::path& folder) {
  const std::string path = folder / module_file;
  void* library = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  const auto* module =
      static_cast<const MinizincModule*>(library ? dlsym(library, "graphmatch_minizinc_module") : nullptr);
  if (module == nullptr) throw Error(std::string("cannot load graphmatch's MiniZinc module: ") + dlerror());
  if (module->version != version()) throw Error(path + " belongs to another version of graphmatch, " + module->version);
  return *module;
}

MinizincOutcome add_compiled(Options& options, const Graph& first, const Graph& second,
                             const std::vector<std::string>& paths, Extension::Kind kind) {
  if (paths.empty()) return {};
  if (options.extension) throw UsageError("the options have an extension already; give all MiniZinc files in one call");
  Cancellation stop(options.cancellation);
  const Watch watch(stop, options.time_limit, options.memory_limit);
  const fs::path folder = module_folder();
  MinizincConstraints compiled = load_module(folder).compile({first, second, paths, kind, stop, folder});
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
