#include <graphmatch/search/sub/aides/scan_team.hpp>

#include <algorithm>
#include <future>
#include <span>

namespace graphmatch::internal::sub {

std::optional<std::vector<Vertex>> ScanTeam::advance_to(std::uint64_t work) {
  std::vector<std::future<bool>> others;
  for (const std::unique_ptr<RootedScan>& scan : std::span(scans_).subspan(1)) {
    others.push_back(std::async(std::launch::async, [this, &scan, work] { return advance_one(*scan, work); }));
  }
  const RootedScan* finder = advance_one(*scans_[0], work) ? scans_[0].get() : nullptr;
  for (std::size_t i = 0; i < others.size(); ++i) {
    if (others[i].get() && finder == nullptr) finder = scans_[i + 1].get();
  }
  return finder == nullptr ? std::nullopt : std::optional(finder->images());
}

bool ScanTeam::advance_one(RootedScan& scan, std::uint64_t work) {
  // A millisecond, after which it sees whether the run is over, or another has been luckier.
  constexpr std::uint64_t work_between_looks = 1'000'000;
  bool found = false;
  while (!found_ && scan.work() < work && !context_.stopped()) {
    if (scan.finished()) {
      const std::size_t next = started_++;
      if (next >= first_images_.size()) break;
      scan.start(first_images_[next]);
    }
    found = scan.advance_to(std::min(work, scan.work() + work_between_looks));
    if (found) found_ = true;
  }
  context_.add_nodes(scan.take_nodes());
  return found;
}

bool ScanTeam::exhausted() const {
  return !found_ && started_ >= first_images_.size() && std::ranges::all_of(scans_, &RootedScan::finished);
}

double ScanTeam::progress() const {
  auto done = static_cast<double>(std::min(started_.load(), first_images_.size()));
  for (const std::unique_ptr<RootedScan>& scan : scans_) done -= scan->finished() ? 0 : 1 - scan->finished_part();
  return first_images_.empty() ? 1 : done / static_cast<double>(first_images_.size());
}

std::uint64_t ScanTeam::work() const {
  std::uint64_t total = 0;
  for (const std::unique_ptr<RootedScan>& scan : scans_) total += scan->work();
  return total;
}

}  // namespace graphmatch::internal::sub
