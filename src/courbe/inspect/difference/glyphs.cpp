#include "courbe/inspect/difference/glyphs.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/winding.hpp"
#include "courbe/inspect/difference/distances.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::detail {
namespace {

using GlyphPartners = std::vector<std::optional<std::size_t>>;

/// Two axis maps agree if they place a value within this share of the way to the axis's end.
constexpr double map_precision = 2e-4;
/// Ink is sampled on a grid of this many points a side over each contour's box.
constexpr int ink_samples = 12;

/// By code point, and then by name: a font that has lost its names still has its code points.
GlyphPartners pair_glyphs(const Drawing& first, const Drawing& second) {
  std::unordered_map<std::string, std::size_t> index;
  const auto keys = [](const Outline& outline, bool by_name) {
    std::vector<std::string> all;
    if (by_name) {
      all.push_back("name " + outline.name);
    } else if (outline.glyph) {
      for (const char32_t code : outline.glyph->code_points) {
        all.push_back(std::to_string(code));
      }
    }
    return all;
  };
  GlyphPartners partners(first.outlines.size());
  std::vector<bool> taken(second.outlines.size());
  for (const bool by_name : {false, true}) {
    for (std::size_t j = 0; j < taken.size(); ++j) {
      for (std::string& key : keys(second.outlines[j], by_name)) {
        index.emplace(std::move(key), j);
      }
    }
    for (std::size_t i = 0; i < partners.size(); ++i) {
      for (const std::string& key : keys(first.outlines[i], by_name)) {
        const auto found = index.find(key);
        if (!partners[i] && found != index.end() && !taken[found->second]) {
          partners[i] = found->second;
          taken[found->second] = true;
        }
      }
    }
  }
  return partners;
}

/// Where an axis map of either font bends, if the other font places that value elsewhere.
std::vector<Location> remapped_locations(const Variations& first, const Variations& second) {
  std::vector<Location> locations;
  for (const VariationAxis& a : first.axes) {
    const auto b = std::ranges::find(second.axes, a.tag, &VariationAxis::tag);
    if (b == second.axes.end()) {
      continue;
    }
    for (const AxisMap* map : {&a.to_normalized, &b->to_normalized}) {
      for (const auto& [value, normalized] : map->points) {
        if (std::abs(a.to_normalized(value) - b->to_normalized(value)) > map_precision) {
          locations.push_back({{a.tag, value}});
        }
      }
    }
  }
  return locations;
}

/// The locations of a glyph's masters, and those half-way between neighbours.
void add_locations(const Drawing& font, std::size_t outline, std::vector<Location>& locations) {
  const std::uint32_t glyph = font.outlines[outline].glyph->index;
  const std::vector<Master> masters = font.typeface->masters(glyph);
  for (const Master& master : masters) {
    locations.push_back(master.location);
  }
  for (const auto& [a, b] : neighbours(masters)) {
    locations.push_back(font.typeface->half_way(glyph, masters[a], masters[b]).location);
  }
}

/// The contours that can leave a mark, closed as a fill closes them.
Path ink_contours(const Path& path, const Affine& map) {
  Path contours;
  for (const Contour& contour : path) {
    if (!contour.empty() && bounds(contour).longer_side() > 0) {
      contours.push_back(map == Affine{} ? contour : transformed(contour, map));
      if (!contour.closed()) {
        contours.back().close();
      }
    }
  }
  return contours;
}

/// How many contours run against the majority, and the share of all area that is left when theirs
/// is taken off. Turning a whole glyph round changes neither.
std::pair<std::size_t, double> direction_summary(const Path& path) {
  std::size_t clockwise = 0;
  double net = 0;
  double gross = 0;
  for (const Contour& contour : path) {
    const double area = signed_area(contour);
    clockwise += area < 0 ? 1 : 0;
    net += area;
    gross += std::abs(area);
  }
  return {std::min(clockwise, path.size() - clockwise), gross > 0 ? std::abs(net) / gross : 0};
}

/// Outlines that coincide enclose other ink only if some have been turned round, as when a counter
/// is filled.
std::optional<InkDifference> find_other_ink(const Path& a, const Path& b, double tolerance) {
  constexpr double same_share = 0.01;
  const auto [against_a, share_a] = direction_summary(a);
  const auto [against_b, share_b] = direction_summary(b);
  if (against_a == against_b && std::abs(share_a - share_b) < same_share) {
    return std::nullopt;
  }
  const auto is_ink = [](const Path& path, Point point) {
    int winding = 0;
    for (const Contour& contour : path) {
      winding += winding_number(contour, point);
    }
    return winding != 0;
  };
  std::vector<Segment> segments;
  for (const Contour& contour : a) {
    segments.insert(segments.end(), contour.begin(), contour.end());
  }
  const SegmentSet edges(std::move(segments));
  for (const Contour& contour : a) {
    const Box box = bounds(contour);
    for (int row = 0; row < ink_samples; ++row) {
      for (int column = 0; column < ink_samples; ++column) {
        const Point point{std::lerp(box.min.x, box.max.x, (column + 0.5) / ink_samples),
                          std::lerp(box.min.y, box.max.y, (row + 0.5) / ink_samples)};
        if (is_ink(a, point) != is_ink(b, point)) {
          if (const auto foot = edges.foot(point); foot && foot->at.distance > 2 * tolerance) {
            return InkDifference{point, is_ink(a, point)};
          }
        }
      }
    }
  }
  return std::nullopt;
}

class GlyphComparer {
 public:
  GlyphComparer(const ComparedFont& first, const ComparedFont& second, double tolerance)
      : first_(first),
        second_(second),
        tolerance_(tolerance),
        scale_(first.drawing.page.size / second.drawing.page.size),
        varies_(first.variations != nullptr && second.variations != nullptr),
        remapped_(varies_ ? remapped_locations(*first.variations, *second.variations)
                          : std::vector<Location>{}) {}

