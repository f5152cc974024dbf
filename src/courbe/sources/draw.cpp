// Makes drawings of a source.
#include <fmt/format.h>

#include <algorithm>
#include <atomic>

#include "courbe/font/exact.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/sources/faults.hpp"
#include "courbe/sources/limits.hpp"
#include "courbe/sources/project.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::sources {
namespace {

Master master_at(const ProjectMaster& master, Path path) {
  return {to_text(master.place.location), std::move(path), master.place.location,
          master.place.normalized, master.group};
}

std::vector<Master> draw_masters(const Project& project, std::uint32_t glyph) {
  std::vector<Master> masters;
  for (const std::size_t index : project.masters_of(glyph, true)) {
    const ProjectMaster& master = project.masters[index];
    const Layer& layer = project.layers[master.layer];
    const StoredGlyph& stored = *layer.by_index[glyph];
    Drawn drawn = draw_glyph(project, glyph, master);
    masters.push_back(master_at(master, std::move(drawn.path)));
    masters.back().source = {layer.label,
                             !layer.is_default,
                             point_types(stored.contours()),
                             std::move(drawn.components),
                             stored.anchors,
                             std::move(drawn.damage),
                             std::move(drawn.source)};
    masters.back().source->x_height = layer.x_height;
    masters.back().source->cap_height = layer.cap_height;
  }
  return masters;
}

/// Its path is empty if there is no true blend.
Master draw_half_way(const Project& project, std::uint32_t glyph, const Master& a,
                     const Master& b) {
  const ProjectMaster middle{
      between_layers, project.space->place_at(middle_of(a.normalized, b.normalized), a.location),
      a.group};
  Drawn drawn = draw_glyph(project, glyph, middle);
  return master_at(middle, drawn.is_exact ? std::move(drawn.path) : Path{});
}

/// A master that lies at the place, or else that place between them. Nothing if no master has its
/// discrete values.
std::optional<ProjectMaster> master_for(const Project& project, const Place& place) {
  std::optional<ProjectMaster> between;
  for (const ProjectMaster& master : project.masters) {
    if (master.place.discrete == place.discrete) {
      if (master.place.normalized == place.normalized) {
        return master;
      }
      between = {between_layers, place, master.group};
    }
  }
  return between;
}

ProjectMaster chosen_master(const Project& project) {
  const auto chosen = master_for(project, *project.chosen_place);
  if (!chosen) {
    throw Error("the designspace has no source with the discrete values of " +
                to_text(project.chosen_place->location));
  }
  return *chosen;
}

std::optional<GlyphInstance> draw_instance(const Project& project, std::uint32_t glyph,
                                           const Location& location) {
  // A master is looked for by its location, as the way back through an axis map is not exact.
  const auto own = std::ranges::find_if(project.masters, [&](const ProjectMaster& master) {
    return project.stored(master, glyph) != nullptr &&
           std::ranges::equal(master.place.location, location, {}, &AxisPosition::value,
                              &AxisPosition::value);
  });
  const auto master = own != project.masters.end()
                          ? *own
                          : master_for(project, project.space->place_of_location(location));
  if (!master) {
    return std::nullopt;
  }
  Drawn drawn = draw_glyph(project, glyph, *master);
  return GlyphInstance{std::move(drawn.path), drawn.advance};
}

struct Wanted {
  std::uint32_t glyph;
  const ProjectMaster* master;
};

Outline outline_of(const Project& project, std::uint32_t index, Drawn drawn) {
  const StoredGlyph& first =
      *project.stored(project.masters[project.masters_of(index, true)[0]], index);
  Glyph glyph{index,         first.code_points,           Character::other,
              drawn.advance, std::move(drawn.components), std::move(drawn.damage)};
  glyph.is_built = project.is_built[index];
  glyph.is_as_built = drawn.is_as_built;
  glyph.source = std::move(drawn.source);
  std::ranges::sort(glyph.code_points);
  // The ink of a lone glyph's components is not known.
  if (!glyph.code_points.empty() && (!project.is_lone_glyph || first.components.empty())) {
    glyph.character = font::detail::character_of(glyph.code_points[0]);
  }
  double deviation = project.deviations[index];
  for (const Component& component : glyph.components) {
    deviation = std::max(deviation, project.deviations[component.base]);
  }
  return {.name = project.names[index],
          .path = std::move(drawn.path),
          .glyph = std::move(glyph),
          .deviation = deviation};
}

Drawing drawing_with(const Project& project, const std::vector<Wanted>& wanted) {
  Drawing drawing{.page = project.page, .warnings = project.warnings, .typeface = project.typeface};
  drawing.typeface->clockwise = project.is_clockwise();
  drawing.outlines.resize(wanted.size(), Outline{.placements = {}});
  std::vector<char> is_exact(wanted.size());
  std::atomic<std::size_t> segments = 0;
  parallel_for_alike(wanted.size(), [&](std::size_t i) {
    Drawn drawn = draw_glyph(project, wanted[i].glyph, *wanted[i].master);
    if ((segments += count_nodes(drawn.path)) > max_font_segments) {
      throw Error(fmt::format("with their components, the glyphs have more than {} segments",
                              max_font_segments));
    }
    is_exact[i] = static_cast<char>(drawn.is_exact);
    drawing.outlines[i] = outline_of(project, wanted[i].glyph, std::move(drawn));
    const ProjectMaster& master = *wanted[i].master;
    const StoredGlyph* own =
        master.layer == between_layers ? nullptr : project.stored(master, wanted[i].glyph);
    for (std::size_t k = 0; own != nullptr && k < own->anchor_points().size(); ++k) {
      drawing.outlines[i].anchors.emplace_back(own->anchor_names.at(k), own->anchor_points()[k].at);
    }
  });
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const Outline& outline = drawing.outlines[i];
    if (outline.glyph->damage) {
      drawing.warnings.push_back(
          warning_on(outline, Warning::Code::not_read, "left empty, as " + *outline.glyph->damage));
    } else if (is_exact[i] == 0) {
      drawing.warnings.push_back(
          warning_on(outline, Warning::Code::assumed,
                     "its masters cannot be blended, so one of them is shown"));
    }
  }
  if (project.is_lone_glyph && !project.layers[0].by_index[0]->components.empty()) {
    drawing.warnings.push_back({Warning::Code::not_read,
                                "its components are not drawn: give the UFO and --glyph for that"});
  }
  return drawing;
}

}  // namespace
}  // namespace courbe::sources

