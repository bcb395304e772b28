#pragma once

#include <graphmatch/instances/mapping.hpp>

#include <functional>
#include <span>

namespace graphmatch {

/// One node of a search, as an order or an engine sees it. It is valid only during the call that receives it.
class DomainView {
 public:
  virtual const Graph& first() const = 0;
  virtual const Graph& second() const = 0;
  /// The pairs that are decided, in no order.
  virtual Mapping mapping() const = 0;
  /// The images that a vertex of the first graph may still get, in rising order; `unmatched` is one where it may get
  /// none.
  virtual std::vector<Vertex> images(Vertex a) const = 0;
  /// At least their number, and cheaper than to list them.
  virtual int image_count(Vertex a) const = 0;

 protected:
  ~DomainView() = default;
};

/// Picks the vertex to branch on from those that are still open, which are in rising order. Like a ValueOrder it may be
/// called from several threads at once.
using VariableOrder = std::function<Vertex(const DomainView& node, std::span<const Vertex> open)>;
/// Rearranges the vertex's images into the order in which they are to be tried. They come in rising order, but with
/// `unmatched` last.
using ValueOrder = std::function<void(const DomainView& node, Vertex a, std::span<Vertex> images)>;

}  // namespace graphmatch
