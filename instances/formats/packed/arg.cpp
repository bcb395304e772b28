// MIVIA's binary ARG files, in 16-bit little-endian words: the number of vertices, then for each its number of arcs and
// their targets. The labelled variant has a label for each vertex after the first word, and one after each target.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>

namespace graphmatch::internal {
namespace {

unsigned word_at(std::string_view bytes, std::size_t place) {
  return static_cast<unsigned char>(bytes[2 * place]) | static_cast<unsigned char>(bytes[2 * place + 1]) << 8;
}

class ArgReader {
 public:
  explicit ArgReader(Reading& reading) : reading_(reading), bytes_(reading.source().read_all()) {}

  void read_any() {
    const std::string as_plain = fault(false);
    const std::string as_labelled = fault(true);
    if (as_plain.empty() && as_labelled.empty() && word(0) > 0) {
      reading_.fail("the file fits both ARG variants; choose --format plain-arg or --format labelled-arg");
    }
    if (!as_plain.empty() && !as_labelled.empty()) {
      reading_.fail("this is neither text nor a sound ARG file (plain: " + as_plain + "; labelled: " + as_labelled +
                    ")");
    }
    reading_.set_format(as_plain.empty() ? "arg" : "labelled-arg");
    read(!as_plain.empty());
  }

  void read(bool labelled) {
    if (const std::string cause = fault(labelled); !cause.empty()) reading_.fail(cause);
    GraphBuilder& builder = reading_.builder();
    std::size_t place = 0;
    const int vertices = word(place++);
    builder.add_numbered_vertices(vertices);
    reading_.declare(Link::arc);
    for (Vertex v = 0; v < vertices && labelled; ++v) builder.add_vertex_label(v, std::to_string(word(place++)));
    for (Vertex v = 0; v < vertices; ++v) {
      for (int left = word(place++); left > 0; --left) {
        const Edge e = reading_.add_link(v, word(place++), Link::arc);
        if (labelled) builder.add_edge_label(e, std::to_string(word(place++)));
      }
    }
    reading_.finish_graph();
  }

 private:
  int word(std::size_t place) const { return static_cast<int>(word_at(bytes_, place)); }

  // Empty if the file is of this variant.
  std::string fault(bool labelled) const {
    constexpr const char* cut_short = "the file is cut short";
    const std::size_t size = bytes_.size() / 2;
    if (size == 0) return cut_short;
    const int vertices = word(0);
    const std::size_t stride = labelled ? 2 : 1;
    std::size_t place = labelled ? 1 + vertices : 1;
    for (Vertex v = 0; v < vertices; ++v) {
      if (place >= size || place + 1 + word(place) * stride > size) return cut_short;
      for (int left = word(place++); left > 0; --left, place += stride) {
        if (word(place) >= vertices)
          return "at byte " + std::to_string(2 * place) + ", " + out_of_range(word(place), 0, vertices);
      }
    }
    return 2 * place == bytes_.size() ? ""
                                      : "the file goes on after its last vertex, at byte " + std::to_string(2 * place);
  }

  Reading& reading_;
  std::string bytes_;
};

}  // namespace

// UTF-16 has zero bytes too, but no units that are control characters, as small degrees and vertices are.
bool looks_like_arg(Reading& reading) {
  if (reading.source().peek(4).find('\0') == std::string_view::npos && reading.source().size_hint() == 0) return false;
  const std::string_view start = reading.source().peek(1024);
  if (start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff")) return false;
  if (start.starts_with(std::string_view("\0\0\xfe\xff", 4)) || start.find('\0') == std::string_view::npos)
    return false;
  for (std::size_t place = 0; place < start.size() / 2; ++place) {
    const unsigned word = word_at(start, place);
    if (word < '\t' || (word > '\r' && word < ' ')) return true;
  }
  return false;
}

void read_arg(Reading& reading) { ArgReader(reading).read_any(); }
void read_plain_arg(Reading& reading) { ArgReader(reading).read(false); }
void read_labelled_arg(Reading& reading) { ArgReader(reading).read(true); }

}  // namespace graphmatch::internal
