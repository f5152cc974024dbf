#include "courbe/inspect/difference/paints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "courbe/drawing/scene.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/inspect/difference/reach.hpp"
#include "courbe/support/text.hpp"

namespace courbe::detail {
namespace {

/// A thin stroke looks lighter or darker if its width changes by more than this share, however
/// little its edges move.
constexpr double same_width_share = 0.25;
/// The pixels show what a clip does to a stroke that is wider than this many tolerances.
constexpr double hairline_tolerances = 10;

/// A fill or a stroke.
struct Coat {
  std::optional<std::uint32_t> rgb;     ///< unset if it is not one known colour
  std::optional<double> opacity;        ///< of the colour alone
  std::optional<double> total_opacity;  ///< with that of the shape
  double width = 0;                     ///< of a stroke, on the page
  bool is_dashed = false;
  /// Set if clips cut a stroke's box: what they leave of it, which is empty if they have no
  /// shape.
  std::optional<Box> clipped_box;
};

/// A contour at one of its places.
struct PaintedContour {
  std::size_t outline = 0;
  Contour contour{Point{}};  ///< on the page
  std::optional<Coat> fill, stroke;
  double stroke_reach = 0;
  bool is_direct = true;
};

using CoatOf = std::optional<Coat> PaintedContour::*;

Coat coat_of(const Colouring& colouring, const Appearance& appearance) {
  Coat coat{colouring.rgb, parse_number(colouring.opacity)};
  if (const auto of_shape = parse_number(appearance.opacity); of_shape && coat.opacity) {
    coat.opacity = std::clamp(*coat.opacity, 0.0, 1.0);
    coat.total_opacity = *coat.opacity * std::clamp(*of_shape, 0.0, 1.0);
  }
  return coat;
}

/// `box`, with its corners moved into `limits`.
Box clamped(const Box& box, const Box& limits) {
  const auto inside = [&](Point p) {
    return Point{std::clamp(p.x, limits.min.x, limits.max.x),
                 std::clamp(p.y, limits.min.y, limits.max.y)};
  };
  return box.empty() || limits.empty() ? Box{} : Box{inside(box.min), inside(box.max)};
}

std::string coat_text(CoatOf which, const std::optional<Coat>& coat) {
  const std::string kind = which == &PaintedContour::fill ? "fill" : "stroke";
  if (!coat) {
    return "no " + kind;
  }
  std::string text = coat->rgb ? fmt::format("{} #{:06x}", kind, *coat->rgb) : kind;
  if (coat->total_opacity.value_or(1) != 1) {
    text += fmt::format(", opacity {:.3g}", *coat->total_opacity);
  }
  text += coat->width > 0 ? fmt::format(", {:.4g} wide", coat->width) : "";
  text += coat->is_dashed ? ", dashed" : "";
  if (const auto& box = coat->clipped_box) {
    text += box->empty()
                ? ", clipped away"
                : fmt::format(", clipped to {:.4g} by {:.4g}", box->width(), box->height());
  }
  return text;
}

class PaintedDrawing {
 public:
  explicit PaintedDrawing(const Drawing& drawing) : drawing_(drawing) {
    for (const DrawnCopy& copy : drawing.read_scene().copies) {
      add(copy.outline, copy.placement, copy.appearance.get(), copy.clip.get());
    }
    for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
      for (const Placement& placement : drawing.outlines[i].placements) {
        if (!placement.direct) {
          add(i, placement, nullptr, nullptr);
        }
      }
    }
    tree_ = tree_of(reaches_);
  }

  [[nodiscard]] const std::vector<PaintedContour>& contours() const { return contours_; }
  [[nodiscard]] const Reach& reach(std::size_t i) const { return reaches_[i]; }
  [[nodiscard]] const std::string& name_of(const PaintedContour& one) const {
    return drawing_.outlines[one.outline].name;
  }

  /// The nearest contour that `is_wanted`, if one lies within `radius`.
  template <class Predicate>
  [[nodiscard]] const PaintedContour* find(const Reach& reach, double radius,
                                           const Predicate& is_wanted) const {
    const auto found = tree_.nearest(reach, radius, [&](std::size_t i) {
      return is_wanted(contours_[i]) ? gap_between(reach, reaches_[i]) : infinity;
    });
    return found ? &contours_[*found] : nullptr;
  }

