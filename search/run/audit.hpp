#pragma once

#include <graphmatch/propagators/store/side_space.hpp>

#include <functional>

namespace graphmatch::internal {

struct Goal;

/// As Options::extension, it takes the place of the search: a solve call only hands it the problem's goal, and so its
/// checker. That must be complete before Run::perform().
struct Audit final : Extension {
  explicit Audit(std::function<void(const Goal&)> receiver) : receive(std::move(receiver)) {}

  /// It constrains nothing.
  std::unique_ptr<SideSpace> open(int, int, Kind) const override { return nullptr; }

  std::function<void(const Goal&)> receive;
};

}  // namespace graphmatch::internal
