#include <graphmatch/retrieval/index/summary.hpp>
#include <graphmatch/support/bits/bits.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

enum SummaryFlag : std::uint8_t { of_directed = 1, of_parallel = 2, with_regions = 4, with_paths = 8, with_key = 16 };

// Regions take time and memory that grow with the square of the vertices.
constexpr int most_vertices_for_regions = 1024;
// These are part of the stored format. Larger values would filter a little more, and make every summary longer.
constexpr int most_counted_degree = 64;
constexpr int longest_screened_path = 3;
constexpr unsigned most_counted_meetings = 128;
constexpr std::size_t path_buckets = 4096;

template <class SetOf>
std::vector<LabelCount> count_labels(const Graph& graph, int elements, const SetOf& set_of) {
  std::vector<int> uses(graph.label_sets().size(), 0);
  for (int element = 0; element < elements; ++element) ++uses[set_of(element)];
  std::vector<LabelCount> counts;
  counts.reserve(uses.size());
  if (uses[0] > 0) counts.push_back({0, uses[0]});
  for (std::size_t set = 1; set < uses.size(); ++set) {
    if (uses[set] == 0) continue;
    for (const std::string& label : graph.label_sets()[set]) {
      counts.push_back({static_cast<int>(1 + mix(stable_hash(label)) % 0xffff), uses[set]});
    }
  }
  std::sort(counts.begin(), counts.end(), [](LabelCount left, LabelCount right) { return left.hash < right.hash; });
  std::size_t kept = 0;
  for (const LabelCount label : counts) {
    if (kept > 0 && counts[kept - 1].hash == label.hash) {
      counts[kept - 1].count += label.count;
    } else {
      counts[kept++] = label;
    }
  }
  counts.resize(kept);
  return counts;
}

std::vector<int> count_degrees(const Graph& graph) {
  std::array<int, most_counted_degree + 1> exactly = {};
  std::size_t largest = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const std::size_t degree = std::min(std::max(graph.out(v).size(), graph.in(v).size()), exactly.size() - 1);
    ++exactly[degree];
    largest = std::max(largest, degree);
  }
  for (std::size_t degree = largest; degree > 1; --degree) exactly[degree - 1] += exactly[degree];
  return {exactly.begin() + 1, exactly.begin() + 1 + largest};
}

std::optional<std::array<int, 3>> largest_regions(const Graph& graph) {
  const int size = graph.vertex_count();
  if (size > most_vertices_for_regions) return std::nullopt;
  std::array<int, 3> largest = {};
  bits::Matrix reached(size, size);
  for (Vertex v = 0; v < size; ++v) bits::insert(reached[v], v);
  for (int steps = 1; steps <= 4; ++steps) {
    const bits::Matrix before = reached;
    for (Vertex v = 0; v < size; ++v) {
      for (const Vertex w : graph.out(v)) {
        for (int i = 0; i < before.words(); ++i) reached[v][i] |= before[w][i];
      }
      if (steps >= 2) largest[steps - 2] = std::max(largest[steps - 2], bits::count(reached[v], reached.words()));
    }
  }
  return largest;
}

// Counts paths along arcs through labelled vertices: once by the vertex labels, and, if every edge has a label, once
// more with those. An embedding keeps all of them, provided that no element has several labels.
class PathCounter {
 public:
  explicit PathCounter(const Graph& graph) : graph_(graph) {}