 private:
  /// There is no `appearance` where the outline only serves another.
  void add(std::size_t outline, const Placement& placement, const Appearance* appearance,
           const ClipRegion* clip) {
    PaintedContour painted{.outline = outline, .is_direct = appearance != nullptr};
    if (placement.fill && appearance != nullptr) {
      painted.fill = coat_of(appearance->fill, *appearance);
    }
    if (const auto& stroke = placement.stroke) {
      const Affine map = stroke->non_scaling ? Affine{} : placement.to_page;
      const double tips = stroke->join == LineJoin::miter ? stroke->miter_limit : 1;
      painted.stroke_reach = stroke->width / 2 * map.max_stretch() * std::max(tips, std::sqrt(2.0));
      if (appearance != nullptr) {
        painted.stroke = coat_of(appearance->stroke, *appearance);
        painted.stroke->width = stroke->width * std::sqrt(std::abs(map.determinant()));
        painted.stroke->is_dashed = stroke->dashed;
      }
    }
    for (const Contour& contour : drawing_.outlines[outline].path) {
      if (!contour.empty()) {
        contours_.push_back(painted);
        contours_.back().contour = transformed(contour, placement.to_page);
        reaches_.push_back(reach_of({&contours_.back().contour, 1}));
        note_clip(contours_.back(), clip);
      }
    }
  }

  void note_clip(PaintedContour& painted, const ClipRegion* clip) {
    const Box whole = bounds(painted.contour);
    Box left = whole;
    for (; clip != nullptr; clip = clip->outer.get()) {
      const auto [entry, is_new] = clip_boxes_.try_emplace(clip);
      for (std::size_t i = 0; is_new && i < clip->shapes.size(); ++i) {
        entry->second.add(bounds(clip->shapes[i].path));
      }
      left = clamped(left, entry->second);
    }
    if (painted.stroke && left != whole) {
      painted.stroke->clipped_box = left;
    }
  }

  const Drawing& drawing_;
  std::vector<PaintedContour> contours_;
  std::vector<Reach> reaches_;
  std::map<const ClipRegion*, Box> clip_boxes_;  ///< its keys are valid only in the constructor
  BoxTree<8> tree_ = tree_of({});
};

class PaintComparer {
 public:
  PaintComparer(double tolerance, bool groups_fade)
      : tolerance_(tolerance), groups_fade_(groups_fade) {}

  /// Looks for each contour of `own` in `other`.
  void compare(const PaintedDrawing& own, const PaintedDrawing& other, bool is_first) {
    for (std::size_t i = 0; i < own.contours().size(); ++i) {
      const PaintedContour& one = own.contours()[i];
      const auto is_twin = [&](const PaintedContour& two) {
        return one.stroke_reach == two.stroke_reach && one.contour == two.contour;
      };
      const bool has_moved = other.find(own.reach(i), tolerance_, is_twin) == nullptr;
      if (has_moved) {
        result_.moved.push_back({one.contour, one.stroke_reach});
        has_moved_resource_ |= !one.is_direct;
      }
      if ((one.fill && !one.fill->rgb) || (one.stroke && !one.stroke->rgb)) {
        patterned_.push_back({one.contour, one.stroke_reach, true});
      }
      for (const CoatOf which : {&PaintedContour::fill, &PaintedContour::stroke}) {
        if (shows(one, which)) {
          compare_coat(own, i, other, which, is_first);
        }
      }
    }
  }

  [[nodiscard]] PaintComparison take_result() {
    if (has_moved_resource_) {
      std::ranges::move(patterned_, std::back_inserter(result_.moved));
    }
    return std::move(result_);
  }

 private:
  /// The fill of a straight line does not, nor the stroke of a point.
  [[nodiscard]] bool shows(const PaintedContour& one, CoatOf which) const {
    constexpr double least_thickness = 0.02;  // in tolerances
    const std::optional<Coat>& coat = one.*which;
    if (!coat || coat->total_opacity == 0.0) {
      return false;
    }
    const double size = bounds(one.contour).longer_side();
    return which == &PaintedContour::stroke
               ? coat->width > 0 && size > 0
               : std::abs(signed_area(one.contour)) > least_thickness * tolerance_ * size;
  }

