#include "courbe/sources/components.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/geometry/length.hpp"
#include "courbe/interpolate/match.hpp"
#include "courbe/region/region.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::sources {
namespace {

void require_still(const Project& project, std::uint32_t base, const std::vector<bool>& is_mapped) {
  for (const std::uint32_t part : project.glyphs_in(base)) {
    if (is_mapped[part]) {
      throw Error(fmt::format("select {0} too: a selected glyph is made of {0}, and {0} of {1}",
                              project.names[base], project.names[part]));
    }
  }
}

void append_placed(const Project& project, const StoredGlyph& user, const ProjectMaster& master,
                   const Affine& map, std::vector<StoredContour>& contours) {
  for (const StoredComponent& component : user.components) {
    const StoredGlyph* base = project.stored(master, project.indices.at(component.base));
    if (base == nullptr) {
      continue;  // It is blank in the masters that have it.
    }
    const Affine whole = map * component.transform;
    for (const StoredContour& contour : base->contours()) {
      StoredContour& copy = contours.emplace_back();
      for (const StoredPoint& point : contour.points) {
        copy.points.push_back({whole(point.at), point.type, point.smooth});
      }
      if (whole.determinant() < 0) {
        reverse(copy);
      }
    }
    append_placed(project, *base, master, whole, contours);
  }
}

}  // namespace

void map_glyphs(Project& project, const Affine& map) {
  const Affine back = map.inverse().value();
  std::vector<bool> is_mapped(project.names.size());
  for (const std::uint32_t glyph : project.choice.glyphs) {
    const std::string_view obstacle =
        project.stored(project.masters[project.masters_of(glyph, true)[0]], glyph)->obstacle;
    if (!obstacle.empty() && project.is_built[glyph]) {
      throw Error::about(project.names[glyph],
                         fmt::format("cannot be transformed, as {}", obstacle));
    }
    is_mapped[glyph] = obstacle.empty();
  }
  parallel_for_alike(is_mapped.size(), [&](std::size_t glyph) {
    for (const Layer& layer : project.layers) {
      StoredGlyph* stored = is_mapped[glyph] ? layer.by_index[glyph] : nullptr;
      if (stored == nullptr) {
        continue;
      }
      for (StoredComponent& component : stored->components) {
        const auto base = project.indices.find(component.base);
        if (base == project.indices.end() || is_mapped[base->second]) {
          component.transform = map * component.transform * back;
        } else {
          require_still(project, base->second, is_mapped);
          component.transform = map * component.transform;
        }
      }
      stored->map_points(map);
      if (!stored->fits_a_source()) {
        throw Error("the map would give numbers that are too large for a font source");
      }
    }
  });
}

// Parts that do not overlap have, together, just the edges that they have apart.
bool parts_overlap(const Project& project, std::uint32_t glyph, const ProjectMaster& master,
                   double tolerance) {
  const Drawn drawn = draw_glyph(project, glyph, master);
  if (drawn.components.empty()) {
    return false;
  }
  const std::span contours(drawn.path);
  std::vector<Part> parts{contours.first(drawn.components[0].first_contour)};
  for (const Component& component : drawn.components) {
    parts.push_back(contours.subspan(component.first_contour, component.contours));
  }
  std::vector<Shape> shapes;
  std::vector<Box> boxes;
  bool boxes_meet = false;
  for (const Part part : parts) {
    if (!part.empty()) {
      const Box box = bounds(shapes.emplace_back(Shape{{part.begin(), part.end()}}).path);
      boxes_meet = boxes_meet ||
                   std::ranges::any_of(boxes, [&](const Box& other) { return box.meets(other); });
      boxes.push_back(box);
    }
  }
  if (!boxes_meet) {
    return false;
  }
  Path apart;
  for (const Shape& shape : shapes) {
    std::ranges::move(unite({&shape, 1}, tolerance).path, std::back_inserter(apart));
  }
  const Shape whole{drawn.path};
  const Path together = unite({&whole, 1}, tolerance).path;
  return together.size() != apart.size() || std::abs(length(together) - length(apart)) > tolerance;
}

std::string_view obstacle_to_decomposing(const Project& project, std::uint32_t glyph,
                                         std::span<const ProjectMaster* const> masters) {
  for (const ProjectMaster* master : masters) {
    if (draw_glyph(project, glyph, *master).damage) {
      return "its components overlap, and cannot be drawn in every master";
    }
  }
  const std::size_t tie = project.layers[masters[0]->layer].tie;
  for (const std::uint32_t part : project.glyphs_in(glyph)) {
    const auto has = [](const Layer& layer, std::uint32_t index) {
      return layer.by_index[index] != nullptr && !layer.by_index[index]->is_blank();
    };
    const auto count = [&](const auto& holds) {
      return std::ranges::count_if(
          project.layers, [&](const Layer& layer) { return layer.tie == tie && holds(layer); });
    };
    if (count([&](const Layer& layer) { return has(layer, part); }) > 0 &&
        count([&](const Layer& layer) { return has(layer, part) != has(layer, glyph); }) > 0) {
      return "its components overlap, and do not have the same masters as it has";
    }
  }
  return "";
}

std::vector<StoredContour> decomposed(const Project& project, std::uint32_t glyph,
                                      const ProjectMaster& master) {
  const StoredGlyph& stored = *project.stored(master, glyph);
  std::vector<StoredContour> contours = stored.contours();
  append_placed(project, stored, master, Affine{}, contours);
  return contours;
}

}  // namespace courbe::sources
