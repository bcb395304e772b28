#pragma once

#include <graphmatch/propagators/sub/store/node.hpp>

namespace graphmatch::internal::sub {

/// Bounds the cliques of a relation among some images by colours: sets with no two related members, each of which can
/// give a clique only one.
template <class Domains>
class CliqueColouring {
 public:
  CliqueColouring(Domains& domains, int relation)
      : domains_(domains),
        relation_(relation),
        members_(domains.workspace.coloured),
        colours_(domains.workspace.colours) {}

  /// Takes out images that cannot hold a clique of that size by themselves, so that every such clique has one of
  /// those that are left. Moves these to the front, in their order, and returns their number.
  int images_that_meet_every_clique(int size, std::span<Vertex> images) {
    members_.truncate(0);
    colours_.truncate(0);
    while (colours_.size() < size - 1 && !images.empty()) images = take_colour(images);
    int left = 0;
    for (const Vertex x : images) {
      if (!absorb(x)) images[left++] = x;
    }
    return left;
  }

 private:
  using Colour = Workspace::Colour;

  // Returns the images that are not in it.
  std::span<Vertex> take_colour(std::span<Vertex> images) {
    typename Domains::Set blocked(domains_, 0);
    domains_.workspace.work += 10 + 2 * images.size();
    const int begin = members_.size();
    Vertex* const taken = members_.extend(static_cast<int>(images.size()));
    int count = 0;
    int left = 0;
    for (const Vertex x : images) {
      if (blocked.contains(x)) {
        images[left++] = x;
      } else {
        blocked.add_row(relation_, x);
        taken[count++] = x;
      }
    }
    members_.truncate(begin + count);
    colours_.push({begin, begin + count});
    return images.first(left);
  }

  // If x has one neighbour in a colour, and the two have no common neighbour in another, then x and both colours give a
  // clique no more than two members. They are then used up.
  bool absorb(Vertex x) {
    for (int one = 0; one < colours_.size(); ++one) {
      const Vertex y = only_neighbour(colours_[one], x);
      for (int other = 0; y != Node::open && other < colours_.size(); ++other) {
        if (other == one || has_common_neighbour(colours_[other], x, y)) continue;
        use_up(std::max(one, other));
        use_up(std::min(one, other));
        return true;
      }
    }
    return false;
  }

  // Or Node::open. This loop and the next have no branch, which would be mispredicted.
  Vertex only_neighbour(Colour colour, Vertex x) {
    int count = 0;
    Vertex neighbour = 0;
    domains_.workspace.work += 2 + colour.end - colour.begin;
    for (int i = colour.begin; i < colour.end; ++i) {
      const int related = related_to_member(x, i);
      count += related;
      neighbour |= members_[i] & -related;
    }
    return count == 1 ? neighbour : Node::open;
  }

  bool has_common_neighbour(Colour colour, Vertex x, Vertex y) {
    int found = 0;
    for (int i = colour.begin; i < colour.end; ++i) found |= related_to_member(x, i) & related_to_member(y, i);
    return found != 0;
  }

  int related_to_member(Vertex x, int index) { return domains_.related(relation_, x, members_[index]) ? 1 : 0; }

  void use_up(int colour) {
    colours_[colour] = colours_.top();
    colours_.truncate(colours_.size() - 1);
  }

  Domains& domains_;
  int relation_;
  Stack<Vertex>& members_;
  Stack<Colour>& colours_;
};

}  // namespace graphmatch::internal::sub