  /// Whether clips leave as much of two hairlines. A clip that cuts nothing is as good as none.
  [[nodiscard]] bool are_clipped_alike(const Coat& a, const Coat& b, const Contour& contour) const {
    if (a.width > hairline_tolerances * tolerance_ || (!a.clipped_box && !b.clipped_box)) {
      return true;
    }
    const Box of_a = a.clipped_box.value_or(bounds(contour));
    const Box of_b = b.clipped_box.value_or(bounds(contour));
    if (of_a.empty() || of_b.empty()) {
      return of_a.empty() == of_b.empty();
    }
    return std::max(distance(of_a.min, of_b.min), distance(of_a.max, of_b.max)) <=
           4 * edge_tolerances * tolerance_;
  }

  /// What is not known agrees with anything, and is left to the pixels.
  [[nodiscard]] bool agree(const Coat& a, const Coat& b) const {
    const auto are_close = [](std::optional<double> x, std::optional<double> y) {
      return !x || !y || std::abs(*x - *y) * 255 <= same_colour_levels;
    };
    for (const unsigned shift : {0U, 8U, 16U}) {
      const auto level = [&](const Coat& coat) {
        return static_cast<int>(*coat.rgb >> shift & 255U);
      };
      if (a.rgb && b.rgb && std::abs(level(a) - level(b)) > same_colour_levels) {
        return false;
      }
    }
    const double room =
        std::min(2 * edge_tolerances * tolerance_, same_width_share * std::max(a.width, b.width));
    return std::abs(a.width - b.width) <= room && a.is_dashed == b.is_dashed &&
           (are_close(a.total_opacity, b.total_opacity) ||
            (groups_fade_ && are_close(a.opacity, b.opacity)));
  }

  void compare_coat(const PaintedDrawing& own, std::size_t index, const PaintedDrawing& other,
                    CoatOf which, bool is_first) {
    const PaintedContour& one = own.contours()[index];
    const auto find = [&](const auto& is_wanted) {
      return other.find(own.reach(index), 2 * edge_tolerances * tolerance_, is_wanted);
    };
    if (find([&](const PaintedContour& two) {
          return two.*which && agree(*(one.*which), *(two.*which)) &&
                 are_clipped_alike(*(one.*which), *(two.*which), one.contour);
        }) != nullptr) {
      return;
    }
    const PaintedContour* two =
        find([&](const PaintedContour& any) { return (any.*which).has_value(); });
    if (two == nullptr) {
      two = find([](const PaintedContour& any) { return any.is_direct; });
    }
    if (two == nullptr) {
      return;  // It has moved, as the comparison of outlines will say.
    }
    const PaintedContour& a = is_first ? one : *two;
    const PaintedContour& b = is_first ? *two : one;
    PaintChange change{(is_first ? own : other).name_of(a),
                       {},
                       coat_text(which, a.*which),
                       coat_text(which, b.*which)};
    const auto [place, is_new] =
        places_.emplace(std::pair(a.outline, change.first + change.second), result_.changes.size());
    if (is_new) {
      result_.changes.push_back(std::move(change));
    }
    const double width = (one.*which)->width;
    result_.changes[place->second].box.add(bounds(one.contour).inflated(width / 2));
  }

  double tolerance_;
  bool groups_fade_;
  PaintComparison result_;
  std::map<std::pair<std::size_t, std::string>, std::size_t> places_;  ///< in the changes
  std::vector<MovedContour> patterned_;
  bool has_moved_resource_ = false;
};

}  // namespace

PaintComparison compare_paints(const Drawing& first, const Drawing& second, double tolerance,
                               bool groups_fade) {
  const PaintedDrawing a(first);
  const PaintedDrawing b(second);
  PaintComparer comparer(tolerance, groups_fade);
  comparer.compare(a, b, true);
  comparer.compare(b, a, false);
  return comparer.take_result();
}

}  // namespace courbe::detail
