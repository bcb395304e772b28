#pragma once

#include <graphmatch/instances/graph.hpp>

#include <compare>
#include <functional>
#include <vector>

namespace graphmatch {

/// The image of a vertex that a partial mapping leaves out.
inline constexpr Vertex unmatched = -1;

/// A vertex of the first graph and one of the second.
struct Pair {
  Vertex first;
  Vertex second;
  friend bool operator==(const Pair&, const Pair&) = default;
  friend std::strong_ordering operator<=>(const Pair&, const Pair&) = default;
};

/// Results list their pairs in rising order.
using Mapping = std::vector<Pair>;

/// When the label sets of two vertices, or of two edges, match.
enum class LabelRule : std::uint8_t {
  automatic,  ///< The problem's own rule: subset for subgraphs, equal elsewhere.
  subset,     ///< The first graph's labels must all be on the partner.
  equal,
  ignore
};

/// Which vertices and edges count as alike.
struct Comparison {
  LabelRule labels = LabelRule::automatic;
  /// Further tests, such as a tolerance on an attribute, given an element of each graph. They may be called from
  /// several threads at once, and must give the same answer each time.
  std::function<bool(Vertex first, Vertex second)> vertices;
  std::function<bool(Edge first, Edge second)> edges;
  /// A promise that both tests look only at the element of the second graph, so that the first keeps its symmetry.
  bool second_only = false;
};

/// Conditions on a mapping beside the problem's own.
struct SideConstraints {
  struct Candidates {
    Vertex vertex;
    std::vector<Vertex> images;
  };
  struct Order {
    Vertex earlier;
    Vertex later;
  };
  /// A test on the images of some vertices of the first graph, which it receives in the same order. It counts as met
  /// if one of them has no image; where they have several, every combination must pass. It may be called from several
  /// threads at once, and must give the same answer each time.
  struct Condition {
    std::vector<Vertex> vertices;
    std::function<bool(std::span<const Vertex> images)> holds;
  };

  /// Pairs that the mapping must hold.
  std::vector<Pair> pins;
  /// Pairs that it must not hold.
  std::vector<Pair> forbidden;
  /// The only images that a vertex may have. A partial mapping may still leave the vertex out.
  std::vector<Candidates> allowed;
  /// Two vertices of the first graph: every image of the one has a lower number than every image of the other.
  std::vector<Order> order;
  std::vector<Condition> conditions = {};

  bool empty() const {
    return pins.empty() && forbidden.empty() && allowed.empty() && order.empty() && conditions.empty();
  }
};

}  // namespace graphmatch
