#include "courbe/api/diff/looks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "courbe/api/diff/paintable.hpp"
#include "courbe/api/diff/parts.hpp"
#include "courbe/api/diff/unpainted.hpp"
#include "courbe/render/document.hpp"
#include "courbe/render/likeness.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/svg/values.hpp"

namespace courbe::api {
namespace {

/// What is compared of one file, or of one of its parts.
struct Look {
  const Drawing& drawing;
  Paintable document;
};

Json size_value(Point size) {
  const auto side = [](double pixels) {
    return pixels > 0 ? fmt::format("{:.6g}px", pixels) : "auto";
  };
  return size == Point{} ? Json() : Json(side(size.x) + " by " + side(size.y));
}

Json view_value(const Box& view) {
  return view.empty() ? Json()
                      : Json(fmt::format("{:.8g} {:.8g} {:.8g} {:.8g}", view.min.x, view.min.y,
                                         view.width(), view.height()));
}

std::vector<Change> page_changes(const Look& first, const Look& second, double tolerance) {
  const Paintable& a = first.document;
  const Paintable& b = second.document;
  const auto are_near = [](Point p, Point q, double room) {
    return is_within(std::max(std::abs(p.x - q.x), std::abs(p.y - q.y)), room);
  };
  std::vector<Change> changes;
  if (a.view.empty() != b.view.empty() ||
      (!a.view.empty() && !(are_near(a.view.min, b.view.min, tolerance) &&
                            are_near(a.view.max, b.view.max, tolerance)))) {
    changes.push_back({Change::Kind::page, "view", view_value(a.view), view_value(b.view)});
  }
  if (!are_near(a.size, b.size, tolerance / first.drawing.page.pixel)) {
    changes.push_back({Change::Kind::page, "size", size_value(a.size), size_value(b.size)});
  }
  if (!a.aspect.empty() && !b.aspect.empty() && a.aspect != b.aspect) {
    changes.push_back({Change::Kind::page, "preserveAspectRatio", a.aspect, b.aspect});
  }
  return changes;
}

/// Without a view, it shows all that either document paints.
render::Raster raster_of(const Paintable& a, const Paintable& b, double tolerance) {
  Box view = a.view;
  if (view.empty()) {
    view = render::Document(a.text, {}).ink();
    view.add(render::Document(b.text, {}).ink());
    view = view.empty() ? Box{{}, {1, 1}} : view;
  }
  const Point sheet = a.size.x > 0 && a.size.y > 0 ? a.size : view.max - view.min;
  return render::raster_for(sheet, svg::fit_view(view, sheet, a.aspect), view, tolerance,
                            std::max(a.font_size, b.font_size));
}

std::string colour_text(std::uint32_t rgba) {
  const std::uint32_t alpha = rgba & 255U;
  return alpha == 0     ? "transparent"
         : alpha == 255 ? fmt::format("#{:06x}", rgba >> 8U)
                        : fmt::format("#{:08x}", rgba);
}

struct PictureComparison {
  std::vector<Change> changes;
  bool has_blank = false;
};

PictureComparison compare_pictures(const Look& a, const Look& b, double tolerance) {
  PictureComparison result{page_changes(a, b, tolerance)};
  if (!result.changes.empty()) {
    return result;
  }
  std::optional<render::PaintedPair> pictures;
  try {
    pictures.emplace(a.document.text, b.document.text,
                     raster_of(a.document, b.document, tolerance));
  } catch (const Error& error) {
    throw Error(fmt::format(
        "the pictures cannot be compared, only the outlines (--outlines-only): {}", error.what()));
  }
  result.has_blank = pictures->has_blank();
  const detail::PaintComparison paints = detail::compare_paints(
      a.drawing, b.drawing, tolerance, a.document.groups_fade || b.document.groups_fade);
  for (const auto& [name, box, first, second] : paints.changes) {
    if (pictures->differs_in(box)) {
      result.changes.push_back({Change::Kind::paint, name, first, second, box});
    }
  }
  for (const render::Patch& patch : pictures->patches(paints.moved, tolerance)) {
    result.changes.push_back({Change::Kind::picture, "", colour_text(patch.first),
                              colour_text(patch.second), patch.box});
  }
  return result;
}

std::vector<Change> compare_part(const Part& first, const Part& second, double file_tolerance,
                                 const DiffOptions& options) {
  const Drawing a = svg::read(first.document).drawing;
  const Drawing b = svg::read(second.document).drawing;
  const double tolerance =
      first.has_own_units ? tolerance_on(a.page, options.tolerance) : file_tolerance;
  std::vector<Change> changes =
      compare_pictures({a, paintable(first.document)}, {b, paintable(second.document)}, tolerance)
          .changes;
  const Difference outlines = difference(a, b, tolerance);
  if (!is_within(outlines.deviation(), tolerance)) {
    const OutlineDifference& worst = outlines.outlines[*outlines.worst];
    changes.insert(changes.begin(), {.kind = Change::Kind::outline,
                                     .name = worst.name,
                                     .box = worst.point ? Box{*worst.point, *worst.point} : Box{},
                                     .deviation = worst.deviation,
                                     .tolerance = tolerance});
  }
  return changes;
}

/// A file that paints nothing exists for its parts, so none of its pictures may come or go.
void add_part_changes(const std::array<std::string, 2>& texts, bool is_library,
                      const DiffOptions& options, DiffResult& result) {
  const Parts a(texts[0], is_library);
  const Parts b(texts[1], is_library);
  std::set<std::string> either;
  for (const Parts* parts : {&a, &b}) {
    std::ranges::copy(parts->ids(), std::inserter(either, either.end()));
  }
  const std::vector<std::string> ids(either.begin(), either.end());
  std::vector<std::vector<Change>> found(ids.size());
  std::vector<std::optional<Warning>> warnings(ids.size());
  parallel_for(ids.size(), [&](std::size_t i) {
    const auto of_a = a.find(ids[i]);
    const auto of_b = b.find(ids[i]);
    if (of_a && of_b) {
      if (of_a->document != of_b->document) {
        found[i] = compare_part(*of_a, *of_b, result.tolerance, options);
      }
    } else if (is_library && (of_a ? of_a : of_b)->is_picture) {
      const auto state = [](bool is_there) { return is_there ? Json("defined") : Json(); };
      found[i] = {{Change::Kind::missing, "", state(of_a.has_value()), state(of_b.has_value())}};
    } else if (is_library) {
      warnings[i] = {Warning::Code::not_compared,
                     fmt::format("only {} defines #{}, which paints nothing by itself",
                                 of_a ? "A" : "B", ids[i])};
    }
  });
  for (std::size_t i = 0; i < ids.size(); ++i) {
    if (warnings[i]) {
      result.warnings.push_back(std::move(*warnings[i]));
    }
    for (Change& change : found[i]) {
      change.part = ids[i];
      result.changes.push_back(std::move(change));
    }
  }
}

}  // namespace

void compare_looks(DiffResult& result, const DiffOptions& options) {
  const auto& [a, b] = result.sources;
  const std::array texts{svg::self_contained(encode(a)), svg::self_contained(encode(b))};
  result.compared = Compared::pictures;
  if (texts[0] == texts[1]) {
    return;
  }
  const Look first{a.drawing, paintable(texts[0])};
  const Look second{b.drawing, paintable(texts[1])};
  PictureComparison pictures = compare_pictures(first, second, result.tolerance);
  result.changes = std::move(pictures.changes);
  if (first.document.has_links || second.document.has_links) {
    result.unpainted.emplace_back("links");
  }
  compare_unpainted(texts, result);
  add_part_changes(texts, pictures.has_blank, options, result);
}

}  // namespace courbe::api
