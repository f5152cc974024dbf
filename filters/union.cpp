#include <algorithm>

#include "courbe/geometry/length.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "filters.hpp"
#include "regions.hpp"

namespace courbe {
namespace {

struct CombineSettings {
  std::string with;
  bool across = false;
};

bool is_named_by(const Outline& outline, std::string_view name) {
  return outline.name == name || (name.starts_with('#') && outline.name == name.substr(1));
}

Outline& named_outline(Drawing& drawing, const std::string& name) {
  std::vector<std::string> names;
  for (Outline& outline : drawing.outlines) {
    if (outline.repaint != Repaint::dropped) {
      if (is_named_by(outline, name)) {
        return outline;
      }
      names.push_back(outline.name);
    }
  }
  constexpr std::size_t most_listed = 40;
  throw Error(names.size() > most_listed || names.empty() ? "no outline is named '" + name + "'"
                                                          : unknown_name("outline", name, names));
}

/// Clip paths, patterns and the like serve other outlines, and stay.
bool is_drawn(const Outline& outline) {
  return outline.placements.empty() || outline.placements[0].direct;
}

void combine_with(Drawing& drawing, Operation operation, const std::string& name,
                  double tolerance) {
  load_appearances(drawing);
  Outline& tool = named_outline(drawing, name);
  const auto own = shape_of(tool);
  if (tool.keep.everything || !own || own->shape.path.empty()) {
    throw Error(
        "'" + name + "' cannot be combined with: " +
        tool.keep.everything.value_or(own ? "it encloses nothing" : "it is filled by both rules"));
  }
  const std::size_t warnings = drawing.warnings.size();
  const auto is_other = [&](const Outline& outline) {
    return &outline != &tool && is_drawn(outline);
  };
  change_shapes(drawing, tolerance, is_other, [&](const Shape& shape, Job& job) {
    const auto map = map_between(tool, job.outline());
    if (!map) {
      return Region{.failure = "a transform flattens it"};
    }
    if (std::ranges::count(job.outline().placements, true, &Placement::direct) > 1) {
      job.warn("it is used in several places, and is combined at the first");
    }
    return combine(shape, operation, {mapped(own->shape.path, *map), own->shape.even_odd},
                   job.tolerance());
  });
  const bool has_failed = std::any_of(
      drawing.warnings.begin() + static_cast<std::ptrdiff_t>(warnings), drawing.warnings.end(),
      [](const std::string& warning) { return warning.find(": left alone") != std::string::npos; });
  if (has_failed) {
    drawing.warnings.push_back(tool.name + " is kept, as not every outline was combined with it");
  } else {
    tool.drop();
    note_new_contours(tool);
  }
}

bool paints_nothing(const Outline& outline) {
  // The path of an outline that must be kept may not be the one that is drawn.
  return (outline.path.empty() && !outline.keep.everything) ||
         std::ranges::none_of(outline.placements,
                              [](const Placement& p) { return p.fill || p.stroke; });
}

bool is_opaque_fill(const Outline& outline) {
  return may_trade(outline) && outline.fill_colouring().is_opaque && shape_of(outline) &&
         std::ranges::all_of(outline.placements,
                             [](const Placement& p) { return p.fill && !p.stroke; });
}

/// For each outline, the later ones that it takes in.
std::vector<std::vector<std::size_t>> find_neighbours(const Drawing& drawing) {
  const std::vector<Outline>& outlines = drawing.outlines;
  std::vector<std::vector<std::size_t>> followers(outlines.size());
  std::optional<std::size_t> leader;
  for (std::size_t i = 0; i < outlines.size(); ++i) {
    const Outline& outline = outlines[i];
    if (paints_nothing(outline)) {
      continue;
    }
    // A stroke that went below its fill is painted out of the outlines' order.
    const bool is_paired =
        outline.is_added || (i + 1 < outlines.size() && outlines[i + 1].is_added);
    if (!is_opaque_fill(outline) || (is_paired && outline.appearance->stroke_is_below)) {
      leader.reset();
    } else if (const Outline& first = outlines[leader.value_or(i)];
               leader && first.appearance->run == outline.appearance->run &&
               first.fill_colouring().key == outline.fill_colouring().key &&
               is_drawn(first) == is_drawn(outline)) {
      followers[*leader].push_back(i);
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
  const auto index_of = [&](const Outline& outline) {
    return static_cast<std::size_t>(&outline - outlines.data());
  };
  const auto has_overlaps = [&](const Outline& outline) {
    const auto only_strokes = [](const Placement& p) { return p.stroke && !p.fill; };
    return !follows[index_of(outline)] && std::ranges::none_of(outline.placements, only_strokes);
  };
  std::vector<char> has_joined(outlines.size());
  change_shapes(drawing, tolerance, has_overlaps, [&](const Shape& shape, Job& job) {
    const std::size_t index = index_of(job.outline());
    std::vector<Shape> shapes{shape};
    for (const std::size_t i : followers[index]) {
      Shape& other = shapes.emplace_back(shape_of(outlines[i]).value().shape);
      other.path = mapped(std::move(other.path), map_between(outlines[i], job.outline()).value());
    }
    Region region = unite(shapes, job.tolerance());
    has_joined[index] = region.failure.empty() ? 1 : 0;
    const auto is_stroked = [](const Placement& p) { return p.stroke.has_value(); };
    if (region.failure.empty() && std::ranges::any_of(job.outline().placements, is_stroked) &&
        length(region.path) < length(shape.path) - job.tolerance()) {
      job.warn("its stroke no longer shows where it overlapped; run unstroke first to keep that");
    }
    return region;
  });
  for (std::size_t leader = 0; leader < outlines.size(); ++leader) {
    double earlier = 0;
    for (const std::size_t i : followers[leader]) {
      if (has_joined[leader] != 0) {
        earlier = std::max(earlier, outlines[i].deviation);
        outlines[i].drop();
      }
    }
    outlines[leader].deviation = std::max(outlines[leader].deviation, earlier);
  }
}

void apply_union(Drawing& drawing, const CombineSettings& options, double tolerance) {
  if (!options.with.empty()) {
    combine_with(drawing, Operation::unite, options.with, tolerance);
  }
  if (options.with.empty() || options.across) {
    unite_outlines(drawing, options.across, tolerance);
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
      .reshapes()
      .option("across", &CombineSettings::across,
              "also join neighbouring elements of the same opaque paint")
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
