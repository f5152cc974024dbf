#include "courbe/numeric/least_squares.hpp"

#include <algorithm>
#include <cmath>

namespace courbe {

void LeastSquares::add(std::span<const double> factors, double value) {
  const std::size_t width = size_ + 1;
  double* row = &triangle_[size_ * width];
  std::copy_n(factors.begin(), size_, row);
  row[size_] = value;
  for (std::size_t i = 0; i < size_; ++i) {
    double* pivot = &triangle_[i * width];
    const double radius = std::sqrt(pivot[i] * pivot[i] + row[i] * row[i]);
    if (row[i] == 0 || radius == 0) {
      continue;
    }
    const double cosine = pivot[i] / radius;
    const double sine = row[i] / radius;
    for (std::size_t k = i; k < width; ++k) {
      const double upper = pivot[k];
      pivot[k] = cosine * upper + sine * row[k];
      row[k] = cosine * row[k] - sine * upper;
    }
  }
}

std::optional<std::vector<double>> LeastSquares::solve() const {
  constexpr double dependent = 1e-13;  // a pivot over the rest of its column
  const std::size_t width = size_ + 1;
  std::vector<double> x(size_);
  for (std::size_t i = size_; i-- > 0;) {
    const double* row = &triangle_[i * width];
    double rest = row[size_];
    double column = 0;
    for (std::size_t k = 0; k < size_; ++k) {
      rest -= k > i ? row[k] * x[k] : 0;
      column = std::max(column, std::abs(triangle_[k * width + i]));
    }
    x[i] = rest / row[i];
    if (!(std::abs(row[i]) > dependent * column) || !std::isfinite(x[i])) {
      return std::nullopt;
    }
  }
  return x;
}

}  // namespace courbe
