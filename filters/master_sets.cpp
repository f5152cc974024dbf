#include "master_sets.hpp"

#include <algorithm>

#include "courbe/interpolate/blend.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe {

bool has_master_sets(const Drawing& drawing) {
  return drawing.typeface && drawing.typeface->is_source &&
         std::ranges::all_of(drawing.outlines, [](const Outline& outline) {
           return outline.glyph && outline.glyph->master_set;
         });
}

void change_masters(Drawing& drawing, const MastersChange& change) {
  const std::vector<std::vector<std::size_t>> sets = master_sets(drawing);
  std::vector<std::vector<Warning>> warnings(sets.size());
  parallel_for(sets.size(), [&](std::size_t i) {
    std::vector<Outline*> masters;
    for (const std::size_t index : sets[i]) {
      masters.push_back(&drawing.outlines[index]);
    }
    warnings[i] = change(masters);
  });
  for (std::vector<Warning>& some : warnings) {
    std::ranges::move(some, std::back_inserter(drawing.warnings));
  }
  drawing.typeface->masters_in_step = true;
}

}  // namespace courbe
