#include "courbe/geometry/path.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "courbe/geometry/tight_box.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe {

Contour::Contour(std::span<const Segment> segments, Closure closure) : points_() {
  std::size_t entries = 1;
  for (const Segment& segment : segments) {
    entries += segment.index() + 1;
  }
  points_.reserve(entries);
  points_.push_back(courbe::start_point(segments.front()));
  ends_.reserve(segments.size());
  for (const Segment& segment : segments) {
    append(segment);
  }
  close(closure);
}

void Contour::append(const Segment& segment) {
  std::visit(Overloaded{[](const Line&) {}, [this](const Quadratic& q) { points_.push_back(q.p1); },
                        [this](const Cubic& c) {
                          points_.push_back(c.p1);
                          points_.push_back(c.p2);
                        },
                        [this](const Arc& a) {
                          if (a.p1 != end_point()) {
                            points_.push_back(a.radii);
                            points_.push_back({a.rotation, 0});
                            points_.push_back({a.large ? 1.0 : 0.0, a.positive ? 1.0 : 0.0});
                          }
                        }},
             segment);
  line_to(courbe::end_point(segment));
}

void Contour::line_to(Point end) {
  assert(!closed());
  ends_.push_back(static_cast<std::uint32_t>(points_.size()));
  points_.push_back(end);
}

void Contour::close(Closure closure) {
  if (closure != Closure::open && end_point() != start_point()) {
    line_to(start_point());
    closure = Closure::closed;
  }
  closure_ = closure;
}

void Contour::restart(Point start) {
  points_.assign(1, start);
  ends_.clear();
  closure_ = Closure::open;
}

void Contour::reserve(std::size_t points) {
  points_.reserve(points);
  ends_.reserve(points);
}

void Contour::shrink_to_fit() {
  points_.shrink_to_fit();
  ends_.shrink_to_fit();
}

Segment Contour::operator[](std::size_t index) const {
  return visit_between(start_of(index), ends_[index], [](const auto& s) { return Segment(s); });
}

std::vector<Segment> Contour::segments() const {
  std::vector<Segment> all;
  all.reserve(size());
  visit([&all](const auto& segment) { all.emplace_back(segment); });
  return all;
}

double Contour::magnitude() const {
  Point largest;
  for (const Point p : points_) {
    largest = {std::max(largest.x, std::abs(p.x)), std::max(largest.y, std::abs(p.y))};
  }
  return std::max(largest.x, largest.y);
}

Contour reversed(const Contour& contour) {
  Contour back(contour.end_point());
  for (std::size_t i = contour.size(); i-- > 0;) {
    back.append(reversed(contour[i]));
  }
  back.close(contour.closure());
  return back;
}

Contour transformed(const Contour& contour, const Affine& map) {
  Contour image(map(contour.start_point()));
  for (const Segment& segment : contour) {
    image.append(transformed(segment, map));
  }
  image.close(contour.closure());
  return image;
}

Path transformed(const Path& path, const Affine& map) {
  Path image;
  image.reserve(path.size());
  for (const Contour& contour : path) {
    image.push_back(transformed(contour, map));
  }
  return image;
}

bool is_finite(const Contour& contour) {
  return std::ranges::all_of(contour.points_, [](Point p) { return is_finite(p); });
}

bool is_finite(const Path& path) {
  return std::ranges::all_of(path, [](const Contour& contour) { return is_finite(contour); });
}

Box bounds(const Contour& contour) {
  Box box;
  contour.visit([&box](const auto& segment) { box.add(tight_box(segment)); });
  return box;
}

Box bounds(const Path& path) {
  Box box;
  for (const Contour& contour : path) {
    box.add(bounds(contour));
  }
  return box;
}

std::size_t count_nodes(const Path& path) {
  std::size_t count = 0;
  for (const Contour& contour : path) {
    count += contour.size() + (contour.start_point() == contour.end_point() ? 0 : 1);
    // A closing line of no length is not written, so its node is the contour's start.
    if (contour.closure() == Closure::closed && contour.size() > 1 &&
        contour[contour.size() - 1] == Segment(Line{contour.end_point(), contour.end_point()})) {
      --count;
    }
  }
  return count;
}

}  // namespace courbe
