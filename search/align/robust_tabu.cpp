#include <graphmatch/search/align/robust_tabu.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <bit>
#include <numeric>
#include <utility>

namespace graphmatch::internal::align {
namespace {

// A swap's row rides in the low bits of its gain, so that one maximum finds both.
constexpr int row_bits = 12;
constexpr int row_mask = (1 << row_bits) - 1;
// On sparser graphs annealing makes thousands of moves in the time of one here.
constexpr double least_density = 0.25;
// A ban lasts this many moves, and up to one more for each vertex, at random.
constexpr int shortest_tenure = 2;
// The clock is a float, and rounding errors add up.
constexpr float longest_walk = 1 << 20;
// Where the guard refuses so many swaps in a row, another start does better than asking on.
constexpr int most_refusals = 64;

enum Line : std::uint8_t { first_of_a, first_of_b, second_of_a, second_of_b, first_change, second_change, line_count };

void add_products(int width, float factor, const float* __restrict values, float* __restrict sums) {
  for (int i = 0; i < (width & -lanes); ++i) sums[i] += factor * values[i];
}

float lesser(float one, float other) { return one < other ? one : other; }

void add_minima(int width, float one, const float* __restrict values, float* __restrict sums) {
  for (int i = 0; i < (width & -lanes); ++i) sums[i] += lesser(one, values[i]);
}

// What (p - q)(u - v) is to products.
float crossed_minima(float p, float q, float u, float v) {
  return (lesser(p, u) - lesser(p, v)) + (lesser(q, v) - lesser(q, u));
}

void add_crossed_minima(int width, float p, float q, const float* __restrict u, const float* __restrict v,
                        float* __restrict sums) {
  for (int i = 0; i < (width & -lanes); ++i) sums[i] += crossed_minima(p, q, u[i], v[i]);
}

Matrix dense(const Neighbours& graph, const std::vector<float>& values, int size, bool centre) {
  Matrix matrix(size, size);
  // A constant adds the same to every bijection, and sums without it keep more digits.
  const double mean = centre ? std::accumulate(values.begin(), values.end(), 0.0) / size / size : 0;
  for (Vertex v = 0; v < size; ++v) {
    std::fill_n(matrix[v], size, static_cast<float>(-mean));
    matrix[v][v] = 0;
    if (v >= graph.size()) continue;
    for (int d = graph.start[v]; d < graph.start[v + 1]; ++d) matrix[v][graph.head[d]] += values[d];
  }
  return matrix;
}

}  // namespace

bool RobustTabu::suits(const Instance& instance, double most_bytes) {
  const double size = instance.total() ? instance.rows() : instance.rows() + instance.columns();
  const double matrices = part_count + 3 + 2.0 * static_cast<double>(instance.layers().all.size());
  return instance.layers().exact && !instance.induced() && instance.density() >= least_density && size <= row_mask &&
         matrices * size * size * sizeof(float) <= most_bytes;
}

RobustTabu::RobustTabu(Job& job, bool sparing) : job_(job), instance_(job.instance) {
  read_pair_gains(sparing);
  read_layers();
  twins_ = {find_twins(true), find_twins(false)};
  table_ = Matrix(size_, part_count * width_);
  held_ = Matrix(1, size_);
  scratch_ = Matrix(1, size_);
  barred_until_ = Matrix(size_, size_);
  const auto layers = static_cast<double>(layers_.size());
  work_of_a_move_ = 100 + (10 + 4 * layers) * size_ + (0.05 + 0.03 * layers) * size_ * width_;
  job.work += 20.0 * size_ * size_;
}

void RobustTabu::read_pair_gains(bool sparing) {
  const int rows = instance_.rows();
  const int columns = instance_.columns();
  Matrix gains(rows, columns);
  for (Vertex a = 0; a < rows; ++a) {
    job_.stop.throw_if_requested();
    for (Vertex x = 0; x < columns; ++x) sparing |= (gains[a][x] = instance_.pair_gain(a, x)) < 0;
  }
  size_ = sparing && !instance_.total() ? rows + columns : std::max(rows, columns);
  width_ = padded(size_);
  pair_gains_ = Matrix(size_, size_);
  for (Vertex a = 0; a < rows; ++a) {
    std::copy_n(gains[a], columns, pair_gains_[a]);
    std::fill(pair_gains_[a] + columns, pair_gains_[a] + size_, instance_.needs_image(a) ? barred : 0);
  }
}

void RobustTabu::read_layers() {
  const bool centre = instance_.layers().kernel == Layers::Kernel::product;
  for (const Layer& layer : instance_.layers().all) {
    job_.stop.throw_if_requested();
    layers_.push_back({dense(instance_.first(), layer.first, size_, centre),
                       dense(instance_.second(), layer.second, size_, centre), Matrix(line_count, size_),
                       layer.mirror});
  }
}

// Swapping twins changes nothing, and a walk that may do so never leaves its plateau.
std::vector<int> RobustTabu::find_twins(bool of_first) {
  const auto are_twins = [&](int u, int v) {
    for (int w = 0; w < size_; ++w) {
      const int opposite = w == u ? v : w == v ? u : w;
      for (const DenseLayer& layer : layers_) {
        const Matrix& values = of_first ? layer.first : layer.second;
        if (values[u][w] != values[v][opposite]) return false;
      }
      if (of_first ? pair_gains_[u][w] != pair_gains_[v][w] : pair_gains_[w][u] != pair_gains_[w][v]) return false;
    }
    return true;
  };
  std::vector<int> twins(size_);
  for (int v = 0; v < size_; ++v) {
    job_.stop.throw_if_requested();
    for (int& u = twins[v]; u < v && (twins[u] != u || !are_twins(u, v));) ++u;
  }
  return twins;
}

Images RobustTabu::run(const Images& start, double work, Guard* guard) {
  const double end = job_.work + work;
  start_at(start);
  Images best = images();
  fill_table();
  // A gain must stand out from the rounding errors of the values that it was worked out from.
  double magnitude = 0;
  for (int a = 0; a < size_; ++a) magnitude += std::abs(held_[0][a]) / size_;
  const double negligible = 1e-5 * magnitude;
  double shortfall = 0;  // of the mapping against the best one
  bool climbing = true;
  int refusals = 0;
  for (bool moved = false; (climbing || job_.work < end) && clock_ < longest_walk && !job_.stopped();) {
    job_.work += work_of_a_move_;
    const Swap swap = best_swap(moved, refusals > 0 ? -barred : static_cast<float>(shortfall + negligible));
    if (swap.a < 0 || refusals == most_refusals) break;
    moved = guard == nullptr || guard_accepts(*guard, swap);
    refusals = moved ? 0 : refusals + 1;
    if (!moved) {
      cell(swap.a, swap.b, mutual) = barred;  // until one of the two moves
      continue;
    }
    shortfall -= gain_of(swap);
    make(swap);
    climbing = shortfall < -negligible;
    if (!climbing) continue;
    shortfall = 0;
    best = images();
  }
  return best;
}

void RobustTabu::start_at(const Images& start) {
  places_ = start;
  places_.resize(size_, unmatched);
  std::vector<int> free(size_);
  std::iota(free.begin(), free.end(), 0);
  for (const Vertex x : start) {
    if (x != unmatched) free[x] = unmatched;
  }
  std::erase(free, unmatched);
  // The dummy images come last in the list, and so go to the real vertices.
  for (int& place : places_) {
    if (place != unmatched) continue;
    place = free.back();
    free.pop_back();
  }
  clock_ = 0;
  for (int a = 0; a < size_; ++a) std::fill_n(barred_until_[a], size_, 0);
}

void RobustTabu::fill_table() {
  Matrix values(size_, size_);
  Matrix permuted(size_, size_);
  for (int a = 0; a < size_; ++a) {
    for (int b = 0; b < size_; ++b) values[a][b] = pair_gains_[a][places_[b]];
  }
  const bool products = instance_.layers().kernel == Layers::Kernel::product;
  for (const DenseLayer& layer : layers_) {
    for (int c = 0; c < size_; ++c) {
      for (int b = 0; b < size_; ++b) permuted[c][b] = layer.second[places_[c]][places_[b]];
    }
    constexpr int rows_in_cache = 64;
    for (int top = 0; top < size_ && !job_.stopped(); top += rows_in_cache) {
      vectorised([&] {
        for (int a = 0; a < size_; ++a) {
          const float* towards_a = layers_[layer.mirror].first[a];
          for (int c = top; c < std::min(size_, top + rows_in_cache); ++c) {
            products ? add_products(width_, towards_a[c], permuted[c], values[a])
                     : add_minima(width_, towards_a[c], permuted[c], values[a]);
          }
        }
      });
    }
  }
  for (int a = 0; a < size_ && !job_.stopped(); ++a) {
    std::fill_n(part(a, mutual), width_, barred);
    for (int b = 0; b < size_; ++b) value_at(a, b) = values[a][b];
  }
  for (int a = 0; a < size_ && !job_.stopped(); ++a) {
    read_lines(a, 0);
    refresh_swaps_of(a, 0);
  }
  job_.work += 0.7 * size_ * work_of_a_move_;
}

// `which` is 0 for the first vertex of a swap, and 1 for the second.
void RobustTabu::read_lines(int a, int which) {
  for (DenseLayer& layer : layers_) {
    std::copy_n(layer.first[a], size_, layer.lines[first_of_a + which]);
    const float* row = layer.second[places_[a]];
    float* line = layer.lines[second_of_a + which];
    for (int b = 0; b < size_; ++b) line[b] = row[places_[b]];
  }
}

// The values count the link between the two vertices of a swap twice where it is, and not at all where it would be.
void RobustTabu::refresh_swaps_of(int a, int which) {
  float* sums = scratch_[0];
  std::fill_n(sums, width_, 0);
  const bool products = instance_.layers().kernel == Layers::Kernel::product;
  for (const DenseLayer& layer : layers_) {
    const float* own = layer.lines[first_of_a + which];
    const float* along = layer.lines[second_of_a + which];
    const float* against = layers_[layer.mirror].lines[second_of_a + which];
    for (int b = 0; products && b < width_; ++b) sums[b] += own[b] * (along[b] + against[b]);
    for (int b = 0; !products && b < width_; ++b) sums[b] += lesser(own[b], along[b]) + lesser(own[b], against[b]);
  }
  const int x = places_[a];
  const auto refresh = [&](int b, float* cells) {
    const bool idle = twins_[0][a] == twins_[0][b] || twins_[1][x] == twins_[1][places_[b]];
    cells[mutual * width_] = idle ? barred : sums[b];
    cells[banned_until * width_] = lesser(barred_until_[a][places_[b]], barred_until_[b][x]);
  };
  for (int b = 0; b < a; ++b) refresh(b, table_[b] + a);
  for (int b = a + 1; b < size_; ++b) refresh(b, table_[a] + b);
}

// All but the update of the values, which best_swap() makes on its way.
void RobustTabu::make(Swap swap) {
  const auto [a, b] = swap;
  ++clock_;
  for (const int mover : {a, b}) {
    const int tenure = shortest_tenure + job_.random.below(instance_.rows());
    barred_until_[mover][places_[mover]] = clock_ + static_cast<float>(tenure);
  }
  std::swap(places_[a], places_[b]);
  for (int c = 0; c < a; ++c) std::swap(part(c, a_at_b)[a], part(c, a_at_b)[b]);
  for (int c = a; c <= b; ++c) std::swap(value_at(c, a), value_at(c, b));
  std::swap_ranges(part(a, b_at_a) + b + 1, part(a, b_at_a) + size_, part(b, b_at_a) + b + 1);
  read_lines(a, 0);
  read_lines(b, 1);
  refresh_swaps_of(a, 0);
  refresh_swaps_of(b, 1);
}

RobustTabu::Swap RobustTabu::best_swap(bool update, float aspiration) {
  const bool products = instance_.layers().kernel == Layers::Kernel::product;
  const std::span<DenseLayer> changing(layers_.data(), update ? layers_.size() : 0);
  const int width = width_;
  const float now = clock_;
  float* const held = held_[0];
  float* const bests = scratch_[0];  // by column
  vectorised([&] {
    std::fill_n(bests, width, barred);
    for (DenseLayer& layer : changing) {
      Matrix& lines = layer.lines;
      const float* __restrict p = lines[first_of_a];
      const float* __restrict q = lines[first_of_b];
      const float* __restrict u = lines[second_of_a];
      const float* __restrict v = lines[second_of_b];
      float* __restrict first = lines[first_change];
      float* __restrict second = lines[second_change];
      for (int i = 0; i < width; ++i) first[i] = p[i] - q[i];
      for (int i = 0; i < width; ++i) second[i] = u[i] - v[i];
      for (int i = 0; products && i < width; ++i) held[i] += first[i] * second[i];
      for (int i = 0; !products && i < width; ++i) held[i] += crossed_minima(p[i], q[i], u[i], v[i]);
    }
    for (int a = 0; a + 1 < size_; ++a) {
      const int from = (a + 1) & -lanes;
      const int length = (width - from) & -lanes;
      float* const own = table_[a] + from;
      float* const other = own + b_at_a * width;
      for (const DenseLayer& layer : changing) {
        const Matrix& lines = layer.lines;
        if (products) {
          add_products(length, lines[first_change][a], lines[second_change] + from, own);
          add_products(length, lines[second_change][a], lines[first_change] + from, other);
        } else {
          add_crossed_minima(length, lines[first_of_a][a], lines[first_of_b][a], lines[second_of_a] + from,
                             lines[second_of_b] + from, own);
          add_crossed_minima(length, lines[second_of_a][a], lines[second_of_b][a], lines[first_of_a] + from,
                             lines[first_of_b] + from, other);
        }
      }
      const float given_up = held[a];
#pragma GCC ivdep
      for (int i = 0; i < length; ++i) {
        const float gain = (own[i] - given_up) + (other[i] - held[from + i]) + own[mutual * width + i];
        // All ones, or a barred gain with a row in it, is not a number and so never the greater.
        const int banned =
            -(static_cast<int>(own[banned_until * width + i] > now) & static_cast<int>(gain <= aspiration));
        const auto key = std::bit_cast<float>((std::bit_cast<int>(gain) & ~row_mask) | a | banned);
        bests[from + i] = key > bests[from + i] ? key : bests[from + i];
      }
    }
  });
  const auto b = static_cast<int>(std::max_element(bests, bests + size_) - bests);
  return bests[b] == barred ? Swap{} : Swap{std::bit_cast<int>(bests[b]) & row_mask, b};
}

float RobustTabu::gain_of(Swap swap) {
  const auto [a, b] = swap;
  return (value_at(a, b) - value_at(a, a)) + (value_at(b, a) - value_at(b, b)) + cell(a, b, mutual);
}

bool RobustTabu::guard_accepts(Guard& guard, Swap swap) {
  std::swap(places_[swap.a], places_[swap.b]);
  const bool accepted = guard.accepts_move(images(), swap.a, swap.b < instance_.rows() ? swap.b : unmatched);
  std::swap(places_[swap.a], places_[swap.b]);
  return accepted;
}

Images RobustTabu::images() const {
  Images result(places_.begin(), places_.begin() + instance_.rows());
  for (Vertex& x : result) x = x < instance_.columns() ? x : unmatched;
  return result;
}

}  // namespace graphmatch::internal::align