namespace courbe::font {

Drawing Family::draw() const {
  const sources::Project& project = *project_;
  const auto chosen =
      project.chosen_place ? std::optional(sources::chosen_master(project)) : std::nullopt;
  std::vector<sources::Wanted> wanted;
  for (const std::uint32_t glyph : project.choice.glyphs) {
    wanted.push_back(
        {glyph, chosen ? &*chosen : &project.masters[project.masters_of(glyph, true)[0]]});
  }
  Drawing drawing = sources::drawing_with(project, wanted);
  Typeface& typeface = *drawing.typeface;
  typeface.text = project.choice.text;
  typeface.find_faults = [all = project_] { return sources::find_faults(*all); };
  if (project.space) {
    typeface.default_location = project.masters[0].place.location;
    typeface.chosen_location = chosen ? chosen->place.location : Location{};
    typeface.masters = [all = project_](std::uint32_t glyph) {
      return sources::draw_masters(*all, glyph);
    };
    typeface.half_way = [all = project_](std::uint32_t glyph, const Master& a, const Master& b) {
      return sources::draw_half_way(*all, glyph, a, b);
    };
  }
  return drawing;
}

Drawing Family::draw_every_master() const {
  const sources::Project& project = *project_;
  if (!project.space || project.chosen_place) {
    return draw();
  }
  std::vector<sources::Wanted> wanted;
  for (const std::uint32_t glyph : project.choice.glyphs) {
    for (const std::size_t master : project.masters_of(glyph, true)) {
      wanted.push_back({glyph, &project.masters[master]});
    }
  }
  Drawing drawing = sources::drawing_with(project, wanted);
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    drawing.outlines[i].name += " (" + to_text(wanted[i].master->place.location) + ")";
    drawing.outlines[i].glyph->code_points.clear();  // They would pair different masters.
    drawing.outlines[i].glyph->character = Character::other;
  }
  return drawing;
}

std::shared_ptr<const Variations> Family::variations() const {
  if (!project_->space) {
    return nullptr;
  }
  return std::make_shared<Variations>(Variations{
      project_->space->variation_axes(), [all = project_](std::uint32_t glyph, const Location& at) {
        return sources::draw_instance(*all, glyph, at);
      }});
}

}  // namespace courbe::font
