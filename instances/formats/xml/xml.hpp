#pragma once

#include <graphmatch/instances/formats/common/reading.hpp>

#include <exception>

struct XML_ParserStruct;

namespace graphmatch::internal {

/// Walks down an XML file element by element, while Expat parses it a piece at a time. No DTD is fetched and no entity
/// is resolved beyond XML's own five. The reading's errors name the line of the element entered last.
class XmlFile {
 public:
  /// Enters the root.
  explicit XmlFile(Reading& reading);
  XmlFile(const XmlFile&) = delete;
  XmlFile& operator=(const XmlFile&) = delete;
  ~XmlFile() { reading_.locate_by({}); }

  Reading& reading() const { return reading_; }
  /// How many elements are entered and not left.
  int depth() const { return depth_; }
  /// Enters the next child of the element at that depth, passing over the rest of the last. Leaves the element if it
  /// has no more. Adds its own text on the way to `text`, if that is given.
  bool next_child(int parent_depth, std::string* text = nullptr);
  /// The rest of the present element's own text, trimmed; leaves the element.
  std::string take_text();

  // These describe the element just entered, and are valid until the next step.

  /// Without a namespace prefix.
  std::string_view tag() const { return tag_; }
  std::optional<std::string_view> find(std::string_view attribute) const;
  /// Trimmed.
  std::string_view value(std::string_view attribute, std::string_view usual = "") const;
  /// Not trimmed. Refuses an element that lacks the attribute.
  std::string_view required(std::string_view attribute) const;

  void stand_at(std::size_t line) { line_ = line; }

 private:
  struct Event {
    enum class Kind : std::uint8_t { start, end, text };
    Kind kind;
    std::size_t line;
    // A start has its tag, then the name and the value of each attribute.
    std::uint32_t first_text;
    std::uint32_t end_text;
  };
  struct Handlers;

  bool parse_piece();
  std::string_view text_at(std::uint32_t index) const {
    return {letters_.data() + starts_[index], starts_[index + 1] - starts_[index]};
  }

  Reading& reading_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  // The events of one piece, and their texts side by side.
  std::vector<Event> events_;
  std::string letters_;
  std::vector<std::size_t> starts_;
  std::size_t next_event_ = 0;
  std::exception_ptr fault_;  // thrown once the events before it are used up
  std::size_t bytes_wanted_ = 1;
  std::size_t lines_skipped_ = 0;
  bool started_ = false;
  bool ended_ = false;
  std::string unread_encoding_;  // as declared; text in it will do while it is ASCII
  int depth_ = 0;
  std::size_t line_ = 0;
  std::string_view tag_;
};

// Each of these starts inside the root.
void read_graphml(XmlFile& file);
void read_gxl(XmlFile& file);
void read_gexf(XmlFile& file);
void read_collection_list(XmlFile& file);

}  // namespace graphmatch::internal
