// Reads the files of a source into a `Project`.
#include <algorithm>
#include <set>

#include "courbe/font/ufo/paths.hpp"
#include "courbe/font/ufo/project.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::font {
namespace ufo {
namespace {

constexpr double source_default_share = 1e-3;

std::size_t use_layer(std::vector<UsedLayer>& layers, std::span<const Package> packages,
                      std::size_t package, const std::optional<std::string>& name) {
  const LayerName& wanted = packages[package].find_layer(name);
  for (std::size_t i = 0; i < layers.size(); ++i) {
    if (layers[i].package == package && layers[i].folder == wanted.folder) {
      return i;
    }
  }
  const std::string label =
      file_name_of(packages[package].path()) + (wanted.is_default() ? "" : " layer " + wanted.name);
  layers.push_back({packages[package].read_layer(wanted), package, label});
  return layers.size() - 1;
}

std::size_t use_package(Project& project, const std::string& file) {
  const std::string path = resolved(folder_of(project.path), file);
  for (std::size_t i = 0; i < project.packages.size(); ++i) {
    if (tidied(project.packages[i].path()) == tidied(path)) {
      return i;
    }
  }
  require(static_cast<bool>(project.files.read),
          "its UFOs cannot be found, as the designspace was not given as a file");
  const bool is_zipped = lower_case(file).ends_with(".ufoz");
  const auto zipped = is_zipped ? project.files.read(path) : std::nullopt;
  require(!is_zipped || zipped, "the file is missing");
  project.packages.emplace_back(path, zipped, project.files);
  return project.packages.size() - 1;
}

void open_designspace(Project& project, std::string bytes, const Selection& selection) {
  require(!selection.layer, "a designspace names its own layers: give --layer with one UFO");
  const Designspace& space = project.designspace.emplace(std::move(bytes));
  std::vector<std::vector<double>> groups{space.place_of({}).discrete};
  for (const Designspace::Source& source : space.sources()) {
    in_file(source.file, [&] {
      const std::size_t package =
          project.source_packages.emplace_back(use_package(project, source.file));
      const auto group = static_cast<std::size_t>(std::ranges::find(groups, source.place.discrete) -
                                                  groups.begin());
      groups.resize(std::max(groups.size(), group + 1), source.place.discrete);
      project.masters.push_back({use_layer(project.layers, project.packages, package, source.layer),
                                 source.place, group});
    });
  }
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
    project.chosen_place = space.place_of(selection);
  }
}

void open_single(Project& project, std::string bytes, const Selection& selection) {
  require(!selection.instance && selection.axes.empty(),
          "only a designspace has axes and instances");
  project.masters.emplace_back();
  if (project.kind == SourceKind::glif) {
    require(!selection.layer, "a single glyph has no layers");
    Glif glif(std::move(bytes));
    glif.start.file = project.path;
    UsedLayer& layer = project.layers.emplace_back();
    layer.glyphs.push_back({glif.name, file_name_of(project.path)});
    layer.glyphs[0].glif = std::move(glif);
    return;
  }
  const bool is_zipped = project.kind == SourceKind::ufoz;
  project.zipped = std::move(bytes);
  project.packages.emplace_back(
      project.path, is_zipped ? std::optional(project.zipped) : std::nullopt, project.files);
  use_layer(project.layers, project.packages, 0, selection.layer);
}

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
      for (UsedLayer& layer : project.layers) {
        layer.tie = layer.tie == old_tie ? new_tie : layer.tie;
      }
    }
  }
}

