#include <graphmatch/bench/plan/digest.hpp>
#include <graphmatch/bench/plan/generator.hpp>
#include <graphmatch/bench/plan/options.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

namespace graphmatch::internal::bench {

bool is_generated(std::string_view operand) { return operand.starts_with("generate "); }

bool generates_pair(const std::string& operand) {
  if (!is_generated(operand)) return false;
  const Words words = split_options(operand);
  return words.size() > 1 && is_one_of(words[1], {"planted", "shuffled", "weighted"});
}

std::filesystem::path generated_file(const std::filesystem::path& folder, const std::string& operand, int side) {
  const std::string format = value_of("--to", split_options(operand)).value_or("json");
  return folder / (digest_of_text(operand) + (side == 1 && generates_pair(operand) ? "-b." : "-a.") + format);
}

void Generator::make(const std::string& operand) const {
  Words files{generated_file(folder, operand, 0)};
  if (generates_pair(operand)) files.push_back(generated_file(folder, operand, 1));
  Words words = split_options(operand);
  if (words.size() < 2 || words[1].starts_with('-')) throw InputError("'generate' must be followed by a kind of graph");
  if (std::filesystem::exists(files[0])) return;
  // With all its outputs named here, the command refuses any that the suite names.
  words.insert(words.begin() + 2, files.begin(), files.end());
  words.insert(words.begin(), graphmatch);
  std::filesystem::create_directories(folder);
  const Ended ended = launcher.run({words, folder});
  if (ended.status != 0) throw InputError(in_quotes(operand) + " ended with " + ended.complaint());
}

}  // namespace graphmatch::internal::bench
