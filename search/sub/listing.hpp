#pragma once

#include <graphmatch/search/cheapest/listing.hpp>
#include <graphmatch/search/sub/lane.hpp>

namespace graphmatch::internal::sub {

/// Lists occurrences in place, for a search under an objective.
class LaneListing final : public cheapest::Listing {
 public:
  /// It takes a SubModel.
  static std::unique_ptr<Listing> start(Model& model, Run& run) {
    return std::make_unique<LaneListing>(static_cast<SubModel&>(model), run);
  }

  LaneListing(const SubModel& model, Run& run)
      : run_(run), lane_(model, run, Filtering(), {.progress = &progress_, .work_in_place = instalment}) {}

  std::uint64_t advance() override {
    if (lane_.advance(instalment)) run_.exhausted();
    return instalment;
  }
  std::optional<double> share_done() const override { return progress_.load(); }

 private:
  // The lane does not count the pricing of what it finds, so it must come back often.
  static constexpr std::uint64_t instalment = 50'000;

  Run& run_;
  std::atomic<double> progress_ = 0;
  Lane lane_;
};

}  // namespace graphmatch::internal::sub
