#include "courbe/inspect/difference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "courbe/inspect/difference/distances.hpp"
#include "courbe/inspect/difference/glyphs.hpp"
#include "courbe/inspect/difference/reach.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe {
namespace {

using detail::gap_between;
using detail::Reach;
using detail::reach_of;
using Partners = std::vector<std::optional<std::size_t>>;

/// A partner in `b` for as many of `a` as have one within `limit`. Those within `near` choose
/// first. Since order is mostly kept, the one after the last partner is preferred.
Partners match(const std::vector<Reach>& a, const std::vector<Reach>& b, double near,
               double limit) {
  detail::BoxTree<8> tree = detail::tree_of(b);
  std::vector<bool> taken(b.size());
  Partners partners(a.size());
  for (const double radius : {near, 8 * near, 64 * near, limit}) {
    std::size_t next = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
      const auto gap = [&](std::size_t j) { return gap_between(a[i], b[j]); };
      if (!partners[i] && radius <= limit) {
        const bool is_free = next < b.size() && !taken[next];
        auto found = is_free && gap(next) <= near ? next : tree.nearest(a[i], radius, gap);
        if (found) {
          partners[i] = is_free && gap(next) <= std::min(2 * gap(*found), radius) ? next : *found;
          taken[*partners[i]] = true;
          tree.remove(*partners[i]);
        }
      }
      next = partners[i].value_or(next) + 1;
    }
  }
  return partners;
}

/// An outline at one of its places.
struct Shape {
  std::size_t outline = 0;
  Path path;
  bool painted = true;
};

/// The contours that can leave a mark, on the page, as they are painted.
Shape shape_of(const Drawing& drawing, std::size_t index, const Placement& placement) {
  Shape shape{index, {}, placement.fill || placement.stroke};
  const Affine& map = placement.to_page;
  const bool has_caps = placement.stroke && placement.stroke->cap != LineCap::butt;
  for (const Contour& source : drawing.outlines[index].path) {
    Contour contour = map == Affine{} ? source : transformed(source, map);
    if (contour.empty() && contour.closed()) {
      contour = Contour(contour.start_point());
      contour.line_to(contour.start_point());
    }
    if (!contour.empty() && (has_caps || bounds(contour).longer_side() > 0)) {
      if (placement.fill && !placement.stroke && !contour.closed()) {
        contour.close();
      }
      shape.path.push_back(std::move(contour));
    }
  }
  return shape;
}

std::vector<Shape> shapes_of(const Drawing& drawing) {
  std::vector<Shape> shapes;
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    for (const Placement& placement : drawing.outlines[i].placements) {
      if (placement.direct) {
        shapes.push_back(shape_of(drawing, i, placement));
      }
    }
  }
  std::erase_if(shapes, [](const Shape& shape) { return shape.path.empty(); });
  // Optimisers drop what has no paint. It counts only where there is nothing else, as in path data.
  if (std::ranges::any_of(shapes, &Shape::painted)) {
    std::erase_if(shapes, [](const Shape& shape) { return !shape.painted; });
  }
  return shapes;
}

/// The deviation of each contour of two paths. Unset for one of `b` that its partner stands for.
using Deviations = std::vector<std::optional<Deviation>>;

void measure_rest(const Path& path, const std::vector<bool>& done, const Path& other,
                  double tolerance, Deviations& deviations) {
  if (std::find(done.begin(), done.end(), false) == done.end()) {
    return;
  }
  std::vector<Segment> segments;
  for (const Contour& contour : other) {
    segments.insert(segments.end(), contour.begin(), contour.end());
  }
  const detail::SegmentSet set(std::move(segments));
  parallel_for(path.size(), [&](std::size_t i) {
    if (!done[i]) {
      deviations[i] = set.farthest(path[i], tolerance);
    }
  });
}

/// If `must_pair`, contours stay partners however far apart they are.
std::pair<Deviations, Deviations> compare(const Path& a, const Path& b, double tolerance,
                                          bool must_pair) {
  const auto reaches = [](const Path& path) {
    std::vector<Reach> all;
    for (const Contour& contour : path) {
      all.push_back(reach_of({&contour, 1}));
    }
    return all;
  };
  const double near = 1.001 * tolerance;
  const Partners partners = match(reaches(a), reaches(b), near, must_pair ? infinity : near);
  Deviations of_a(a.size());
  Deviations of_b(b.size());
  parallel_for(a.size(), [&](std::size_t i) {
    if (partners[i]) {
      of_a[i] = detail::contour_deviation(a[i], b[*partners[i]], tolerance);
    }
  });
  std::vector<bool> done_a(a.size());
  std::vector<bool> done_b(b.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (partners[i] && (must_pair || of_a[i]->bound <= tolerance)) {
      done_a[i] = done_b[*partners[i]] = true;
    }
  }
  measure_rest(a, done_a, b, tolerance, of_a);
  measure_rest(b, done_b, a, tolerance, of_b);
  return {std::move(of_a), std::move(of_b)};
}

