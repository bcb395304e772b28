#include <graphmatch/retrieval/index/tree/label_weights.hpp>
#include <graphmatch/support/tables/table.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

namespace graphmatch::internal {

LabelWeights read_label_weights(const std::string& path) {
  Table table(path);
  table.take_heading([](const Row& row) {
    return is_one_of(keyword_of(row[1]), {"weight", "weights", "rank", "order"});
  });
  LabelWeights weights;
  for (const Row& row : table.rows()) {
    if (row.fields.size() != 2) table.fail(row, "expected a label and its weight");
    if (!weights.emplace(row[0], table.number(row, 1)).second) {
      table.fail(row, "the label " + in_quotes(row[0]) + " has a weight already");
    }
  }
  return weights;
}

}  // namespace graphmatch::internal
