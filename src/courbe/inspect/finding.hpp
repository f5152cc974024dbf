#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/drawing/glyph.hpp"
#include "courbe/geometry/path.hpp"
#include "courbe/geometry/point.hpp"

namespace courbe {

enum class Level : std::uint8_t {
  info,     ///< often meant, or normal in this kind of drawing
  warning,  ///< probably a slip
  error,    ///< draws wrongly, or breaks the format's rules
};

[[nodiscard]] constexpr std::string_view name_of(Level level) {
  return level == Level::info ? "info" : level == Level::warning ? "warning" : "error";
}

/// What a picture of a finding shows, where the drawing's own outline would not do.
struct FindingView {
  std::string caption;
  Path path;  ///< empty if there is none, as between incompatible masters
  std::vector<Master>
      masters;  ///< to draw over it; each has only its path and a `position` to name it
};

/// A fault in an outline. Points and lengths are on the page: for a glyph, in font units with y up,
/// from its own origin.
struct Finding {
  std::string_view check;  ///< the name of one of `standard_checks()`
  Level level = Level::warning;
  std::size_t outline = 0;            ///< its index in the drawing
  std::optional<SegmentIndex> place;  ///< unset if the fault is the whole outline's
  std::optional<SegmentIndex> other;  ///< the second segment, where two are involved
  Point point;
  double value = 0;      ///< what was measured, in the check's unit
  double threshold = 0;  ///< what it was compared with
  double size = 0;       ///< roughly how large the fault is, as a length, for ranking
  std::string message;

  // In a variable font or a designspace:
  Location location;                 ///< where it is, or one such place
  std::vector<std::string> masters;  ///< that have it, or that it lies between
  bool is_in_every_master = false;
  std::shared_ptr<const FindingView> view;

  std::optional<SourceLine> source;  ///< set in a font source
  /// `point` from the least x and y of the outline's nodes, which a move of the whole outline
  /// keeps.
  Point offset;
  /// The first release did not look for such a fault, so a baseline that it wrote cannot have it.
  bool is_of_later_rule = false;
};

}  // namespace courbe
