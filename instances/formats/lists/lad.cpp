// LAD: the number of vertices, then for each vertex "[LABEL] DEGREE" and that many "NEIGHBOUR [LABEL]".
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/graph/indexing.hpp>
#include <graphmatch/instances/graph/names.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <array>

namespace graphmatch::internal {
namespace {

struct LadVariant {
  std::string_view name;
  int lead;    // words before the degree
  int stride;  // words for each neighbour
};

constexpr LadVariant plain_lad{"plain-lad", 0, 1};
constexpr LadVariant vertex_labelled_lad{"vertex-labelled-lad", 1, 1};
constexpr LadVariant labelled_lad{"labelled-lad", 1, 2};

// The file does not say which variant it is, so its words are kept, to be tried as each.
class LadReader {
 public:
  explicit LadReader(Reading& reading) : reading_(reading) {
    LineScanner scanner(reading);
    scanner.require_line("the number of vertices");
    vertices_ = reading.checked_vertex_count(scanner.number("the number of vertices"));
    words_.reserve(std::min<std::size_t>(reading.source().size_hint() / 2, most_edges));
    do {
      if (scanner.at_end()) continue;
      lines_.push_back({words_.size(), reading.text().line_number()});
      for (scanner.take_numbers(words_); !scanner.at_end(); scanner.take_numbers(words_)) {
        const int number = scanner.small_number();
        words_.push_back(number >= 0 ? number : ~other_words_.add(scanner.word()));
      }
      reading.checked_edge_count(words_.size() / 4);
    } while (scanner.next_line());
  }

  void read_any() {
    const LadVariant variant = choose_variant();
    reading_.set_format(variant.name == plain_lad.name ? "lad" : variant.name);
    read_as(variant, Link::open);
  }

  void read(const LadVariant& variant, Link link) {
    if (const auto fault = first_fault(variant, false)) {
      refuse(fits_lines(variant, 1) ? first_fault(variant, true).value_or(*fault) : *fault);
    }
    read_as(variant, link);
  }

 private:
  struct Line {
    std::size_t first_word;
    std::size_t number;
  };
  struct Fault {
    std::size_t word;
    std::string cause;
  };

  std::string spelling(int word) const { return word >= 0 ? std::to_string(word) : other_words_[~word]; }

  [[noreturn]] void refuse(const Fault& fault) const {
    const auto after = std::partition_point(lines_.begin(), lines_.end(),
                                            [&](const Line& line) { return line.first_word <= fault.word; });
    reading_.fail_at(after == lines_.begin() ? 1 : (after - 1)->number, fault.cause);
  }

  std::size_t line_end(std::size_t line) const {
    return line + 1 < lines_.size() ? lines_[line + 1].first_word : words_.size();
  }

  // Whether the first lines have the lengths that their degrees ask for.
  bool fits_lines(const LadVariant& variant, std::size_t count) const {
    for (std::size_t line = 0; line < std::min(count, lines_.size()); ++line) {
      const std::size_t place = lines_[line].first_word + variant.lead;
      if (place >= line_end(line) || words_[place] < 0) return false;
      if (place + 1 + std::size_t{1} * words_[place] * variant.stride != line_end(line)) return false;
    }
    return true;
  }

  // With `by_line`, each vertex must have a line to itself.
  std::optional<Fault> first_fault(const LadVariant& variant, bool by_line) const {
    std::size_t place = 0;
    for (Vertex v = 0; v < vertices_; ++v) {
      place += variant.lead;
      if (place >= words_.size()) {
        return Fault{place, "the file ends after " + std::to_string(v) + " of its " +
                                counted(vertices_, "vertex", "vertices") + "; is it cut short?"};
      }
      const int degree = words_[place];
      if (degree < 0) return Fault{place, "expected a degree, but found " + in_quotes(spelling(degree))};
      const std::size_t end = place + 1 + std::size_t{1} * degree * variant.stride;
      if (by_line ? end != line_end(v) : end > words_.size()) {
        return Fault{place, "vertex " + std::to_string(v) + " has degree " + std::to_string(degree) +
                                ", but another number of neighbours follows"};
      }
      for (++place; place < end; place += variant.stride) {
        const int neighbour = words_[place];
        if (static_cast<unsigned>(neighbour) < static_cast<unsigned>(vertices_)) continue;
        if (neighbour < 0) return Fault{place, "expected a vertex number, but found " + in_quotes(spelling(neighbour))};
        return Fault{place, out_of_range(neighbour, 0, vertices_)};
      }
    }
    if (place == words_.size()) return std::nullopt;
    return Fault{place, "the file goes on after the " + counted(vertices_, "vertex", "vertices") + " that it promises"};
  }

  // Calls `at_vertex` with each vertex and the place of its first word, and `at_neighbour` for each of its neighbours.
  template <class AtVertex, class AtNeighbour>
  void walk(const LadVariant& variant, const AtVertex& at_vertex, const AtNeighbour& at_neighbour) const {
    std::size_t place = 0;
    for (Vertex v = 0; v < vertices_; ++v) {
      at_vertex(v, place);
      int degree = words_[place + variant.lead];
      for (place += variant.lead + 1; degree > 0; --degree, place += variant.stride) at_neighbour(v, place);
    }
  }

