#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/propagators/store/context.hpp>

#include <memory>
#include <optional>
#include <utility>

namespace graphmatch::internal::sub {

/// A depth-first search in place, by one thread, below one image of its first vertex at a time.
class RootedScan {
 public:
  virtual ~RootedScan() = default;

  /// The search below the last image is finished.
  virtual void start(Vertex first_image) = 0;
  bool finished() const { return depth_ < 0; }
  /// Goes on until that much work is done in all, or it is finished. True once it has found what it looks for, which is
  /// the end of it.
  virtual bool advance_to(std::uint64_t work) = 0;
  virtual std::vector<Vertex> images() const = 0;
  /// Of the search below that image, if the subtrees of a node were equally large.
  virtual double finished_part() const { return 0; }

  /// In steps of about a nanosecond.
  std::uint64_t work() const { return work_; }
  std::uint64_t take_nodes() { return std::exchange(nodes_, 0); }

 protected:
  int depth_ = -1;
  std::uint64_t work_ = 0;
  std::uint64_t nodes_ = 0;
};

/// The mapping that gives each vertex its entry.
inline Mapping mapping_of(const std::vector<Vertex>& images) {
  Mapping mapping;
  for (const Vertex x : images) mapping.push_back({static_cast<Vertex>(mapping.size()), x});
  return mapping;
}

/// Shares the first images among scans, each on a thread of its own.
class ScanTeam {
 public:
  ScanTeam(std::vector<Vertex> first_images, std::vector<std::unique_ptr<RootedScan>> scans, Context& context)
      : first_images_(std::move(first_images)), scans_(std::move(scans)), context_(context) {}

  /// Goes on until each scan has done that much work in all, or one has found its images.
  std::optional<std::vector<Vertex>> advance_to(std::uint64_t work);
  bool exhausted() const;
  /// From 0 to 1.
  double progress() const;
  std::uint64_t work() const;

 private:
  bool advance_one(RootedScan& scan, std::uint64_t work);

  std::vector<Vertex> first_images_;
  std::vector<std::unique_ptr<RootedScan>> scans_;
  Context& context_;
  std::atomic<std::size_t> started_ = 0;
  std::atomic<bool> found_ = false;
};

}  // namespace graphmatch::internal::sub
