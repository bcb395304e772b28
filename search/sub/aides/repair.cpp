#include <graphmatch/search/sub/aides/repair.hpp>
#include <graphmatch/search/sub/aides/scan_team.hpp>

namespace graphmatch::internal::sub {

void Repair::advance(double work) {
  allowed_ += work;
  // Under an objective the run goes on after a mapping, and this search knows nothing of that objective.
  if (allowed_ < preparation_ || run_.stopped() || run_.best()) return;
  if (!search_) search_.emplace(network_, random_.next());
  const auto limit = [&] { return static_cast<std::uint64_t>(std::max(allowed_, 0.0)); };
  while (!run_.best() && search_->advance_to(limit(), run_.cancellation())) offer();
}

double Repair::promise() const {
  // While it is still coming nearer, how near it is says little.
  constexpr double promise_of_progress = 0.4;
  constexpr double least_promise = 0.04;
  if (!search_) return promise_of_progress;
  const double broken = std::max(1, search_->fewest_broken());
  const bool comes_nearer = 2 * search_->work_at_fewest() > search_->work();
  return std::max(1 / (broken * broken), comes_nearer ? promise_of_progress : least_promise);
}

void Repair::offer() {
  Mapping mapping = mapping_of(search_->images());
  if (run_.offer(mapping) || run_.stopped()) return;
  search_->ban_image_of(culprit(std::move(mapping)));
}

// The last vertex of the shortest rejected part of the mapping, with the vertices in a random order.
Vertex Repair::culprit(Mapping mapping) {
  // Copying and propagating a side space, roughly.
  constexpr double work_of_a_test = 3000;
  constexpr double work_of_a_pair = 200;
  const SideRules* const rules = run_.rules();
  const auto is_rejected = [&](const Mapping& part) {
    allowed_ -= work_of_a_test + work_of_a_pair * static_cast<double>(part.size());
    std::vector<Vertex> images(network_.pattern_size, unmatched);
    for (const auto& [a, x] : part) images[a] = x;
    const auto is_placed = [&](Vertex a) { return images[a] != unmatched; };
    const auto breaks_order = [&](const SideConstraints::Order& order) {
      const auto& [earlier, later] = order;
      return is_placed(earlier) && is_placed(later) && images[earlier] >= images[later];
    };
    const auto breaks_condition = [&](const SideConstraints::Condition& condition) {
      return std::ranges::all_of(condition.vertices, is_placed) &&
             !holds(condition, [&](Vertex a) { return images[a]; });
    };
    return std::ranges::any_of(rules->constraints().order, breaks_order) ||
           std::ranges::any_of(rules->constraints().conditions, breaks_condition) ||
           (run_.options().extension && !rules->allow_part(part));
  };
  random_.shuffle(mapping);
  int accepted = 0;
  int rejected = static_cast<int>(mapping.size());
  allowed_ -= work_of_a_test;
  while (rules != nullptr && rejected - accepted > 1) {
    const int middle = (accepted + rejected) / 2;
    (is_rejected({mapping.begin(), mapping.begin() + middle}) ? rejected : accepted) = middle;
  }
  return mapping[rejected - 1].first;
}

}  // namespace graphmatch::internal::sub
