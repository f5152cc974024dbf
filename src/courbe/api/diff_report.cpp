#include "courbe/api/diff_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <span>

#include "courbe/api/diff/report_glyphs.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/preserve/rounding.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"

#ifdef COURBE_HAS_RENDER
#include "courbe/render/report_diff.hpp"
#endif

namespace courbe::api {
namespace {

constexpr double least_listed_share = 0.01;  ///< of the tolerance: less is an error of rounding
constexpr std::size_t most_entry_lines = 10;

/// An entry of the page while it is put together.
struct ReportEntry {
  std::string name;
  std::vector<std::string> lines;
  Json::Array sides{Json(), Json()};
  std::array<bool, 2> has_side{};
  Box box;
  double size = 0;  ///< on the page
  bool is_changed = false;
  std::optional<Point> point;
  Location location;

  void add_deviation(const OutlineDifference& outline, double tolerance) {
    if (outline.deviation > least_listed_share * tolerance) {
      const bool is_finite = std::isfinite(outline.deviation);
      lines.push_back(is_finite ? deviation_text(outline.deviation, tolerance)
                                : "one has outlines and the other has none");
      size = is_finite ? outline.deviation : box.longer_side();
      is_changed = !is_within(outline.deviation, tolerance);
      point = outline.point;
      location = outline.location;
    }
  }

  void add_change(const Change& change, double own_size) {
    lines.push_back(change.message());
    if (own_size > size && !change.location.empty()) {
      location = change.location;
      point.reset();
    }
    size = std::max(size, own_size);
    is_changed = true;
  }

