#include "courbe/svg/page.hpp"

#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

// The automatic tolerance is the least of the default share of the longer side, and these.
constexpr double share_of_shorter_side = 1e-3;  ///< as a long page is scrolled, not shrunk
constexpr double most_pixels = 0.5;             ///< at the size that the root states

/// 0 for anything but a positive, absolute length.
double stated_pixels(std::string_view text) {
  const double value = parse_length(text, std::nullopt).value_or(0);
  return value > 0 && value < infinity ? value : 0;
}

}  // namespace

Root::Root(const Node& element, std::span<const Setting> settings)
    : element_(element),
      view_box_(parse_view_box(element["viewBox"])),
      covers_(contains(element["preserveAspectRatio"], "none") ||
              contains(element["preserveAspectRatio"], "slice")),
      attribute_size_{stated_pixels(element["width"]), stated_pixels(element["height"])},
      shown_size_(attribute_size_),
      largest_size_(attribute_size_) {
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
  for (const std::string_view unit : {"mm", "cm", "in"}) {
    if (attribute_size_.x > 0 && lower_case(trim(element_["width"])).ends_with(unit)) {
      page.physical_unit = unit;
    }
  }
  if (view_box_) {
    page.view = *view_box_;
  } else if (attribute_size_.x > 0 && attribute_size_.y > 0) {
    page.view = {{}, attribute_size_};
  }
  const double pixel = 1 / scale_at(shown_size_);
  page.pixel = pixel < infinity ? pixel : 1;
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
  page.automatic_tolerance = std::min(shown, page.default_share * page.size);
}

}  // namespace courbe::svg
