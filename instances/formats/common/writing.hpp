#pragma once

#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/instances/write.hpp>

#include <concepts>
#include <set>

namespace graphmatch::internal {

/// Whether the text can stand between spaces, also at the start of a line, where # and % open a comment.
bool is_plain_word(std::string_view text);
/// Whether a reader that trims gives the text back.
bool is_trimmed_text(std::string_view text);
/// An attribute's name that such a reader gives back: trimmed, and with "_" for control characters.
std::string trimmed_key(const std::string& name);

/// One file being written. It calls the format's writer with each graph, already without the structure that the format
/// cannot hold, and says once each what is lost.
class Writing {
 public:
  /// An attribute, and what it is called in the file.
  struct Column {
    std::string name;
    std::string key;
  };
  enum class Of : std::uint8_t { vertices, edges, graph };

  Writing(std::ostream& stream, const Format& format, const WriteOptions& options)
      : stream_(stream), format_(format), options_(options) {}
  void add(const Graph& graph);
  void finish();

  const Format& format() const { return format_; }
  bool holds(unsigned features) const { return (format_.holds & features) == features; }
  const Graph& graph() const { return graph_; }
  bool is_first() const { return written_ == 0; }
  bool is_last() const { return last_; }
  /// Every graph of the file, for a format that must see them before it writes the first.
  const std::vector<Graph>& all_graphs() const { return waiting_; }

  Writing& operator<<(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() > 1 << 16) drain();
    return *this;
  }
  Writing& operator<<(char letter) { return *this << std::string_view(&letter, 1); }
  Writing& operator<<(std::integral auto number) { return *this << std::to_string(number); }

  /// Warns that the format cannot hold something.
  void lose(const std::string& what);
  void warn(const std::string& remark);

  /// Numbers the vertices instead if a name is not UTF-8 or does not fit.
  void require_names(bool (*fits)(std::string_view) = nullptr);
  std::string name(Vertex v) const { return numbered_ ? std::to_string(v) : graph_.vertex_name(v); }
  /// For a format that numbers the vertices from `first`.
  void lose_names(int first);
  /// A label or a value as valid UTF-8.
  std::string valid_text(std::string_view text);
  /// A label with "_" for what would end or hide the word.
  std::string word(std::string_view label, bool starts_line = false);
  /// For a format that takes exactly one word.
  std::string only_word(const LabelSet& labels, bool starts_line = false);
  /// Text for a format whose reader trims it and which has no control characters.
  std::string trimmed_text(std::string_view text);
  /// The attributes, under distinct keys that `key_for` makes from their names and that the reader takes. "label" is
  /// kept for the labels.
  std::vector<Column> columns(const Graph& graph, Of elements, std::string (*key_for)(const std::string&) = nullptr);

 private:
  void write(const Graph& graph, bool last);
  Graph reduced(const Graph& graph);
  void report_losses();
  void drain();

  std::ostream& stream_;
  const Format& format_;
  const WriteOptions& options_;
  std::string buffer_;
  std::vector<Graph> waiting_;
  Graph graph_;
  std::size_t written_ = 0;
  bool last_ = false;
  bool numbered_ = false;
  std::set<std::string> said_;
};

int element_count(const Graph& graph, Writing::Of elements);
/// An attribute of a vertex, an edge or the graph, or null.
const Attribute* attribute_of(const Graph& graph, Writing::Of elements, int element, const std::string& name);
const LabelSet& labels_of(const Graph& graph, Writing::Of elements, int element);
/// A number in JSON's spelling, which the other formats take too; nothing for other types.
std::optional<std::string> number_text(const Attribute& attribute);

}  // namespace graphmatch::internal
