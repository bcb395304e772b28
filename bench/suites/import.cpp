#include <graphmatch/bench/suites/import.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/instances/read.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <cstring>
#include <map>

namespace graphmatch::internal::bench {
namespace {

namespace fs = std::filesystem;

// Puts g2 before g10.
struct NaturalOrder {
  bool operator()(const std::string& left, const std::string& right) const {
    return strverscmp(left.c_str(), right.c_str()) < 0;
  }
};

// A folder's files, as paths from the top, by their names without a format's extension.
using Files = std::map<std::string, std::string, NaturalOrder>;
// The top folder is "".
using Folders = std::map<std::string, Files, NaturalOrder>;

Folders list_folders(const fs::path& top) {
  if (!fs::is_directory(top)) throw InputError(top, 0, "this is not a folder");
  Folders folders;
  for (const auto& entry : fs::recursive_directory_iterator(top, fs::directory_options::follow_directory_symlink)) {
    const fs::path file = entry.path().lexically_relative(top);
    if (!entry.is_regular_file() || file.filename().string().starts_with('.')) continue;
    const bool is_text = file.extension() == ".txt";
    folders[file.parent_path()][is_text ? file.stem().string() : stem_of(file.string())] = file;
  }
  return folders;
}

std::vector<Case> require_cases(std::vector<Case> cases, const fs::path& top, const std::string& collection) {
  if (cases.empty()) throw InputError(top, 0, "no graphs here are laid out as in " + collection);
  return cases;
}

class SolnonImporter {
 public:
  SolnonImporter(const fs::path& top, bool induced) : top_(top), induced_(induced), folders_(list_folders(top)) {}

  std::vector<Case> import() {
    for (const auto& [folder, files] : folders_) {
      const fs::path parent = fs::path(folder).parent_path();
      const std::string name = folder.empty() ? top_name_ : fs::path(folder).filename().string();
      if (name == "patterns" && folders_.contains(parent / "targets")) {
        add_product(parent, files, folders_.at(parent / "targets"));
      } else if (name == "largerGraphs" && folders_.contains(parent / "LV")) {
        add_product(folder, folders_.at(parent / "LV"), files);
      } else if (name == "LV" || name == "biochemicalReactions") {
        add_pool(folder, files, name == "LV" ? "lad" : "directed-lad");
      } else {
        add_named_pairs(folder, files);
      }
    }
    return require_cases(cases_, top_, "Solnon's collection");
  }

 private:
  static bool is_numbered(const std::string& name) { return !name.empty() && is_digit(name.back()); }

  void add(const fs::path& name, const std::string& pattern, const std::string& target, const char* format = "lad") {
    Words options{"--format", format};
    // Outside solvers need no translation for an option that is not there.
    if (options[1] == "lad" && pattern.ends_with(".lad") && target.ends_with(".lad")) options.clear();
    if (induced_) options.emplace_back("--induced");
    cases_.push_back({name.has_parent_path() ? name : top_name_ / name, "sub", options, pattern, target});
  }

  void add_product(const fs::path& folder, const Files& patterns, const Files& targets) {
    for (const auto& pattern : patterns) {
      for (const auto& target : targets) {
        if (!is_numbered(pattern.first) || !is_numbered(target.first)) continue;
        add(folder / (pattern.first + "-" + target.first), pattern.second, target.second);
      }
    }
  }

  // Every two graphs, the smaller as the pattern.
  void add_pool(const fs::path& folder, const Files& files, const char* format) {
    std::multimap<int, Files::value_type> by_size;
    for (const auto& file : files) {
      if (is_numbered(file.first)) by_size.emplace(read_graph(top_ / file.second, {format}).vertex_count(), file);
    }
    for (auto small = by_size.begin(); small != by_size.end(); ++small) {
      for (auto large = std::next(small); large != by_size.end(); ++large) {
        add(folder / (small->second.first + "-" + large->second.first), small->second.second, large->second.second,
            format);
      }
    }
  }

  // "pattern" or "pattern7" beside "target", and "NAME-pattern" beside "NAME-target".
  void add_named_pairs(const fs::path& folder, const Files& files) {
    for (const auto& [name, file] : files) {
      const std::string prefix = name.substr(0, name.rfind("-pattern"));
      if (name.ends_with("-pattern") && files.contains(prefix + "-target")) {
        add(folder / prefix, file, files.at(prefix + "-target"));
      } else if (name.starts_with("pattern") && files.contains("target")) {
        add(name == "pattern" && !folder.empty() ? folder : folder / name, file, files.at("target"));
      }
    }
  }

  const fs::path top_;
  const bool induced_;
  const Folders folders_;
  const std::string top_name_ = fs::canonical(top_).filename();
  std::vector<Case> cases_;
};

}  // namespace

std::vector<Case> import_solnon(const fs::path& folder, bool induced) {
  return SolnonImporter(folder, induced).import();
}

std::vector<Case> import_mivia(const fs::path& folder) {
  std::vector<Case> cases;
  for (const auto& [below, files] : list_folders(folder)) {
    // A pair is KIND_GENERATOR_SIZE.A07 and KIND_GENERATOR_SIZE.B07.
    for (const auto& [name, file] : files) {
      const std::size_t dot = name.rfind(".A");
      if (dot == std::string::npos || !is_digit(name.back())) continue;
      const auto partner = files.find(std::string(name).replace(dot, 2, ".B"));
      if (partner == files.end()) continue;
      const std::string family = name.substr(0, name.rfind('_', dot));
      Case row{family + "/" + std::string(name).erase(dot + 1, 1),
               "",
               {"--format", "plain-arg"},
               file,
               partner->second,
               "yes"};
      if (name.starts_with("iso")) {
        row.command = "iso";
      } else if (name.starts_with("si")) {
        row.command = "sub";
        row.options.emplace_back("--induced");
      } else if (name.starts_with("mcs")) {
        row.command = "mcs";
        row.options = {"--format", "labelled-arg"};
        row.expected.clear();
      }
      if (!row.command.empty()) cases.push_back(std::move(row));
    }
  }
  return require_cases(std::move(cases), folder, "the MIVIA database");
}

}  // namespace graphmatch::internal::bench
