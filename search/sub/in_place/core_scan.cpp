#include <graphmatch/propagators/sub/store/bit_domains.hpp>
#include <graphmatch/search/sub/in_place/core_scan.hpp>
#include <graphmatch/support/bits/cpu.hpp>

namespace graphmatch::internal::sub {
namespace {

// The images of the first members, which is all that a scan changes as it goes.
struct ScanPath {
  ScanPath(const Network& shared, const Core& scanned)
      : network(shared), core(scanned), images(scanned.size()), used(shared.words, 0) {}

  const Network& network;
  const Core& core;
  std::vector<Vertex> images;
  std::vector<bits::Word> used;
  Stack<Vertex> found;
  std::uint64_t work = 0;
};

// Finds a member's images on bitsets. Only its ties to the member just before it are applied anew for each call.
template <int Words>
class BitScanner : public ScanPath {
  using Word = bits::Word;

 public:
  BitScanner(const Network& shared, const Core& scanned)
      : ScanPath(shared, scanned), bases_(scanned.size() + 1, shared.words * 64), latest_ties_(scanned.size()) {}

  // All but the last of the earlier members have their images.
  void prepare(int member) {
    Word* __restrict base = bases_[member];
    const Word* own = core.candidates[member];
    for (int w = 0; w < words(); ++w) base[w] = own[w] & ~used[w];
    const std::vector<Core::Tie>& ties = core.members[member].ties;
    auto tie = ties.begin();
    for (; tie != ties.end() && tie->member < member - 1; ++tie) apply(*tie, base);
    latest_ties_[member] = {tie, ties.end()};
    work += 10 + (tie - ties.begin()) * (1 + words() / 8);
  }

  void collect(int member) {
    std::array<Word, std::max(Words, 1)> in_registers{};
    Word* __restrict set = Words > 0 ? in_registers.data() : bases_[core.size()];
    const Word* __restrict base = bases_[member];
    for (int w = 0; w < words(); ++w) set[w] = base[w];
    for (const Core::Tie tie : latest_ties_[member]) apply(tie, set);
    work += 6 + words() / 4;
    Word any = 0;
    for (int w = 0; w < words(); ++w) any |= set[w];
    if (any == 0) return;
    bits::erase(set, images[member - 1]);
    const int count = bits::count(set, words());
    Vertex* next = found.extend(count);
    for (int first = 0; first < words(); first += 64) {
      // Most words are empty, and a branch on each would be mispredicted.
      Word occupied = 0;
      for (int w = 0; w < std::min(64, words() - first); ++w) occupied |= Word{set[first + w] != 0} << w;
      for (; occupied != 0; occupied &= occupied - 1) {
        const int w = first + std::countr_zero(occupied);
        for (Word word = set[w]; word != 0; word &= word - 1) *next++ = w * 64 + std::countr_zero(word);
      }
    }
    work += 15 + words() / 2 + 2 * count;
  }

 private:
  int words() const { return Words > 0 ? Words : network.words; }

  void apply(Core::Tie tie, Word* __restrict set) const {
    const Word* __restrict row = network.matrices[tie.relation][0] + images[tie.member] * words();
    const Word flip = -Word{tie.outside};
    for (int w = 0; w < words(); ++w) set[w] &= row[w] ^ flip;
  }

  bits::Matrix bases_;  // by member, and one to spare
  std::vector<std::span<const Core::Tie>> latest_ties_;
};

// Finds a member's images in the shortest row that must hold them.
class ListScanner : public ScanPath {
 public:
  using ScanPath::ScanPath;

  void prepare(int) {}

  void collect(int member) {
    const Core::Member& own = core.members[member];
    const Core::Tie* source = nullptr;
    for (const Core::Tie& tie : own.near_ties) {
      if (!tie.outside && (source == nullptr || row(tie).size() < row(*source).size())) source = &tie;
    }
    const bits::Word* candidates = core.candidates[member];
    work += 15 + 4 * row(*source).size();
    for (const Vertex x : row(*source)) {
      if (!bits::test(candidates, x) || bits::test(used.data(), x)) continue;
      const auto met = [&](const Core::Tie& tie) { return &tie == source || meets(tie, x); };
      if (std::all_of(own.near_ties.begin(), own.near_ties.end(), met) && keeps_apart(own, x)) found.push(x);
    }
  }

 private:
  std::span<const Vertex> row(Core::Tie tie) const {
    return network.relations.rows[tie.relation].neighbours_of(images[tie.member]);
  }

