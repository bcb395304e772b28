#include <graphmatch/retrieval/index/blocks.hpp>
#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/support/limits/thread_count.hpp>
#include <graphmatch/support/text/text.hpp>

#include <cmath>

namespace graphmatch {

class IndexWriter::Change {
 public:
  Change(const std::string& path, IndexOptions options)
      : threads_(options.threads), stop_(options.cancellation), store_(path, internal::Access::write, &stop_) {
    internal::IndexHeader& header = store_.header();
    if (options.tree_size || options.full_tree) {
      header.tree_size = options.tree_size;
      header.full_tree = options.full_tree;
    }
    reweighed_ = options.label_weights && *options.label_weights != header.label_weights;
    if (reweighed_) header.label_weights = std::move(*options.label_weights);
  }

  bool add(const Graph& graph) {
    stop_.throw_if_requested();
    if (graph.name().empty()) throw InputError("a graph needs a name to go into an index");
    const std::optional<std::int64_t> known = find(graph.name());
    const std::int64_t id = known.value_or(store_.header().next_id);
    auto written = edits_[id / internal::block_size].written[id % internal::block_size];
    if (written) {
      throw InputError("two graphs are named " + internal::in_quotes(graph.name()) +
                       ", but an index knows its graphs by name");
    }
    const std::string record = internal::encode_graph(graph);
    guarded([&] { store_.put_graph(id, graph.name(), record); });
    written = true;
    if (!known) ++store_.header().next_id;
    return known.has_value();
  }

  bool remove(std::string_view name) {
    const std::optional<std::int64_t> id = find(name);
    if (!id) return false;
    guarded([&] { store_.erase_graph(*id); });
    edits_[*id / internal::block_size].removed.set(*id % internal::block_size);
    return true;
  }

  IndexInfo commit() {
    internal::update_blocks(store_, edits_, reweighed_, threads_, stop_);
    stop_.throw_if_requested();
    return store_.commit();
  }

  bool broken() const { return broken_; }

 private:
  // SQLite's own index of names has no checksum, so the row that it points to must bear the name out.
  std::optional<std::int64_t> find(std::string_view name) {
    std::optional<std::int64_t> id;
    guarded([&] { id = store_.find_graph(name); });
    if (id && internal::decode_name(store_.get(internal::IndexTable::graphs, *id)) != name) {
      store_.database().refuse_damaged("a name leads to the wrong graph");
    }
    return id;
  }

  // After a failed statement SQLite may have ended the transaction, and would commit any further one at once.
  template <class Statement>
  void guarded(const Statement& statement) {
    broken_ = true;
    statement();
    broken_ = false;
  }

  int threads_;
  Cancellation stop_;
  internal::IndexStore store_;
  std::map<std::int64_t, internal::BlockEdits> edits_;
  bool reweighed_ = false;
  bool broken_ = false;
};

IndexWriter::IndexWriter(const std::string& path, IndexOptions options) {
  internal::require_thread_count(options.threads);
  for (const auto& [label, weight] : options.label_weights.value_or(internal::LabelWeights())) {
    if (!std::isfinite(weight)) throw UsageError("the weight of " + internal::in_quotes(label) + " is not finite");
  }
  change_ = std::make_unique<Change>(path, std::move(options));
}

IndexWriter::IndexWriter(IndexWriter&&) noexcept = default;
IndexWriter& IndexWriter::operator=(IndexWriter&&) noexcept = default;
IndexWriter::~IndexWriter() = default;

IndexWriter::Change& IndexWriter::change() {
  if (!change_ || change_->broken()) throw UsageError("this index writer has committed or failed already");
  return *change_;
}

bool IndexWriter::add(const Graph& graph) { return change().add(graph); }

bool IndexWriter::remove(std::string_view name) { return change().remove(name); }

IndexInfo IndexWriter::commit() {
  Change& last = change();
  const std::unique_ptr<Change> closing = std::move(change_);
  return last.commit();
}

}  // namespace graphmatch
