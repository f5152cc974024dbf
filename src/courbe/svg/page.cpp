#include "courbe/svg/page.hpp"

#include <algorithm>

#include "courbe/drawing/distance.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

// The automatic tolerance is the least of the default share of the longer side, and these.
constexpr double share_of_shorter_side = 1e-3;  ///< as a long page is scrolled, not shrunk
constexpr double most_pixels = 0.5;             ///< at the size that the root states

/// A drawing that may be cut or machined is held to this, in millimetres.
constexpr double part_tolerance = 0.01;
/// Where a part's unit is not stated it is taken for a point, the larger of the two that programs
/// mean by a pixel. A stroke of up to one such unit is a hairline.
constexpr double points_in_millimetre = 72 / 25.4;
constexpr double hairline_pixels = 96 / 72.0 + 0.01;

/// Whether the drawing is only lines that a cutter would follow: unfilled, and very thin.
bool is_all_hairlines(const Drawing& drawing) {
  bool has_line = false;
  for (const Outline& outline : drawing.outlines) {
    for (const Placement& placement : outline.placements) {
      if (!placement.direct || outline.path.empty()) {
        continue;
      }
      const auto& stroke = placement.stroke;
      const double scale = stroke && !stroke->non_scaling ? placement.to_page.min_stretch() : 1;
      const bool is_one_line = outline.path.size() == 1 && outline.path[0].size() == 1 &&
                               std::holds_alternative<Line>(outline.path[0][0]);
      if ((placement.fill && !is_one_line) ||
          (stroke && stroke->width * scale > hairline_pixels * drawing.page.pixel)) {
        return false;
      }
      has_line |= stroke.has_value();
    }
  }
  return has_line;
}

/// "mm", "cm" or "in" if the length is positive and has that unit; else empty.
std::string_view physical_unit_of(std::string_view length) {
  for (const std::string_view unit : {"mm", "cm", "in"}) {
    if (parse_length(length, std::nullopt) > 0 && lower_case(trim(length)).ends_with(unit)) {
      return unit;
    }
  }
  return {};
}

/// 0 for anything but a positive, absolute length.
double stated_pixels(std::string_view text) {
  const double value = parse_length(text, std::nullopt).value_or(0);
  return value > 0 && value < infinity ? value : 0;
}

bool is_real_length(std::string_view text) {
  return stated_pixels(text) > 0 && !parse_number(trim(text)) &&
         !lower_case(trim(text)).ends_with("px");
}

}  // namespace

Root::Root(const Node& element, std::span<const Setting> settings)
    : view_box_(parse_view_box(element["viewBox"])),
      has_real_size_(is_real_length(element["width"]) || is_real_length(element["height"])),
      covers_(contains(element["preserveAspectRatio"], "none") ||
              contains(element["preserveAspectRatio"], "slice")),
      attribute_size_{stated_pixels(element["width"]), stated_pixels(element["height"])},
      shown_size_(attribute_size_),
      largest_size_(attribute_size_) {
  const auto note_unit_of = [this](std::string_view length) {
    physical_unit_ = physical_unit_.empty() ? physical_unit_of(length) : physical_unit_;
  };
  note_unit_of(element["width"]);
  note_unit_of(element["height"]);
  for (const Setting& setting : settings) {
    const Property property = setting.property;
    const bool is_size = property == Property::width || property == Property::height;
    if (!is_size && property != Property::width_limit && property != Property::height_limit) {
      continue;
    }
    double Point::*side =
        property == Property::width || property == Property::width_limit ? &Point::x : &Point::y;
    const double pixels = stated_pixels(setting.value);
    largest_size_.*side = std::max(largest_size_.*side, pixels);
    if (is_size && pixels > 0 && setting.source != Setting::Source::possible) {
      shown_size_.*side = pixels;
      note_unit_of(setting.value);
      has_real_size_ |= is_real_length(setting.value);
    }
  }
}

double Root::scale_at(Point size) const {
  if (!view_box_) {
    return 1;
  }
  const Point scale{size.x / view_box_->width(), size.y / view_box_->height()};
  const double larger = std::max(scale.x, scale.y);
  const double smaller = std::min(scale.x, scale.y);
  return larger == infinity ? 0 : covers_ || smaller == 0 ? larger : smaller;
}

Page Root::stated_page() const {
  Page page;
  page.physical_unit = physical_unit_;
  if (view_box_) {
    page.view = *view_box_;
  } else if (attribute_size_.x > 0 && attribute_size_.y > 0) {
    page.view = {{}, attribute_size_};
  }
  const double pixel = 1 / scale_at(shown_size_);
  page.pixel = pixel < infinity ? pixel : 1;
  page.has_real_size = has_real_size_;
  return page;
}

double Root::tolerance_for_view(const Box& view) const {
  const double share = Page{}.default_share;
  const double shorter = std::min(view.width(), view.height());
  // A view that covers its size may be shown with either side as the longer one.
  double tolerance = (covers_ && view_box_ ? share : share_of_shorter_side) * shorter;
  for (const Point size : {attribute_size_, shown_size_, largest_size_}) {
    tolerance = std::min(tolerance, most_pixels / scale_at(size));
  }
  return tolerance;
}

/// With no view, a user unit is a pixel, and the page starts at the origin.
double Root::tolerance_for_ink(const Drawing& drawing) const {
  const auto side = [](double stated) { return stated > 0 ? stated : infinity; };
  const Box window{{}, {side(largest_size_.x), side(largest_size_.y)}};
  Box seen;
  for (const Outline& outline : drawing.outlines) {
    for (const Placement& placement : outline.placements) {
      for (const Contour& contour : outline.path) {
        const Box box = placement.direct ? bounds(transformed(contour, placement.to_page)) : Box{};
        if (box.meets(window) && !box.empty()) {
          seen.add(Point{std::max(box.min.x, 0.0), std::max(box.min.y, 0.0)});
          seen.add(Point{std::min(box.max.x, window.max.x), std::min(box.max.y, window.max.y)});
        }
      }
    }
  }
  const double tolerance = Page{}.default_share * seen.longer_side();
  const double most =
      std::min(most_pixels, share_of_shorter_side * std::min(window.max.x, window.max.y));
  return tolerance > 0 ? std::min(tolerance, most) : most;
}

void Root::complete_page(Drawing& drawing) const {
  Page& page = drawing.page;
  const double shown =
      page.view.empty() ? tolerance_for_ink(drawing) : tolerance_for_view(page.view);
  if (page.view.empty()) {
    page.view = bounds(drawing);
  }
  const double size = page.view.longer_side();
  page.size = size > 0 && size < infinity ? size : 1;
  const double millimetre = !page.physical_unit.empty() ? *pixels_in("mm") * page.pixel
                            : is_all_hairlines(drawing) ? points_in_millimetre * page.pixel
                                                        : infinity;
  page.automatic_tolerance =
      std::min({shown, page.default_share * page.size, part_tolerance * millimetre});
}

}  // namespace courbe::svg
