// Draws a glyph at a position of the design space. A glyph that the master's own layer lacks is
// blended from the masters that have it, and so is each of its components, as in a built font.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "courbe/interpolate/blend.hpp"
#include "courbe/sources/limits.hpp"
#include "courbe/sources/project.hpp"
#include "courbe/support/error.hpp"

namespace courbe::sources {
namespace {

/// A glyph's own parts at one position.
struct OwnParts {
  const StoredGlyph* stored =
      nullptr;  ///< that they are read from, or the first that they are blended from
  Path path;
  std::vector<StoredComponent> components;
  double advance = 0;
};

bool can_blend(const StoredGlyph& a, const StoredGlyph& b) {
  return are_compatible(a.path(), b.path()) &&
         std::ranges::equal(a.components, b.components, {}, &StoredComponent::base,
                            &StoredComponent::base);
}

void add_difference(OwnParts& parts, const StoredGlyph& from, const StoredGlyph& to,
                    double weight) {
  parts.path = shifted(parts.path, from.path(), to.path(), weight);
  parts.advance += weight * (to.advance - from.advance);
  for (std::size_t i = 0; i < parts.components.size(); ++i) {
    shift(parts.components[i], from.components[i], to.components[i], weight);
  }
}

class Composer {
 public:
  Composer(const Project& project, const ProjectMaster& master)
      : project_(project), master_(master) {}

  Drawn draw(std::uint32_t glyph) {
    try {
      add(glyph, Affine{}, 0);
    } catch (const Error& error) {
      return {.advance = drawn_.advance, .damage = error.what(), .source = {drawn_.source.start}};
    }
    return std::move(drawn_);
  }

 private:
  void add(std::uint32_t glyph, const Affine& map, int depth) {
    OwnParts parts = parts_of(glyph);
    parts_drawn_ += 1 + count_nodes(parts.path);
    if (depth > max_nesting || (depth > 0 && parts_drawn_ > max_glyph_parts)) {
      throw Error("its components contain themselves, or are too many");
    }
    drawn_.is_as_built = drawn_.is_as_built && parts.stored->is_as_built;
    if (depth == 0) {
      drawn_.advance = parts.advance;
      drawn_.source.start = parts.stored->start;
    }
    for (const StoredContour& contour : parts.stored->contours()) {
      add_source(contour, map, depth > 0);
    }
    for (Contour& contour : parts.path) {
      drawn_.path.push_back(map == Affine{} ? std::move(contour) : placed(contour, map));
    }
    for (const auto& [name, transform, line, element] : parts.components) {
      component_line_ = depth == 0 ? line : component_line_;
      const auto base = project_.indices.find(name);
      if (base == project_.indices.end() && project_.is_lone_glyph) {
        continue;
      }
      if (base == project_.indices.end()) {
        throw Error(fmt::format("its component '{}' is not in the font", name));
      }
      const std::size_t first = drawn_.path.size();
      const Affine whole = map * transform;
      if (!(std::abs(whole.a) + std::abs(whole.b) + std::abs(whole.c) + std::abs(whole.d) <=
            max_number)) {
        throw Error("its components contain themselves, or are enlarged too much");
      }
      add(base->second, whole, depth + 1);
      if (depth == 0) {
        drawn_.components.push_back(
            {base->second, name, first, drawn_.path.size() - first, false, transform, line});
      }
    }
  }

  void add_source(const StoredContour& contour, const Affine& map, bool is_in_component) {
    std::vector<SourceNode>& nodes = drawn_.source.contours.emplace_back(source_of(contour)).nodes;
    if (map.determinant() < 0) {
      std::ranges::reverse(nodes);
    }
    for (SourceNode& node : nodes) {
      node.line = is_in_component ? component_line_ : node.line;
    }
  }

  /// Compilers turn a mirrored component round, so that it keeps its direction.
  static Contour placed(const Contour& contour, const Affine& map) {
    const Contour image = transformed(contour, map);
    return map.determinant() < 0 ? reversed(image) : image;
  }

  OwnParts parts_of(std::uint32_t glyph) {
    const StoredGlyph* own =
        master_.layer == between_layers ? nullptr : project_.stored(master_, glyph);
    if (own != nullptr && !own->is_blank()) {
      return {own, own->path(), own->components, own->advance};
    }
    const std::vector<std::size_t> all = project_.masters_of(glyph, false);
    const std::vector<std::size_t> used = usable_masters(all);
    const StoredGlyph& first =
        *project_.stored(project_.masters[used.empty() ? all[0] : used[0]], glyph);
    if (own != nullptr && (first.is_blank() || parts_drawn_ == 0)) {
      return {.stored = own, .advance = own->advance};
    }
    OwnParts parts{&first, first.path(), first.components, first.advance};
    const auto stored = [&](std::size_t i) { return project_.stored(project_.masters[i], glyph); };
    if (used.empty() || !project_.masters[used[0]].place.is_origin() ||
        !std::ranges::all_of(used, [&](std::size_t i) { return can_blend(first, *stored(i)); })) {
      drawn_.is_exact = false;
      return parts;
    }
    const std::vector<double> weights = model_of(used).weights_at(master_.place.normalized);
    for (std::size_t i = 1; i < used.size(); ++i) {
      if (weights[i] != 0) {
        add_difference(parts, first, *stored(used[i]), weights[i]);
      }
    }
    return parts;
  }

  /// Those of this group that are within the axes, and are the first at their position.
  [[nodiscard]] std::vector<std::size_t> usable_masters(const std::vector<std::size_t>& all) const {
    std::vector<std::size_t> used;
    std::set<Normalized> positions;
    for (const std::size_t i : all) {
      const Normalized& position = project_.masters[i].place.normalized;
      if (project_.masters[i].group == master_.group &&
          std::ranges::all_of(position, [](double value) { return std::abs(value) <= 1; }) &&
          positions.insert(position).second) {
        used.push_back(i);
      }
    }
    return used;
  }

  [[nodiscard]] const VariationModel& model_of(const std::vector<std::size_t>& used) const {
    const std::scoped_lock lock(project_.models_mutex);
    if (const auto found = project_.models.find(used); found != project_.models.end()) {
      return found->second;
    }
    std::vector<Normalized> positions;
    for (const std::size_t i : used) {
      positions.push_back(project_.masters[i].place.normalized);
    }
    return project_.models.emplace(used, positions).first->second;
  }

  const Project& project_;
  const ProjectMaster& master_;
  Drawn drawn_;
  std::size_t parts_drawn_ = 0;
  std::uint32_t component_line_ = 0;  ///< of the glyph's own component that is being drawn
};

}  // namespace

Drawn draw_glyph(const Project& project, std::uint32_t glyph, const ProjectMaster& master) {
  return Composer(project, master).draw(glyph);
}

GlyphSource own_source(const Project& project, std::uint32_t glyph, const ProjectMaster& master) {
  const StoredGlyph& stored = *project.stored(master, glyph);
  GlyphSource source{.start = stored.start, .master = project.label_of(master)};
  source.contours.reserve(stored.contours().size());
  std::ranges::transform(stored.contours(), std::back_inserter(source.contours), source_of);
  if (!stored.components.empty()) {
    Drawn drawn = draw_glyph(project, glyph, master);
    Path& ink = source.component_ink = std::move(drawn.path);
    const std::size_t own = std::min(ink.size(), stored.path().size());
    ink.erase(ink.begin(), ink.begin() + static_cast<std::ptrdiff_t>(own));
    source.components = std::move(drawn.components);
    for (Component& component : source.components) {
      component.first_contour -= own;
    }
  }
  return source;
}

}  // namespace courbe::sources
