// Checks of a glyph as a whole.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "courbe/inspect/checks/rules.hpp"

namespace courbe::checks {
namespace {

double ink_of(Subject& subject) {
  double ink = 0;
  for (const Topology::Ring& ring : subject.topology().rings) {
    ink += ring.is_twisted ? ring.box.width() * ring.box.height() : std::abs(ring.area);
  }
  return ink;
}

/// Unicode's spaces, but for Ogham's, which is a line.
bool is_blank_character(char32_t code) {
  return code == 0x20 || code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F ||
         code == 0x205F || code == 0x3000;
}

}  // namespace

void find_empty_glyph(Subject& subject) {
  const Glyph* glyph = subject.glyph();
  if (glyph == nullptr || glyph->character == Character::other || glyph->damage) {
    return;
  }
  if (const double ink = ink_of(subject); ink <= subject.limits().empty_area) {
    const std::uint32_t code = glyph->code_points.empty() ? 0 : glyph->code_points[0];
    subject.report({.level = glyph->character == Character::visible ? Level::warning : Level::error,
                    .value = ink,
                    .threshold = subject.limits().empty_area,
                    .size = glyph->advance,
                    .message = fmt::format("U+{:04X} should be visible, but has no ink", code)});
  }
}

// Some fonts show the rarer spaces on purpose.
void find_inked_space(Subject& subject) {
  const Glyph* glyph = subject.glyph();
  if (glyph == nullptr) {
    return;
  }
  const auto space = std::ranges::find_if(glyph->code_points, is_blank_character);
  if (const double ink = space == glyph->code_points.end() ? 0 : ink_of(subject); ink > 0) {
    const bool shows = *space <= 0xA0 && ink > square(subject.limits().visible_size);
    subject.report(
        {.level = shows ? Level::error : Level::warning,
         .point = bounds(subject.path()).centre(),
         .value = ink,
         .size = std::sqrt(ink),
         .message = fmt::format("U+{:04X} is a space, but has ink", std::uint32_t{*space})});
  }
}

void find_damage(Subject& subject) {
  if (subject.glyph() != nullptr && subject.glyph()->damage) {
    subject.report({.level = Level::error,
                    .size = infinity,
                    .message = "it cannot be read: " + *subject.glyph()->damage});
  }
}

}  // namespace courbe::checks
