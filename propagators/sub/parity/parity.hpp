#pragma once

#include <graphmatch/propagators/sub/network/question.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <optional>
#include <string>

/// Arguments by counting that a pattern cannot occur, for which a search would need exponential time. They look at the
/// edges alone, so they hold under any labels and side constraints. Each gives a reason that users can read.
namespace graphmatch::internal::sub {

/// An odd cycle needs an odd cycle, under every morphism. Under an injective one each component and each block needs
/// one with room on both sides, and the components must fit together. A block's cycles also need a block that has
/// cycles of such lengths: in a heavy-hex lattice all are multiples of 4. It takes about linear time.
std::optional<std::string> parity_obstacle(const Question& question);

struct MatchingTest {
  std::optional<std::string> obstacle;
  /// Whether more augmentations could not change the answer.
  bool finished;
};
/// Under an injective morphism the target needs as large a matching as the pattern has. An augmentation takes about
/// linear time.
MatchingTest matching_obstacle(const Question& question, std::uint64_t most_augmentations, const Cancellation& stop);

}  // namespace graphmatch::internal::sub
