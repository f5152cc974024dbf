#include "courbe/sources/project.hpp"

#include <algorithm>

#include "courbe/interpolate/blend.hpp"

namespace courbe::sources {
namespace {

/// The masters of a group must stay compatible, and a layer may serve several groups.
void tie_layers(Project& project) {
  for (std::size_t i = 0; i < project.layers.size(); ++i) {
    project.layers[i].tie = i;
    project.layers[i].read_type = project.layers[i].curve_type;
  }
  for (std::size_t i = 1; i < project.masters.size(); ++i) {
    if (project.masters[i].group == project.masters[i - 1].group) {
      const std::size_t old_tie = project.layers[project.masters[i].layer].tie;
      const std::size_t new_tie = project.layers[project.masters[i - 1].layer].tie;
      for (Layer& layer : project.layers) {
        layer.tie = layer.tie == old_tie ? new_tie : layer.tie;
      }
    }
  }
}

void number_glyphs(Project& project, std::span<const std::string> order) {
  constexpr std::uint32_t unplaced = UINT32_MAX;
  for (const Layer& layer : project.layers) {
    for (const StoredGlyph& glyph : layer.glyphs) {
      project.indices.try_emplace(glyph.name, unplaced);
    }
  }
  const auto place = [&](const std::string& name) {
    const auto found = project.indices.find(name);
    if (found != project.indices.end() && found->second == unplaced) {
      found->second = static_cast<std::uint32_t>(project.names.size());
      project.names.push_back(name);
    }
    return found;
  };
  std::ranges::for_each(order, place);
  for (const ProjectMaster& master : project.masters) {
    Layer& layer = project.layers[master.layer];
    layer.by_index.resize(project.indices.size());
    for (StoredGlyph& glyph : layer.glyphs) {
      layer.by_index[place(glyph.name)->second] = &glyph;
    }
  }
  project.deviations.resize(project.names.size());
}

void find_built_glyphs(Project& project, std::span<const std::string> unexported) {
  project.is_exported.assign(project.names.size(), true);
  for (const std::string& name : unexported) {
    if (const auto found = project.indices.find(name); found != project.indices.end()) {
      project.is_exported[found->second] = false;
    }
  }
  project.is_built = project.is_exported;
  std::vector<std::uint32_t> users;
  for (std::uint32_t glyph = 0; glyph < project.names.size() && !unexported.empty(); ++glyph) {
    if (project.is_built[glyph]) {
      users.push_back(glyph);
    }
  }
  for (std::size_t next = 0; next < users.size(); ++next) {
    for (const Layer& layer : project.layers) {
      const StoredGlyph* user = layer.by_index[users[next]];
      for (std::size_t i = 0; user != nullptr && i < user->components.size(); ++i) {
        const auto base = project.indices.find(user->components[i].base);
        if (base != project.indices.end() && !project.is_built[base->second]) {
          project.is_built[base->second] = true;
          users.push_back(base->second);
        }
      }
    }
  }
}

}  // namespace

void place_masters(Project& project, const font::Selection& selection) {
  std::ranges::stable_sort(project.masters, {}, [](const ProjectMaster& master) {
    return std::pair(master.group, !master.place.is_origin());
  });
  if (project.masters[0].group != 0 || !project.masters[0].place.is_origin()) {
    project.warnings.push_back(
        {Warning::Code::assumed, "no source is at the default position, so " +
                                     project.layers[project.masters[0].layer].label +
                                     " stands for it"});
  }
  if (selection.instance || !selection.axes.empty()) {
    project.chosen_place = project.space->place_of(selection);
  }
}

void index_glyphs(Project& project, std::span<const std::string> order,
                  std::span<const std::string> unexported) {
  tie_layers(project);
  number_glyphs(project, order);
  find_built_glyphs(project, unexported);
}

void choose_glyphs(Project& project, const font::Selection& selection,
                   std::span<const Sequence> sequences) {
  std::vector<font::detail::Encoding> encodings;
  for (std::uint32_t glyph = 0; glyph < project.names.size(); ++glyph) {
    const ProjectMaster& first = project.masters[project.masters_of(glyph, true)[0]];
    for (const char32_t code : project.stored(first, glyph)->code_points) {
      encodings.push_back({code, glyph});
    }
  }
  std::ranges::stable_sort(encodings, {}, &font::detail::Encoding::code_point);
  const auto variant = [&](char32_t base, char32_t selector) -> std::optional<std::uint32_t> {
    for (const Sequence& sequence : sequences) {
      if (sequence.base == base && sequence.selector == selector &&
          project.indices.contains(sequence.glyph)) {
        return project.indices.at(sequence.glyph);
      }
    }
    return std::nullopt;
  };
  std::vector<std::string> names = project.names;
  names.resize(names.size() - project.hidden_glyphs);
  project.choice =
      font::detail::Directory(std::move(names), std::move(encodings)).choose(selection, variant);
}

Page page_of_em(double em) {
  constexpr double default_share = 1e-3;
  return {.size = em, .default_share = default_share, .y_up = true};
}

std::string Project::label_of(const ProjectMaster& master) const {
  const std::string& name = layers[master.layer].label;
  return space ? name + " (" + to_text(master.place.location) + ")" : name;
}

std::set<std::uint32_t> Project::glyphs_in(std::uint32_t glyph) const {
  std::set<std::uint32_t> found{glyph};
  for (std::vector<std::uint32_t> waiting{glyph}; !waiting.empty();) {
    const std::uint32_t user = waiting.back();
    waiting.pop_back();
    for (const Layer& layer : layers) {
      const StoredGlyph* stored = layer.by_index[user];
      for (std::size_t i = 0; stored != nullptr && i < stored->components.size(); ++i) {
        const auto base = indices.find(stored->components[i].base);
        if (base != indices.end() && found.insert(base->second).second) {
          waiting.push_back(base->second);
        }
      }
    }
  }
  return found;
}

std::vector<std::size_t> Project::masters_of(std::uint32_t glyph, bool with_blanks) const {
  std::vector<std::size_t> found;
  bool first_has_ink = false;
  for (std::size_t i = 0; i < masters.size(); ++i) {
    if (const StoredGlyph* own = stored(masters[i], glyph)) {
      const bool is_first = found.empty() || masters[found.back()].group != masters[i].group;
      first_has_ink = is_first ? !own->is_blank() : first_has_ink;
      if (with_blanks || !first_has_ink || !own->is_blank()) {
        found.push_back(i);
      }
    }
  }
  return found;
}

}  // namespace courbe::sources
