#include "courbe/api/answer.hpp"

#include <fmt/format.h>

#include "courbe/pathdata/write.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe::api {
namespace {

std::string value_text(const Json& json) {
  const auto listed = [](const auto& items, const auto& spell) {
    std::string text;
    for (const auto& item : items) {
      text += (text.empty() ? "" : ", ") + spell(item);
    }
    return text;
  };
  const auto member = [](const auto& pair) { return pair.first + ' ' + value_text(pair.second); };
  return std::visit(
      Overloaded{[](bool value) -> std::string { return value ? "yes" : "no"; },
                 [](std::int64_t value) { return std::to_string(value); },
                 [](double value) {
                   return std::isfinite(value) ? fmt::format("{:.10g}", value + 0.0) : "none";
                 },
                 [](const std::string& text) { return text; },
                 [](Point p) {
                   return value_text(Json::Array{p.x, p.y});
                 },
                 [](const Box& box) {
                   return box.empty()
                              ? "none"
                              : value_text(Json::Array{box.min.x, box.min.y, box.max.x, box.max.y});
                 },
                 [&](const Json::Array& items) {
                   return '[' + listed(items, [](const Json& item) { return value_text(item); }) +
                          ']';
                 },
                 [&](const Json::Object& members) { return '{' + listed(members, member) + '}'; },
                 [](const auto& /*null*/) { return std::string("none"); }},
      json.value());
}

}  // namespace

void Answer::add_curve(const std::vector<Segment>& segments, Closure closure) {
  Json::Array pieces;
  for (const Segment& segment : segments) {
    const auto curve = to_bezier_curve(segment);
    if (curve) {
      pieces.emplace_back(curve->control);
    } else {
      pieces.emplace_back();
    }
  }
  add_curve(std::move(pieces), segments, closure);
}

void Answer::add_curve(Json::Array pieces, const std::vector<Segment>& segments, Closure closure) {
  path = {Contour(segments, closure)};
  if (!is_finite(path)) {
    throw Error("the result would hold numbers that are not finite");
  }
  add("control", pieces.size() == 1 ? pieces[0] : Json(pieces));
  add("curves", std::move(pieces));
  add("d", write_path_data(path));
}

std::string to_text(const Json::Object& values) {
  std::size_t width = 0;
  for (const auto& member : values) {
    width = std::max(width, member.first.size());
  }
  std::string text;
  for (const auto& [key, value] : values) {
    if (key != "curves" && !std::holds_alternative<std::monostate>(value.value())) {
      text += fmt::format("{:<{}}  {}\n", key, width, value_text(value));
    }
  }
  return text;
}

Source source_of(const Answer& answer) {
  Source source{.format = Format::path_data, .drawing = drawing_of(answer.path, "curve")};
  // A line shows the curve better than a fill, and a margin keeps all of the line in view.
  Page& page = source.drawing.page;
  page.view = page.view.inflated(page.size / 50);
  source.drawing.outlines[0].placements = {
      {.fill = std::nullopt, .stroke = Stroke{page.size / 250, LineJoin::round, LineCap::round}}};
  return source;
}

}  // namespace courbe::api
