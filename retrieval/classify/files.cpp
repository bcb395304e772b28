#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/retrieval/classify.hpp>
#include <graphmatch/retrieval/classify/files.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/support/tables/table.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <filesystem>

namespace graphmatch {
namespace internal {
namespace {

std::vector<std::filesystem::path> visible_entries(const std::string& folder) {
  std::vector<std::filesystem::path> entries;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    if (!entry->path().filename().string().starts_with('.')) entries.push_back(entry->path());
  }
  if (error) throw InputError(folder, 0, "cannot be read as a folder of classes: " + error.message());
  std::sort(entries.begin(), entries.end());
  return entries;
}

// Empty for a file that is not one of graphs.
std::string class_name_of(const std::filesystem::path& entry, const ReadOptions& reading) {
  if (std::error_code error; std::filesystem::is_directory(entry, error)) return entry.filename().string();
  const Format* format = format_by_extension(entry.string());
  if (reading.format.empty() && format == nullptr) return "";
  return (entry.extension() == ".gz" ? entry.stem().stem() : entry.stem()).string();
}

}  // namespace

std::map<std::string, double> read_priors(const std::string& path, const std::map<std::string, double>& known) {
  Table table(path);
  table.take_heading([&](const Row& row) { return keyword_of(row[0]) == "class" && !table.find_number(row, 1); });
  std::map<std::string, double> priors;
  for (const Row& row : table.rows()) {
    const std::string& name = row.fields[0];
    if (row.fields.size() != 2) table.fail(row, "expected a class and its prior");
    if (!known.contains(name)) table.fail(row, "there is no class " + in_quotes(name));
    const double weight = table.number(row, 1);
    if (weight < 0) table.fail(row, "a prior cannot be negative");
    if (!priors.emplace(name, weight).second) table.fail(row, "the class " + in_quotes(name) + " has a prior already");
  }
  for (const auto& [name, samples] : known) {
    if (!priors.contains(name)) throw InputError(table.name(), 0, "gives no prior for the class " + in_quotes(name));
  }
  return priors;
}

}  // namespace internal

void Classifier::learn_folder(const std::string& folder, const ReadOptions& reading) {
  bool found = false;
  for (const std::filesystem::path& entry : internal::visible_entries(folder)) {
    const std::string name = internal::class_name_of(entry, reading);
    if (name.empty()) {
      if (reading.warn) reading.warn(entry.string() + ": left out, as it lacks the extension of a graph format");
      continue;
    }
    const auto visit = [&](const Graph& sample) {
      learn(name, sample);
      return true;
    };
    read_collection(entry.string(), visit, reading);
    if (!sample_counts().contains(name)) throw InputError(entry.string(), 0, "holds no graph to learn its class from");
    found = true;
  }
  if (!found) throw InputError(folder, 0, "holds no class: each is a subfolder or a file of graphs");
}

}  // namespace graphmatch
