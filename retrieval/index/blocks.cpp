#include <graphmatch/retrieval/index/blocks.hpp>
#include <graphmatch/retrieval/index/key.hpp>
#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/retrieval/index/summary.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <deque>
#include <future>

namespace graphmatch::internal {
namespace {

struct StoredGraph {
  std::string record;
  std::string summary;  // empty when it has to be made
};

using BlockContents = std::map<int, StoredGraph>;

// Runs jobs side by side. Each returns a last step, such as writing to the database, for the calling thread.
class BlockJobs {
 public:
  explicit BlockJobs(int threads) : threads_(threads) {}

  void add(std::function<std::function<void()>()> job) {
    running_.push_back(std::async(threads_ > 1 ? std::launch::async : std::launch::deferred, std::move(job)));
    finish(threads_ - 1);
  }

  void finish(std::size_t left = 0) {
    for (; running_.size() > left; running_.pop_front()) running_.front().get()();
  }

 private:
  int threads_;
  std::deque<std::future<std::function<void()>>> running_;
};

// `known` is the block as it was before the edits.
BlockContents load_block(IndexStore& store, const BlockInfo& known, const BlockEdits& edits) {
  BlockContents contents;
  const bool keys_hold = known.key_maker == canonical_key_version();
  for (SummaryCursor entry(store, known); entry.next();)
    contents[entry.slot()].summary = keys_hold ? entry.summary() : "";
  for (int slot = 0; slot < block_size; ++slot) {
    if (edits.written[slot]) contents[slot].summary.clear();
    if (edits.removed[slot]) contents.erase(slot);
  }
  for (auto& [slot, stored] : contents) stored.record = store.get(IndexTable::graphs, known.id_of(slot));
  return contents;
}

std::string full_summary(std::string_view record, const Graph& graph, const Cancellation& stop) {
  Summary summary = summarise(graph);
  add_regions_and_paths(summary, graph);
  summary.key = short_key(graph, stop);
  summary.parallel_edges = has_parallel_edges(record);
  return encode_summary(summary);
}

std::map<int, std::string> summarise_block(const BlockContents& contents, BlockInfo& block, const Cancellation& stop) {
  std::map<int, std::string> summaries;
  for (const auto& [slot, stored] : contents) {
    stop.throw_if_requested();
    const Graph graph = decode_structure(stored.record, Repeats::merge);
    summaries[slot] = stored.summary.empty() ? full_summary(stored.record, graph, stop) : stored.summary;
    ++block.graphs;
    block.directed_graphs += graph.directed() ? 1 : 0;
    block.sequences.add(graph);
  }
  return summaries;
}

void update_summaries(IndexStore& store, const std::map<std::int64_t, BlockEdits>& edits, int threads,
                      const Cancellation& stop) {
  std::map<std::int64_t, BlockInfo> blocks;
  for (const BlockInfo& block : store.header().blocks) blocks[block.number] = block;
  BlockJobs jobs(threads);
  for (const auto& [number, edit] : edits) {
    BlockInfo& block = blocks[number];
    block.number = number;
    BlockContents contents = load_block(store, block, edit);
    block = {.number = number, .key_maker = canonical_key_version()};
    jobs.add([&store, &block, &stop, contents = std::move(contents)] {
      return [&store, &block, summaries = summarise_block(contents, block, stop)] {
        store.put_tree(block.number, "");
        store.put_summaries(block.number, summaries);
      };
    });
  }
  jobs.finish();
  store.header().blocks.clear();
  for (const auto& [number, block] : blocks) {
    if (block.graphs > 0) store.header().blocks.push_back(block);
  }
}

double tree_budget(const IndexHeader& header) {
  if (header.tree_size) return static_cast<double>(*header.tree_size);
  // A larger tree rules out more graphs, but takes longer to build and more room than the graphs themselves.
  constexpr double sequences_per_graph = 1e3;
  constexpr double least_sequences = 1e5;
  constexpr double most_in_a_full_tree = 1e7;
  if (header.full_tree) return most_in_a_full_tree;
  return std::max(least_sequences, sequences_per_graph * static_cast<double>(describe_header(header).graphs));
}

bool depth_fits(const IndexHeader& header, int depth) {
  double sequences = 0;
  for (const BlockInfo& block : header.blocks) {
    if (block.sequences.up_to(depth) > most_sequences_in_a_tree) return false;
    sequences += block.sequences.up_to(depth);
  }
  return sequences <= tree_budget(header);
}

[[noreturn]] void refuse_full_tree(const IndexHeader& header) {
  const IndexInfo info = describe_header(header);
  const std::string limit = info.ordered_sequences > tree_budget(header)
                                ? "the tree size of " + format_number(tree_budget(header))
                                : "the limit of " + format_number(most_sequences_in_a_tree) + " for a block of graphs";
  throw InputError("the full tree would hold " + sequence_count_text(info.ordered_sequences) + " ordered sequences (" +
                   sequence_count_text(info.unordered_sequences) + " unordered), more than " + limit +
                   "; --tree-size alone cuts it to fit");
}

int chosen_depth(const IndexHeader& header) {
  int depth = 0;
  while (depth < deepest_tree && depth_fits(header, depth + 1)) ++depth;
  for (const BlockInfo& block : header.blocks) {
    if (header.full_tree && depth < block.sequences.largest_graph) refuse_full_tree(header);
  }
  return depth;
}

void update_trees(IndexStore& store, bool reweighed, int threads, const Cancellation& stop) {
  const int depth = chosen_depth(store.header());
  BlockJobs jobs(threads);
  for (BlockInfo& block : store.header().blocks) {
    const int own_depth = std::min(depth, block.sequences.largest_graph);
    if (block.tree.depth == own_depth && !reweighed) continue;
    jobs.add([&store, &block, &stop, own_depth, contents = load_block(store, block, {})] {
      std::vector<SlottedGraph> graphs;
      graphs.reserve(contents.size());
      for (const auto& [slot, stored] : contents)
        graphs.push_back({slot, decode_structure(stored.record, Repeats::merge)});
      return [&store, &block, tree = build_tree(graphs, own_depth, store.header().label_weights, stop)] {
        block.tree = tree.root;
        store.put_tree(block.number, tree.bytes);
      };
    });
  }
  jobs.finish();
}

}  // namespace

void update_blocks(IndexStore& store, const std::map<std::int64_t, BlockEdits>& edits, bool reweighed, int threads,
                   const Cancellation& stop) {
  update_summaries(store, edits, threads, stop);
  update_trees(store, reweighed, threads, stop);
}

}  // namespace graphmatch::internal