  bool meets(Core::Tie tie, Vertex x) {
    work += 5;
    return row_holds(row(tie), x) != tie.outside;
  }

  bool keeps_apart(const Core::Member& own, Vertex x) {
    if (!network.question.induced) return true;
    const auto around = network.relations.rows[network.relations.adjacent].neighbours_of(x);
    // A search in a row costs about as much as to test so many neighbours.
    constexpr std::size_t neighbours_a_search = 8;
    if (around.size() > neighbours_a_search * own.ties.size()) {
      return std::all_of(own.ties.begin(), own.ties.end(), [&](Core::Tie tie) { return meets(tie, x); });
    }
    work += 3 + around.size();
    int images_around = 0;
    for (const Vertex y : around) images_around += bits::test(used.data(), y) ? 1 : 0;
    return images_around == own.earlier_neighbours;
  }
};

template <class Scanner>
class Scan : Scanner {
 public:
  Scan(const Network& shared, const Core& scanned) : Scanner(shared, scanned), levels_(scanned.size()) {}

  ScanReport run(const ScanPlace& place, std::uint64_t allowed) {
    ScanReport report;
    resume(place.started);
    const double finished_before = finished_part();
    const bool embedded = vectorised([&] { return explore(place.fixed, allowed); });
    report.progress = finished_part() - finished_before;
    if (embedded) report.embedding = this->images;
    report.rest = rest(place.fixed);
    report.nodes = nodes_;
    report.work = this->work;
    return report;
  }

 private:
  // A member's images are in `found`, but for the first member's.
  struct Level {
    int begin;
    int count;
    int started;
  };

  void resume(const std::vector<int>& place) {
    levels_[0] = {0, static_cast<int>(this->core.first_images.size()), place[0]};
    if (this->core.size() > 1) this->prepare(1);
    while (last_ + 1 < place.size()) {
      const int started = place[last_ + 1];
      this->images[last_] = image(last_, levels_[last_].started - 1);
      descend();
      levels_[last_].started = started;
    }
  }

  // Knuth's estimate, which takes the subtrees of a node to be equally large.
  double finished_part() const {
    double part = 0;
    for (int member = last_; member >= 0; --member) {
      part = (levels_[member].started - (member < last_ ? 1 : 0) + part) / levels_[member].count;
    }
    return part;
  }

  std::vector<ScanPlace> rest(int fixed) const {
    const auto place = [&](int last, int keeping) {
      ScanPlace made{std::vector<int>(last + 1), keeping};
      for (int member = 0; member <= last; ++member) made.started[member] = levels_[member].started;
      return made;
    };
    int open = fixed;
    while (open <= last_ && levels_[open].started == levels_[open].count) ++open;
    if (open > last_) return {};
    if (open == last_) return {place(last_, fixed)};
    return {place(last_, open + 1), place(open, fixed)};
  }

  // True if it has found an embedding.
  bool explore(int fixed, std::uint64_t allowed) {
    const int size = this->core.size();
    for (const std::uint64_t limit = this->work + allowed; this->work < limit;) {
      Level& level = levels_[last_];
      if (level.started == level.count) {
        if (last_ == fixed) break;
        this->found.truncate(level.begin);
        bits::erase(this->used.data(), this->images[--last_]);
        continue;
      }
      this->images[last_] = image(last_, level.started++);
      ++nodes_;
      if (last_ + 1 == size) return true;
      descend();
    }
    return false;
  }

  // Goes on to the next member, if it has any image.
  void descend() {
    const int begin = this->found.size();
    bits::insert(this->used.data(), this->images[last_]);
    this->collect(last_ + 1);
    if (this->found.size() == begin) return bits::erase(this->used.data(), this->images[last_]);
    levels_[++last_] = {begin, this->found.size() - begin, 0};
    if (last_ + 1 < this->core.size()) this->prepare(last_ + 1);
  }

  Vertex image(int member, int index) {
    return member == 0 ? this->core.first_images[index] : this->found[levels_[member].begin + index];
  }

  std::vector<Level> levels_;
  int last_ = 0;
  std::uint64_t nodes_ = 0;
};

}  // namespace

ScanReport scan_core(const Network& network, const Core& core, const ScanPlace& place, std::uint64_t work) {
  if (!network.uses_bitsets) return Scan<ListScanner>(network, core).run(place, work);
  return with_fixed_length(network.words,
                           [&]<int Words>() { return Scan<BitScanner<Words>>(network, core).run(place, work); });
}

}  // namespace graphmatch::internal::sub