/// In the order that the default master states, and then as the layers list them.
void index_glyphs(Project& project, std::span<const std::string> order) {
  constexpr std::uint32_t unplaced = UINT32_MAX;
  for (const UsedLayer& layer : project.layers) {
    for (const GlyphFile& glyph : layer.glyphs) {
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
    UsedLayer& layer = project.layers[master.layer];
    layer.by_index.resize(project.indices.size());
    for (GlyphFile& glyph : layer.glyphs) {
      layer.by_index[place(glyph.name)->second] = &*glyph.glif;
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
    for (const UsedLayer& layer : project.layers) {
      const Glif* user = layer.by_index[users[next]];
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

void choose_glyphs(Project& project, const Package* package, const Selection& selection) {
  std::vector<detail::Encoding> encodings;
  for (std::uint32_t glyph = 0; glyph < project.names.size(); ++glyph) {
    const ProjectMaster& first = project.masters[project.masters_of(glyph, true)[0]];
    for (const char32_t code : project.glif(first, glyph)->code_points) {
      encodings.push_back({code, glyph});
    }
  }
  std::ranges::stable_sort(encodings, {}, &detail::Encoding::code_point);
  const auto variant = [&](char32_t base, char32_t selector) -> std::optional<std::uint32_t> {
    for (std::size_t i = 0; package != nullptr && i < package->sequences.size(); ++i) {
      const Package::Sequence& sequence = package->sequences[i];
      if (sequence.base == base && sequence.selector == selector &&
          project.indices.contains(sequence.glyph)) {
        return project.indices.at(sequence.glyph);
      }
    }
    return std::nullopt;
  };
  project.choice =
      detail::Directory(project.names, std::move(encodings)).choose(selection, variant);
}

/// Null if no master has such a layer, other than one that is itself a master.
std::unique_ptr<Project> open_colour_layer(const Project& project, const std::string& name) {
  auto colour = std::make_unique<Project>();
  for (const ProjectMaster& master : project.masters) {
    const std::size_t package = project.layers[master.layer].package;
    const auto is_it = [&](const UsedLayer& layer) {
      return layer.package == package && layer.name == name;
    };
    if (project.layers[master.layer].is_default() && std::ranges::none_of(project.layers, is_it) &&
        std::ranges::count(project.packages[package].layers(), name, &LayerName::name) > 0) {
      const std::size_t layer = in_file(file_name_of(project.packages[package].path()), [&] {
        return use_layer(colour->layers, project.packages, package, name);
      });
      colour->masters.push_back({layer, master.place, master.group});
    }
  }
  if (colour->masters.empty()) {
    return nullptr;
  }
  colour->page = project.page;
  colour->typeface = project.typeface;
  tie_layers(*colour);
  index_glyphs(*colour, project.names);
  find_built_glyphs(*colour, {});
  const std::set<std::uint32_t> chosen(project.choice.glyphs.begin(), project.choice.glyphs.end());
  for (std::uint32_t glyph = 0; glyph < colour->names.size(); ++glyph) {
    const auto own = project.indices.find(colour->names[glyph]);
    if (own == project.indices.end() ? chosen.size() == project.names.size()
                                     : chosen.contains(own->second)) {
      colour->choice.glyphs.push_back(glyph);
    }
  }
  return colour;
}

}  // namespace

void open_colour_layers(Project& project) {
  std::set<std::string> names;
  for (const Package& package : project.packages) {
    names.insert(package.colour_layers.begin(), package.colour_layers.end());
  }
  for (const UsedLayer& layer : project.layers) {
    for (const GlyphFile& glyph : layer.glyphs) {
      names.insert(glyph.glif->colour_layers.begin(), glyph.glif->colour_layers.end());
    }
  }
  for (const std::string& name : names) {
    if (!project.packages.empty() && !project.colour_layers.contains(name)) {
      if (auto colour = open_colour_layer(project, name)) {
        project.colour_layers.emplace(name, std::move(colour));
      }
    }
  }
}

std::set<std::uint32_t> Project::glyphs_in(std::uint32_t glyph) const {
  std::set<std::uint32_t> found{glyph};
  for (std::vector<std::uint32_t> waiting{glyph}; !waiting.empty();) {
    const std::uint32_t user = waiting.back();
    waiting.pop_back();
    for (const UsedLayer& layer : layers) {
      const Glif* glif = layer.by_index[user];
      for (std::size_t i = 0; glif != nullptr && i < glif->components.size(); ++i) {
        const auto base = indices.find(glif->components[i].base);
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
    if (const Glif* own = glif(masters[i], glyph)) {
      const bool is_first = found.empty() || masters[found.back()].group != masters[i].group;
      first_has_ink = is_first ? !own->is_blank() : first_has_ink;
      if (with_blanks || !first_has_ink || !own->is_blank()) {
        found.push_back(i);
      }
    }
  }
  return found;
}

}  // namespace ufo

Family::Family(SourceKind kind, const std::string& path, std::string bytes, const Files& files,
               const Selection& selection)
    : project_(std::make_shared<ufo::Project>()) {
  ufo::Project& project = *project_;
  project.kind = kind;
  project.path = path;
  project.files = files;
  if (kind == SourceKind::designspace) {
    ufo::open_designspace(project, std::move(bytes), selection);
  } else {
    ufo::open_single(project, std::move(bytes), selection);
  }
  const ufo::Package* first =
      project.packages.empty()
          ? nullptr
          : &project.packages[project.layers[project.masters[0].layer].package];
  // A lone glyph states no metrics, and gets those that most fonts have.
  project.typeface = first != nullptr
                         ? first->typeface
                         : Typeface{.ascender = 800, .descender = -200, .is_source = true};
  project.page = {.size = first != nullptr ? first->em : 1000,
                  .default_share = ufo::source_default_share,
                  .y_up = true};
  ufo::tie_layers(project);
  ufo::index_glyphs(project, first != nullptr ? first->glyph_order : std::vector<std::string>{});
  ufo::find_built_glyphs(project, project.designspace ? project.designspace->unexported()
                                  : first != nullptr  ? first->unexported
                                                      : std::vector<std::string>{});
  ufo::choose_glyphs(project, first, selection);
}

SourceKind Family::kind() const { return project_->kind; }
const std::vector<Warning>& Family::warnings() const { return project_->warnings; }

std::optional<SourceKind> source_kind_of(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4")) {
    return bytes.find("metainfo.plist") == std::string_view::npos ? std::nullopt
                                                                  : std::optional(SourceKind::ufoz);
  }
  // The root is the first tag that is no declaration or comment. Wide encodings pad with zeros.
  constexpr std::size_t longest_prologue = 4096;
  std::string start(bytes.substr(0, longest_prologue));
  std::erase(start, '\0');
  for (std::size_t at = start.find('<'); at != std::string::npos; at = start.find('<', at + 1)) {
    const std::string_view tag = std::string_view(start).substr(at + 1);
    if (tag.starts_with("!--")) {
      at = std::min(start.find("-->", at), start.size());
    } else if (!tag.starts_with('?') && !tag.starts_with('!')) {
      const std::string_view name = tag.substr(0, tag.find_first_of(" \t\r\n/>"));
      return name == "glyph"         ? std::optional(SourceKind::glif)
             : name == "designspace" ? std::optional(SourceKind::designspace)
                                     : std::nullopt;
    }
  }
  return std::nullopt;
}

std::vector<std::string> ufos_of(const std::string& path, std::string bytes) {
  const ufo::Designspace space(std::move(bytes));
  std::vector<std::string> paths;
  for (const ufo::Designspace::Source& source : space.sources()) {
    paths.push_back(ufo::resolved(ufo::folder_of(path), source.file));
  }
  return paths;
}

}  // namespace courbe::font
