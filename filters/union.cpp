#include <algorithm>

#include "combine.hpp"
#include "courbe/drawing/layout.hpp"
#include "courbe/support/error.hpp"
#include "cut_lines.hpp"
#include "filters.hpp"
#include "regions.hpp"

namespace courbe {
namespace {

struct CombineSettings {
  std::string with;
  bool across = false;
};

bool paints_nothing(const Outline& outline) {
  // The path of an outline that must be kept may not be the one that is drawn.
  return (outline.path.empty() && !outline.keep.everything) ||
         std::ranges::none_of(outline.placements,
                              [](const Placement& p) { return p.fill || p.stroke; });
}

bool is_opaque_fill(const Outline& outline) {
  return may_trade(outline) && outline.fill_colouring().is_opaque && parts_of(outline) &&
         std::ranges::all_of(outline.placements,
                             [](const Placement& p) { return p.fill && !p.stroke; });
}

/// For each outline, the later ones that it takes in.
std::vector<std::vector<std::size_t>> find_neighbours(const Drawing& drawing) {
  const std::vector<Outline>& outlines = drawing.outlines;
  std::vector<std::vector<std::size_t>> followers(outlines.size());
  const std::size_t none = outlines.size();
  std::size_t leader = none;
  for (std::size_t i = 0; i < outlines.size(); ++i) {
    const Outline& outline = outlines[i];
    if (paints_nothing(outline)) {
      continue;
    }
    // A stroke that went below its fill is painted out of the outlines' order.
    const bool is_paired =
        outline.is_added || (i + 1 < outlines.size() && outlines[i + 1].is_added);
    if (!is_opaque_fill(outline) || (is_paired && outline.appearance->stroke_is_below)) {
      leader = none;
    } else if (const Outline& first = outlines[std::min(leader, i)];
               leader != none && first.appearance->run == outline.appearance->run &&
               first.fill_colouring().key == outline.fill_colouring().key &&
               is_drawn(first) == is_drawn(outline)) {
      followers[leader].push_back(i);
    } else {
      leader = i;
    }
  }
  return followers;
}

void unite_outlines(Drawing& drawing, bool across, double tolerance) {
  load_appearances(drawing);
  std::vector<Outline>& outlines = drawing.outlines;
  const auto followers =
      across ? find_neighbours(drawing) : std::vector<std::vector<std::size_t>>(outlines.size());
  // Those that follow are read while others change, so they are left out of this pass.
  std::vector<bool> follows(outlines.size());
  for (const auto& some : followers) {
    for (const std::size_t i : some) {
      follows[i] = true;
    }
  }
  const auto has_overlaps = [&](const Outline& outline) {
    const auto only_strokes = [](const Placement& p) { return p.stroke && !p.fill; };
    return !follows[index_in(drawing, outline)] &&
           std::ranges::none_of(outline.placements, only_strokes);
  };
  const auto join = [&](const Shape& shape, Job& job) {
    std::vector<Shape> shapes{shape};
    for (const std::size_t i : followers[index_in(drawing, job.outline())]) {
      Shape& other = shapes.emplace_back(parts_of(outlines[i]).value().shape);
      other.path = mapped(std::move(other.path), map_between(outlines[i], job.outline()).value());
    }
    return unite(shapes, job.tolerance());
  };
  const std::vector<ShapeOutcome> outcomes = change_shapes(
      drawing, tolerance, {.takes = has_overlaps, .change = join, .keeps_picture = true});
  for (std::size_t leader = 0; leader < outlines.size(); ++leader) {
    double earlier = 0;
    for (const std::size_t i : followers[leader]) {
      if (outcomes[leader] == ShapeOutcome::taken) {
        earlier = std::max(earlier, outlines[i].deviation);
        outlines[i].drop();
      }
    }
    outlines[leader].deviation = std::max(outlines[leader].deviation, earlier);
  }
}

/// Puts the whole text into its first glyph, which is then all that is drawn.
void weld_text(Drawing& drawing, double tolerance) {
  const Layout layout = lay_out(drawing);
  if (layout.spots.size() < 2) {
    return;
  }
  Outline& first = drawing.outlines[layout.spots[0].outline];
  std::vector<Shape> shapes;
  double advance = 0;
  for (const auto& [index, offset] : layout.spots) {
    const Outline& outline = drawing.outlines[index];
    shapes.push_back({transformed(outline.path, Affine::translation(offset))});
    advance = std::max(advance, offset.x + (outline.glyph ? outline.glyph->advance : 0));
  }
  Region region = unite(shapes, first.own_tolerance(tolerance));
  if (!region.failure.empty()) {
    drawing.warnings.push_back(
        {Warning::Code::partly_done,
         std::string("the letters are not joined: ").append(region.failure)});
    return;
  }
  for (Contour& contour : region.path) {
    contour = runs_negatively(drawing, first) ? reversed(contour) : std::move(contour);
  }
  first.deviation = drawing.deviation();
  for (Outline& outline : drawing.outlines) {
    if (&outline != &first) {
      outline.drop();
    }
  }
  first.replace(std::move(region.path), region.deviation);
  first.name = "text";
  first.glyph = Glyph{.index = first.glyph.value().index, .advance = advance};
  Typeface& typeface = drawing.typeface.value();
  typeface.text = {{layout.spots[0].outline}};
  typeface.text_origins = {Point{}};
  typeface.masters = nullptr;
}

void apply_union(Drawing& drawing, const CombineSettings& options, double tolerance) {
  if (options.across && options.with.empty() && drawing.typeface &&
      !drawing.typeface->text_origins.empty()) {
    weld_text(drawing, tolerance);
  }
  if (!options.with.empty()) {
    combine_with(drawing, Operation::unite, options.with, tolerance);
  }
  if (options.with.empty() || options.across) {
    unite_outlines(drawing, options.across, tolerance);
  }
  if (options.across) {
    join_cut_lines(drawing, tolerance);
  }
}

Filter combining_filter(const std::string& name, std::string summary, Operation operation) {
  return FilterBuilder<CombineSettings>(name, std::move(summary))
      .approximates()
      .reshapes()
      .option("with", &CombineSettings::with,
              "the id or name of the outline, which is then dropped")
      .validate([name](const CombineSettings& options) {
        if (options.with.empty()) {
          throw Error(name + ": name the other outline, as in " + name + ":with=hole");
        }
      })
      .for_drawing([operation](Drawing& drawing, const CombineSettings& options, double tolerance) {
        combine_with(drawing, operation, options.with, tolerance);
      });
}

}  // namespace

Filter union_filter() {
  return FilterBuilder<CombineSettings>("union", "Remove overlaps, keeping the curves.")
      .approximates()
      .removes_overlaps([](const CombineSettings& options) { return options.with.empty(); })
      .reshapes()
      .option("across", &CombineSettings::across,
              "also join neighbours of the same opaque paint, thin strokes that cross, and a "
              "text's letters")
      .option("with", &CombineSettings::with,
              "add the outline of this id or name to each other one, and drop it")
      .for_drawing(apply_union);
}

Filter subtract_filter() {
  return combining_filter("subtract", "Cut one outline out of the others.", Operation::subtract);
}

Filter intersect_filter() {
  return combining_filter("intersect", "Keep what the other outlines share with one.",
                          Operation::intersect);
}

Filter xor_filter() {
  return combining_filter("xor", "Keep what either an outline or the named one fills, not both.",
                          Operation::exclusive_or);
}

}  // namespace courbe
