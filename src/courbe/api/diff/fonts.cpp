#include "courbe/api/diff/fonts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "courbe/inspect/difference/glyphs.hpp"

namespace courbe::api {
namespace {

void add_axis_changes(DiffResult& result) {
  std::map<std::string, std::array<std::optional<std::string>, 2>> ranges;
  for (const std::size_t side : {0U, 1U}) {
    if (const Variations* variations = variations_in(result.sources[side])) {
      for (const VariationAxis& axis : variations->axes) {
        ranges[axis.tag][side] = fmt::format("{:g}:{:g}:{:g}", axis.least, axis.normal, axis.most);
      }
    }
  }
  for (const auto& [tag, range] : ranges) {
    if (range[0] != range[1]) {
      result.changes.push_back({Change::Kind::axis, tag, range[0], range[1]});
    }
  }
}

/// The ink first, and then the advances from the worst.
void add_glyph_changes(DiffResult& result) {
  std::multimap<double, Change, std::greater<>> advances;
  for (const OutlineDifference& glyph : result.difference.outlines) {
    if (const auto& ink = glyph.ink) {
      const auto state = [](bool is_ink) { return is_ink ? "filled" : "empty"; };
      result.changes.push_back({Change::Kind::ink, glyph.name, state(ink->is_in_first),
                                state(!ink->is_in_first), Box{ink->point, ink->point},
                                ink->location});
    }
    if (const auto& advance = glyph.advance) {
      if (const double gap = std::abs(advance->first - advance->second);
          !is_within(gap, result.tolerance)) {
        advances.emplace(gap, Change{Change::Kind::advance, glyph.name, advance->first,
                                     advance->second, Box{}, advance->location});
      }
    }
  }
  for (auto& [gap, change] : advances) {
    result.changes.push_back(std::move(change));
  }
}

/// So that pictures and counts of nodes are of what was measured.
void move_to_worst_locations(DiffResult& result) {
  for (const std::size_t side : {0U, 1U}) {
    Source& source = result.sources[side];
    const detail::ComparedFont font{source.drawing, source.variations.get()};
    for (const OutlineDifference& glyph : result.difference.outlines) {
      if (glyph.deviation > 0 && !glyph.location.empty()) {
        const std::size_t index = side == 0 ? *glyph.first : *glyph.second;
        source.drawing.outlines[index].path =
            font.at(index, glyph.location).value_or(GlyphInstance{}).path;
      }
    }
  }
}

}  // namespace

const Variations* variations_in(const Source& source) {
  return source.drawing.typeface->chosen_location.empty() ? source.variations.get() : nullptr;
}

void compare_typefaces(DiffResult& result, const DiffOptions& options) {
  const auto& [a, b] = result.sources;
  const std::array variations{variations_in(a), variations_in(b)};
  result.difference = difference(a.drawing, b.drawing, result.tolerance, variations);
  if (variations[0] != nullptr && variations[1] != nullptr) {
    move_to_worst_locations(result);
  } else if (variations[0] != variations[1]) {
    result.warnings.push_back({Warning::Code::not_compared,
                               "only one font is variable, so just its default is compared"});
  }
  if (!options.outlines_only) {
    result.compared = Compared::glyphs;
    add_axis_changes(result);
    add_glyph_changes(result);
  }
}

}  // namespace courbe::api