  [[nodiscard]] Affine second_to_first() const { return Affine::scaling(scale_, scale_); }

  /// Requires a glyph that both fonts have.
  void compare(OutlineDifference& glyph) const {
    const Outline& a = first_.drawing.outlines[*glyph.first];
    const Outline& b = second_.drawing.outlines[*glyph.second];
    if (varies_ && a.glyph && b.glyph && !a.glyph->damage && !b.glyph->damage) {
      compare_locations(glyph);
    }
    if (!glyph.advance) {
      const auto as_read = [](const Outline& outline) {
        return GlyphInstance{outline.path, outline.glyph ? outline.glyph->advance : 0};
      };
      include(glyph, as_read(a), as_read(b), first_.drawing.typeface->chosen_location);
    }
  }

 private:
  void compare_locations(OutlineDifference& glyph) const {
    std::vector<Location> locations;
    add_locations(first_.drawing, *glyph.first, locations);
    add_locations(second_.drawing, *glyph.second, locations);
    locations.insert(locations.end(), remapped_.begin(), remapped_.end());
    std::set<std::string> seen;
    for (const Location& location : locations) {
      if (!seen.insert(to_text(location)).second || !is_reached(location)) {
        continue;
      }
      const auto a = first_.at(*glyph.first, location);
      const auto b = second_.at(*glyph.second, location);
      if (a || b) {
        include(glyph, a.value_or(GlyphInstance{}), b.value_or(GlyphInstance{}), location);
      }
    }
  }

  /// Whether it is on the axes of both fonts. One that a font lacks must be at its default.
  [[nodiscard]] bool is_reached(const Location& location) const {
    return std::ranges::all_of(location, [&](const AxisPosition& position) {
      const auto axis_in = [&](const ComparedFont& font) {
        const std::vector<VariationAxis>& axes = font.variations->axes;
        const auto found = std::ranges::find(axes, position.tag, &VariationAxis::tag);
        return found == axes.end() ? nullptr : &*found;
      };
      const VariationAxis* a = axis_in(first_);
      const VariationAxis* b = axis_in(second_);
      if (a == nullptr || b == nullptr) {
        return a != b && position.value == (a != nullptr ? a : b)->normal;
      }
      // A source beyond the end of an axis is compared if both fonts end there.
      return (a->least == b->least || position.value >= std::max(a->least, b->least)) &&
             (a->most == b->most || position.value <= std::min(a->most, b->most));
    });
  }

  /// Keeps the worst deviation, the worst change of the advance, and the first change of ink.
  void include(OutlineDifference& glyph, const GlyphInstance& a, const GlyphInstance& b,
               const Location& location) const {
    const bool is_first = !glyph.advance;
    const Path of_a = ink_contours(a.path, first_.drawing.outlines[*glyph.first].to_page());
    const Path of_b =
        ink_contours(b.path, second_to_first() * second_.drawing.outlines[*glyph.second].to_page());
    OutlineDifference here;
    compare_pair(of_a, of_b, tolerance_, here);
    if (is_first || here.deviation > glyph.deviation) {
      glyph.deviation = here.deviation;
      glyph.point = here.point;
      glyph.location = location;
    }
    const double advance = scale_ * b.advance;
    if (is_first ||
        std::abs(a.advance - advance) > std::abs(glyph.advance->first - glyph.advance->second)) {
      glyph.advance = {a.advance, advance, location};
    }
    if (!glyph.ink && is_within(here.deviation, tolerance_) && of_a != of_b) {
      glyph.ink = find_other_ink(of_a, of_b, tolerance_);
      if (glyph.ink) {
        glyph.ink->location = location;
      }
    }
  }

  const ComparedFont& first_;
  const ComparedFont& second_;
  double tolerance_;
  double scale_;
  bool varies_;
  std::vector<Location> remapped_;
};

}  // namespace

std::optional<GlyphInstance> ComparedFont::at(std::size_t outline, const Location& location) const {
  Location own;
  for (const VariationAxis& axis : variations->axes) {
    const auto given = std::ranges::find(location, axis.tag, &AxisPosition::tag);
    own.push_back({axis.tag, given == location.end() ? axis.normal : given->value});
  }
  return variations->draw(drawing.outlines[outline].glyph->index, own);
}

Difference compare_fonts(const ComparedFont& first, const ComparedFont& second, double tolerance) {
  const GlyphComparer comparer(first, second, tolerance);
  Difference result{.second_to_first = comparer.second_to_first()};
  const GlyphPartners partners = pair_glyphs(first.drawing, second.drawing);
  std::vector<bool> taken(second.drawing.outlines.size());
  for (std::size_t i = 0; i < partners.size(); ++i) {
    result.outlines.push_back(
        {first.drawing.outlines[i].name, i, partners[i], partners[i] ? 0 : infinity});
    if (partners[i]) {
      taken[*partners[i]] = true;
    }
  }
  for (std::size_t j = 0; j < taken.size(); ++j) {
    if (!taken[j]) {
      result.outlines.push_back({second.drawing.outlines[j].name, std::nullopt, j, infinity});
    }
  }
  parallel_for(partners.size(), [&](std::size_t i) {
    if (partners[i]) {
      comparer.compare(result.outlines[i]);
    }
  });
  result.missing_glyphs = static_cast<std::size_t>(std::ranges::count_if(
      result.outlines,
      [](const OutlineDifference& glyph) { return !glyph.first || !glyph.second; }));
  return result;
}

}  // namespace courbe::detail
