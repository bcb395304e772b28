#pragma once

#include <graphmatch/propagators/store/mapping_state.hpp>
#include <graphmatch/propagators/sub/store/bit_domains.hpp>
#include <graphmatch/propagators/sub/store/list_domains.hpp>

#include <memory>
#include <mutex>

namespace graphmatch::internal::sub {

/// Lends workspaces to whichever threads work on a network's spaces.
class WorkspacePool {
 public:
  explicit WorkspacePool(const Network& network) : network_(network) {}

  struct GiveBack {
    WorkspacePool* pool;
    void operator()(Workspace* workspace) const;
  };
  using Loan = std::unique_ptr<Workspace, GiveBack>;
  /// With an empty trail.
  Loan borrow();
  /// All the work that was done in workspaces that have come back.
  std::uint64_t work() const { return work_; }
  void charge(std::uint64_t work) { work_ += work; }

 private:
  const Network& network_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Workspace>> idle_;
  std::atomic<std::uint64_t> work_ = 0;
};

/// The domains of a subgraph search.
class State final : public MappingState {
 public:
  State(Gecode::Space& home, const Network& network, WorkspacePool& pool, Context& context);
  State(Gecode::Space& home, State& other);
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) State(home, *this); }

  bool possible(Vertex a, Vertex x) const override;
  bool chosen(Vertex a, Vertex x) const override { return x != unmatched && node_.image[a] == x; }
  bool choose(Gecode::Space& home, Vertex a, Vertex x) override;
  bool exclude(Gecode::Space& home, Vertex a, Vertex x) override {
    return x == unmatched || exclude_all(home, a, {&x, 1});
  }
  bool exclude_all(Gecode::Space& home, Vertex a, std::span<const Vertex> images);
  Vertex next_possible(Vertex a, Vertex from) const override;
  void images(Vertex a, std::vector<Vertex>& list) const override;
  int image_count(Vertex a) const override { return node_.image[a] != Node::open ? 1 : node_.size[a]; }
  bool keep_images(Gecode::Space& home, Vertex a, const ImageSet& kept) override;
  Mapping mapping() const override;
  bool enforces_conditions() const override { return true; }
  bool records_changes() const override { return true; }
  /// ASIC's order: the depth plus the vertices that are still open, least first.
  double priority(int depth) const override { return node_.assigned - first_size() - depth; }

  const Network& network() const { return network_; }
  Context& context() const { return context_; }
  const Node& node() const { return node_; }
  /// Counts work that was done without a workspace.
  void charge(std::uint64_t work) const { pool_.charge(work); }
  /// About the memory that a clone takes.
  static std::size_t bytes(const Network& network);

  /// Calls `visit` with this node's BitDomains<0> or ListDomains, to read them or to change them and change them back.
  template <class Visit>
  auto inspect(const Visit& visit) const {
    const WorkspacePool::Loan workspace = pool_.borrow();
    if (network_.uses_bitsets) {
      BitDomains<0> domains(network_, node_, *workspace);
      return visit(domains);
    }
    ListDomains domains(network_, node_, *workspace);
    return visit(domains);
  }

  /// Likewise, to change them for good. `narrow` returns false on a contradiction, and so does this.
  template <class Narrow>
  bool edit(Gecode::Space& home, const Narrow& narrow) {
    return inspect([&](auto& domains) {
      const int assigned = node_.assigned;
      const bool possible = narrow(domains);
      keep_changes(home, domains.workspace, assigned);
      return possible;
    });
  }

 private:
  void lay_out(Gecode::Space& home);
  void keep_changes(Gecode::Space& home, Workspace& workspace, int assigned_before);
  bool is_news(Workspace& workspace, int change) const;
  bits::Word* own_row(Gecode::Space& home, Vertex a);

  const Network& network_;
  WorkspacePool& pool_;
  Context& context_;
  mutable Node node_{};
};

}  // namespace graphmatch::internal::sub
