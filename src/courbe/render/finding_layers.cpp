// The findings of `check`: markers, insets and a list.
#include <fmt/format.h>

#include <map>

#include "courbe/render/scene.hpp"

namespace courbe::render {
namespace {

constexpr std::size_t max_listed = 24;
constexpr std::size_t max_marked = 100;  ///< more would hide the drawing
constexpr double tiny = 6;               ///< a fault smaller than this gets an inset

constexpr Symbol symbol_of(Level level) {
  return level == Level::error     ? Symbol::square
         : level == Level::warning ? Symbol::diamond
                                   : Symbol::circle;
}

void draw_ring(Canvas& canvas, Point at, Level level, double radius) {
  const int sides = level == Level::info ? 24 : 4;
  const double first = level == Level::error ? pi / 4 : 0;
  std::vector<Point> corners;
  for (int i = 0; i <= sides; ++i) {
    corners.push_back(at + (sides == 4 ? 1.3 : 1) * radius * direction(first + 2 * pi * i / sides));
  }
  canvas.polygon(corners, canvas.palette().of(level).faded(0.16));
  canvas.polyline(corners, {canvas.palette().of(level), 1.7});
}

double badge_width(std::size_t number) {
  return 11 + 7 * static_cast<double>(std::to_string(number).size());
}

void draw_badge(Canvas& canvas, Point at, const NumberedFinding& item) {
  const Level level = item.finding->level;
  const Point half{(badge_width(item.number) - 18) / 2, 0};
  canvas.line(at - half, at + half, {canvas.palette().of(level), 18});
  const Colour colour = level == Level::warning ? light_palette.ink : canvas.palette().paper;
  canvas.text(at, std::to_string(item.number), {colour, 11, true, 0.5});
}

/// Where each outline is first drawn, which is where it was checked.
std::map<std::size_t, const Figure*> first_figures(const Scene& scene) {
  std::map<std::size_t, const Figure*> figures;
  for (const Figure& figure : scene.figures) {
    figures.emplace(figure.index, &figure);
  }
  return figures;
}

double draw_insets(const Scene& scene, const Drawing& drawing,
                   std::span<const NumberedFinding> findings, double top) {
  Canvas& canvas = scene.canvas;
  const auto figures = first_figures(scene);
  const double room = canvas.width() - 2 * margin + 12;
  const double side = room / std::max(std::floor(room / 160), 1.0) - 12;
  Point corner{margin, top};
  for (const NumberedFinding& item : findings) {
    const Finding& finding = *item.finding;
    // An inflection has no size, and looks straight from close by.
    if (!finding.place || finding.check == "inflection" || finding.size * scene.scale() >= tiny ||
        corner.x + side > canvas.width()) {
      continue;
    }
    const double whole = side / scene.scale();
    const double span =
        finding.size > 0 ? std::clamp(4 * finding.size, whole / 400, whole / 3) : whole / 4;
    const Box box{corner, corner + Point{side, side}};
    draw_inset(scene, box, finding.point + figures.at(finding.outline)->offset, span,
               [&](Scene& inset) {
                 if (drawing.typeface) {
                   draw_metrics(inset, *drawing.typeface, false);
                 }
                 draw_fill(inset, 0.07);
                 const Pen hair{scene.palette.of(finding.level), 1, 3};
                 canvas.line({box.min.x, box.centre().y}, {box.max.x, box.centre().y}, hair);
                 canvas.line({box.centre().x, box.min.y}, {box.centre().x, box.max.y}, hair);
                 draw_outline(inset);
                 draw_handles(inset);
                 draw_nodes(inset);

                 draw_badge(canvas, corner + Point{6 + badge_width(item.number) / 2, 15}, item);
               });
    const Type type{scene.palette.muted, 11};
    const std::string text = fmt::format("{}, x{:.0f}", finding.check, whole / span);
    canvas.text({corner.x, box.max.y + 12}, canvas.shortened(text, type, side), type);
    corner.x += side + 12;
  }
  return corner.x > margin ? top + side + 32 : top;
}

}  // namespace

void draw_findings(Scene& scene, std::span<const NumberedFinding> findings, bool with_numbers) {
  const auto figures = first_figures(scene);
  const auto place_of = [&](const Finding& finding) {
    return scene.view_for(*figures.at(finding.outline))(finding.point);
  };
  findings = findings.first(std::min(findings.size(), max_marked));
  const double radius = with_numbers ? 8 : 4.5;
  for (auto item = findings.rbegin(); item != findings.rend(); ++item) {  // The worst on top.
    const Level level = item->finding->level;
    const Point at = place_of(*item->finding);
    draw_ring(scene.canvas, at, level, radius);
    scene.labels.reserve(Box{at, at}.inflated(radius - 3));
  }
  for (const NumberedFinding& item : findings) {
    const Level level = item.finding->level;
    const Point at = place_of(*item.finding);
    scene.legend.add(std::string(name_of(level)),
                     Mark{symbol_of(level), scene.palette.of(level), 4.5, true});
    const Point size{badge_width(item.number), 18};
    const Point away = at - scene.box.centre();
    if (const auto badge = with_numbers ? scene.labels.place(at, size, away, 7) : std::nullopt) {
      scene.canvas.line(at + radius * unit(*badge - at), *badge, {scene.palette.of(level), 1.2});
      draw_badge(scene.canvas, *badge, item);
    }
  }
}

double explain_findings(const Scene& scene, const Drawing& drawing,
                        std::span<const NumberedFinding> findings, double top) {
  Canvas& canvas = scene.canvas;
  const Type plain{scene.palette.ink};
  const Type quiet{scene.palette.muted};
  const auto listed = findings.first(std::min(findings.size(), max_listed));
  double y = draw_insets(scene, drawing, listed, top + 8) + 10;
  const auto figures = first_figures(scene);
  for (const NumberedFinding& item : listed) {
    const Finding& finding = *item.finding;
    const double indent = margin + badge_width(listed.back().number) + 8;
    draw_badge(canvas, {margin + badge_width(item.number) / 2, y}, item);
    const std::string name =
        figures.size() > 1 ? figures.at(finding.outline)->outline->name + ": " : "";
    const double room = canvas.width() - margin - indent;
    const std::string text = canvas.shortened(name + finding.message, plain, room);
    canvas.text({indent, y}, text, plain);
    const std::string kind = fmt::format("{}, {}", finding.check, name_of(finding.level));
    const double taken = canvas.text_width(text, plain) + 12;
    if (taken + canvas.text_width(kind, quiet) <= room) {
      canvas.text({indent + taken, y}, kind, quiet);
    }
    y += 23;
  }
  if (findings.empty() || findings.size() > listed.size()) {
    canvas.text({margin, y},
                findings.empty()
                    ? "No findings"
                    : fmt::format("and {} more{}", findings.size() - listed.size(),
                                  findings.size() > max_marked
                                      ? fmt::format("; the worst {} are marked", max_marked)
                                      : ""),
                quiet);
    y += 23;
  }
  return y;
}

}  // namespace courbe::render
