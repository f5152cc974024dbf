#include "courbe/sources/glyphs/assemble.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "courbe/sources/limits.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::glyphs {
namespace {

class Assembler {
 public:
  Assembler(const FontInfo& info, const std::vector<GlyphEntry>& entries, Project& project)
      : info_(info), project_(project), space_(info.space) {
    for (const FontInfo::Master& master : info.masters) {
      add_layer({master.name, true, master.typeface.x_height, master.typeface.cap_height},
                info.design_of(master.values), master.line);
    }
    for (const GlyphEntry& entry : entries) {
      entries_.emplace(entry.variants[0].name, &entry);
      has_smart_glyphs_ = has_smart_glyphs_ || !entry.poles.empty();
    }
  }

  void add(Variant& variant) {
    std::vector<std::size_t> taken;
    for (Variant::Member& member : variant.members) {
      const std::size_t layer = member.place ? brace_layer(*member.place, taken) : member.master;
      taken.push_back(layer);
      if (has_smart_glyphs_) {
        add_blends(member.glyph, settings_in(member.glyph), layer, member.master, 0);
      }
      use_variants(member.glyph, variant);
      project_.layers[layer].glyphs.push_back(std::move(member.glyph));
    }
  }

  /// One master that varies along no axis is a font like a UFO.
  void place(const font::Selection& selection) {
    if (project_.layers.size() == 1) {
      require(selection.axes.empty(), "it has one master, and so no axes");
      if (selection.instance) {
        std::ignore = space_.place_of(selection);
      }
      project_.masters = {{}};
      return;
    }
    project_.space = std::move(space_);
    std::swap(project_.masters[0], project_.masters[info_.default_master]);
    std::ranges::sort(project_.masters.begin() + 1, project_.masters.end(), {},
                      &ProjectMaster::layer);
    place_masters(project_, selection);
  }

  [[nodiscard]] const std::set<std::string>& blends() const { return blends_; }

 private:
  void add_layer(Layer layer, std::vector<double> design, std::uint32_t line) {
    if (project_.layers.size() == max_masters) {
      throw Error(
          fmt::format("it has more than {} masters and places of brace layers", max_masters),
          Error::Code::past_limit);
    }
    const Place place = space_.place_at(design);
    space_.sources.push_back({layer.label, place, line});
    project_.masters.push_back({project_.layers.size(), place});
    project_.layers.push_back(std::move(layer));
    designs_.push_back(std::move(design));
  }

  /// A glyph's second layer at one place gets a layer of its own, and is found as a fault.
  std::size_t brace_layer(const std::vector<double>& design,
                          const std::vector<std::size_t>& taken) {
    for (std::size_t i = info_.masters.size(); i < designs_.size(); ++i) {
      if (designs_[i] == design && std::ranges::count(taken, i) == 0) {
        return i;
      }
    }
    add_layer({fmt::format("{{{:g}}}", fmt::join(design, ", ")), false}, design,
              info_.masters[0].line);
    return designs_.size() - 1;
  }

  /// In a bracket layer, a component takes the variant of its base that has the same range.
  void use_variants(StoredGlyph& glyph, const Variant& own) const {
    for (std::size_t i = 0; i < glyph.components.size() && !own.range.empty(); ++i) {
      if (const auto base = entries_.find(glyph.components[i].base); base != entries_.end()) {
        const auto& variants = base->second->variants;
        if (const auto same = std::ranges::find(variants, own.range, &Variant::range);
            same != variants.end()) {
          glyph.set_base(i, same->name);
        }
      }
    }
  }

  /// Each smart component becomes a plain one, of a hidden glyph that has its blend in each master.
  void add_blends(StoredGlyph& user, const std::vector<Settings>& settings, std::size_t layer,
                  std::size_t master, int depth) {
    std::map<std::string, int> uses;
    for (std::size_t i = 0; i < user.components.size(); ++i) {
      const std::string base = user.components[i].base;
      const auto entry = entries_.find(base);
      if (entry == entries_.end() || entry->second->poles.empty() ||
          entry->second->poles[master].empty()) {
        continue;
      }
      Poles::Blend blend = entry->second->poles[master].at(settings[i]);
      blended_parts_ += 1 + count_nodes(blend.glyph.path()) + blend.glyph.components.size();
      if (depth > max_nesting || blended_parts_ > max_smart_parts) {
        throw Error::at_line(user.start.line,
                             "the smart components contain themselves, or are too many",
                             Error::Code::past_limit);
      }
      blend.glyph.name = fmt::format("{} #{} of {}", base, ++uses[base], user.name);
      user.set_base(i, *blends_.insert(blend.glyph.name).first);
      add_blends(blend.glyph, blend.settings, layer, master, depth + 1);
      project_.layers[layer].glyphs.push_back(std::move(blend.glyph));
    }
  }

  const FontInfo& info_;
  Project& project_;
  DesignSpace space_;
  std::vector<std::vector<double>> designs_;  ///< of each layer
  std::unordered_map<std::string_view, const GlyphEntry*> entries_;
  bool has_smart_glyphs_ = false;
  std::set<std::string> blends_;
  std::size_t blended_parts_ = 0;
};

void warn_of_undrawn_shapes(Project& project) {
  std::vector<std::uint32_t> undrawn = project.choice.glyphs;
  std::erase_if(undrawn, [&](std::uint32_t glyph) {
    return project.stored(project.masters[project.masters_of(glyph, true)[0]], glyph)->is_as_built;
  });
  if (!undrawn.empty()) {
    project.warnings.push_back(
        {Warning::Code::not_read,
         fmt::format("corner and cap components, strokes and masks are not drawn, in {} such as {}",
                     counted(undrawn.size(), "glyph"), project.names[undrawn[0]])});
  }
}

}  // namespace

void assemble(const FontInfo& info, std::vector<GlyphEntry> entries, std::vector<std::string> order,
              const font::Selection& selection, Project& project) {
  require(!selection.layer, "only a UFO has layers to choose from: give --axis or --instance");
  Assembler assembler(info, entries, project);
  std::vector<std::string> unexported;
  std::set<std::string_view> names;
  for (GlyphEntry& entry : entries) {
    for (Variant& variant : entry.variants) {
      assembler.add(variant);
      order.push_back(variant.name);
      if (!names.insert(variant.name).second) {
        throw Error(fmt::format("two glyphs are named '{}'", variant.name));
      }
      if (!entry.is_exported) {
        unexported.push_back(variant.name);
      }
    }
  }
  const std::set<std::string>& blends = assembler.blends();
  require(
      std::ranges::none_of(blends, [&](const std::string& name) { return names.contains(name); }),
      "a glyph has the name that a smart component is known by");
  std::erase_if(order, [&](const std::string& name) { return blends.contains(name); });
  unexported.insert(unexported.end(), blends.begin(), blends.end());
  project.hidden_glyphs = blends.size();
  project.typeface = info.masters[info.default_master].typeface;
  project.page = page_of_em(info.em);
  assembler.place(selection);
  index_glyphs(project, order, unexported);
  choose_glyphs(project, selection);
  warn_of_undrawn_shapes(project);
}

}  // namespace courbe::sources::glyphs