  std::optional<PathScreen> screen() {
    for (const LabelSet& set : graph_.label_sets()) {
      if (set.size() > 1) return std::nullopt;
      hashes_.push_back(set.empty() ? 0 : mix(stable_hash(set[0])) | 1);
    }
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      const std::uint64_t label = hashes_[graph_.vertex_label_set(v)];
      path_[0] = v;
      if (label != 0) extend(1, Spelling().then(label), Spelling().then(label));
    }
    return paths_ > most_paths ? std::nullopt : std::optional(screen_);
  }

 private:
  static constexpr int most_paths = 50000;  // a graph with more fills the screen, which then filters nothing

  // A sequence of labels, hashed from both ends so that it is the same read backwards.
  struct Spelling {
    std::uint64_t forward = 0;
    std::uint64_t backward = 0;
    std::uint64_t power = 1;

    Spelling then(std::uint64_t label) const {
      constexpr std::uint64_t base = 0x9e3779b97f4a7c15ULL;
      return {forward * base + label, backward + label * power, power * base};
    }
  };

  void extend(int length, const Spelling& plain, const std::optional<Spelling>& full) {
    const auto neighbours = graph_.out(path_[length - 1]);
    for (std::size_t i = 0; i < neighbours.size() && paths_ <= most_paths; ++i) {
      const Vertex next = neighbours[i];
      const std::uint64_t label = hashes_[graph_.vertex_label_set(next)];
      if (label == 0 || std::count(path_.begin(), path_.begin() + length, next) > 0) continue;
      ++paths_;
      const std::uint64_t edge = hashes_[graph_.edge_label_set(graph_.out_edges(path_[length - 1])[i])];
      const Spelling longer = plain.then(label);
      const auto longer_full = full && edge != 0 ? std::optional(full->then(~edge).then(label)) : std::nullopt;
      count(longer);
      if (longer_full) count(*longer_full);
      path_[length] = next;
      if (length < longest_screened_path) extend(length + 1, longer, longer_full);
    }
  }

  // An undirected path is met from both ends, so bits are set by the 1st, 3rd, 5th, 9th, 17th ... meeting.
  void count(const Spelling& path) {
    const std::uint64_t bucket = mix(std::min(path.forward, path.backward)) % counts_.size();
    const unsigned before = counts_[bucket];
    if (before > most_counted_meetings) return;
    ++counts_[bucket];
    if (before != 1 && (before & (before - 1)) == 0) bits::insert(screen_.data(), mix(bucket * 256 + before) % 512);
  }

  const Graph& graph_;
  std::vector<std::uint64_t> hashes_;  // by label set
  std::array<Vertex, longest_screened_path + 1> path_ = {};
  std::array<std::uint8_t, path_buckets> counts_ = {};
  PathScreen screen_ = {};
  int paths_ = 0;
};

void write_label_counts(ByteWriter& out, const std::vector<LabelCount>& counts) {
  out.number(counts.size());
  int previous = 0;
  for (const auto& [hash, count] : counts) {
    out.number(hash - previous);
    out.number(count);
    previous = hash;
  }
}

void read_label_counts(ByteReader& in, std::vector<LabelCount>& counts) {
  counts.resize(in.count());
  int previous = 0;
  for (auto& [hash, count] : counts) {
    hash = previous += in.below(0x10000 - previous);
    count = in.below();
  }
}

}  // namespace

Summary summarise(const Graph& graph) {
  return {
      .vertices = graph.vertex_count(),
      .edges = graph.edge_count(),
      .directed = graph.directed(),
      .parallel_edges = graph.has_parallel_edges(),
      .vertex_labels = count_labels(graph, graph.vertex_count(), [&](Vertex v) { return graph.vertex_label_set(v); }),
      .edge_labels = count_labels(graph, graph.edge_count(), [&](Edge e) { return graph.edge_label_set(e); }),
      .degrees = count_degrees(graph)};
}

void add_regions_and_paths(Summary& summary, const Graph& graph) {
  summary.regions = largest_regions(graph);
  summary.paths = graph.has_vertex_labels() ? PathCounter(graph).screen() : std::nullopt;
}

std::string encode_summary(const Summary& summary) {
  ByteWriter out;
  out.number((summary.directed ? of_directed : 0) | (summary.parallel_edges ? of_parallel : 0) |
             (summary.regions ? with_regions : 0) | (summary.paths ? with_paths : 0) | (summary.key ? with_key : 0));
  out.number(summary.vertices);
  out.number(summary.edges);
  write_label_counts(out, summary.vertex_labels);
  write_label_counts(out, summary.edge_labels);
  out.number(summary.degrees.size());
  for (const int count : summary.degrees) out.number(count);
  if (summary.regions) {
    for (const int size : *summary.regions) out.number(size);
  }
  if (summary.paths) {
    for (const std::uint64_t word : *summary.paths) out.word(word);
  }
  if (summary.key) out.word(*summary.key);
  return std::move(out.bytes());
}

void decode_summary(std::string_view bytes, Summary& summary) {
  ByteReader in(bytes);
  const int flags = in.below(32);
  summary.directed = (flags & of_directed) != 0;
  summary.parallel_edges = (flags & of_parallel) != 0;
  summary.vertices = in.below();
  summary.edges = in.below();
  read_label_counts(in, summary.vertex_labels);
  read_label_counts(in, summary.edge_labels);
  summary.degrees.resize(in.count());
  for (int& count : summary.degrees) count = in.below();
  summary.regions.reset();
  summary.paths.reset();
  if ((flags & with_regions) != 0) {
    for (int& size : summary.regions.emplace()) size = in.below();
  }
  if ((flags & with_paths) != 0) {
    for (std::uint64_t& word : summary.paths.emplace()) word = in.word();
  }
  summary.key = (flags & with_key) != 0 ? std::optional(in.word()) : std::nullopt;
}

}  // namespace graphmatch::internal
