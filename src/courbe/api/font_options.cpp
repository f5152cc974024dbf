// The options that choose what is read of a font.

#include "courbe/api/option_readers.hpp"
#include "courbe/api/options.hpp"
#include "courbe/support/require.hpp"

namespace courbe::api {

const OptionTable<font::Selection>& selection_options() {
  using font::Selection;
#ifdef COURBE_HAS_FONT
  constexpr Range face_range{0, 65535};
  static constexpr auto append = [](auto& items, const auto& more) {
    items.insert(items.end(), more.begin(), more.end());
  };
  const auto name_into = [](std::optional<std::string> Selection::*member) {
    return [member](Selection& selection, const std::string& name) {
      require(!name.empty(), "the name is empty");
      selection.*member = name;
    };
  };
  static const OptionTable<Selection> table{
      {{{"glyph", "NAMES", "In a font: these glyphs, such as a,Aacute,gid12,'*.sc'", 0, true},
        each_item([](Selection& selection, std::string_view name) {
          selection.names.emplace_back(name);
        })},
       {{"text", "TEXT", "In a font: this text, or the glyphs of its characters", 0, true},
        [](Selection& selection, const std::string& text) {
          selection.text += font::parse_text(text);
        }},
       {{"features", "TAGS", "With --text: OpenType features, such as smcp,-liga,salt=2", 0, true},
        [](Selection& selection, const std::string& text) {
          append(selection.features, font::parse_features(text));
        }},
       {{"size", "LENGTH", "In a font: the size of the em on the page, such as 20mm"},
        [](Selection& selection, const std::string& text) {
          selection.size = Distance::parse(text);
          require(selection.size->unit == Distance::Unit::pixel,
                  "give it a unit, as in 20mm or 12pt");
        }},
       {{"unicode", "RANGES", "In a font: the glyphs of these code points, such as U+41-U+5A", 0,
         true},
        [](Selection& selection, const std::string& text) {
          append(selection.ranges, font::parse_code_ranges(text));
        }},
       {{"face", "N", "In a font collection: which font, counted from 0"},
        into(&Selection::face, face_range)},
       {{"layer", "NAME", "In a UFO: this layer, and not the default"},
        name_into(&Selection::layer)},
       {{"instance", "NAME", "In a variable font: a named instance, such as Bold"},
        name_into(&Selection::instance)},
       {{"axis", "TAG=VALUE", "In a variable font: a position, such as wght=550", 0, true},
        [](Selection& selection, const std::string& text) {
          append(selection.axes, font::parse_axis_values(text));
        }}}};
#else
  static const OptionTable<Selection> table;
#endif
  return table;
}

}  // namespace courbe::api