  [[nodiscard]] DiffReportPart::Entry finished(double page_size) && {
    if (lines.size() > most_entry_lines) {
      lines[most_entry_lines] = fmt::format("and {} more", lines.size() - most_entry_lines);
      lines.resize(most_entry_lines + 1);
    }
    Json::Object values;
    for (const auto& [tag, value] : location) {
      values.emplace_back(tag, value);
    }
    const double longest = box.empty() ? 0 : box.longer_side();
    return {(has_side[0] && has_side[1] ? size : longest) / page_size,
            {{"name", name},
             {"kind", !has_side[0]   ? "added"
                      : !has_side[1] ? "removed"
                      : is_changed   ? "changed"
                                     : "slight"},
             {"lines", lines},
             {"box", longest > 0 ? box : Box{}},
             {"point", point},
             {"location", std::move(values)},
             {"sides", std::move(sides)}}};
  }
};

void add_drawing(const Source& source, std::size_t side, ReportEntry& entry) {
  const Drawing& drawing = source.drawing;
  Path path;
  for (const Outline& outline : drawing.outlines) {
    for (const Placement& placement : outline.placements) {
      if (placement.direct) {
        std::ranges::move(transformed(outline.path, placement.to_page), std::back_inserter(path));
      }
    }
  }
  entry.box.add(drawing.page.view.empty() ? bounds(path) : drawing.page.view);
  constexpr double shown_share = 1e-4;
  const Grid grid(std::clamp(decimals_for(shown_share * drawing.page.size), 0, 12));
  entry.has_side.at(side) = true;
  entry.sides[side] =
      Json::Object{{"path", is_finite(path) ? write_path_data(path, grid) : ""},
                   {"svg", source.original ? Json(svg::self_contained(encode(source))) : Json()}};
}

void add_drawings(const DiffResult& result, DiffReportPart& part) {
  if (result.changes.empty() &&
      result.difference.deviation() <= least_listed_share * result.tolerance) {
    return;
  }
  ReportEntry entry{part.name};
  add_drawing(result.sources[0], 0, entry);
  add_drawing(result.sources[1], 1, entry);
  if (const auto worst = result.difference.worst) {
    entry.add_deviation(result.difference.outlines[*worst], result.tolerance);
  }
  // The box of a picture's change holds both places of what has only moved.
  const bool has_moved = entry.is_changed;
  for (const Change& change : result.changes) {
    const bool counts_box = !has_moved && !change.box.empty() && change.part.empty();
    entry.add_change(change, counts_box ? change.box.longer_side() : result.tolerance);
  }
  part.entries.push_back(std::move(entry).finished(result.sources[0].drawing.page.size));
}

std::optional<DiffReportPart::Entry> glyph_entry(const DiffResult& result,
                                                 const OutlineDifference& glyph,
                                                 std::span<const Change* const> changes) {
  if (changes.empty() && glyph.deviation <= least_listed_share * result.tolerance) {
    return std::nullopt;
  }
  ReportEntry entry{glyph.name};
  for (const std::size_t side : {0U, 1U}) {
    if (const auto& index = side == 0 ? glyph.first : glyph.second) {
      entry.has_side.at(side) = true;
      entry.sides[side] =
          glyph_for_page(result.sources.at(side), *index,
                         side == 0 ? Affine{} : result.difference.second_to_first, entry.box);
    }
  }
  if (glyph.first && glyph.second) {
    entry.add_deviation(glyph, result.tolerance);
  }
  for (const Change* change : changes) {
    entry.add_change(*change, change->kind == Change::Kind::advance && glyph.advance
                                  ? std::abs(glyph.advance->first - glyph.advance->second)
                                  : entry.box.longer_side());
  }
  return std::move(entry).finished(result.sources[0].drawing.page.size);
}

void add_glyphs(const DiffResult& result, DiffReportPart& part) {
  const Typeface& face = result.sources[0].drawing.typeface.value();
  part.heights = Json::Array{0, face.x_height.value_or(0), face.cap_height.value_or(0)};
  part.axes = {Json(axes_for_page(result.sources[0])), Json(axes_for_page(result.sources[1]))};
  std::map<std::string_view, std::vector<const Change*>> changes;
  for (const Change& change : result.changes) {
    if (change.kind == Change::Kind::axis) {
      part.entries.push_back(ReportEntry{.name = "axis " + change.name,
                                         .lines = {change.message()},
                                         .has_side = {true, true},
                                         .size = infinity,
                                         .is_changed = true}
                                 .finished(1));
    } else {
      changes[change.name].push_back(&change);
    }
  }
  const std::vector<OutlineDifference>& glyphs = result.difference.outlines;
  std::vector<std::optional<DiffReportPart::Entry>> entries(glyphs.size());
  parallel_for_alike(glyphs.size(), [&](std::size_t i) {
    const auto own = changes.find(glyphs[i].name);
    entries[i] = glyph_entry(result, glyphs[i],
                             own == changes.end() ? std::span<const Change* const>{} : own->second);
  });
  for (auto& entry : entries) {
    if (entry) {
      part.entries.push_back(std::move(*entry));
    }
  }
}

}  // namespace

DiffReportPart diff_report_part(std::string name, const DiffResult& result) {
  DiffReportPart part{std::move(name)};
  if (result.sources[0].drawing.typeface) {
    add_glyphs(result, part);
    for (const Source& source : result.sources) {
      for (const Warning& warning : source.drawing.warnings) {
        part.notes.push_back(warning.within(source.name).text);
      }
    }
    std::ranges::transform(result.warnings, std::back_inserter(part.notes), &Warning::text);
  } else {
    add_drawings(result, part);
  }
  return part;
}

DiffReportPart lone_report_part(std::string name, const Source& source, bool is_new) {
  DiffReportPart part{std::move(name)};
  ReportEntry entry{.name = part.name, .has_side = {!is_new, is_new}};
  if (!source.drawing.typeface) {
    add_drawing(source, is_new ? 1 : 0, entry);
  }
  part.entries.push_back(std::move(entry).finished(1));
  part.entries[0].size = 1;
  return part;
}

DiffReportPart failed_diff_report_part(std::string name, std::string_view cause) {
  return {std::move(name), {fmt::format("not compared: {}", cause)}};
}

std::string diff_report([[maybe_unused]] std::string_view old_name,
                        [[maybe_unused]] std::string_view new_name,
                        std::vector<DiffReportPart> parts) {
  Json::Array files;
  std::multimap<double, Json::Object, std::greater<>> ranked;
  for (DiffReportPart& part : parts) {
    for (auto& [size, members] : part.entries) {
      members.emplace_back("file", files.size());
      ranked.emplace(std::isnan(size) ? 0 : size, std::move(members));
    }
    files.emplace_back(Json::Object{{"name", part.name},
                                    {"notes", part.notes},
                                    {"axes", std::move(part.axes)},
                                    {"heights", std::move(part.heights)}});
  }
  Json::Array entries;
  for (auto& [size, members] : ranked) {
    entries.emplace_back(std::move(members));
  }
#ifdef COURBE_HAS_RENDER
  return render::diff_page(
      old_name, new_name,
      json_text({{"files", std::move(files)}, {"entries", std::move(entries)}}));
#else
  throw Error("this build of courbe lacks the libraries for reports");
#endif
}

}  // namespace courbe::api
