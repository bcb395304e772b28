#include <graphmatch/propagators/sub/store/state.hpp>

namespace graphmatch::internal::sub {
namespace {

int shaded_words(const Network& network) {
  return network.question.induced && !network.uses_bitsets ? network.words : 0;
}

std::size_t word_count(const Network& network) {
  return network.words + shaded_words(network) +
         std::size_t{1} * network.pattern_size * (network.uses_bitsets ? network.words : 1);
}

constexpr int int_arrays = 6;

}  // namespace

WorkspacePool::Loan WorkspacePool::borrow() {
  const std::lock_guard lock(mutex_);
  if (idle_.empty()) return {new Workspace(network_), {this}};
  Loan loan(idle_.back().release(), {this});
  idle_.pop_back();
  return loan;
}

void WorkspacePool::GiveBack::operator()(Workspace* workspace) const {
  workspace->trail.truncate(0);
  workspace->saved_words.truncate(0);
  workspace->shaded.truncate(0);
  pool->work_ += std::exchange(workspace->work, 0);
  const std::lock_guard lock(pool->mutex_);
  pool->idle_.emplace_back(workspace);
}

std::size_t State::bytes(const Network& network) {
  return word_count(network) * sizeof(bits::Word) +
         network.pattern_size * (int_arrays * sizeof(int) + (network.uses_bitsets ? 0 : 2 * sizeof(void*)));
}

// All arrays are one block, which starts at `used`, so that a clone is one copy.
void State::lay_out(Gecode::Space& home) {
  const int size = network_.pattern_size;
  const int pointers = network_.uses_bitsets ? 0 : size;
  node_.used = static_cast<bits::Word*>(home.ralloc(bytes(network_) + sizeof(bits::Word)));
  node_.shaded = node_.used + network_.words;
  node_.words = node_.shaded + shaded_words(network_);
  node_.lists = reinterpret_cast<Vertex**>(node_.used + word_count(network_));
  node_.rows = reinterpret_cast<bits::Word**>(node_.lists + pointers);
  node_.order = reinterpret_cast<int*>(node_.rows + pointers);
  node_.position = node_.order + size;
  node_.image = node_.position + size;
  node_.size = node_.image + size;
  node_.open_degree = node_.size + size;
  node_.signature = reinterpret_cast<std::uint32_t*>(node_.open_degree + size);
}

State::State(Gecode::Space& home, const Network& network, WorkspacePool& pool, Context& context)
    : MappingState(home, network.pattern_size, network.target_size), network_(network), pool_(pool), context_(context) {
  lay_out(home);
  std::memset(node_.used, 0, bytes(network));
  node_.active = network.uses_bitsets ? network.pattern_size : 0;
  for (Vertex a = 0; a < network.pattern_size; ++a) {
    node_.order[a] = node_.position[a] = a;
    node_.image[a] = Node::open;
    node_.size[a] = network.candidates.size(a);
    if (!network.refuted) node_.open_degree[a] = static_cast<int>(network.relations.neighbours.neighbours_of(a).size());
    if (network.uses_bitsets)
      std::copy_n(network.candidates.row(a), network.candidates.words(), node_.words + a * network.words);
  }
}

State::State(Gecode::Space& home, State& other)
    : MappingState(home, other),
      network_(other.network_),
      pool_(other.pool_),
      context_(other.context_),
      node_(other.node_) {
  lay_out(home);
  std::memcpy(node_.used, other.node_.used, bytes(network_));
  if (network_.uses_bitsets) return;
  for (const Vertex a : node_.active_open()) node_.lists[a] = copy_array(home, node_.lists[a], node_.size[a]);
  for (int place = node_.active; place < network_.pattern_size; ++place) {
    if (bits::Word*& row = node_.rows[node_.order[place]]) row = copy_array(home, row, network_.words);
  }
}

// Each assignment takes its image from all other domains. To pass that on would make every node as costly as the
// pattern is large, so it counts only where few images are left.
bool State::is_news(Workspace& workspace, int change) const {
  constexpr int few_images = 8;
  const auto [a, size_before] = workspace.trail[change];
  if (size_before == node_.size[a]) return false;
  if (!network_.uses_bitsets || node_.size[a] <= few_images) return true;
  const bits::Word* before = &workspace.saved_words[change * network_.words];
  const bits::Word* now = node_.words + a * network_.words;
  bits::Word lost = 0;
  for (int i = 0; i < network_.words; ++i) lost |= before[i] & ~now[i] & ~node_.used[i];
  return lost != 0;
}

void State::keep_changes(Gecode::Space& home, Workspace& workspace, int assigned_before) {
  for (int i = 0; is_recording() && i < workspace.trail.size(); ++i) {
    if (is_news(workspace, i)) touch(workspace.trail[i].vertex);
  }
  for (int place = assigned_before; place < node_.assigned; ++place) touch(node_.order[place]);
  for (int i = 0; !network_.uses_bitsets && i < workspace.trail.size(); ++i) {
    const Vertex a = workspace.trail[i].vertex;
    Stack<Vertex>& borrowed = workspace.lists[a];
    if (borrowed.size() > 0 && node_.lists[a] == &borrowed[0])
      node_.lists[a] = copy_array(home, node_.lists[a], node_.size[a]);
  }
  if (node_.assigned != assigned_before || workspace.trail.size() > 0) changed(home);
}

bool State::possible(Vertex a, Vertex x) const {
  if (x == unmatched || node_.image[a] != Node::open) return chosen(a, x);
  if (network_.uses_bitsets) return bits::test(node_.words + a * network_.words, x) && !bits::test(node_.used, x);
  if (node_.position[a] >= node_.active) return admissible(network_, node_, a, x);
  return !(network_.injective && bits::test(node_.used, x)) &&
         std::count(node_.lists[a], node_.lists[a] + node_.size[a], x) > 0;
}

Vertex State::next_possible(Vertex a, Vertex from) const {
  if (node_.image[a] != Node::open) return next_of_sole_image(node_.image[a], from);
  if (network_.uses_bitsets || node_.position[a] >= node_.active) return MappingState::next_possible(a, from);
  Vertex least = second_size();
  for (const Vertex x : std::span(node_.lists[a], node_.size[a])) {
    if (x >= from && !(network_.injective && bits::test(node_.used, x))) least = std::min(least, x);
  }
  return least;
}

void State::images(Vertex a, std::vector<Vertex>& list) const {
  if (node_.image[a] != Node::open) return list.assign(1, node_.image[a]);
  list.clear();
  inspect([&](auto& domains) { domains.for_each(a, [&](Vertex x) { list.push_back(x); }); });
  if (!network_.uses_bitsets && !std::ranges::is_sorted(list)) std::sort(list.begin(), list.end());
}

bits::Word* State::own_row(Gecode::Space& home, Vertex a) {
  if (node_.rows[a] == nullptr) node_.rows[a] = copy_array(home, network_.candidates.row(a), network_.words);
  return node_.rows[a];
}

bool State::keep_images(Gecode::Space& home, Vertex a, const ImageSet& kept) {
  if (node_.image[a] != Node::open) return kept.contains(node_.image[a]);
  if (node_.position[a] < node_.active) {
    return edit(home, [&](auto& domains) { return domains.keep_if(a, [&](Vertex x) { return kept.contains(x); }); });
  }
  std::vector<Vertex> lost;
  bits::for_each(node_.rows[a] != nullptr ? node_.rows[a] : network_.candidates.row(a), network_.words, [&](Vertex x) {
    if (!kept.contains(x)) lost.push_back(x);
  });
  return exclude_all(home, a, lost);
}

bool State::choose(Gecode::Space& home, Vertex a, Vertex x) {
  if (!possible(a, x)) return false;
  return chosen(a, x) || edit(home, [&](auto& domains) {
           domains.activate(a, x);
           return domains.keep_if(a, [&](Vertex y) { return y == x; });
         });
}

bool State::exclude_all(Gecode::Space& home, Vertex a, std::span<const Vertex> images) {
  if (node_.image[a] != Node::open) return std::find(images.begin(), images.end(), node_.image[a]) == images.end();
  if (node_.position[a] < node_.active) {
    return edit(home, [&](auto& domains) { return drop_images(domains, a, images); });
  }
  if (images.empty()) return true;
  bits::Word* const row = own_row(home, a);
  for (const Vertex x : images) {
    if (!bits::test(row, x)) continue;
    bits::erase(row, x);
    touch(a);
    --node_.size[a];
    changed(home);
  }
  return node_.size[a] > 0;
}

Mapping State::mapping() const {
  Mapping pairs;
  pairs.reserve(node_.assigned);
  for (Vertex a = 0; a < first_size(); ++a) {
    if (node_.image[a] != Node::open) pairs.push_back({a, node_.image[a]});
  }
  return pairs;
}

}  // namespace graphmatch::internal::sub
