#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/xml/xml.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <expat.h>

#include <algorithm>

namespace graphmatch::internal {

// Expat is C, so an exception waits outside it.
struct XmlFile::Handlers {
  template <class Work>
  static void guarded(void* data, const Work& work) {
    XmlFile& file = *static_cast<XmlFile*>(data);
    if (file.fault_) return;
    try {
      work(file);
    } catch (...) {
      file.fault_ = std::current_exception();
      XML_StopParser(file.parser_.get(), XML_FALSE);
    }
  }

  static std::size_t line_of(const XmlFile& file) {
    return file.lines_skipped_ + XML_GetCurrentLineNumber(file.parser_.get());
  }
  static std::uint32_t texts(const XmlFile& file) { return static_cast<std::uint32_t>(file.starts_.size() - 1); }
  static void keep(XmlFile& file, std::string_view text) { file.starts_.push_back(file.letters_.append(text).size()); }

  static void start(void* data, const char* name, const char** attributes) {
    guarded(data, [&](XmlFile& file) {
      const std::uint32_t first = texts(file);
      const std::string_view tag = name;
      keep(file, tag.substr(tag.rfind(':') + 1));
      for (; *attributes != nullptr; ++attributes) keep(file, *attributes);
      file.events_.push_back({Event::Kind::start, line_of(file), first, texts(file)});
    });
  }

  static void end(void* data, const char*) {
    guarded(data, [](XmlFile& file) { file.events_.push_back({Event::Kind::end}); });
  }

  static void text(void* data, const char* letters, int size) {
    guarded(data, [&](XmlFile& file) {
      if (!file.events_.empty() && file.events_.back().kind == Event::Kind::text) {
        file.starts_.back() = file.letters_.append(letters, size).size();
      } else {
        file.events_.push_back({Event::Kind::text, 0, texts(file)});
        keep(file, {letters, static_cast<std::size_t>(size)});
      }
    });
  }

  static void declaration(void* data, const char*, const char* encoding, int) {
    guarded(data, [&](XmlFile& file) {
      const std::string name = keyword_of(encoding != nullptr ? encoding : "");
      if (!name.starts_with("utf") && !is_one_of(name, {"", "iso88591", "latin1", "windows1252", "cp1252", "usascii"}))
        file.unread_encoding_ = encoding;
    });
  }

  static void entity(void* data, const char*, int, const char*, int, const char*, const char*, const char*,
                     const char*) {
    guarded(data, [](XmlFile& file) {
      file.reading_.fail_at(line_of(file),
                            "the file defines entities, which are never resolved; write their text in their place");
    });
  }

  static void unknown_entity(void* data, const char* name, int) {
    guarded(data, [&](XmlFile& file) {
      file.reading_.fail_at(line_of(file), "the entity " + in_quotes(name) + " is not defined in this file");
    });
  }

  static void refuse(void* data) {
    guarded(data, [](XmlFile& file) {
      const XML_Error error = XML_GetErrorCode(file.parser_.get());
      if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
      const bool is_cut = error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN ||
                          error == XML_ERROR_UNCLOSED_CDATA_SECTION;
      const std::size_t line =
          std::min(line_of(file), std::max<std::size_t>(file.reading_.text().line_number(), 1) + (file.ended_ ? 0 : 1));
      file.reading_.fail_at(line, std::string("bad XML: ") +
                                      (is_cut ? "the file ends too soon; is it cut short?" : XML_ErrorString(error)));
    });
  }
};

// The text reader has made UTF-8 of the file, whatever it declares.
XmlFile::XmlFile(Reading& reading) : reading_(reading), parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
  if (!parser_) throw std::bad_alloc();
  XML_SetUserData(parser_.get(), this);
  XML_SetElementHandler(parser_.get(), Handlers::start, Handlers::end);
  XML_SetCharacterDataHandler(parser_.get(), Handlers::text);
  XML_SetXmlDeclHandler(parser_.get(), Handlers::declaration);
  XML_SetEntityDeclHandler(parser_.get(), Handlers::entity);
  XML_SetSkippedEntityHandler(parser_.get(), Handlers::unknown_entity);
  next_child(0);
  reading.locate_by([this] { return line_; });
}

