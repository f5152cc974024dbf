#include "courbe/render/captions.hpp"

#include <fmt/format.h>

namespace courbe::render {
namespace {

constexpr double cell = 3;  ///< of the grid in which labels reserve room

/// The largest of 1, 2 and 5 times a power of ten that is at most `most`.
double round_step(double most) {
  const double power = std::pow(10, std::floor(std::log10(most)));
  return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

std::vector<double> ticks(double from, double to, double count) {
  const double step = round_step((to - from) / std::max(count, 2.0));
  std::vector<double> values;
  for (int i = 0; i < 64 && (std::ceil(from / step) + i) * step <= to; ++i) {
    values.push_back((std::ceil(from / step) + i) * step);
  }
  return values;
}

std::size_t cells_in(double length) { return static_cast<std::size_t>(length / cell) + 1; }

}  // namespace

std::string figure_text(double value, int digits) {
  const bool is_whole = std::abs(value) >= std::pow(10, digits) - 1 && std::abs(value) < 1e7;
  return is_whole ? fmt::format("{:.0f}", value) : fmt::format("{:.{}g}", value + 0.0, digits);
}

double draw_heading(Canvas& canvas, std::string_view title, std::string_view detail) {
  if (canvas.width() < least_width_for_text) {
    return 0;
  }
  const Palette& palette = canvas.palette();
  const Type large{palette.ink, 16, true};
  const Type small{palette.muted, 12.5};
  const double room = canvas.width() - 2 * margin;
  canvas.text({margin, 28}, canvas.shortened(title, large, room), large);
  const double taken = canvas.text_width(title, large) + 14;
  const bool fits_beside = taken + canvas.text_width(detail, small) <= room;
  const Point at = fits_beside ? Point{margin + taken, 29} : Point{margin, 49};
  canvas.text(at, canvas.shortened(detail, small, room), small);
  const double bottom = std::round(at.y + 19);
  canvas.line({margin, bottom - 0.5}, {margin + room, bottom - 0.5}, {palette.rule});
  return bottom;
}

Affine view_of(const Box& region, const Box& box, bool y_up) {
  double scale = std::min(box.width() / region.width(), box.height() / region.height());
  scale = std::isfinite(scale) && scale > 0 ? scale : 1;
  return Affine::translation(box.centre()) * Affine::scaling(scale, y_up ? -scale : scale) *
         Affine::translation(region.empty() ? Point{} : -region.centre());
}

void Legend::add(std::string label, const Mark& mark) {
  add(std::move(label), 10, [mark](Canvas& canvas, Point at) { canvas.mark(at, mark); });
}

void Legend::add(std::string label, const Pen& pen) {
  add(std::move(label), 20, [pen](Canvas& canvas, Point at) {
    canvas.line(at - Point{10, 0}, at + Point{10, 0}, pen);
  });
}

void Legend::add(std::string label, double width, std::function<void(Canvas&, Point)> sample) {
  if (std::ranges::find(entries_, label, &Entry::label) == entries_.end()) {
    // Marks come first, then lines, then ramps.
    entries_.insert(std::ranges::upper_bound(entries_, width, {}, &Entry::width),
                    {std::move(label), width, std::move(sample)});
  }
}

void Legend::add_ramp(std::string label, std::string most) {
  constexpr int length = 80;
  add(std::move(most) + "  " + std::move(label), length + 12, [](Canvas& canvas, Point at) {
    const Point left = at - Point{length / 2.0 - 6, 0};
    canvas.text(left - Point{5, 0}, "0", {.colour = canvas.palette().muted, .anchor = 1});
    for (int i = 0; i < length; i += 2) {
      const Point corner = left + Point{1.0 * i, -5};
      canvas.fill({corner, corner + Point{3, 10}}, canvas.palette().ramp(i / (length - 2.0)));
    }
  });
}

double Legend::draw(Canvas& canvas, double top) const {
  if (entries_.empty() || canvas.width() < least_width_for_text) {
    return top;
  }
  const double right = canvas.width() - margin;
  const Type type{canvas.palette().muted};
  top = std::round(top);
  canvas.line({margin, top + 0.5}, {right, top + 0.5}, {canvas.palette().rule});
  Point at{margin, top + 21};
  for (const Entry& entry : entries_) {
    const std::string label = canvas.shortened(entry.label, type, right - margin - entry.width - 7);
    const double width = entry.width + 7 + canvas.text_width(label, type);
    if (at.x + width > right && at.x > margin) {
      at = {margin, at.y + 22};
    }
    entry.sample(canvas, at + Point{entry.width / 2, 0});
    canvas.text(at + Point{entry.width + 7, 0}, label, type);
    at.x += width + 18;
  }
  return at.y + 21;
}

Labels::Labels(const Box& box)
    : box_(box),
      columns_(cells_in(box.width())),
      taken_(columns_ * cells_in(std::min(box.height(), 1e5))) {}

void Labels::for_cells(const Box& box, const std::function<void(std::size_t)>& visit) const {
  if (!box.meets(box_)) {
    return;
  }
  const auto column = [&](double x) {
    return cells_in(std::clamp(x - box_.min.x, 0.0, box_.width())) - 1;
  };
  const auto row = [&](double y) {
    return cells_in(std::clamp(y - box_.min.y, 0.0, std::min(box_.height(), 1e5))) - 1;
  };
  for (std::size_t j = row(box.min.y); j <= row(box.max.y); ++j) {
    for (std::size_t i = column(box.min.x); i <= column(box.max.x); ++i) {
      visit(j * columns_ + i);
    }
  }
}

void Labels::reserve(const Box& taken) {
  for_cells(taken, [&](std::size_t i) { taken_[i] = true; });
}

std::optional<Point> Labels::place(Point point, Point size, Point away, int rings) {
  if (!box_.contains(point)) {
    return std::nullopt;
  }
  const double first = std::atan2(away.y, away.x);
  for (int ring = 0; ring < rings; ++ring) {
    for (const int twelfths : {0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6}) {
      const Point heading = direction(first + twelfths * pi / 6);
      const double to_edge =
          std::min(size.x / std::abs(heading.x), size.y / std::abs(heading.y)) / 2;
      const Point middle = point + (to_edge + 9 + 7 * ring) * heading;
      const Box box{middle - size / 2, middle + size / 2};
      bool is_free = box_.contains(box.min) && box_.contains(box.max);
      for_cells(box, [&](std::size_t i) { is_free = is_free && !taken_[i]; });
      if (is_free) {
        reserve(box);
        return middle;
      }
    }
  }
  return std::nullopt;
}

bool Labels::draw(Canvas& canvas, Point point, std::string_view text, const Type& type, Point away,
                  int rings) {
  const auto middle =
      place(point, {canvas.text_width(text, type) + 1, 0.8 * type.size}, away, rings);
  if (middle) {
    canvas.text(*middle, text, {type.colour, type.size, type.bold, 0.5}, true);
  }
  return middle.has_value();
}

Axes draw_axes(Canvas& canvas, const Box& box, Box range, std::string_view title, Scaling scaling) {
  const Palette& palette = canvas.palette();
  const Type heading{palette.ink, 12.5, true};
  canvas.text(box.min + Point{0, 12}, canvas.shortened(title, heading, box.width()), heading);
  const Box inner{box.min + Point{56, 30}, box.max - Point{1, 32}};
  const double rim = range.height() > 0 ? 0.08 * range.height() : 1;
  range = {range.min - Point{0, rim}, range.max + Point{range.width() > 0 ? 0.0 : 1.0, rim}};
  const Affine view =
      scaling != Scaling::free
          ? view_of(range, inner.inflated(-14), scaling == Scaling::even)
          : Affine::translation(inner.centre()) *
                Affine::scaling(inner.width() / range.width(), -inner.height() / range.height()) *
                Affine::translation(-range.centre());
  if (const auto back = view.inverse()) {
    const Point low = (*back)({inner.min.x, inner.max.y});
    const Point high = (*back)({inner.max.x, inner.min.y});
    const auto pen = [&](double value) {
      return Pen{value == 0 ? palette.muted : palette.rule, 0.8};
    };
    for (const double x : ticks(low.x, high.x, inner.width() / 140)) {
      const double at = view({x, 0}).x;
      canvas.line({at, inner.min.y}, {at, inner.max.y}, pen(x));
      canvas.text({at, inner.max.y + 12}, figure_text(x), {palette.muted, 11, false, 0.5});
    }
    for (const double y :
         ticks(std::min(low.y, high.y), std::max(low.y, high.y), inner.height() / 60)) {
      const double at = view({0, y}).y;
      canvas.line({inner.min.x, at}, {inner.max.x, at}, pen(y));
      canvas.text({inner.min.x - 7, at}, figure_text(y), {palette.muted, 11, false, 1});
    }
  }
  canvas.frame(inner, {palette.rule});
  return {inner, view};
}

void draw_scale_bar(Canvas& canvas, const Box& box, double scale) {
  const double units = round_step(std::min(box.width() / 3, 90.0) / scale);
  const Point left{box.min.x + 9, box.max.y - 9};
  const Point right = left + Point{units * scale, 0};
  const Colour colour = canvas.palette().muted;
  canvas.polyline({{left - Point{0, 4}, left, right, right - Point{0, 4}}}, {colour});
  canvas.text(right + Point{5, -2}, figure_text(units), {colour, 11}, true);
}

}  // namespace courbe::render
