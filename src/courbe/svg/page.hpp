#pragma once

#include <optional>
#include <span>

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/css/cascade.hpp"

namespace courbe::svg {

/// What the root element says of the page: its view, and the size at which that is shown.
class Root {
 public:
  Root(const Node& element, std::span<const Setting> settings);

  /// Its view is empty if the root states none. Its size and tolerance are not set yet.
  [[nodiscard]] Page stated_page() const;
  /// Sets the rest of the drawing's page. Requires the placements of what is drawn.
  void complete_page(Drawing& drawing) const;
  /// In CSS pixels, with 0 for a side that is not stated.
  [[nodiscard]] Point shown_size() const { return shown_size_; }

 private:
  /// The pixels in a user unit, along the axis that has more, at `size`; 0 if no side is stated.
  [[nodiscard]] double scale_at(Point size) const;
  [[nodiscard]] double tolerance_for_view(const Box& view) const;
  [[nodiscard]] double tolerance_for_ink(const Drawing& drawing) const;

  std::string_view physical_unit_;  ///< see `Page::physical_unit`
  std::optional<Box> view_box_;
  bool has_real_size_;
  bool covers_;  ///< the view is stretched or cut to cover the whole size
  /// In CSS pixels, with 0 for a side that is not stated.
  Point attribute_size_, shown_size_, largest_size_;
};

}  // namespace courbe::svg
