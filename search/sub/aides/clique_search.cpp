#include <graphmatch/search/sub/aides/clique_scan.hpp>
#include <graphmatch/search/sub/aides/clique_search.hpp>

#include <numeric>

namespace graphmatch::internal::sub {
namespace {

// Forward checking finds a smaller clique, or that there is none, about as fast.
constexpr std::size_t least_clique = 4;
// A large clique has vertices of high degree, so a few greedy tries from those mostly find one.
constexpr int greedy_tries = 4;
// Ordering the target takes so many steps for each entry of its rows.
constexpr double work_to_order_an_entry = 8;

}  // namespace

CliqueSearch::CliqueSearch(const Network& network, Run& run) : network_(network), run_(run) {
  if (network.injective && !network.question.graphs.directed()) choose_clique();
  if (clique_.size() < least_clique) clique_.clear();
  if (!is_open()) return;
  allowed_ = -work_to_order_an_entry * static_cast<double>(network.relations.rows[relation_].neighbours.size());
}

// All its links have one relation.
void CliqueSearch::choose_clique() {
  const std::vector<std::vector<Link>>& links = network_.relations.links;
  const auto degree = [&](Vertex a) { return links[a].size(); };
  std::vector<Vertex> by_degree(network_.pattern_size);
  std::iota(by_degree.begin(), by_degree.end(), 0);
  std::ranges::stable_sort(by_degree, std::greater(), degree);
  std::vector<std::size_t> linked(network_.pattern_size);
  for (const Vertex start : std::span(by_degree).first(std::min(greedy_tries, network_.pattern_size))) {
    if (degree(start) < std::max(least_clique - 1, clique_.size())) break;
    const int relation = links[start][degree(start) / 2].relation;
    std::ranges::fill(linked, 0);
    std::vector<Vertex> clique;
    const auto add = [&](Vertex a) {
      clique.push_back(a);
      for (const Link link : links[a]) linked[link.to] += link.relation == relation ? 1 : 0;
    };
    add(start);
    for (const Vertex a : by_degree) {
      if (linked[a] == clique.size()) add(a);
    }
    if (clique.size() <= clique_.size()) continue;
    clique_ = std::move(clique);
    relation_ = relation;
  }
}

// Takes the candidates away one by one, each time one of least degree, which leaves each few later neighbours.
std::vector<Vertex> CliqueSearch::order_target() {
  const Adjacency& rows = network_.relations.rows[relation_];
  const int size = network_.target_size;
  std::vector<bits::Word> left(network_.candidates.words(), 0);
  for (const Vertex a : clique_) {
    for (std::size_t w = 0; w < left.size(); ++w) left[w] |= network_.candidates.row(a)[w];
  }
  const auto is_left = [&](Vertex x) { return bits::test(left.data(), x); };
  std::vector<std::size_t> degrees(size);
  std::vector<std::vector<Vertex>> by_degree;
  bits::for_each(left.data(), network_.candidates.words(), [&](Vertex x) {
    degrees[x] = std::ranges::count_if(rows.neighbours_of(x), is_left);
    by_degree.resize(std::max(by_degree.size(), degrees[x] + 1));
    by_degree[degrees[x]].push_back(x);
  });
  std::vector<int> ranks(size, -1);
  std::vector<Vertex> order;
  for (std::size_t degree = 0; degree < by_degree.size();) {
    if (by_degree[degree].empty()) {
      ++degree;
      continue;
    }
    const Vertex x = by_degree[degree].back();
    by_degree[degree].pop_back();
    if (!is_left(x)) continue;
    run_.cancellation().throw_if_requested();
    bits::erase(left.data(), x);
    ranks[x] = static_cast<int>(order.size());
    order.push_back(x);
    for (const Vertex y : rows.neighbours_of(x)) {
      if (is_left(y)) by_degree[--degrees[y]].push_back(y);
    }
    degree -= degree > 0 ? 1 : 0;
  }
  later_.start.assign(1, 0);
  for (Vertex x = 0; x < size; ++x) {
    const auto is_later = [&](Vertex y) { return ranks[x] >= 0 && ranks[y] > ranks[x]; };
    std::ranges::copy_if(rows.neighbours_of(x), std::back_inserter(later_.neighbours), is_later);
    later_.start.push_back(static_cast<int>(later_.neighbours.size()));
  }
  // The densest part comes last, and is the likeliest to hold a clique.
  std::ranges::reverse(order);
  return order;
}

void CliqueSearch::advance(double work) {
  if (!is_open() || run_.stopped() || (allowed_ += work) <= 0) return;
  if (!team_) {
    std::vector<Vertex> order = order_target();
    std::vector<std::unique_ptr<RootedScan>> scans(run_.options().threads);
    for (auto& scan : scans) scan = std::make_unique<CliqueScan>(later_, static_cast<int>(clique_.size()));
    team_.emplace(std::move(order), std::move(scans), run_);
  }
  if (const std::optional<std::vector<Vertex>> images = team_->advance_to(static_cast<std::uint64_t>(allowed_))) {
    if (covers_pattern()) offer(*images);
    clique_.clear();
  } else if (team_->exhausted()) {
    run_.exhausted();
  }
}

// Where the vertices have different candidates, the other searches are left to sort that out.
void CliqueSearch::offer(const std::vector<Vertex>& images) {
  Mapping mapping = mapping_of(images);
  const auto is_candidate = [&](Pair pair) { return network_.candidates.contains(pair.first, pair.second); };
  if (std::ranges::all_of(mapping, is_candidate)) run_.offer(std::move(mapping));
}

}  // namespace graphmatch::internal::sub
