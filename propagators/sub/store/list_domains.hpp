#pragma once

#include <graphmatch/propagators/sub/store/node.hpp>

namespace graphmatch::internal::sub {

/// Domains as candidate lists, for large sparse targets: a node costs in proportion to the neighbourhoods that it
/// touches, not to the target. It has the members of BitDomains, which describes them.
///
/// A dormant domain is not narrowed. No neighbour of its vertex is assigned, so what the assigned vertices ask of it
/// is simple, and admissible() tests that when it wakes.
class ListDomains : public DomainsBase {
 public:
  using DomainsBase::DomainsBase;
  using General = ListDomains;

  class Set {
   public:
    Set(ListDomains& domains, int slot)
        : domains_(domains), words_(domains.workspace.marks[slot].data()), members_(domains.workspace.marked[slot]) {}
    Set(const Set&) = delete;
    ~Set() { clear(); }

    void clear() {
      for (const Vertex x : members()) bits::erase(words_, x);
      members_.truncate(0);
    }
    int size() const { return members_.size(); }
    bool contains(Vertex x) const { return bits::test(words_, x); }
    int count_in_row(int relation, Vertex x) const {
      const auto row = domains_.row(relation, x);
      domains_.workspace.work += 3 + row.size();
      return static_cast<int>(std::count_if(row.begin(), row.end(), [&](Vertex y) { return contains(y); }));
    }
    void add(Vertex x) {
      domains_.workspace.work += 3;
      if (contains(x)) return;
      bits::insert(words_, x);
      members_.push(x);
    }
    void add_row(int relation, Vertex x) {
      for (const Vertex y : domains_.row(relation, x)) add(y);
    }
    void add_domain(Vertex a) {
      domains_.for_each(a, [&](Vertex x) { add(x); });
    }
    void add_all(const Set& other) {
      for (const Vertex x : other.members()) add(x);
    }

   private:
    friend ListDomains;
    std::span<const Vertex> members() const { return {size() == 0 ? nullptr : &members_[0], std::size_t(size())}; }

    ListDomains& domains_;
    bits::Word* words_;
    Stack<Vertex>& members_;
  };

  bool contains(Vertex a, Vertex x) const {
    if (!is_active(a)) return admissible(a, x);
    return !taken(x) && std::find(list(a).begin(), list(a).end(), x) != list(a).end();
  }

  bool related(int relation, Vertex x, Vertex y) const { return row_holds(row(relation, x), y); }

  template <class Visit>
  void for_each(Vertex a, const Visit& visit) const {
    if (is_active(a)) {
      for (const Vertex x : list(a)) {
        if (!taken(x)) visit(x);
      }
    } else {
      workspace.work += network.words + 2 * node.size[a];
      bits::for_each(dormant_row(a), network.words, [&](Vertex x) {
        if (admissible(a, x)) visit(x);
      });
    }
  }

  void activate(Vertex a, Vertex x) {
    if (!is_active(a)) wake(a, {&x, 1});
  }
  void use(Vertex x) {
    bits::insert(node.used, x);
    if (!network.question.induced) return;
    const auto around = row(network.relations.adjacent, x);
    int size = workspace.shaded.size();
    workspace.shaded.extend(static_cast<int>(around.size()));
    for (const Vertex y : around) {
      workspace.shaded[size] = y;
      size += bits::test(node.shaded, y) ? 0 : 1;
      bits::insert(node.shaded, y);
    }
    workspace.shaded.truncate(size);
    workspace.work += 3 * around.size();
  }

  bool withdraw(Vertex x) {
    constexpr int short_list = 32;
    workspace.work += node.active - node.assigned;
    for (const Vertex a : node.active_open()) {
      if ((node.words[a] & bits::bit(x)) == 0 || node.size[a] > short_list) continue;
      if (!refresh(a)) return false;
    }
    return true;
  }

  bool follow_links(Vertex a, Vertex x) {
    for (const auto [b, relation] : network.relations.links[a]) {
      if (!is_open(b)) continue;
      const auto allowed = row(relation, x);
      if (!(is_active(b) ? keep_if(b, [&](Vertex y) { return row_holds(allowed, y); }) : wake(b, allowed)))
        return false;
    }
    return true;
  }

