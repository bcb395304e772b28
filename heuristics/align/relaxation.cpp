#include <graphmatch/heuristics/align/relaxation.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

namespace graphmatch::internal::align {
namespace {

// Hardness is the standard deviation of the logarithms that a soft assignment starts from.
constexpr float first_hardness = 0.6F;
constexpr float last_hardness = 5;
// Whole steps would swing to and fro.
constexpr float step_length = 0.6F;
// Each step starts from the scales of the last, so a few rounds of Sinkhorn's method are enough.
constexpr int scalings = 4;
// Products are made in strips of so many floats, which fit the registers.
constexpr int strip_width = 4 * lanes;
// Smaller shares would lead to denormal numbers, which are slow.
constexpr float least_exponent = -30;
constexpr float impossible = -1e30F;

enum SinkhornLine : std::uint8_t {
  column_means,
  potentials,
  column_scales,
  column_sums,
  row_scales,
  real_columns,
  sinkhorn_line_count
};

// To a few digits, for an argument from `least_exponent` to 0.
float rough_exp(float value) {
  const float exponent = value * std::numbers::log2e_v<float> + 127;
  const auto whole = static_cast<int>(exponent);
  const float part = exponent - static_cast<float>(whole);
  return std::bit_cast<float>(whole << 23) * (1 + part * (0.6951F + part * (0.2276F + part * 0.0773F)));
}

// The weighted sum of the strips of v's neighbours.
void sum_strips(const Neighbours& graph, const float* weights, Vertex v, const float* strips, std::size_t stride,
                float* __restrict result) {
  std::array<float, strip_width> sum{};
  for (int d = graph.start[v]; d < graph.start[v + 1]; ++d) {
    const float* strip = strips + graph.head[d] * stride;
    const float weight = weights[d];
    if (weight == 0) continue;
#pragma GCC unroll 4
    for (int i = 0; i < strip_width; ++i) sum[i] += weight * strip[i];
  }
  std::ranges::copy(sum, result);
}

int size_for(const Instance& instance) { return std::max(instance.rows(), instance.columns()); }

}  // namespace

double Relaxation::bytes_for(const Instance& instance) {
  return 4.0 * sizeof(float) * size_for(instance) * padded(size_for(instance), strip_width);
}

double Relaxation::work_of_a_step(const Instance& instance) {
  const double width = padded(size_for(instance), strip_width);
  const double layer = 0.07 * (instance.first().count() + instance.second().count()) + size_for(instance);
  return width * (2.5 * size_for(instance) + layer * static_cast<double>(instance.layers().all.size()));
}

Relaxation::Relaxation(Job& job, const Signatures& signatures)
    : job_(job),
      instance_(job.instance),
      size_(size_for(instance_)),
      width_(padded(size_, strip_width)),
      prior_(size_, width_),
      linear_(instance_.pair_gains_vary() ? size_ : 0, width_),
      shares_(size_, width_),
      gradient_(size_, width_),
      strip_(width_, strip_width),
      lines_(sinkhorn_line_count, width_) {
  std::fill_n(lines_[real_columns], size_, 1);
  for (Vertex a = 0; a < size_; ++a) {
    job.stop.throw_if_requested();
    float* prior = prior_[a];
    std::fill(prior + size_, prior + width_, impossible);
    if (a >= instance_.rows()) continue;
    vectorised([&] {
      for (Vertex x = 0; x < instance_.columns(); ++x) prior[x] = signatures.similarity(a, x);
    });
    for (Vertex x = 0; !linear_.empty() && x < instance_.columns(); ++x) {
      constexpr float largest = 1e6;  // squares stay finite
      const float gain = instance_.pair_gain(a, x);
      gain == barred ? prior[x] = impossible : linear_[a][x] = std::clamp(gain, -largest, largest);
    }
  }
  job.work += (linear_.empty() ? 6.0 : 12.0) * size_ * size_;
}

Images Relaxation::solve(const Settings& settings) {
  start(settings);
  for (int step = 0; step < settings.steps; ++step) {
    find_gradient();
    if (job_.stopped()) break;
    const float progress = static_cast<float>(step) / static_cast<float>(settings.steps);
    const float hardness = first_hardness * std::pow(last_hardness / first_hardness, progress);
    assign_softly(hardness / centre_gradient(), settings.trust * (1 - progress), step_length);
    job_.work += work_of_a_step(instance_);
  }
  return round();
}

void Relaxation::start(const Settings& settings) {
  std::fill_n(lines_[potentials], width_, 0);
  for (Vertex a = 0; a < size_; ++a) {
    for (Vertex x = 0; x < size_; ++x) gradient_[a][x] = static_cast<float>(job_.random.real());
  }
  assign_softly(settings.noise, settings.trust, 1);
  job_.work += 3.0 * size_ * width_;
}

void Relaxation::find_gradient() {
  for (Vertex a = 0; a < size_; ++a) {
    linear_.empty() ? std::fill_n(gradient_[a], width_, 0) : std::copy_n(linear_[a], width_, gradient_[a]);
  }
  for (const Layer& layer : instance_.layers().all) add_layer(layer);
}

// Adds A X B', for a strip of rows at a time. Minima are taken for products.
void Relaxation::add_layer(const Layer& layer) {
  Matrix tile(strip_width, strip_width);
  for (Vertex top = 0; top < instance_.rows() && !job_.stopped(); top += strip_width) {
    const int height = std::min(strip_width, instance_.rows() - top);
    vectorised([&] {
      for (Vertex left = 0; left < instance_.columns(); left += strip_width) {
        for (int i = 0; i < height; ++i) {
          sum_strips(instance_.first(), layer.first.data(), top + i, shares_[0] + left, shares_.stride(), tile[i]);
        }
        for (int j = 0; j < std::min(strip_width, instance_.columns() - left); ++j) {
          for (int i = 0; i < height; ++i) strip_[left + j][i] = tile[i][j];
        }
      }
      for (Vertex left = 0; left < instance_.columns(); left += strip_width) {
        const int length = std::min(strip_width, instance_.columns() - left);
        for (int j = 0; j < length; ++j) {
          sum_strips(instance_.second(), layer.second.data(), left + j, strip_[0], strip_.stride(), tile[j]);
        }
        for (int i = 0; i < height; ++i) {
          for (int j = 0; j < length; ++j) gradient_[top + i][left + j] += tile[j][i];
        }
      }
    });
  }
}

// Takes out the means of rows and columns, which are the same to every assignment. Returns the standard deviation.
float Relaxation::centre_gradient() {
  return vectorised([&] {
    const int width = width_ & -lanes;
    const float per_vertex = 1 / static_cast<float>(size_);
    float* __restrict means = lines_[column_means];
    const float* __restrict real = lines_[real_columns];
    std::fill_n(means, width, 0);
    for (Vertex a = 0; a < size_; ++a) {
      float* __restrict row = gradient_[a];
      const float mean = sum_of_row(width, [&](int x) { return row[x]; }) * per_vertex;
      for (int x = 0; x < width; ++x) {
        row[x] -= mean * real[x];
        means[x] += row[x] * per_vertex;
      }
    }
    double squares = 0;
    for (Vertex a = 0; a < size_; ++a) {
      float* __restrict row = gradient_[a];
      for (int x = 0; x < width; ++x) row[x] -= means[x];
      squares += sum_of_row(width, [&](int x) { return row[x] * row[x]; });
    }
    constexpr float least = 1e-6F;  // below it, there is only rounding
    return std::max(static_cast<float>(std::sqrt(squares)) * per_vertex, least);
  });
}

// Turns the gradient into a soft assignment, and moves the shares that part of the way there.
void Relaxation::assign_softly(float hardness, float trust, float step) {
  vectorised([&] {
    const int width = width_ & -lanes;
    float* __restrict potential = lines_[potentials];
    float* __restrict scales = lines_[column_scales];
    float* __restrict sums = lines_[column_sums];
    const float* __restrict real = lines_[real_columns];
    std::copy_n(real, width, scales);
    for (int round = 0; round < scalings; ++round) {
      constexpr float least_sum = 1e-4F;  // a column that all shun comes back step by step
      std::fill_n(sums, width, least_sum);
      for (Vertex a = 0; a < size_; ++a) {
        float* __restrict row = gradient_[a];
        if (round == 0) {
          const float* __restrict prior = prior_[a];
          for (int x = 0; x < width; ++x) row[x] = hardness * row[x] + trust * prior[x] + potential[x];
          const float top = fold_row(
              width, barred, [&](int x) { return row[x]; },
              [](float one, float other) { return one > other ? one : other; });
          for (int x = 0; x < width; ++x) row[x] = row[x] - top > least_exponent ? row[x] - top : least_exponent;
          for (int x = 0; x < width; ++x) row[x] = rough_exp(row[x]);
        }
        const float scale = lines_[row_scales][a] = 1 / sum_of_row(width, [&](int x) { return row[x] * scales[x]; });
        for (int x = 0; x < width; ++x) sums[x] += scale * row[x] * scales[x];
      }
      for (int x = 0; x < width; ++x) scales[x] /= sums[x];
    }
    for (Vertex a = 0; a < size_; ++a) {
      float* __restrict share = shares_[a];
      const float* __restrict row = gradient_[a];
      const float scale = step * lines_[row_scales][a];
      for (int x = 0; x < width; ++x) share[x] = (1 - step) * share[x] + scale * row[x] * scales[x];
    }
  });
  for (Vertex x = 0; x < size_; ++x) lines_[potentials][x] += std::log(lines_[column_scales][x]);
}

// The vertices choose in the order of their largest shares.
Images Relaxation::round() const {
  std::vector<std::pair<float, Vertex>> order;
  for (Vertex a = 0; a < instance_.rows(); ++a) {
    float largest = 0;
    for (Vertex x = 0; x < instance_.columns(); ++x) largest = std::max(largest, shares_[a][x]);
    if (instance_.pins()[a] == unmatched) order.emplace_back(largest, a);
  }
  std::ranges::sort(order, std::greater());
  Images images = instance_.pins();
  std::vector<Vertex> free(instance_.columns());
  std::iota(free.begin(), free.end(), 0);
  for (const auto& [largest, a] : order) {
    if (free.empty()) break;
    Vertex& x = *std::ranges::max_element(
        free, {}, [&, row = a](Vertex y) { return prior_[row][y] == impossible ? -1 : shares_[row][y]; });
    if (instance_.pair_gain(a, x) == barred) continue;
    images[a] = std::exchange(x, free.back());
    free.pop_back();
  }
  job_.work += 2.0 * size_ * size_;
  return images;
}

}  // namespace graphmatch::internal::align
