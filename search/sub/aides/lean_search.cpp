#include <graphmatch/search/sub/aides/cell_scan.hpp>
#include <graphmatch/search/sub/aides/lean_search.hpp>
#include <graphmatch/search/sub/aides/vector_scan.hpp>
#include <graphmatch/support/numbers/random.hpp>

namespace graphmatch::internal::sub {
namespace {

Vertex first_vertex(const Network& network) {
  const auto cost = [&](Vertex a) {
    return network.candidates.size(a) / (1.0 + static_cast<double>(network.relations.links[a].size()));
  };
  Vertex best = 0;
  for (Vertex a = 1; a < network.pattern_size; ++a) best = cost(a) < cost(best) ? a : best;
  return best;
}

}  // namespace

std::optional<LeanSearch::Kind> LeanSearch::kind_for(const Network& network) {
  const std::vector<Adjacency>& rows = network.relations.rows;
  if (!network.injective || network.question.graphs.directed() || rows.size() != 1 || network.pattern_size == 0) {
    return std::nullopt;
  }
  if (fits_vectors(network)) return Kind::vectors;
  // Otherwise a row of bits is shorter than a list of neighbours.
  const bool is_sparse = rows[0].neighbours.size() <= std::size_t{1} * network.words * network.target_size;
  return network.question.induced && is_sparse ? std::optional(Kind::cells) : std::nullopt;
}

LeanSearch::LeanSearch(const Network& network, Run& run, Kind kind) : run_(run) {
  const Vertex first = first_vertex(network);
  std::vector<Vertex> images;
  bits::for_each(network.candidates.row(first), network.candidates.words(), [&](Vertex x) { images.push_back(x); });
  // Then the first few are a fair sample of the work that is left.
  Random(run.seed()).shuffle(images);
  std::vector<std::unique_ptr<RootedScan>> scans(run.options().threads);
  for (std::unique_ptr<RootedScan>& scan : scans)
    scan = (kind == Kind::vectors ? vector_scan : cell_scan)(network, first);
  team_.emplace(std::move(images), std::move(scans), run);
}

void LeanSearch::advance(double work) {
  if (!team_ || run_.stopped()) return;
  allowed_ += work / run_.options().threads;
  if (const std::optional<std::vector<Vertex>> images = team_->advance_to(static_cast<std::uint64_t>(allowed_))) {
    run_.offer(mapping_of(*images));
    team_.reset();
  } else if (team_->exhausted()) {
    run_.exhausted();
  }
}

double LeanSearch::work_left() const {
  const double progress = team_ ? team_->progress() : 0;
  return progress > 0 ? static_cast<double>(team_->work()) * (1 - progress) / progress : infinity;
}

}  // namespace graphmatch::internal::sub