  // Whether each edge is listed at both ends, with the same labels.
  bool is_symmetric(const LadVariant& variant) const {
    // Each entry goes to the row of its lower end, as twice the upper end, plus 1 if it is listed there.
    const Adjacency rows = group_by_row<true>(vertices_, [&](const auto& add) {
      walk(
          variant, [](Vertex, std::size_t) {},
          [&](Vertex v, std::size_t place) {
            const Vertex w = words_[place];
            if (v != w) add(std::min(v, w), v < w ? 2 * w : 2 * v + 1, variant.stride == 2 ? words_[place + 1] : 0);
          });
    });
    std::array<std::vector<std::pair<Vertex, int>>, 2> sides;
    for (Vertex v = 0; v < vertices_; ++v) {
      for (int i = rows.start[v]; i < rows.start[v + 1]; ++i) {
        sides[rows.neighbours[i] % 2].emplace_back(rows.neighbours[i] / 2, rows.edges[i]);
      }
      for (auto& side : sides) {
        std::sort(side.begin(), side.end());
        side.erase(std::unique(side.begin(), side.end()), side.end());
      }
      if (sides[0] != sides[1]) return false;
      for (auto& side : sides) side.clear();
    }
    return true;
  }

  std::vector<LadVariant> fitting_variants(bool by_line) const {
    std::vector<LadVariant> fitting;
    for (const LadVariant& variant : {plain_lad, vertex_labelled_lad, labelled_lad}) {
      if (!first_fault(variant, by_line)) fitting.push_back(variant);
    }
    // Without edges the two labelled variants are one.
    if (fitting.size() > 1 && words_.size() == std::size_t{2} * vertices_) fitting.pop_back();
    return fitting;
  }

  LadVariant choose_variant() const {
    if (vertices_ == 0 && words_.empty()) return plain_lad;
    std::vector<LadVariant> fitting = fitting_variants(true);
    // Where lines are wrapped or joined, only plain LAD is trusted: a damaged file can fit another variant by chance.
    if (fitting.empty() && lines_.size() != vertices_ && !first_fault(plain_lad, false)) return plain_lad;
    if (fitting.empty()) refuse(likeliest_fault());
    if (fitting.size() == 1) return fitting[0];
    // A reading that lists each edge at both ends is hardly chance.
    const bool first_symmetric = is_symmetric(fitting[0]);
    const bool second_symmetric = is_symmetric(fitting[1]);
    if (first_symmetric && !second_symmetric) return fitting[0];
    const std::string doubt = "the file fits two LAD variants; choose --format " + std::string(fitting[0].name) +
                              " or --format " + std::string(fitting[1].name);
    if (second_symmetric && !first_symmetric) reading_.fail_at(0, doubt);
    reading_.warn(0, doubt + " (read as the first)");
    return fitting[0];
  }

  // The fault of the variant that explains most of the file.
  Fault likeliest_fault() const {
    std::optional<Fault> furthest;
    for (const LadVariant& variant : {plain_lad, vertex_labelled_lad, labelled_lad}) {
      auto fault = first_fault(variant, true);
      if (!fault || (furthest && (fault->word <= furthest->word + 1 || !fits_lines(variant, 1)))) continue;
      if (furthest) fault->cause += " (read as " + std::string(variant.name) + "; --format chooses another variant)";
      furthest = fault;
    }
    return furthest.value_or(Fault{});
  }

  void read_as(const LadVariant& variant, Link link) {
    GraphBuilder& builder = reading_.builder();
    builder.add_numbered_vertices(vertices_);
    const auto label_vertex = [&](Vertex v, std::size_t place) {
      if (variant.lead == 1) reading_.vertex_label(v, spelling(words_[place]));
    };
    if (variant.stride == 2) {
      if (!is_symmetric(variant)) link = Link::arc;
      walk(variant, label_vertex, [&](Vertex v, std::size_t place) {
        builder.add_to_cyclic_order(v, words_[place]);
        if (words_[place] < v && link == Link::open && !reading_.makes_arcs(link)) return;  // added at its other end
        reading_.edge_label(reading_.add_link(v, words_[place], link), spelling(words_[place + 1]));
      });
    } else {
      // The neighbours move to the front of the words, behind the place that is being read.
      std::vector<int> start(vertices_ + 1);
      int kept = 0;
      walk(
          variant,
          [&](Vertex v, std::size_t place) {
            label_vertex(v, place);
            start[v] = kept;
          },
          [&](Vertex, std::size_t place) { words_[kept++] = words_[place]; });
      start.back() = reading_.checked_edge_count(kept / 2) * 2 + kept % 2;
      words_.resize(kept);
      builder.add_neighbour_lists(std::move(start), std::move(words_), reading_.makes_arcs(link));
    }
    reading_.declare(link);
    reading_.finish_graph();
  }

  Reading& reading_;
  int vertices_ = 0;
  std::vector<int> words_;  // after the first; a word that is no number is the complement of its index below
  Names other_words_;
  std::vector<Line> lines_;
};

}  // namespace

void read_lad(Reading& reading) { LadReader(reading).read_any(); }
void read_plain_lad(Reading& reading) { LadReader(reading).read(plain_lad, Link::open); }
void read_directed_lad(Reading& reading) { LadReader(reading).read(plain_lad, Link::arc); }
void read_vertex_labelled_lad(Reading& reading) { LadReader(reading).read(vertex_labelled_lad, Link::open); }
void read_labelled_lad(Reading& reading) { LadReader(reading).read(labelled_lad, Link::open); }

}  // namespace graphmatch::internal
