#include "courbe/api/text.hpp"

namespace courbe::api {

Source load_to_draw(Input input) {
  input.selection.shapes_text = true;
  const font::Selection selection = input.selection;
  Source source = load(std::move(input));
  std::vector<Warning>& warnings = source.drawing.warnings;
  if (source.format != Format::font && !selection.features.empty()) {
    warnings.push_back(
        {Warning::Code::unused_option, "not a compiled font, so --features is ignored"});
  }
  if (auto& typeface = source.drawing.typeface; typeface && typeface->text_origins.empty()) {
    // What HarfBuzz does not read is set by its advances.
    for (const std::vector<std::size_t>& line : typeface->text) {
      Point pen;
      for (const std::size_t index : line) {
        typeface->text_origins.push_back(pen);
        pen.x += source.drawing.outlines[index].glyph.value().advance;
      }
    }
  }
#ifdef COURBE_HAS_FONT
  if (selection.size && source.format == Format::font_source) {
    font::set_em_size(source.drawing.page, *selection.size);
  }
#endif
  return source;
}

}  // namespace courbe::api
