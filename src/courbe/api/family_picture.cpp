#include "courbe/api/family_picture.hpp"

#ifdef COURBE_HAS_RENDER

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "courbe/api/sources.hpp"
#include "courbe/api/text.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/interpolate/variations.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::api {
namespace {

struct FamilyPlace {
  Location location;
  std::string remark;
};

bool has_same_values(const Location& a, const Location& b) {
  return std::ranges::equal(a, b, {}, &AxisPosition::value, &AxisPosition::value);
}

/// Where any of the glyphs has a master. The first axis changes fastest, as it does along a row.
std::vector<FamilyPlace> places_of_masters(const Drawing& drawing) {
  const Typeface& typeface = drawing.typeface.value();
  std::vector<FamilyPlace> places;
  for (const Outline& outline : drawing.outlines) {
    for (const Master& master : typeface.masters(outline.glyph.value().index)) {
      const auto is_here = [&](const FamilyPlace& place) {
        return has_same_values(place.location, master.location);
      };
      if (std::ranges::none_of(places, is_here)) {
        const bool is_default = has_same_values(master.location, typeface.default_location);
        places.push_back({master.location, master.source ? master.source->name
                                           : is_default  ? "default master"
                                                         : "master"});
      }
    }
  }
  std::ranges::sort(places, [](const FamilyPlace& a, const FamilyPlace& b) {
    const auto is_less = [](const AxisPosition& one, const AxisPosition& other) {
      return one.value < other.value;
    };
    return std::lexicographical_compare(a.location.rbegin(), a.location.rend(), b.location.rbegin(),
                                        b.location.rend(), is_less);
  });
  return places;
}

/// Even steps from one end of the axis to the other. The other axes stay where they were chosen.
std::vector<FamilyPlace> places_of_blends(const Source& source, const std::string& tag, int steps) {
  const std::vector<VariationAxis>& axes = source.variations->axes;
  const auto axis = std::ranges::find(axes, tag, &VariationAxis::tag);
  if (axis == axes.end()) {
    std::vector<std::string> tags;
    std::ranges::transform(axes, std::back_inserter(tags), &VariationAxis::tag);
    throw Error(unknown_name("axis", tag, tags));
  }
  const Typeface& typeface = source.drawing.typeface.value();
  const std::vector<FamilyPlace> masters = places_of_masters(source.drawing);
  std::vector<FamilyPlace> places;
  for (int i = 0; i < steps; ++i) {
    Location location =
        typeface.chosen_location.empty() ? typeface.default_location : typeface.chosen_location;
    double value = std::lerp(axis->least, axis->most, i / (steps - 1.0));
    if (i > 0 && i + 1 < steps && axis->most - axis->least >= 10 * steps) {
      value = std::round(value);
    }
    for (AxisPosition& position : location) {
      position.value = position.tag == tag ? value : position.value;
    }
    const bool is_master = std::ranges::any_of(masters, [&](const FamilyPlace& master) {
      return has_same_values(master.location, location);
    });
    places.push_back({std::move(location), is_master ? "master" : "blend"});
  }
  return places;
}

/// The input is read again for each place, so that its text is set with the kerning there.
Drawing drawing_at(Input input, const Location& location, const Chain& chain) {
  input.selection.axes.clear();
  for (const auto& [tag, value] : location) {
    input.selection.axes.push_back({tag, value});
  }
  Source source = load_to_draw(std::move(input));
  api::apply(chain, source);
  Typeface& typeface = source.drawing.typeface.value();
  if (typeface.text.empty()) {
    std::vector<std::size_t>& line = typeface.text.emplace_back(source.drawing.outlines.size());
    std::iota(line.begin(), line.end(), 0);
  }
  return std::move(source.drawing);
}

}  // namespace

PictureResult draw_family(const Input& input, const PictureOptions& options) {
  constexpr std::size_t most_glyphs = 100;
  require(!(options.masters && options.blend_axis) && !options.picture.sheet,
          "give only one of --masters, --blend and --sheet");
  const Source source = load_to_draw(input);
  const Drawing& drawing = source.drawing;
  require(source.variations && drawing.typeface && drawing.typeface->variable(),
          "--masters and --blend need a variable font, or a source with axes");
  if (drawing.outlines.empty() || drawing.outlines.size() > most_glyphs) {
    throw Error(
        fmt::format("choose from 1 to {} glyphs to compare, with --glyph or --text", most_glyphs));
  }
  std::vector<FamilyPlace> places =
      options.blend_axis ? places_of_blends(source, *options.blend_axis, options.blend_steps)
                         : places_of_masters(drawing);
  require(!places.empty(), "the masters of these glyphs cannot be read");
  std::string detail =
      options.blend_axis
          ? fmt::format("{} along {}", counted(places.size(), "step"), *options.blend_axis)
          : counted(places.size(), "master");
  if (const std::size_t limit = options.picture.style.limit; places.size() > limit) {
    detail = fmt::format("{} of {}", limit, detail);
    places.resize(limit);
  }
  std::vector<render::Member> members(places.size());
  parallel_for(places.size(), [&](std::size_t i) {
    Location shown = places[i].location;
    std::erase_if(shown, [&](const AxisPosition& one) {
      return options.blend_axis && one.tag != *options.blend_axis;
    });
    members[i] = {to_text(shown), places[i].remark,
                  drawing_at(input, places[i].location, options.chain)};
  });
  PictureResult result{{source.name}};
  for (const render::Member& member : members) {
    std::ranges::copy_if(
        member.drawing.warnings, std::back_inserter(result.warnings),
        [&](const Warning& one) { return std::ranges::count(result.warnings, one) == 0; });
  }
  render::Options picture = options.picture;
  std::string_view name = drawing.typeface->name;
  constexpr std::string_view usual_style = " Regular";
  name.remove_suffix(name.ends_with(usual_style) ? usual_style.size() : 0);
  picture.title =
      std::string(name) + (drawing.outlines.size() == 1 ? ": " + drawing.outlines[0].name : "");
  result.bytes = render::draw_family(members, detail, options.blend_axis.has_value(), picture);
  return result;
}

}  // namespace courbe::api

#endif
