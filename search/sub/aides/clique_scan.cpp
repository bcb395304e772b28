#include <graphmatch/search/sub/aides/clique_scan.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <array>
#include <functional>

namespace graphmatch::internal::sub {
namespace {

constexpr int outside = -1;

}  // namespace

// `Words` is the length of the sets, which keeps them in registers, or 0 to read it at run time.
template <int Words>
class CliqueScan::Kernel {
  using Word = bits::Word;

 public:
  explicit Kernel(CliqueScan& scan) : scan_(scan), words_(scan.rows_.words()), rows_(scan.rows_[0]) {}

  bool run(std::uint64_t work) {
    int& depth = scan_.depth_;
    if (!std::exchange(scan_.is_coloured_, true)) choose_branches(0);
    while (depth >= 0 && scan_.work_ < work) {
      Word* const branches = scan_.branches_[depth];
      int word = words() - 1;
      while (word >= 0 && branches[word] == 0) --word;
      if (word < 0) {
        --depth;
        continue;
      }
      // A vertex of low degree has a small subtree, and once it is done with, the others' are smaller too.
      const int v = scan_.path_[depth] = word * 64 + std::bit_width(branches[word]) - 1;
      ++scan_.nodes_;
      if (needed(depth) == 1) return true;
      bits::erase(branches, v);
      bits::erase(scan_.candidates_[depth], v);
      for (int w = 0; w < words(); ++w) scan_.candidates_[depth + 1][w] = scan_.candidates_[depth][w] & row(v)[w];
      choose_branches(++depth);
    }
    return false;
  }

 private:
  int words() const { return Words > 0 ? Words : words_; }
  const Word* row(int v) const { return rows_ + v * words(); }
  Word* colour(int index) const { return scan_.colours_[0] + index * words(); }
  int needed(int depth) const { return scan_.size_ - 1 - depth; }

  // One colour fewer than the clique needs cannot hold it, so only the vertices that those leave over get a branch.
  void choose_branches(int depth) {
    Word* const rest = scan_.branches_[depth];
    std::array<Word, std::max(Words, 1)> rest_in_registers{};
    Word* __restrict uncoloured = Words > 0 ? rest_in_registers.data() : rest;
    for (int w = 0; w < words(); ++w) uncoloured[w] = scan_.candidates_[depth][w];
    scan_.work_ += 20 + bits::count(uncoloured, words()) * (3 + words() / 4);
    int colours = 0;
    while (colours < needed(depth) - 1 && bits::any(uncoloured, words())) take_colour(uncoloured, colour(colours++));
    for (int w = 0; Words > 0 && w < words(); ++w) rest[w] = uncoloured[w];
    bits::for_each(rest, words(), [&](int v) {
      if (colours > 1 && absorb(v, colours)) bits::erase(rest, v);
    });
  }

  void take_colour(Word* __restrict uncoloured, Word* __restrict taken) const {
    std::array<Word, std::max(Words, 1)> in_registers{};
    Word* const open = Words > 0 ? in_registers.data() : taken;
    for (int w = 0; w < words(); ++w) open[w] = uncoloured[w];
    for (int w = 0; w < words(); ++w) {
      Word members = 0;
      for (Word word = open[w]; word != 0;) {
        const Word* const near = row(w * 64 + std::countr_zero(word));
        members |= word & -word;
        word &= (word - 1) & ~near[w];
        for (int later = w + 1; later < words(); ++later) open[later] &= ~near[later];
      }
      taken[w] = members;
      uncoloured[w] &= ~members;
    }
  }

  // Say v has one neighbour u in a colour. If u fits another colour, it goes there and v takes its place. If only the
  // two have no common neighbour there, v and both colours give a clique two members at most, and these are used up.
  bool absorb(int v, int& colours) {
    const Word* const near = row(v);
    scan_.work_ += colours * (2 + words() / 2);
    for (int one = 0; one < colours; ++one) {
      if (bits::count_common(near, colour(one), words()) != 1) continue;
      int u = 0;
      for (int w = 0; w < words(); ++w) {
        const Word common = near[w] & colour(one)[w];
        u += common != 0 ? w * 64 + std::countr_zero(common) : 0;
      }
      scan_.work_ += 10 + colours * (1 + words() / 2);
      for (int other = 0; other < colours; ++other) {
        Word near_u = 0;
        Word near_both = 0;
        for (int w = 0; w < words(); ++w) {
          near_u |= row(u)[w] & colour(other)[w];
          near_both |= row(u)[w] & colour(other)[w] & near[w];
        }
        if (near_both != 0 || other == one) continue;
        if (near_u == 0) {
          bits::erase(colour(one), u);
          bits::insert(colour(other), u);
          bits::insert(colour(one), v);
        } else {
          use_up(std::max(one, other), colours);
          use_up(std::min(one, other), colours);
        }
        return true;
      }
    }
    return false;
  }

  void use_up(int index, int& colours) const {
    --colours;
    for (int w = 0; w < words(); ++w) colour(index)[w] = colour(colours)[w];
  }

  CliqueScan& scan_;
  int words_;
  const Word* rows_;
};

CliqueScan::CliqueScan(const Adjacency& later, int size)
    : later_(later), size_(size), numbers_(later.start.size() - 1, outside), path_(size) {}

void CliqueScan::start(Vertex first) {
  const std::span<const Vertex> near = later_.neighbours_of(first_ = first);
  const int count = static_cast<int>(near.size());
  work_ += 10;
  depth_ = count < size_ - 1 ? -1 : 0;
  if (finished()) return;
  const auto for_each_edge = [&](const auto& visit) {
    for (int i = 0; i < count; ++i) numbers_[members_[i]] = i;
    for (int i = 0; i < count; ++i) {
      work_ += 20 + 2 * later_.neighbours_of(members_[i]).size();
      for (const Vertex y : later_.neighbours_of(members_[i])) {
        if (numbers_[y] != outside) visit(i, numbers_[y]);
      }
    }
  };
  members_.assign(near.begin(), near.end());
  std::vector<int> degrees(count, 0);
  for_each_edge([&](int i, int j) { ++degrees[i], ++degrees[j]; });
  std::ranges::stable_sort(members_, std::greater(), [&](Vertex x) { return degrees[numbers_[x]]; });
  rows_ = bits::Matrix(count, count);
  for_each_edge([&](int i, int j) { bits::insert(rows_[i], j), bits::insert(rows_[j], i); });
  for (const Vertex x : members_) numbers_[x] = outside;
  candidates_ = branches_ = colours_ = bits::Matrix(size_, count);
  bits::fill(candidates_[0], count);
  is_coloured_ = false;
}

bool CliqueScan::advance_to(std::uint64_t work) {
  const auto run = [&]<int Words>() { return vectorised([&] { return Kernel<Words>(*this).run(work); }); };
  switch (finished() ? 0 : rows_.words()) {
    case 0:
      return false;
    case 1:
      return run.operator()<1>();
    case 2:
      return run.operator()<2>();
    case 3:
      return run.operator()<3>();
    case 4:
      return run.operator()<4>();
    default:
      return run.operator()<0>();
  }
}

std::vector<Vertex> CliqueScan::images() const {
  std::vector<Vertex> vertices{first_};
  for (int depth = 0; depth <= depth_; ++depth) vertices.push_back(members_[path_[depth]]);
  return vertices;
}

}  // namespace graphmatch::internal::sub