  bool keep_strangers_apart(Vertex x) {
    const auto open = node.active_open();
    return std::all_of(open.begin(), open.end(), [&](Vertex b) {
      return workspace.is_neighbour[b] != 0 || drop_row(b, network.relations.adjacent, x);
    });
  }

  bool drop_row(Vertex a, int relation, Vertex x) {
    const auto banned = row(relation, x);
    if (x != summarised_ || relation != summarised_relation_) summarise(relation, x);
    ++workspace.work;
    return (node.words[a] & summary_) == 0 || keep_if(a, [&](Vertex y) { return !row_holds(banned, y); });
  }

  bool keep_set(Vertex a, const Set& set) {
    if (!is_active(a)) return wake(a, set.members());
    return keep_if(a, [&](Vertex x) { return set.contains(x); });
  }
  bool drop_set(Vertex a, const Set& set) {
    return keep_if(a, [&](Vertex x) { return !set.contains(x); });
  }

  bool refresh(Vertex a) {
    return keep_if(a, [](Vertex) { return true; });
  }

  // Lost images are swapped to the end, so that restoring the size restores the domain.
  template <class Keep>
  bool keep_if(Vertex a, const Keep& keep) {
    Vertex* images = node.lists[a];
    int size = node.size[a];
    workspace.work += 4 + 4 * size;
    for (int i = size; i-- > 0;) {
      if (taken(images[i]) || !keep(images[i])) std::swap(images[i], images[--size]);
    }
    if (size < node.size[a]) record(a);
    return resize(a, size);
  }

  int sift(Vertex, Vertex*, int count) { return count; }

  void undo(Mark mark) {
    unplace_to(mark);
    for (int i = workspace.trail.size(); i-- > mark.trail;)
      node.size[workspace.trail[i].vertex] = workspace.trail[i].size;
    workspace.trail.truncate(mark.trail);
    for (int i = mark.shaded; i < workspace.shaded.size(); ++i) bits::erase(node.shaded, workspace.shaded[i]);
    workspace.shaded.truncate(mark.shaded);
  }

  void save(Vertex a) { record(a); }

  const bits::Word* dormant_row(Vertex a) const {
    return node.rows[a] != nullptr ? node.rows[a] : network.candidates.row(a);
  }

 private:
  std::span<const Vertex> list(Vertex a) const { return {node.lists[a], std::size_t(node.size[a])}; }
  std::span<const Vertex> row(int relation, Vertex x) const {
    return network.relations.rows[relation].neighbours_of(x);
  }
  bool taken(Vertex x) const { return network.injective && bits::test(node.used, x); }

  void summarise(int relation, Vertex x) {
    const auto members = row(relation, x);
    summarised_relation_ = relation;
    summarised_ = x;
    summary_ = members.size() > 64 ? ~bits::Word{0} : 0;
    for (std::size_t i = 0; i < members.size() && ~summary_ != 0; ++i) summary_ |= bits::bit(members[i]);
  }

  bool admissible(Vertex a, Vertex x) const { return sub::admissible(network, node, a, x); }

  bool wake(Vertex a, std::span<const Vertex> among) {
    workspace.work += 8 + 3 * among.size();
    workspace.lists[a].truncate(0);
    Vertex* images = workspace.lists[a].extend(static_cast<int>(among.size()));
    int size = 0;
    bits::Word summary = 0;
    for (const Vertex x : among) {
      if (!admissible(a, x)) continue;
      images[size++] = x;
      summary |= bits::bit(x);
    }
    record(a);
    swap_positions(node.position[a], node.active++);
    node.lists[a] = images;
    node.words[a] = summary;
    return resize(a, size);
  }

  // The row that drop_row() saw last, as a word like those of the lists.
  int summarised_relation_ = -1;
  Vertex summarised_ = -1;
  bits::Word summary_ = 0;
};

}  // namespace graphmatch::internal::sub
