#pragma once

#include <graphmatch/propagators/sub/network/network.hpp>
#include <graphmatch/search/run/run.hpp>
#include <graphmatch/search/sub/aides/scan_team.hpp>

namespace graphmatch::internal::sub {

/// A search for one occurrence whose nodes are several times as cheap as a lane's, because it knows only one kind of
/// edge, and of the side constraints only those on single vertices. What it refutes is refuted under all of them. If
/// the run goes on after its occurrence, it leaves the rest to the lanes.
class LeanSearch {
 public:
  enum class Kind : std::uint8_t { vectors, cells };

  /// The kind that suits the network best, if any does.
  static std::optional<Kind> kind_for(const Network& network);
  /// The network must outlive this object.
  LeanSearch(const Network& network, Run& run, Kind kind);

  /// Searches on for about that much work, less what earlier calls took beyond theirs, and concludes the run if it can.
  void advance(double work);
  /// At its pace so far; infinite once it has left the rest to the lanes.
  double work_left() const;

 private:
  Run& run_;
  std::optional<ScanTeam> team_;
  double allowed_ = 0;
};

}  // namespace graphmatch::internal::sub
