#pragma once

#include <graphmatch/retrieval/index.hpp>
#include <graphmatch/retrieval/index/tree/tree.hpp>

namespace graphmatch::internal {

inline constexpr int index_format_version = 1;

/// Graphs of consecutive ids, which share a record of summaries and a decision tree. A change rebuilds only its block.
struct BlockInfo {
  std::int64_t number = 0;
  int graphs = 0;
  int directed_graphs = 0;
  /// What made the canonical keys; keys from different makers cannot be compared.
  std::string key_maker;
  SequenceCounts sequences;
  TreeRoot tree;

  std::int64_t id_of(int slot) const { return number * block_size + slot; }
};

/// The record from which all others are found, so that none can go missing unnoticed.
struct IndexHeader {
  std::int64_t next_id = 0;
  std::optional<std::uint64_t> tree_size;
  bool full_tree = false;
  LabelWeights label_weights;
  /// By rising number; none is empty.
  std::vector<BlockInfo> blocks;
};

std::string encode_header(const IndexHeader& header);
IndexHeader decode_header(std::string_view bytes);

/// Everything but the size of the file.
IndexInfo describe_header(const IndexHeader& header);

}  // namespace graphmatch::internal