bool XmlFile::parse_piece() {
  if (fault_) std::rethrow_exception(fault_);
  if (ended_) return false;
  events_.clear();
  letters_.clear();
  starts_.assign(1, 0);
  next_event_ = 0;
  const std::string_view piece = reading_.text().peek(bytes_wanted_, TextReader::Lines::in_pieces);
  if (piece.size() > most_bytes_held / 2) reading_.fail("a tag is longer than the limit of 1 GiB");
  ended_ = piece.size() < bytes_wanted_;
  std::string_view fresh = piece;
  // XML allows nothing before its declaration, but people's files have blank lines there.
  for (; !started_ && !fresh.empty() && is_space(fresh[0]); fresh.remove_prefix(1))
    lines_skipped_ += fresh[0] == '\n' ? 1 : 0;
  started_ |= !fresh.empty();
  const bool parsed =
      XML_Parse(parser_.get(), fresh.data(), static_cast<int>(fresh.size()), ended_ ? 1 : 0) == XML_STATUS_OK;
  if (!unread_encoding_.empty() && !is_ascii(piece))
    reading_.fail_at(1, "the encoding " + in_quotes(unread_encoding_) + " is not read; save the file as UTF-8");
  reading_.text().skip(piece.size(), std::count(piece.begin(), piece.end(), '\n'));
  if (!parsed) Handlers::refuse(this);
  // Expat scans an unfinished tag again with each piece, so the pieces must grow.
  bytes_wanted_ = events_.empty() ? 2 * piece.size() + 1 : 1;
  return true;
}

bool XmlFile::next_child(int parent_depth, std::string* text) {
  while (depth_ >= parent_depth) {
    while (next_event_ == events_.size()) {
      if (!parse_piece()) return false;
    }
    const Event& event = events_[next_event_++];
    if (event.kind == Event::Kind::end) {
      --depth_;
    } else if (event.kind == Event::Kind::text) {
      if (text == nullptr || depth_ != parent_depth) continue;
      if (text->append(text_at(event.first_text)).size() > most_bytes_held)
        reading_.fail("a text is longer than the limit of 2 GiB");
    } else {
      if (++depth_ > most_nesting) reading_.fail_at(event.line, too_deep);
      if (depth_ > parent_depth + 1) continue;
      line_ = event.line;
      tag_ = text_at(event.first_text);
      return true;
    }
  }
  return false;
}

std::string XmlFile::take_text() {
  std::string text;
  for (const int own = depth_; next_child(own, &text);) {
  }
  if (const std::string_view bare = trimmed(text); bare.size() < text.size()) text = std::string(bare);
  return text;
}

std::optional<std::string_view> XmlFile::find(std::string_view attribute) const {
  const Event& event = events_[next_event_ - 1];
  for (std::uint32_t name = event.first_text + 1; name < event.end_text; name += 2) {
    if (text_at(name) == attribute) return text_at(name + 1);
  }
  return std::nullopt;
}

std::string_view XmlFile::value(std::string_view attribute, std::string_view usual) const {
  return trimmed(find(attribute).value_or(usual));
}

std::string_view XmlFile::required(std::string_view attribute) const {
  const auto found = find(attribute);
  if (!found) reading_.fail("a <" + std::string(tag_) + "> has no " + in_quotes(attribute));
  return *found;
}

void read_xml(Reading& reading) {
  XmlFile file(reading);
  const std::string kind = lower_case(file.tag());
  if (kind == "graphml") return read_graphml(file);
  if (kind == "gxl") return read_gxl(file);
  if (kind == "gexf") return read_gexf(file);
  if (kind == "graphcollection") return read_collection_list(file);
  reading.fail("expected <graphml>, <gxl>, <gexf> or <GraphCollection>, but found " + in_quotes(file.tag()));
}

}  // namespace graphmatch::internal
