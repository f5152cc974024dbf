#include "courbe/api/diff.hpp"

#include <algorithm>

#include "courbe/api/sources.hpp"

namespace courbe::api {
namespace {

void warn_of_limits(DiffResult& result) {
  if (!result.difference.paired) {
    result.warnings.emplace_back(
        "the elements do not pair up, so the drawings are compared as wholes");
  }
  const Box& a = result.sources[0].drawing.page.view;
  const Box& b = result.sources[1].drawing.page.view;
  const double shift = std::max(distance(a.min, b.min), distance(a.max, b.max));
  if (result.sources[0].original && result.sources[1].original && shift > 2 * result.tolerance &&
      a != bounds(result.sources[0].drawing)) {
    result.warnings.emplace_back(
        "the pages differ in size or place; outlines are compared in their user units");
  }
}

}  // namespace

std::optional<std::size_t> DiffResult::nodes(std::size_t side,
                                             const OutlineDifference& outline) const {
  const auto& index = side == 0 ? outline.first : outline.second;
  return index ? std::optional(count_nodes(sources[side].drawing.outlines[*index].path))
               : std::nullopt;
}

DiffResult diff(Source first, Source second, const DiffOptions& options) {
  spread_masters(first, second);
  DiffResult result{{std::move(first), std::move(second)}};
  const auto& [a, b] = result.sources;
  result.tolerance = tolerance_on(a.drawing.page, options.tolerance);
  result.difference = difference(a.drawing, b.drawing, result.tolerance);
  warn_of_limits(result);
  return result;
}

Json::Object to_json(const DiffResult& result) {
  const Difference& difference = result.difference;
  const auto row = [&result](std::size_t i) -> Json {
    const OutlineDifference& outline = result.difference.outlines[i];
    return Json::Object{{"name", outline.name},
                        {"deviation", outline.deviation},
                        {"point", outline.point},
                        {"nodes_a", result.nodes(0, outline)},
                        {"nodes_b", result.nodes(1, outline)}};
  };
  const auto& pixels = result.pixels;
  return {{"deviation", difference.deviation()},
          {"point", difference.worst ? Json(difference.outlines[*difference.worst].point) : Json()},
          {"tolerance", result.tolerance},
          {"paired", difference.paired},
          {"missing_glyphs", difference.missing_glyphs},
          {"nodes_a", count_nodes(result.sources[0].drawing)},
          {"nodes_b", count_nodes(result.sources[1].drawing)},
          {"pixels", !pixels ? Json()
                             : Json::Object{{"total", pixels->total},
                                            {"differing", pixels->differing},
                                            {"strongly", pixels->strongly}}},
          {"outlines", Json::Rows{difference.outlines.size(), row}}};
}

}  // namespace courbe::api
