#include "courbe/api/diff.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/api/diff/fonts.hpp"
#include "courbe/api/diff/looks.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/render/picture.hpp"

namespace courbe::api {
namespace {

constexpr std::array change_kinds{"page",    "picture",   "paint", "text",    "outline",
                                  "missing", "unpainted", "axis",  "advance", "ink"};
constexpr std::array compared_names{"outlines", "pictures", "glyphs"};

void warn_of_pages(DiffResult& result) {
  const Box& a = result.sources[0].drawing.page.view;
  const Box& b = result.sources[1].drawing.page.view;
  const double shift = std::max(distance(a.min, b.min), distance(a.max, b.max));
  if (shift > 2 * result.tolerance && a != bounds(result.sources[0].drawing)) {
    result.warnings.push_back(
        {Warning::Code::assumed,
         "the pages differ in size or place; outlines are compared in their user units"});
  }
}

void compare_documents(DiffResult& result, const DiffOptions& options) {
  if (!options.outlines_only) {
#ifdef COURBE_HAS_RENDER
    if (render::paints_documents()) {
      compare_looks(result, options);
      return;
    }
#endif
    result.warnings.push_back(
        {Warning::Code::not_compared,
         "this build cannot paint SVG files, so only the outlines are compared"});
  }
  warn_of_pages(result);
}

std::string side_text(const Json& json) {
  const auto* number = std::get_if<double>(&json.value());
  const auto* text = std::get_if<std::string>(&json.value());
  return number != nullptr ? fmt::format("{:.6g}", *number) : text != nullptr ? *text : "none";
}

Json location_json(const Location& location) {
  Json::Object values;
  for (const auto& [tag, value] : location) {
    values.emplace_back(tag, value);
  }
  return location.empty() ? Json() : Json(std::move(values));
}

Json change_json(const Change& change) {
  const auto unless_empty = [](const std::string& text) { return text.empty() ? Json() : text; };
  return Json::Object{
      {"kind", change_kinds.at(static_cast<std::size_t>(change.kind))},
      {"name", unless_empty(change.name)},
      {"part", unless_empty(change.part)},
      {"box", change.box},
      {"location", location_json(change.location)},
      {"a", change.first},
      {"b", change.second},
      {"deviation", change.kind == Change::Kind::outline ? change.deviation : Json()},
      {"message", change.message()}};
}

}  // namespace

std::string Change::message() const {
  const auto place = [](Point point) {
    return fmt::format("({:.5g}, {:.5g})", point.x + 0.0, point.y + 0.0);
  };
  std::string text = part.empty() ? "" : "#" + part + ": ";
  text += change_kinds.at(static_cast<std::size_t>(kind));
  text +=
      name.empty()
          ? ""
          : (kind == Kind::unpainted || kind == Kind::axis || kind == Kind::page ? " " : " of ") +
                name;
  text += location.empty() ? "" : " (" + to_text(location) + ")";
  if (!box.empty()) {
    text += box.min == box.max ? " at " + place(box.min)
                               : " from " + place(box.min) + " to " + place(box.max);
  }
  if (kind == Kind::outline) {
    return text + ": " + deviation_text(deviation, tolerance);
  }
  return fmt::format("{}: {} in A, {} in B", text, side_text(first), side_text(second));
}

std::optional<std::size_t> DiffResult::nodes(std::size_t side,
                                             const OutlineDifference& outline) const {
  const auto& index = side == 0 ? outline.first : outline.second;
  return index ? std::optional(count_nodes(sources[side].drawing.outlines[*index].path))
               : std::nullopt;
}

DiffResult diff(Source first, Source second, const DiffOptions& options) {
  DiffResult result{{std::move(first), std::move(second)}};
  const auto& [a, b] = result.sources;
  result.tolerance = tolerance_on(a.drawing.page, options.tolerance);
  if (a.drawing.typeface && b.drawing.typeface) {
    compare_typefaces(result, options);
    return result;
  }
  result.difference = difference(a.drawing, b.drawing, result.tolerance);
  if (!result.difference.paired) {
    result.warnings.push_back(
        {Warning::Code::assumed,
         "the elements do not pair up, so the drawings are compared as wholes"});
  }
  if (a.original && b.original) {
    compare_documents(result, options);
  }
  return result;
}

Json::Object to_json(const DiffResult& result) {
  const Difference& difference = result.difference;
  const auto row = [&result](std::size_t i) -> Json {
    const OutlineDifference& outline = result.difference.outlines[i];
    return Json::Object{{"name", outline.name},
                        {"deviation", outline.deviation},
                        {"point", outline.point},
                        {"location", location_json(outline.location)},
                        {"nodes_a", result.nodes(0, outline)},
                        {"nodes_b", result.nodes(1, outline)}};
  };
  const auto& pixels = result.pixels;
  const OutlineDifference worst =
      difference.worst ? difference.outlines[*difference.worst] : OutlineDifference{};
  Json::Array changes;
  std::ranges::transform(result.changes, std::back_inserter(changes), change_json);
  return {{"deviation", difference.deviation()},
          {"point", worst.point},
          {"location", location_json(worst.location)},
          {"tolerance", result.tolerance},
          {"paired", difference.paired},
          {"missing_glyphs", difference.missing_glyphs},
          {"nodes_a", count_nodes(result.sources[0].drawing)},
          {"nodes_b", count_nodes(result.sources[1].drawing)},
          {"pixels", !pixels ? Json()
                             : Json::Object{{"total", pixels->total},
                                            {"differing", pixels->differing},
                                            {"strongly", pixels->strongly}}},
          {"compared", compared_names.at(static_cast<std::size_t>(result.compared))},
          {"unpainted", result.unpainted},
          {"changes", std::move(changes)},
          {"outlines", Json::Rows{difference.outlines.size(), row}}};
}

}  // namespace courbe::api
