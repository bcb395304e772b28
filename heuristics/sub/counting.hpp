#pragma once

#include <graphmatch/propagators/store/context.hpp>

#include <mutex>
#include <optional>

namespace graphmatch::internal::sub {

/// Counts the ways to give independent vertices an image each from their domains, without listing them.
class ChoiceCounter {
 public:
  void clear();
  /// Starts a vertex's domain; its images follow, in any order.
  void add_vertex() { starts_.push_back(static_cast<int>(images_.size())); }
  void add_image(Vertex x) { images_.push_back(x); }
  std::span<const Vertex> images() const { return images_; }

  Count any_choices() const;
  /// With no image used twice. Empty if the domains overlap in too many ways to count cheaply.
  std::optional<Count> distinct_choices(std::uint64_t& work);

 private:
  struct Group {
    std::span<const Vertex> domain;
    int members;
  };
  std::span<const Vertex> domain(std::size_t vertex) const;
  std::optional<Count> count_overlapping(std::uint64_t cluster, std::uint64_t& work) const;

  std::vector<int> starts_;
  std::vector<Vertex> images_;
  std::vector<Group> groups_;         // vertices with one domain
  std::vector<std::uint64_t> users_;  // for each image, the groups that have it
};

/// Passes counts from any thread on to a run.
class Tally {
 public:
  /// The run is told the total divided by `divisor`. While `holding`, it is told nothing, so that a search that is
  /// given up leaves no trace.
  Tally(Context& context, Count divisor, bool holding)
      : context_(context), divisor_(std::move(divisor)), holding_(holding) {}

  void add(const Count& count);
  void release();

 private:
  Context& context_;
  Count divisor_;
  std::mutex mutex_;
  bool holding_;
  Count untold_;
};

}  // namespace graphmatch::internal::sub
