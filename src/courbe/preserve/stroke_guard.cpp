#include "courbe/preserve/stroke_guard.hpp"

#include <algorithm>

#include "courbe/numeric/scalar.hpp"

namespace courbe {
namespace {

/// The cosine of half the turn. A miter's tip lies at half the width over this.
double half_turn_cosine(const Joint& joint) { return norm(joint.in + joint.out) / 2; }

/// Whether both ends of a bar of half length `reach` across the path move by `limit` at most.
bool bar_stays(Point shift, Point tangent_change, double reach, double limit) {
  const Point swing = reach * perpendicular(tangent_change);
  return std::max(squared_norm(shift + swing), squared_norm(shift - swing)) <= square(limit);
}

}  // namespace

StrokeGuard::StrokeGuard(const Stroke& stroke, double tolerance, const Affine& space)
    : half_width_(stroke.width / 2),
      join_(stroke.join),
      cap_(stroke.cap),
      miter_limit_(stroke.miter_limit),
      tolerance_(tolerance),
      space_{space.a, space.b, space.c, space.d, 0, 0} {}

StrokeGuard StrokeGuard::for_markers(double reach, double tolerance) {
  StrokeGuard guard({.width = 2 * reach, .join = LineJoin::bevel}, tolerance);
  guard.marks_nodes_ = true;
  return guard;
}

StrokeGuard StrokeGuard::scaled(double factor) const {
  StrokeGuard guard = *this;
  guard.half_width_ *= factor;
  guard.tolerance_ *= factor;
  return guard;
}

StrokeGuard StrokeGuard::seen_through(const Affine& map) const {
  StrokeGuard guard = *this;
  guard.space_ = space_ * Affine{map.a, map.b, map.c, map.d, 0, 0};
  return guard;
}

StrokeGuard StrokeGuard::tightened(double factor) const {
  StrokeGuard guard = *this;
  guard.tolerance_ /= factor;
  return guard;
}

Joint StrokeGuard::in_space(const Joint& joint) const {
  if (space_ == Affine{}) {
    return joint;
  }
  return {space_(joint.at), unit(space_(joint.in)), unit(space_(joint.out))};
}

bool StrokeGuard::is_mitered(double cosine) const {
  return join_ == LineJoin::miter && cosine * miter_limit_ >= 1;
}

/// How far the join reaches beyond a round one, or falls short of it.
double StrokeGuard::excess(const Joint& joint) const {
  if (join_ == LineJoin::round) {
    return 0;
  }
  const double cosine = half_turn_cosine(joint);
  return half_width_ * (is_mitered(cosine) ? 1 / cosine - 1 : 1 - cosine);
}

bool StrokeGuard::shows(const Joint& joint) const {
  return marks_nodes_ || joint.is_end() || excess(in_space(joint)) > minor_share * tolerance_;
}

bool StrokeGuard::allows(const Joint& source, const Joint& result, double share) const {
  const Joint before = in_space(source);
  const Joint after = in_space(result);
  const Point shift = after.at - before.at;
  const double limit = share * tolerance_;
  if (marks_nodes_) {
    const double turn = std::max(distance(before.in, after.in), distance(before.out, after.out));
    return norm(shift) + half_width_ * turn <= limit;
  }
  if (!before.is_end() && !after.is_end()) {
    return join_ == LineJoin::round || allows_join(before, after, limit);
  }
  const Point turn = after.in + after.out - before.in - before.out;
  const double extension = cap_ == LineCap::square ? half_width_ : 0;
  const Point end_shift = shift + (before.in == Point{} ? -extension : extension) * turn;
  return cap_ == LineCap::round || bar_stays(end_shift, turn, half_width_, limit);
}

bool StrokeGuard::allows_join(const Joint& source, const Joint& result, double limit) const {
  const Point shift = result.at - source.at;
  const double minor = minor_share * tolerance_;
  if (excess(source) <= minor || excess(result) <= minor) {
    const double change = std::abs(excess(result) - excess(source));
    return change <= minor + std::max(0.0, limit - norm(shift));
  }
  const double before = half_turn_cosine(source);
  const double after = half_turn_cosine(result);
  if (join_ == LineJoin::miter && miter_limit_ * half_width_ > tolerance_) {
    // Renderers work in single precision, so stay clear of the angle at which a miter is cut off.
    constexpr double clearance = 0.01;
    const double margin = std::abs(after * miter_limit_ - 1);
    if (is_mitered(before) != is_mitered(after) ||
        margin < std::min(clearance, std::abs(before * miter_limit_ - 1) / 2)) {
      return false;
    }
  }
  const auto tip = [this](const Joint& joint, double cosine) {
    return half_width_ * (is_mitered(cosine) ? 1 / cosine : cosine) * unit(joint.in - joint.out);
  };
  if (!(norm(shift + tip(result, after) - tip(source, before)) <= limit)) {
    return false;
  }
  return is_mitered(before) || (bar_stays(shift, result.in - source.in, half_width_, limit) &&
                                bar_stays(shift, result.out - source.out, half_width_, limit));
}

double StrokeGuard::slack(const Joint& joint) const {
  const double ratio = tolerance_ / half_width_;
  if (joint.is_end() || marks_nodes_) {
    return has_flat_caps() ? ratio : infinity;
  }
  if (join_ == LineJoin::round) {
    return infinity;
  }
  if (!shows(joint)) {
    return std::sqrt(8 * minor_share * ratio);  // The excess grows as the turn squared over 8.
  }
  const double cosine = half_turn_cosine(in_space(joint));
  return is_mitered(cosine) ? 2 * square(cosine) * ratio : ratio;
}

}  // namespace courbe
