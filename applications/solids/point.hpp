#pragma once

#include <array>
#include <cmath>

namespace graphmatch::internal {

/// Also a direction.
using Point = std::array<double, 3>;

inline Point operator+(const Point& a, const Point& b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2]}; }
inline Point operator-(const Point& a, const Point& b) { return {a[0] - b[0], a[1] - b[1], a[2] - b[2]}; }
inline Point operator*(const Point& a, double factor) { return {a[0] * factor, a[1] * factor, a[2] * factor}; }
inline double dot(const Point& a, const Point& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
inline Point cross(const Point& a, const Point& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}
inline double length_of(const Point& a) { return std::hypot(a[0], a[1], a[2]); }
inline Point unit(const Point& a) {
  const double length = length_of(a);
  return length > 0 ? Point{a[0] / length, a[1] / length, a[2] / length} : Point{1, 0, 0};
}
/// Some direction at right angles to a direction of length 1.
inline Point across(const Point& axis) {
  return unit(cross(axis, std::abs(axis[0]) < 0.5 ? Point{1, 0, 0} : Point{0, 1, 0}));
}

}  // namespace graphmatch::internal
