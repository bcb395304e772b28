#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/module.hpp>
#include <graphmatch/support/files/program.hpp>
#include <graphmatch/support/version.hpp>

#include <dlfcn.h>

#include <cstdlib>
#include <iostream>
#include <map>
#include <mutex>
#include <sstream>

namespace graphmatch::internal {
namespace {

namespace fs = std::filesystem;

// The folder of the program, or of the shared library such as Python's, that this code is linked into.
fs::path own_folder() {
  static const char anchor = 0;
  Dl_info object{};
  std::error_code unknown;
  const bool in_library = dladdr(&anchor, &object) != 0 && std::string_view(object.dli_fname).ends_with(".so");
  return fs::canonical(in_library ? object.dli_fname : "/proc/self/exe", unknown).parent_path();
}

// A program that only links the library finds the modules through the command.
fs::path command_folder() {
  const char* search_path = std::getenv("PATH");
  std::istringstream folders(search_path != nullptr ? search_path : "");
  std::error_code absent;
  for (std::string folder; std::getline(folders, folder, ':');) {
    const fs::path command = fs::path(folder) / "graphmatch";
    if (command.is_absolute() && fs::is_regular_file(command, absent)) {
      return fs::canonical(command, absent).parent_path();
    }
  }
  return {};
}

// Empty if it is missing.
fs::path module_path(const std::string& name) {
  const std::string file = name + ".so";
  const char* chosen = std::getenv("GRAPHMATCH_MODULE_DIR");
  const fs::path folder = chosen != nullptr ? fs::absolute(chosen) : folder_with("modules", file);
  std::error_code absent;
  return !folder.empty() && fs::exists(folder / file, absent) ? folder / file : fs::path();
}

void build_module(const char* builder, const std::string& name) {
  std::cerr << "Installing and building the module " << name << "; this takes a few minutes, once.\n";
  const std::optional<FinishedProgram> built = run_to_end({builder, name}, "");
  if (built && built->status != 0) throw Error("cannot build the module " + name + ":\n" + built->out + built->err);
}

}  // namespace

fs::path folder_with(const std::string& folder, const std::string& file) {
  std::error_code absent;
  for (const fs::path& base : {own_folder(), command_folder()}) {
    for (const fs::path& place : {base / folder, base / "../lib/graphmatch" / folder}) {
      if (!base.empty() && fs::exists(place / file, absent)) return place.lexically_normal();
    }
  }
  return {};
}

const void* load_interface(const fs::path& path, const char* symbol) {
  void* library = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  const void* interface = library != nullptr ? dlsym(library, symbol) : nullptr;
  if (interface == nullptr) throw Error(std::string("cannot load a module of graphmatch: ") + dlerror());
  const char* built_with = *static_cast<const char* const*>(interface);
  if (built_with != version()) throw Error(path.string() + " belongs to another version of graphmatch, " + built_with);
  return interface;
}

bool has_module(const std::string& name) { return !module_path(name).empty(); }

const void* load_named_module(const std::string& name) {
  static std::mutex mutex;
  static std::map<std::string, const void*> loaded;
  const std::lock_guard lock(mutex);
  if (const auto found = loaded.find(name); found != loaded.end()) return found->second;
  const char* builder = std::getenv("GRAPHMATCH_MODULE_BUILDER");
  if (builder != nullptr && module_path(name).empty()) build_module(builder, name);
  const fs::path path = module_path(name);
  if (path.empty()) {
    throw Error("this needs graphmatch's optional module " + name +
                ", which is not installed; its Debian package is graphmatch-" + name +
                ", and in a clone `scripts/module " + name + "` installs its libraries and builds it");
  }
  return loaded[name] = load_interface(path, "graphmatch_module");
}

}  // namespace graphmatch::internal
