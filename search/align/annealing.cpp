#include <graphmatch/search/align/annealing.hpp>

#include <cmath>
#include <utility>

namespace graphmatch::internal::align {
namespace {

// Where all links gain alike, none is given up below this. Unequal gains need cooling further.
constexpr float coldest_for_equal_gains = 0.14F;
constexpr float coldest = 0.03F;
// Out of 256 proposals: those of any image at all, and of none.
constexpr unsigned blind_proposals = 16;
constexpr unsigned removals = 2;
constexpr unsigned removals_if_induced = 30;
// In an induced subgraph the least loss is half a unit, so all temperatures are halved.
constexpr float heat_if_induced = 0.5F;
// The climb at the end stops after so many sweeps without a gain, or so many in all.
constexpr int idle_sweeps = 4;
constexpr int longest_climb = 100;
// Changes below this are rounding.
constexpr float negligible = 1e-4F;

}  // namespace

Annealing::Annealing(Job& job)
    : job_(job),
      instance_(job.instance),
      first_(instance_.first()),
      second_(instance_.second()),
      work_of_a_dart_(instance_.uniform_link_gain() ? 1
                                                    : 2 + instance_.density() * (instance_.layers().exact ? 20 : 40)) {
  for (std::size_t i = 0; i < logarithms_.size(); ++i) {
    logarithms_[i] = std::log((static_cast<float>(i) + 1) / logarithms_.size());
  }
}

Images Annealing::run(Images start, float temperature, double work, Guard* guard) {
  guard_ = guard;
  images_.assign(first_.size(), unmatched);
  owners_.assign(second_.size(), unmatched);
  own_gains_.assign(first_.size(), 0);
  link_gains_.assign(first_.size(), 0);
  if (instance_.induced()) crowding_ = {std::vector<float>(first_.size()), std::vector<float>(second_.size())};
  for (Vertex a = 0; a < first_.size(); ++a) {
    if (job_.stopped()) return start;
    place(a, start[a]);
  }
  const float last = std::min(temperature, instance_.uniform_link_gain() ? coldest_for_equal_gains : coldest);
  const float scale = instance_.induced() ? heat_if_induced : 1;
  bonus_ = instance_.induced() ? static_cast<float>(job_.random.real()) : 0;
  for (const double begin = job_.work; job_.work < begin + work && !job_.stopped();) {
    sweep(scale * std::lerp(temperature, last, static_cast<float>((job_.work - begin) / work)));
  }
  bonus_ = 0;
  for (int made = 0, idle = 0; made < longest_climb && idle < idle_sweeps && !job_.stopped(); ++made) {
    idle = sweep(0) > 0 ? 0 : idle + 1;
  }
  return images_;
}

// Tries a move for each vertex, and returns how many gained.
int Annealing::sweep(float temperature) {
  int gains = 0;
  for (Vertex a = 0; a < first_.size() && !job_.stopped(); ++a) {
    if (temperature == 0 && images_[a] != unmatched && instance_.induced()) gains += try_move(a, unmatched, negligible);
    const Vertex x = propose(a);
    if (x == images_[a]) continue;
    // The logarithm of a chance, drawn digit by digit so that its tail is whole.
    float logarithm = 0;
    for (std::uint64_t digits = job_.random.next() | std::uint64_t{1} << 63;; digits >>= 8) {
      logarithm += logarithms_[digits & 255];
      if ((digits & 255) != 0) break;
    }
    // A plateau is not worth the guard's time.
    const float slack = guard_ != nullptr && temperature == 0 ? -negligible : negligible;
    gains += try_move(a, x, temperature * logarithm - slack);
  }
  job_.work += 12.0 * first_.size();
  return gains;
}

Vertex Annealing::propose(Vertex a) {
  const std::uint64_t dice = job_.random.next();
  const auto below = [dice](int limit, int shift) {
    return static_cast<int>((dice >> shift & 0xfffffff) * limit >> 28);
  };
  const unsigned sort = dice & 255;
  if (sort >= 256 - (instance_.induced() ? removals_if_induced : removals)) return unmatched;
  const Vertex y =
      first_.degree(a) == 0 ? unmatched : images_[first_.head[first_.start[a] + below(first_.degree(a), 8)]];
  if (sort < blind_proposals || y == unmatched || second_.degree(y) == 0) return below(second_.size(), 36);
  return second_.head[second_.start[y] + below(second_.degree(y), 36)];
}

// Makes the move if it changes the score by at least that much. True if it was made and gained.
bool Annealing::try_move(Vertex a, Vertex x, float least_change) {
  const Vertex y = images_[a];
  const Vertex b = x == unmatched ? unmatched : owners_[x];
  float change = -own_gains_[a] - link_gains_[a];
  float swapped_link = 0;
  if (x != unmatched) {
    job_.work += 12 + work_of_a_dart_ * first_.degree(a);
    change += instance_.links_at(a, x, images_);
    // What joins the two movers is given up once, and comes back reversed if they swap.
    if (const int e = b == unmatched || y == unmatched ? -1 : second_.find(x, y); e >= 0) {
      if (const int d = first_.find(a, b); d >= 0) {
        change += instance_.link_gain(d, second_.reverse[e]);
        swapped_link = instance_.link_gain(d, e);
      }
    }
    change += instance_.pair_gain(a, x);
  } else if (instance_.needs_image(a)) {
    return false;
  }
  // Whatever a swap does, it leaves the same vertices mapped.
  if (instance_.induced() && (b == unmatched || y == unmatched)) change -= crowding_of_move(a, x, b);
  // A swap that only the other vertex gains by is left for that one to propose.
  if (change + swapped_link < least_change) return false;
  Vertex refuge = unmatched;
  if (b != unmatched) {
    job_.work += 20 + work_of_a_dart_ * first_.degree(b);
    const float own = y == unmatched ? barred : instance_.pair_gain(b, y);
    const float gain = own == barred ? barred : own + instance_.links_at(b, y, images_) + swapped_link;
    if (gain >= 0 || instance_.needs_image(b)) {
      refuge = y;
      change += gain;
    } else if (instance_.induced() && y != unmatched) {
      return false;
    }
    change -= own_gains_[b] + link_gains_[b];
  }
  if (change < least_change || (guard_ != nullptr && !guard_accepts(a, x, b, refuge))) return false;
  if (b != unmatched) place(b, unmatched);
  place(a, x);
  if (b != unmatched) place(b, refuge);
  return change > negligible;
}

// The rise in cost when a goes to x, and either a had no image or x had no owner b.
float Annealing::crowding_of_move(Vertex a, Vertex x, Vertex b) const {
  const auto exchange = [&](int side, Vertex leaves, Vertex enters) {
    const Neighbours& graph = side == 0 ? first_ : second_;
    const int d = leaves == unmatched || enters == unmatched ? -1 : graph.find(leaves, enters);
    return (enters == unmatched ? 0 : crowding_[side][enters]) - (leaves == unmatched ? 0 : crowding_[side][leaves]) -
           (d < 0 ? 0 : graph.induced_cost(d));
  };
  if (b != unmatched) return exchange(0, b, a);
  const int more_pairs = (x != unmatched ? 1 : 0) - (images_[a] != unmatched ? 1 : 0);
  return static_cast<float>(more_pairs) * (crowding_[0][a] - bonus_) + exchange(1, images_[a], x);
}

void Annealing::count_crowding(int side, Vertex v, float sign) {
  const Neighbours& graph = side == 0 ? first_ : second_;
  for (int d = graph.start[v]; d < graph.start[v + 1]; ++d)
    crowding_[side][graph.head[d]] += sign * graph.induced_cost(d);
  job_.work += 5 + graph.degree(v);
}

bool Annealing::guard_accepts(Vertex a, Vertex x, Vertex b, Vertex y) {
  const Vertex before = std::exchange(images_[a], x);
  if (b != unmatched) images_[b] = y;
  const bool accepted = guard_->accepts_move(images_, a, b);
  images_[a] = before;
  if (b != unmatched) images_[b] = x;
  return accepted;
}

void Annealing::place(Vertex a, Vertex x) {
  if (images_[a] != unmatched) {
    count_links(a, -1);
    owners_[images_[a]] = unmatched;
  }
  images_[a] = x;
  own_gains_[a] = link_gains_[a] = 0;
  if (x == unmatched) return;
  owners_[x] = a;
  own_gains_[a] = instance_.pair_gain(a, x);
  count_links(a, 1);
}

void Annealing::count_links(Vertex a, float sign) {
  const std::optional<float> uniform = second_.filter_is_exact() ? instance_.uniform_link_gain() : std::nullopt;
  const Vertex x = images_[a];
  float sum = 0;
  for (int d = first_.start[a]; d < first_.start[a + 1]; ++d) {
    const Vertex b = first_.head[d];
    float gain = 0;
    if (uniform) {
      gain = *uniform * static_cast<float>(second_.may_link(x, images_[b]));
    } else if (const int e = second_.find(x, images_[b]); e >= 0) {
      gain = instance_.link_gain(d, e);
    }
    sum += gain;
    link_gains_[b] += sign * gain;
  }
  link_gains_[a] += sign * sum;
  if (instance_.induced()) {
    count_crowding(0, a, sign);
    count_crowding(1, x, sign);
  }
  job_.work += 15 + 1.5 * work_of_a_dart_ * first_.degree(a);
}

}  // namespace graphmatch::internal::align
