#include "courbe/render/scene.hpp"

#include "courbe/geometry/winding.hpp"

namespace courbe::render {
namespace {

constexpr double cell_gap = 10;
constexpr double caption_height = 46;

double node_radius_for(const Scene& scene) {
  std::vector<double> chords;
  scene.for_each_segment([&](const Segment& segment, const Affine& view) {
    if (scene.box.contains(view(start_point(segment)))) {
      chords.push_back(scene.scale() * distance(start_point(segment), end_point(segment)));
    }
  });
  if (chords.size() < 24) {
    return 3.6;
  }
  const auto middle = chords.begin() + std::ssize(chords) / 2;
  std::nth_element(chords.begin(), middle, chords.end());
  const double spacing =
      std::sqrt(scene.box.width() * scene.box.height() / static_cast<double>(chords.size()));
  return std::clamp(std::min(0.62 * std::sqrt(*middle), spacing / 12), 1.0, 3.6);
}

}  // namespace

void add_figures(const Drawing& drawing, std::size_t index, Point offset,
                 std::vector<Figure>& figures) {
  const Outline& outline = drawing.outlines[index];
  for (const Placement& placement : outline.placements) {
    if (placement.direct) {
      Path path = placement.to_page == Affine{} ? outline.path
                                                : transformed(outline.path, placement.to_page);
      if (is_finite(path)) {
        figures.push_back({&outline, index, std::move(path), placement.fill, offset});
      }
    }
  }
}

Box bounds(std::span<const Figure> figures) {
  Box all;
  for (const Figure& figure : figures) {
    const Box box = bounds(figure.path);
    all.add({box.min + figure.offset, box.max + figure.offset});
  }
  return all;
}

std::vector<Segment> segments_of(std::span<const Figure> figures) {
  std::vector<Segment> segments;
  for (const Figure& figure : figures) {
    for (const Contour& contour : figure.path) {
      segments.insert(segments.end(), contour.begin(), contour.end());
    }
  }
  return segments;
}

int side_of_ink(const Figure& figure, const Segment& segment) {
  const Point middle = point_at(segment, 0.5);
  const Point step =
      1e-4 * bounds(segment).longer_side() * unit(perpendicular(derivative_at(segment, 0.5)));
  const auto depth_at = [&](Point point) {
    int winding = 0;
    for (const Contour& contour : figure.path) {
      winding += contour.closed() || figure.fill ? winding_number(contour, point) : 0;
    }
    return std::abs(figure.fill == FillRule::nonzero ? winding : winding % 2);
  };
  return std::clamp(depth_at(middle + step) - depth_at(middle - step), -1, 1);
}

Few<Line, 2> handles_of(const Segment& segment) {
  Few<Line, 2> handles;
  if (const auto* quadratic = std::get_if<Quadratic>(&segment)) {
    handles.push_back({quadratic->p0, quadratic->p1});
    handles.push_back({quadratic->p2, quadratic->p1});
  } else if (const auto* cubic = std::get_if<Cubic>(&segment)) {
    handles.push_back({cubic->p0, cubic->p1});
    handles.push_back({cubic->p3, cubic->p2});
  }
  return handles;
}

Scene::Scene(Canvas& on, Legend& key, const Box& place, const Affine& map,
             std::span<const Figure> shown)
    : canvas(on),
      palette(on.palette()),
      legend(key),
      box(place),
      view(map),
      figures(shown),
      labels(place),
      node_radius(node_radius_for(*this)) {}

void Scene::for_each_segment(
    const std::function<void(const Segment&, const Affine&)>& visit) const {
  for (const Figure& figure : figures) {
    const Affine map = view_for(figure);
    for (const Contour& contour : figure.path) {
      for (const Segment& segment : contour) {
        visit(segment, map);
      }
    }
  }
}

void Scene::mark(Point at, const Mark& mark, const char* meaning) {
  if (box.contains(at)) {
    canvas.mark(at, mark);
    labels.reserve(Box{at, at}.inflated(mark.radius));
    legend.add(meaning,
               Mark{mark.symbol, mark.colour, std::clamp(mark.radius, 3.0, 5.5), mark.hollow});
  }
}

void Scene::reserve(const Segment& segment) {
  if (const Box extent = bounds(segment); extent.meets(box)) {
    const int steps = static_cast<int>(std::min(extent.width() + extent.height(), 4e3) / 4) + 1;
    for (int i = 0; i <= steps; ++i) {
      const Point point = point_at(segment, 1.0 * i / steps);
      labels.reserve({point, point});
    }
  }
}

Sheet::Sheet(double width, double top, std::size_t count) : count_(count) {
  const double rim = width < least_width_for_text ? 0 : margin;
  const double room = width - 2 * rim + cell_gap;
  const double wanted = std::ceil(std::sqrt(1.5 * static_cast<double>(count)));
  const double columns =
      std::max(std::min({wanted, static_cast<double>(count), std::floor(room / 150)}), 1.0);
  columns_ = static_cast<std::size_t>(columns);
  corner_ = {rim, top + 16};
  side_ = room / columns - cell_gap;
}

Box Sheet::cell(std::size_t index) const {
  const std::size_t row = index / columns_;
  const Point corner = corner_ + Point{static_cast<double>(index % columns_) * (side_ + cell_gap),
                                       static_cast<double>(row) * (side_ + caption_height)};
  return {corner, corner + Point{side_, side_}};
}

double Sheet::bottom() const {
  return count_ == 0 ? corner_.y : cell(count_ - 1).max.y + caption_height;
}

void Sheet::caption(Canvas& canvas, std::size_t index, std::string_view name,
                    std::string_view remark, Colour colour) const {
  const Box box = cell(index);
  const Type upper{canvas.palette().ink, 11.5, true};
  const Type lower{colour, 10.5};
  canvas.frame(box, {canvas.palette().rule});
  canvas.text({box.min.x, box.max.y + 12}, canvas.shortened(name, upper, side_), upper);
  canvas.text({box.min.x, box.max.y + 27}, canvas.shortened(remark, lower, side_), lower);
}

Box cell_region(const Drawing& drawing, std::span<const Figure> figures) {
  Box region = bounds(figures);
  if (drawing.typeface) {
    const double middle = region.empty() ? 0 : region.centre().x;
    region.add({{middle, drawing.typeface->descender}, {middle, drawing.typeface->ascender}});
  }
  return region;
}

std::vector<double> even_steps(const Segment& segment, double count) {
  constexpr std::size_t chords = 64;
  const int steps = count >= 1 ? static_cast<int>(std::min(std::round(count), 4096.0)) : 1;
  if (steps == 1) {
    return {0, 1};
  }
  std::array<double, chords + 1> travelled{};
  Point last = start_point(segment);
  for (std::size_t i = 1; i <= chords; ++i) {
    const Point next = point_at(segment, static_cast<double>(i) / chords);
    travelled[i] = travelled[i - 1] + distance(std::exchange(last, next), next);
  }
  std::vector<double> parameters{0};
  std::size_t i = 1;
  for (int step = 1; step < steps && travelled.back() > 0; ++step) {
    const double wanted = travelled.back() * step / steps;
    while (i < chords && travelled[i] < wanted) {
      ++i;
    }
    const double short_by = (travelled[i] - wanted) / (travelled[i] - travelled[i - 1]);
    parameters.push_back((static_cast<double>(i) - short_by) / chords);
  }
  parameters.push_back(1);
  return parameters;
}

}  // namespace courbe::render
