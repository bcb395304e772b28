#include <graphmatch/cli/options/shard.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <charconv>

namespace graphmatch::cli {

std::pair<int, int> shard_of(const Arguments& arguments) {
  const std::string given = arguments.text("shard").value_or("1/1");
  const char* const end = given.data() + given.size();
  int number = 0;
  int count = 0;
  const char* const slash = std::from_chars(given.data(), end, number).ptr;
  if (*slash != '/' || std::from_chars(slash + 1, end, count).ptr != end || number < 1 || number > count) {
    throw UsageError("--shard needs I/N with I from 1 to N, not " + internal::in_quotes(given));
  }
  return {number, count};
}

}  // namespace graphmatch::cli