void include(OutlineDifference& outline, std::span<const std::optional<Deviation>> deviations) {
  for (const auto& found : deviations) {
    if (found && (!outline.point || found->bound > outline.deviation)) {
      outline.deviation = found->bound;
      outline.point = found->at;
    }
  }
}

/// Nothing if there are more shapes in one drawing, or contours have gone from one to another.
std::optional<Partners> pair_shapes(const std::vector<Shape>& a, const std::vector<Shape>& b,
                                    double tolerance) {
  if (a.size() != b.size()) {
    return std::nullopt;
  }
  std::vector<Reach> of_a(a.size());
  std::vector<Reach> of_b(b.size());
  parallel_for(a.size(), [&](std::size_t i) {
    of_a[i] = reach_of(a[i].path);
    of_b[i] = reach_of(b[i].path);
  });
  Partners partners = match(of_a, of_b, 1.001 * tolerance, infinity);
  bool gained = false;
  bool lost = false;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (!partners[i]) {
      return std::nullopt;
    }
    gained |= b[*partners[i]].path.size() > a[i].path.size();
    lost |= b[*partners[i]].path.size() < a[i].path.size();
  }
  return gained && lost ? std::nullopt : std::optional(std::move(partners));
}

Difference compare_as_wholes(const Drawing& first, const std::vector<Shape>& a,
                             const Drawing& second, const std::vector<Shape>& b, double tolerance) {
  const auto joined = [](const std::vector<Shape>& shapes) {
    Path all;
    for (const Shape& shape : shapes) {
      all.insert(all.end(), shape.path.begin(), shape.path.end());
    }
    return all;
  };
  const auto [of_a, of_b] = compare(joined(a), joined(b), tolerance, false);
  Difference result{.paired = false};
  std::size_t next = 0;
  for (const Shape& shape : a) {
    result.outlines.push_back({first.outlines[shape.outline].name, shape.outline});
    include(result.outlines.back(), {&of_a[next], shape.path.size()});
    next += shape.path.size();
  }
  next = 0;
  for (const Shape& shape : b) {
    OutlineDifference outline{second.outlines[shape.outline].name, std::nullopt, shape.outline};
    include(outline, {&of_b[next], shape.path.size()});
    next += shape.path.size();
    if (outline.point) {
      result.outlines.push_back(std::move(outline));
    }
  }
  return result;
}

Difference compare_pages(const Drawing& first, const Drawing& second, double tolerance) {
  const std::vector<Shape> a = shapes_of(first);
  const std::vector<Shape> b = shapes_of(second);
  const auto partners = pair_shapes(a, b, tolerance);
  if (!partners) {
    return compare_as_wholes(first, a, second, b, tolerance);
  }
  Difference result;
  result.outlines.resize(a.size());
  parallel_for(a.size(), [&](std::size_t i) {
    const Shape& partner = b[*(*partners)[i]];
    result.outlines[i] = {first.outlines[a[i].outline].name, a[i].outline, partner.outline};
    detail::compare_pair(a[i].path, partner.path, tolerance, result.outlines[i]);
  });
  return result;
}

}  // namespace

void detail::compare_pair(const Path& a, const Path& b, double tolerance,
                          OutlineDifference& outline) {
  if (a != b) {
    const auto [of_a, of_b] = compare(a, b, tolerance, a.size() == b.size());
    include(outline, of_a);
    include(outline, of_b);
  } else if (!a.empty()) {
    outline.point = a[0].start_point();
  }
}

Difference difference(const Drawing& first, const Drawing& second, double tolerance,
                      std::array<const Variations*, 2> variations) {
  const bool are_fonts = first.typeface.has_value();
  if (are_fonts != second.typeface.has_value()) {
    throw Error("a font can be compared only with another font");
  }
  Difference result =
      are_fonts ? detail::compare_fonts({first, variations[0]}, {second, variations[1]}, tolerance)
                : compare_pages(first, second, tolerance);
  for (std::size_t i = 0; i < result.outlines.size(); ++i) {
    const OutlineDifference& outline = result.outlines[i];
    const bool is_missing = are_fonts && !(outline.first && outline.second);
    if (!is_missing && (!result.worst || outline.deviation > result.deviation())) {
      result.worst = i;
    }
  }
  return result;
}

std::string OutlineDifference::label() const {
  return location.empty() ? name : fmt::format("{} ({})", name, to_text(location));
}

std::string deviation_text(double deviation, double tolerance) {
  const bool is_over = !is_within(deviation, tolerance);
  const double shown = is_over ? deviation : std::min(deviation, tolerance);
  int digits = 4;
  const auto text = [&](double number) { return fmt::format("{:.{}g}", number, digits); };
  while (is_over && digits < std::numeric_limits<double>::digits10 &&
         text(shown) == text(tolerance)) {
    ++digits;
  }
  return fmt::format("deviation at most {}, {} the tolerance of {}", text(shown),
                     is_over ? "over" : "within", text(tolerance));
}

}  // namespace courbe
