#include <graphmatch/instances/formats/xml/xml_splitter.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal {
namespace {

std::string_view name_in_tag(std::string_view tag) {
  const auto ends_name = [](char c) { return is_space(c) || c == '/' || c == '>'; };
  return {tag.begin() + 1, std::find_if(tag.begin() + 1, tag.end(), ends_name)};
}

}  // namespace

void XmlSplitter::take(std::size_t count) {
  if (part_.size() + count > most_bytes_held) text_.fail(graph_too_large);
  part_.append(rest_.data(), count);
  rest_.remove_prefix(count);
}

bool XmlSplitter::take_until(std::string_view mark) {
  while (fill()) {
    take(std::min(rest_.find(mark), rest_.size()));
    if (!rest_.empty()) return true;
  }
  return false;
}

void XmlSplitter::take_between(std::string_view opener, std::string_view closer) {
  take(opener.size());
  if (take_until(closer)) take(closer.size());
}

// A DOCTYPE is taken up to its "[". What follows there are comments and declarations, which are taken like any others.
void XmlSplitter::take_tag() {
  const auto is_mark = [](char c) { return c == '>' || c == '[' || c == '"' || c == '\''; };
  while (fill()) {
    take(std::find_if(rest_.begin(), rest_.end(), is_mark) - rest_.begin());
    if (rest_.empty()) continue;
    if (rest_[0] == '>' || rest_[0] == '[') return take(1);
    const std::string_view quote = rest_[0] == '"' ? "\"" : "'";
    take_between(quote, quote);
  }
}

std::string& XmlSplitter::next_part() {
  part_.clear();
  if (has_more()) part_.append("<").append(root_).append(">");
  fill();
  first_line_ = text_.line_number();
  for (bool has_graph = false; take_until("<");) {
    if (rest_.starts_with("<!--")) {
      take_between("<!--", "-->");
    } else if (rest_.starts_with("<![")) {
      take_between("<![", "]]>");
    } else if (rest_.starts_with("<?")) {
      take_between("<?", "?>");
    } else if (rest_.starts_with("<!")) {
      take_tag();
    } else if (rest_.starts_with("</")) {
      take_tag();
      if (depth_ > 0) --depth_;
    } else {
      if (depth_ == 0) root_ = name_in_tag(rest_);
      // Each cut repeats the root's name, so a long one would take time out of all proportion to the file.
      const bool can_cut = depth_ == 1 && root_.size() <= most_name_bytes;
      if (can_cut && local_name(name_in_tag(rest_)) == "graph" && std::exchange(has_graph, true)) {
        return part_.append("</").append(root_).append(">");
      }
      take_tag();
      if (!part_.ends_with("/>")) ++depth_;
    }
  }
  return part_;
}

}  // namespace graphmatch::internal
