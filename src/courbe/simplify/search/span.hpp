#pragma once

#include "courbe/simplify/search/kernels.hpp"
#include "courbe/simplify/search/sampled_piece.hpp"

namespace courbe::detail {

/// A candidate goes on to be proven if no sample is farther from it than this, in tolerances.
inline constexpr double sampled_limit = 0.985;

/// The source between two nodes, sampled for the kernels.
class Span {
 public:
  Span(const SampledPiece& sampled, std::size_t from, std::size_t to);

  [[nodiscard]] const Samples& samples() const { return samples_; }
  /// For each sample, its share of the length.
  [[nodiscard]] const Column& shares() const { return shares_; }
  /// The source's own segment, if there is just one.
  [[nodiscard]] const Segment* only_segment() const { return only_segment_; }
  /// In tolerances.
  [[nodiscard]] double length() const { return length_; }
  /// Whether it holds a part of a circle.
  [[nodiscard]] bool is_circular() const { return is_circular_; }
  /// From the first node to the last, in the samples' plane.
  [[nodiscard]] Line chord() const { return {{}, end_}; }
  /// A sample that is about half way along.
  [[nodiscard]] Point middle() const;

  /// From grid steps to the samples' plane, and back.
  [[nodiscard]] Point local(Point p) const { return scale_ * (p - origin_); }
  [[nodiscard]] Point global(Point p) const { return origin_ + tolerance_ * p; }
  [[nodiscard]] double tolerance() const { return tolerance_; }

 private:
  Samples samples_;
  Column shares_;
  Point origin_;
  double tolerance_, scale_;
  Point end_;
  double length_;
  bool is_circular_;
  const Segment* only_segment_ = nullptr;
};

/// A direction that an end of a curve should have.
struct Aim {
  Point direction;
  double slack = infinity;  ///< the angle by which it may be missed

  [[nodiscard]] bool is_missed_by(Point handle) const {
    return square(cross(direction, handle)) > square(slack) * squared_norm(handle);
  }
};

}  // namespace courbe::detail
