// The part of paints.hpp that says what the values mean.
#include <fmt/format.h>

#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/appearance/paints.hpp"
#include "courbe/svg/colour.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

Colouring colouring_of(std::string_view paint, std::string_view opacity, std::string_view current) {
  const auto share = read_opacity(opacity);
  Colouring colouring{std::string(paint), share == 1 ? "1" : std::string(opacity)};
  const bool is_current = lower_case(paint) == "currentcolor";
  const std::string_view value = is_current ? current : paint;
  // With no `color` in the file, it is that of the page round it, and taken to be opaque.
  const auto colour = is_current && value.empty() ? Rgba{} : parse_colour(value);
  colouring.key = (colour && !value.empty() ? fmt::format("{:06x} {}", colour->rgb, colour->alpha)
                                            : std::string(value)) +
                  ' ' + (share ? fmt::format("{}", *share) : colouring.opacity);
  colouring.is_clear = share == 0 || lower_case(paint) == "none";
  if (colour) {
    colouring.rgb = colour->rgb;
    colouring.is_opaque = colour->alpha == 1 && share == 1;
    colouring.is_clear |= colour->alpha == 0;
  }
  return colouring;
}

/// False if they are not understood. `whole` is what 100% means.
bool read_dashes(const Paints& paints, std::optional<double> whole, Appearance& appearance) {
  const std::string_view list = paints[Property::stroke_dasharray];
  std::vector<double> dashes;
  for (const std::string_view word : words_of(lower_case(list) == "none" ? "" : list)) {
    const auto length = parse_length(word, whole);
    if (!length) {
      return false;
    }
    dashes.push_back(*length);
  }
  if (std::ranges::all_of(dashes, [](double length) { return length == 0; })) {
    return true;
  }
  const std::string_view text = paints[Property::stroke_dashoffset];
  const auto offset = text.empty() ? 0 : parse_length(text, whole);
  if (appearance.stated_length == 0) {  // The first dash is endless, if it has a length at all.
    return offset == 0 && dashes[0] > 0;
  }
  if (offset) {
    appearance.dashes = std::move(dashes);
    appearance.dash_offset = *offset;
  }
  return offset.has_value();
}

}  // namespace

std::optional<double> read_opacity(std::string_view text) {
  const auto share = text.empty() ? 1 : parse_length(text, 1);
  return share ? std::optional(std::clamp(*share, 0.0, 1.0)) : std::nullopt;
}

void read_paints(const Paints& paints, std::optional<double> whole, Appearance& appearance) {
  using enum Property;
  appearance.fill = colouring_of(paints[fill].empty() ? "#000" : paints[fill], paints[fill_opacity],
                                 paints[colour]);
  appearance.stroke = colouring_of(paints[stroke].empty() ? "none" : paints[stroke],
                                   paints[stroke_opacity], paints[colour]);
  appearance.stroke.fallbacks.assign(paints.stroke_fallbacks.begin(),
                                     paints.stroke_fallbacks.end());
  appearance.opacity = read_opacity(paints[opacity]) == 1 ? "1" : paints[opacity];
  const std::string order = lower_case(paints[paint_order]);
  appearance.stroke_is_below = order.find("stroke") < order.find("fill");
  appearance.stroke_width =
      paints[stroke_width].empty() ? 1 : parse_length(paints[stroke_width], whole);
  appearance.dashes.clear();
  appearance.dash_offset = 0;
  appearance.has_unknown_dashes = !read_dashes(paints, whole, appearance);
  // A variable has its value where it is named, and without one, a fill and a stroke inherit apart.
  const auto has_variable = [](std::string_view value) {
    return contains(lower_case(value), "var(");
  };
  if (paints.varies) {
    appearance.cannot_repaint = "a condition or an animation changes its paint";
  } else if (appearance.has_unknown_dashes) {
    appearance.cannot_repaint = "its dashes are not understood";
  } else if (has_variable(paints[stroke]) || has_variable(paints[stroke_opacity]) ||
             std::ranges::any_of(paints.stroke_fallbacks, has_variable)) {
    appearance.cannot_repaint = "its stroke depends on a CSS variable";
  }
}

}  // namespace courbe::svg
