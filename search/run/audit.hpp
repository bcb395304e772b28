#pragma once

#include <graphmatch/model/core/model.hpp>

#include <functional>

namespace graphmatch::internal {

struct Goal;

/// As Options::extension, it takes the place of the search: a solve call only hands it the problem's goal, and so its
/// checker. That must be complete before Run::perform().
struct Audit final : Extension {
  explicit Audit(std::function<void(const Goal&)> receiver) : receive(std::move(receiver)) {}

  /// It constrains nothing.
  void post(Gecode::Space&, MappingState&) const override {}

  std::function<void(const Goal&)> receive;
};

}  // namespace graphmatch::internal
