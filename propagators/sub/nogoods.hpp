#pragma once

#include <graphmatch/propagators/sub/store/node.hpp>

#include <mutex>

namespace graphmatch::internal::sub {

/// What earlier restarts have refuted: while all premises hold, the vertex has none of the images.
struct Nogood {
  std::vector<Pair> premises;
  Vertex vertex;
  std::vector<Vertex> images;
};

/// Carries nogoods between searches on several threads. These may have no premises.
class NogoodExchange {
 public:
  explicit NogoodExchange(int searches) : unread_(searches) {}

  /// Hands one search's new nogoods to the others, and returns those that it has not seen.
  std::vector<Nogood> trade(int search, const std::vector<Nogood>& nogoods);

 private:
  std::mutex mutex_;
  std::vector<std::vector<Nogood>> unread_;
};

/// Each nogood watches one premise that does not hold, so an assignment visits only a few, and nothing is undone.
class Nogoods {
 public:
  /// There is at least one premise. Past a limit on memory, nogoods are dropped.
  void add(Nogood nogood);

  /// Applies the nogoods whose last premise is the assignment just made. False on a contradiction.
  template <class Domains>
  bool propagate(Domains& domains, Pair assigned) {
    for (const int index : completed_by(domains.node, assigned, domains.workspace.work)) {
      const auto& [premises, a, images] = nogoods_[index];
      if (!domains.is_open(a)) {
        if (std::find(images.begin(), images.end(), domains.node.image[a]) != images.end()) return false;
      } else if (domains.is_active(a) && !drop_images(domains, a, images)) {
        return false;
      }
    }
    return true;
  }

 private:
  std::span<const int> completed_by(const Node& node, Pair assigned, std::uint64_t& work);
  std::vector<int>& watchers_of(Pair premise);

  std::vector<Nogood> nogoods_;
  std::size_t entries_ = 0;
  std::vector<std::vector<int>> watchers_;  // by a hash of the watched premise, which is the nogood's last
  std::vector<int> completed_;
};

}  // namespace graphmatch::internal::sub
