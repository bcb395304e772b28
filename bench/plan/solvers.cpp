#include <graphmatch/bench/plan/digest.hpp>
#include <graphmatch/bench/plan/json.hpp>
#include <graphmatch/bench/plan/options.hpp>
#include <graphmatch/bench/plan/solvers.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <unistd.h>

#include <algorithm>
#include <array>
#include <set>
#include <sstream>

namespace graphmatch::internal::bench {
namespace {

namespace fs = std::filesystem;

void refuse_unknown_fields(const Json& object, const std::vector<std::string_view>& known) {
  if (!object.is_object()) throw InputError("expected an object with the fields " + join(known, ", "));
  for (const auto& item : object.items()) {
    if (std::count(known.begin(), known.end(), item.key()) == 0) {
      throw InputError("the field " + in_quotes(item.key()) + " is not one of " + join(known, ", "));
    }
  }
}

Words words_of(const Json& object, const std::string& field) {
  const Json list = object.value(field, Json::array());
  if (!list.is_array() || !std::all_of(list.begin(), list.end(), [](const Json& word) { return word.is_string(); })) {
    throw InputError(in_quotes(field) + " must be a list of strings, one for each word: no shell splits them");
  }
  return list.get<Words>();
}

std::string find_program(const std::string& name, const fs::path& folder) {
  std::vector<fs::path> candidates;
  if (name.find('/') != std::string::npos) {
    candidates.push_back(folder / name);
  } else if (const char* const path = std::getenv("PATH")) {
    std::istringstream entries(path);
    for (std::string entry; std::getline(entries, entry, ':');) candidates.push_back(fs::path(entry) / name);
  }
  for (const fs::path& candidate : candidates) {
    if (access(candidate.c_str(), X_OK) == 0 && fs::is_regular_file(candidate)) return fs::absolute(candidate);
  }
  throw InputError("there is no executable " + in_quotes(name));
}

std::string printed_version(const Launch& launch, const Launcher& launcher) {
  const Ended ended = launcher.run(launch);
  if (ended.status != 0) throw InputError("asking for its version failed with " + ended.complaint());
  const std::string& text = ended.out.empty() ? ended.err : ended.out;
  return parse_line(json_text(Json(text.substr(0, std::min<std::size_t>(text.find('\n'), 200)))));
}

constexpr double version_seconds = 30;

void read_ours(const Json& entry, const std::string& graphmatch, const Launcher& launcher, Solver& solver) {
  refuse_unknown_fields(entry, {"name", "options", "program", "problems", "families"});
  solver.program = entry.contains("program") ? find_program(entry["program"], solver.folder) : graphmatch;
  solver.arguments = words_of(entry, "options");
  solver.digest = digest_of_path(solver.program);
  solver.version = printed_version({{solver.program, "--version"}, ".", version_seconds}, launcher);
}

void read_patterns(const Json& entry, Solver& solver) {
  const Json patterns = entry.value("patterns", Json::object());
  refuse_unknown_fields(patterns, {"yes", "no", "answer", "objective", "bound", "mapping", "nodes", "seconds"});
  for (const auto& [name, expression] : patterns.items()) {
    const int groups = name == "mapping" ? 2 : name == "yes" || name == "no" ? 0 : 1;
    solver.patterns.emplace(name, Pattern(expression, groups));
  }
  if (solver.patterns.empty()) throw InputError("an outside solver needs 'patterns' to read its answer");
}

void read_conditions(const Json& entry, Solver& solver) {
  for (const std::string& word : words_of(entry, "requires")) {
    (word.starts_with("--") ? solver.required_options : solver.required_traits).push_back(word);
  }
  solver.refused_traits = words_of(entry, "refuses");
  constexpr std::array<std::string_view, 5> traits = {"directed", "loops", "parallel_edges", "vertex_labels",
                                                      "edge_labels"};
  for (const Words* listed : {&solver.required_traits, &solver.refused_traits}) {
    for (const std::string& trait : *listed) {
      if (std::ranges::count(traits, trait) == 0) {
        throw InputError("the trait " + in_quotes(trait) + " is not one of " + join(traits, ", "));
      }
    }
  }
}

// Finds an outside solver's program, and asks for its version.
void locate(const Json& entry, const Launcher& launcher, Solver& solver) {
  const Words command = words_of(entry, "command");
  solver.program = find_program(command[0], solver.folder);
  solver.digest = digest_of_path(solver.program);
  if (std::error_code ignored;
      command.size() > 1 && fs::is_regular_file(fs::path(solver.folder) / command[1], ignored)) {
    solver.digest = digest_of_text(solver.digest + digest_of_path(fs::path(solver.folder) / command[1]));
  }
  const Json version = entry.value("version", Json(""));
  solver.version = version.is_array() && !version.empty()
                       ? printed_version({words_of(entry, "version"), solver.folder, version_seconds}, launcher)
                       : version.get<std::string>();
}

void read_outsider(const Json& entry, const Launcher& launcher, Solver& solver) {
  refuse_unknown_fields(entry,
                        {"name", "command", "patterns", "format", "translate", "problems", "families", "exit_statuses",
                         "vertex_offset", "version", "optional", "prepare", "requires", "refuses", "start_up"});
  const Words command = words_of(entry, "command");
  if (command.empty()) throw InputError("'command' is empty");
  solver.arguments.assign(command.begin() + 1, command.end());
  solver.optional = entry.value("optional", false);
  try {
    locate(entry, launcher, solver);
  } catch (const InputError&) {
    if (!solver.optional) throw;
    solver.absent = true;
  }
  read_patterns(entry, solver);
  read_conditions(entry, solver);
  solver.preparation = words_of(entry, "prepare");
  solver.start_up = entry.value("start_up", 0.0);
  if (solver.start_up < 0 || (solver.start_up > 0 && !solver.patterns.contains("seconds"))) {
    throw InputError("'start_up' must be positive, and needs the pattern 'seconds'");
  }
  solver.format = entry.value("format", "");
  const Json translations = entry.value("translate", Json::object());
  for (const auto& item : translations.items()) solver.translations[item.key()] = words_of(translations, item.key());
  const auto has_words = [](const auto& translation) { return !translation.second.empty(); };
  if (std::count(command.begin(), command.end(), "{options}") == 0 &&
      std::any_of(solver.translations.begin(), solver.translations.end(), has_words)) {
    throw InputError("'command' needs the word {options}, to take the words of 'translate'");
  }
  solver.exit_statuses = entry.value("exit_statuses", std::vector{0});
  solver.vertex_offset = entry.value("vertex_offset", 0);
}

Solver read_solver(const Json& entry, const fs::path& folder, const std::string& graphmatch, const Launcher& launcher) {
  if (!entry.is_object() || entry.value("name", "").empty()) throw InputError("it needs a 'name'");
  Solver solver;
  solver.name = entry["name"];
  solver.definition = json_text(entry);
  solver.folder = folder;
  solver.problems = words_of(entry, "problems");
  solver.families = words_of(entry, "families");
  entry.contains("command") ? read_outsider(entry, launcher, solver) : read_ours(entry, graphmatch, launcher, solver);
  if (!solver.absent) solver.written = fs::last_write_time(solver.program);
  return solver;
}

}  // namespace

std::string fill_placeholders(std::string_view word, const std::map<std::string, std::string, std::less<>>& values) {
  std::string filled;
  while (!word.empty()) {
    const std::size_t close = word[0] == '{' ? word.find('}') : std::string_view::npos;
    const auto value = close == std::string_view::npos ? values.end() : values.find(word.substr(1, close - 1));
    filled += value == values.end() ? word.substr(0, 1) : value->second;
    word.remove_prefix(value == values.end() ? 1 : close + 1);
  }
  return filled;
}

std::optional<Words> Solver::translated(const Case& row) const {
  Words words;
  for (const CaseOption& option : options_in(row.options)) {
    if (option.is_for_reading() && !format.empty()) continue;
    auto found = translations.find(option.name + " " + option.value.value_or(""));
    if (found == translations.end()) found = translations.find(option.name);
    if (found == translations.end()) return std::nullopt;
    for (const std::string& word : found->second) {
      words.push_back(fill_placeholders(word, {{"value", option.value.value_or("")}}));
    }
  }
  return words;
}

bool Solver::enters(const Case& row) const {
  const auto admits = [](const Words& listed, const std::string& word) {
    return listed.empty() || std::count(listed.begin(), listed.end(), word) > 0;
  };
  const auto is_given = [&](const std::string& option) { return has_option(option, row.options); };
  return admits(problems, row.command) && admits(families, row.family()) &&
         std::ranges::all_of(required_options, is_given) && (!outside() || translated(row));
}

std::vector<Solver> read_solvers(const fs::path& file, const std::string& graphmatch, const Launcher& launcher) {
  const Json json = read_json(file);
  std::vector<Solver> solvers;
  std::string place;
  try {
    refuse_unknown_fields(json, {"version", "solvers"});
    if (json.value("version", 1) != 1) throw InputError("this graphmatch reads only version 1 of solvers files");
    std::set<std::string> names;
    for (const Json& entry : json.at("solvers")) {
      place = "solver " + std::to_string(solvers.size() + 1) + ": ";
      solvers.push_back(read_solver(entry, fs::absolute(file).parent_path(), graphmatch, launcher));
      if (!names.insert(solvers.back().name).second) throw InputError("an earlier solver has the same name");
    }
    if (solvers.empty()) throw InputError("it lists no solver");
  } catch (const InputError& error) {
    throw InputError(file, 0, place + error.what());
  } catch (const Json::exception& error) {
    throw InputError(file, 0, place + json_error_cause(error));
  }
  return solvers;
}

Solver default_solver(const std::string& graphmatch, const Launcher& launcher) {
  return read_solver({{"name", "graphmatch"}}, ".", graphmatch, launcher);
}

Words pass_over_optional(std::vector<Solver>& solvers, const std::vector<Case>& cases) {
  std::erase_if(solvers, [&](const Solver& solver) {
    return solver.optional && std::ranges::none_of(cases, [&](const Case& row) { return solver.enters(row); });
  });
  Words absent;
  for (const Solver& solver : solvers) {
    if (solver.absent) absent.push_back(solver.name);
  }
  std::erase_if(solvers, [](const Solver& solver) { return solver.absent; });
  return absent;
}

}  // namespace graphmatch::internal::bench
