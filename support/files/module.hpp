#pragma once

#include <filesystem>
#include <string>

/// Optional modules: shared objects round heavy libraries, which a run loads only if it needs them.
namespace graphmatch::internal {

/// The folder of that name that holds the file: beside this program or library as it is built, or as it is installed,
/// or else likewise beside the command `graphmatch` on the PATH. Empty if there is none.
std::filesystem::path folder_with(const std::string& folder, const std::string& file);

/// The object that a shared object exports under the symbol. Its first member is the version that it was built with, as
/// a `const char*`, which must be ours. It is never unloaded, since any exception may hold its code.
const void* load_interface(const std::filesystem::path& path, const char* symbol);

/// Whether it is there to be loaded. Nothing is built.
bool has_module(const std::string& name);

const void* load_named_module(const std::string& name);

/// What the module NAME exports as `graphmatch_module`. It is sought in GRAPHMATCH_MODULE_DIR, or else in the folder
/// `modules`. If it is missing, the program that GRAPHMATCH_MODULE_BUILDER names may build it; failing that, the Error
/// says how to get it. Any thread may call this.
template <class Interface>
const Interface& load_module(const std::string& name) {
  return *static_cast<const Interface*>(load_named_module(name));
}

}  // namespace graphmatch::internal
