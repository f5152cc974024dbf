#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <memory>

#include "batch.hpp"
#include "chain_arguments.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/render/comparison.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "json.hpp"
#include "outputs.hpp"
#include "pictures.hpp"
#include "table.hpp"

namespace courbe::cli {
namespace {

constexpr std::size_t listed_by_default = 10;

struct Request {
  InputList inputs;
  std::optional<Distance> tolerance;
  std::optional<std::string> output;
  render::Style style;
  render::Panels panels = render::Panels::all;
  bool pixels = false, all = false, json = false;
};

struct Result {
  std::array<Source, 2> sources;
  double tolerance = 0;
  Difference difference;
  std::optional<render::PixelCount> pixels;

  [[nodiscard]] std::optional<std::size_t> nodes(std::size_t side,
                                                 const OutlineDifference& outline) const {
    const auto& index = side == 0 ? outline.first : outline.second;
    return index ? std::optional(count_nodes(sources[side].drawing.outlines[*index].path))
                 : std::nullopt;
  }
  [[nodiscard]] const OutlineDifference* worst() const {
    return difference.worst ? &difference.outlines[*difference.worst] : nullptr;
  }
};

void print_as_json(const Result& result) {
  const Difference& difference = result.difference;
  const auto row = [&](std::size_t i) -> Json {
    const OutlineDifference& outline = difference.outlines[i];
    return Json::Object{{"name", outline.name},
                        {"deviation", outline.deviation},
                        {"point", outline.point},
                        {"nodes_a", result.nodes(0, outline)},
                        {"nodes_b", result.nodes(1, outline)}};
  };
  const auto& pixels = result.pixels;
  print_json({{"deviation", difference.deviation()},
              {"point", result.worst() != nullptr ? Json(result.worst()->point) : Json()},
              {"tolerance", result.tolerance},
              {"paired", difference.paired},
              {"missing_glyphs", difference.missing_glyphs},
              {"nodes_a", count_nodes(result.sources[0].drawing)},
              {"nodes_b", count_nodes(result.sources[1].drawing)},
              {"pixels", !pixels ? Json()
                                 : Json::Object{{"total", pixels->total},
                                                {"differing", pixels->differing},
                                                {"strongly", pixels->strongly}}},
              {"outlines", Json::Rows{difference.outlines.size(), row}}});
}

std::string point_text(const std::optional<Point>& point) {
  return point ? fmt::format("({:.6g}, {:.6g})", point->x + 0.0, point->y + 0.0) : "-";
}

std::string table_of(const Result& result, std::size_t most) {
  std::vector<const OutlineDifference*> changed;
  for (const OutlineDifference& outline : result.difference.outlines) {
    if (outline.deviation > 0) {
      changed.push_back(&outline);
    }
  }
  std::ranges::stable_sort(changed, std::greater(), [&](const OutlineDifference* outline) {
    return std::isfinite(outline->deviation) ? outline->deviation : result.tolerance;
  });
  std::vector<Row> rows{{"outline", "deviation", "at", "nodes in A", "in B"}};
  for (const OutlineDifference* outline :
       std::span(changed).first(std::min(most, changed.size()))) {
    const auto nodes = [&](std::size_t side) {
      const auto count = result.nodes(side, *outline);
      return count ? std::to_string(*count) : "-";
    };
    rows.push_back({printable(outline->name),
                    std::isfinite(outline->deviation) ? fmt::format("{:.4g}", outline->deviation)
                    : outline->first                  ? "only in A"
                                                      : "only in B",
                    point_text(outline->point), nodes(0), nodes(1)});
  }
  const std::string rest =
      changed.size() > most ? fmt::format("and {} more (see --all)\n", changed.size() - most) : "";
  return changed.empty() ? "" : aligned_table(rows) + rest + "\n";
}

std::string verdict(const Result& result) {
  const Difference& difference = result.difference;
  const double most = difference.deviation();
  std::string text =
      !std::isfinite(most)
          ? "one drawing has outlines and the other has none"
          : fmt::format("deviation at most {:.4g}, {} the tolerance of {:.4g}", most,
                        most <= result.tolerance ? "within" : "over", result.tolerance);
  text += fmt::format("; {} -> {} nodes", count_nodes(result.sources[0].drawing),
                      count_nodes(result.sources[1].drawing));
  if (difference.missing_glyphs > 0) {
    text += fmt::format("; {} in one font only", counted(difference.missing_glyphs, "glyph"));
  }
  if (const auto& pixels = result.pixels) {
    text += fmt::format("; {} of {} pixels differ, {} strongly", pixels->differing, pixels->total,
                        pixels->strongly);
  }
  return text;
}

/// Counts the pixels, and writes the picture if one is wanted.
void paint(const Request& request, std::span<const Input> inputs, Result& result) {
  const bool names_differ = short_name(inputs[0].name) != short_name(inputs[1].name);
  const auto side = [&](std::size_t i) {
    const Source& source = result.sources[i];
    const std::string name =
        inputs[0].name == inputs[1].name ? std::string(1, "AB"[i]) : inputs[i].name;
    return render::Side{names_differ ? short_name(name) : name, source.drawing,
                        source.original ? encode(source) : "", source.bytes};
  };
  const render::Side first = side(0);
  const render::Side second = side(1);
  result.pixels = render::count_pixels(first, second, result.difference);
  if (request.output) {
    render::Style style = request.style;
    style.format = require_picture_format(*request.output);
    deliver(*request.output, render::draw_difference(first, second, result.difference,
                                                     result.tolerance, style, request.panels));
  }
}

void warn_of_limits(const Result& result) {
  if (!result.difference.paired) {
    print_warning("the elements do not pair up, so the drawings are compared as wholes");
  }
  const Box& a = result.sources[0].drawing.page.view;
  const Box& b = result.sources[1].drawing.page.view;
  const double shift = std::max(distance(a.min, b.min), distance(a.max, b.max));
  if (result.sources[0].original && result.sources[1].original && shift > 2 * result.tolerance &&
      a != bounds(result.sources[0].drawing)) {
    print_warning("the pages differ in size or place; outlines are compared in their user units");
  }
}

Status run(const Request& request) {
  const std::vector<Input> inputs = request.inputs.expand(is_drawing_extension);
  if (inputs.size() != 2) {
    throw Error("give two drawings or two fonts");
  }
  if (request.output) {
    std::ignore = require_picture_format(*request.output);
  }
  Result result;
  const Failures failures = for_each_input(inputs, [&](std::size_t i) {
    refuse_to_replace(inputs[i], request.output);
    result.sources[i] = load(inputs[i]);
  });
  if (status_of(failures) == Status::failed) {
    return Status::failed;
  }
  result.tolerance = tolerance_on(result.sources[0].drawing.page, request.tolerance);
  result.difference =
      difference(result.sources[0].drawing, result.sources[1].drawing, result.tolerance);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    print_warnings(inputs[i], result.sources[i].drawing.warnings);
  }
  warn_of_limits(result);
  if (request.output || request.pixels) {
    paint(request, inputs, result);
  }
  if (request.json) {
    print_as_json(result);
    print_summary(verdict(result));
  } else {
    write_standard_output(table_of(result, request.all ? SIZE_MAX : listed_by_default) +
                          verdict(result) + "\n");
  }
  const Difference& found = result.difference;
  return found.deviation() <= result.tolerance && found.missing_glyphs == 0 ? Status::done
                                                                            : Status::found_fault;
}

std::function<Status()> declare(Arguments& arguments) {
  const auto request = std::make_shared<Request>();
  request->inputs.declare(arguments, "Two SVG files or two fonts, A and B");
  declare_tolerance(arguments, request->tolerance);
  arguments.option("-o,--output", "OUT", "Also draw both, to a .png, .svg or .pdf file",
                   request->output);
  declare_style(arguments, request->style);
  arguments.option("--panels", "WHICH", "Of the picture: all (the default), sides or overlay",
                   [request](const std::string& text) {
                     request->panels = static_cast<render::Panels>(
                         read_choice(text, {"all", "sides", "overlay"}));
                   });
  arguments.flag("--pixels", request->pixels, "Count the pixels that differ, as -o does");
  arguments.flag("--all", request->all, "List every outline that differs, not the worst ten");
  arguments.flag("--json", request->json, "Print every outline as JSON");
  return [request] { return run(*request); };
}

}  // namespace

Command diff_command() {
  return {"diff", "Prove how far two drawings or fonts differ",
          "courbe diff drawing.svg small.svg -o diff.png\n"
          "courbe diff icon.svg icon.min.svg --tolerance 0.1px --pixels\n"
          "courbe diff font.otf font.ttf --json",
          declare};
}

}  // namespace courbe::cli
