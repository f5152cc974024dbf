#include "courbe/sources/uses.hpp"

#include <algorithm>

#include "courbe/geometry/area.hpp"
#include "courbe/region/region.hpp"
#include "courbe/sources/limits.hpp"

namespace courbe::sources {
namespace {

void find_stretches(const Project& project, std::vector<Use>& uses) {
  struct Link {
    std::uint32_t user, base;
    double stretch;
  };
  std::vector<Link> links;
  for (const Layer& layer : project.layers) {
    for (std::uint32_t glyph = 0; glyph < uses.size(); ++glyph) {
      for (std::size_t i = 0;
           layer.by_index[glyph] != nullptr && i < layer.by_index[glyph]->components.size(); ++i) {
        const StoredComponent& component = layer.by_index[glyph]->components[i];
        if (const auto base = project.indices.find(component.base); base != project.indices.end()) {
          links.push_back({glyph, base->second, component.transform.max_stretch()});
        }
      }
    }
  }
  bool has_grown = true;
  for (int depth = 0; has_grown && depth < max_nesting; ++depth) {
    has_grown = false;
    for (const auto& [user, base, stretch] : links) {
      const double whole = std::min(uses[user].stretch * stretch, max_number);
      has_grown = has_grown || whole > uses[base].stretch || uses[user].depth >= uses[base].depth;
      uses[base].depth = std::max(uses[base].depth, uses[user].depth + 1);
      uses[base].stretch = std::max(uses[base].stretch, whole);
    }
  }
}

/// Whether the other contours cover most of one, as they do a counter that spans several of them.
bool is_mostly_covered(Path others, std::size_t contour, double tolerance) {
  const Shape own{{others[contour]}};
  others.erase(others.begin() + static_cast<std::ptrdiff_t>(contour));
  if (!bounds(others).meets(bounds(own.path))) {
    return false;
  }
  const Region shared = combine(own, Operation::intersect, {std::move(others)}, tolerance);
  return !shared.failure.empty() ||
         2 * std::abs(signed_area(shared.path)) > std::abs(signed_area(own.path));
}

/// The contours of a part may be those of its own components.
void note_hole_in_part(const Project& project, std::uint32_t part, std::vector<Use>& uses) {
  for (const std::uint32_t glyph : project.glyphs_in(part)) {
    uses[glyph].cuts_users = true;
  }
}

/// Notes the parts of one composite glyph that run as holes and lie in its other parts.
void find_holes(const Project& project, std::uint32_t glyph, const Drawn& drawn,
                std::vector<Use>& uses) {
  const double outer_sign = project.is_clockwise() ? -1 : 1;
  for (std::size_t i = 0; i < drawn.path.size(); ++i) {
    const auto holder = std::ranges::find_if(
        drawn.components, [&](const Component& component) { return component.holds(i); });
    const bool is_own = holder == drawn.components.end();
    if (outer_sign * signed_area(drawn.path[i]) >= 0) {
      continue;
    }
    const Box box = bounds(drawn.path[i]);
    const auto is_beside = [&](std::size_t k) {
      return is_own ? k < drawn.components[0].first_contour : holder->holds(k);
    };
    bool is_in_own_part = false;
    bool is_in_another = false;
    for (std::size_t k = 0; k < drawn.path.size() && !is_in_own_part; ++k) {
      const Box around = k == i ? Box{} : bounds(drawn.path[k]);
      if (around.contains(box.min) && around.contains(box.max)) {
        (is_beside(k) ? is_in_own_part : is_in_another) = true;
      }
    }
    const double tolerance = project.page.default_share * project.page.size;
    if (is_in_own_part || !(is_in_another || is_mostly_covered(drawn.path, i, tolerance))) {
      continue;
    }
    if (is_own) {
      uses[glyph].cuts_components = true;
    } else {
      note_hole_in_part(project, holder->base, uses);
    }
  }
}

}  // namespace

std::vector<Use> find_uses(const Project& project) {
  constexpr std::size_t most_contours = 500;  // of a composite that is searched for holes
  std::vector<Use> uses(project.names.size());
  find_stretches(project, uses);
  for (std::uint32_t glyph = 0; glyph < uses.size(); ++glyph) {
    const ProjectMaster& master = project.masters[project.masters_of(glyph, true)[0]];
    const StoredGlyph& stored = *project.stored(master, glyph);
    if (!stored.components.empty() && stored.components.size() + stored.path().size() > 1) {
      const Drawn drawn = draw_glyph(project, glyph, master);
      uses[glyph].cuts_components |= drawn.components.empty() || drawn.path.size() > most_contours;
      if (!drawn.components.empty() && drawn.path.size() <= most_contours) {
        find_holes(project, glyph, drawn, uses);
      }
    }
  }
  return uses;
}

}  // namespace courbe::sources
