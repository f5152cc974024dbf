// The options of an icon font.

#include "courbe/api/icon_font.hpp"
#include "courbe/api/option_readers.hpp"
#include "courbe/support/require.hpp"

namespace courbe::api {

const OptionTable<IconOptions>& icon_options() {
  constexpr Range em_range{16, 16384};  // OpenType's
  static constexpr Range length_range{-16384, 16384};
  static const OptionTable<IconOptions> table{
      {{{"em", "N", "Of an icon font: the units in the height of each icon (default: 1000)"},
        into(&IconOptions::em, em_range)},
       {{"baseline", "N",
         "Of an icon font: the units of each icon below the baseline (default: 15% of the em)"},
        into(&IconOptions::baseline, length_range)},
       {{"bearings", "LEFT[,RIGHT]", "Of an icon font: the units beside each icon (default: 0)"},
        [](IconOptions& options, const std::string& text) {
          const std::vector<std::string_view> sides = split(text, ',');
          require(sides.size() <= 2, "give one number for both sides, or two");
          read_option(sides.front(), length_range, options.left_bearing);
          read_option(sides.back(), length_range, options.right_bearing);
        }}}};
  return table;
}

}  // namespace courbe::api
