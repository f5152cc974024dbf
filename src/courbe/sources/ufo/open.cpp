// Reads the files of a UFO or a designspace into a `Project`.

#include <algorithm>

#include "courbe/sources/paths.hpp"
#include "courbe/sources/ufo/source.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::ufo {

using font::SourceKind;

Source::Source(SourceKind kind, std::string path, std::string bytes, font::Files files,
               const font::Selection& selection, Project& project)
    : kind_(kind), path_(std::move(path)), files_(std::move(files)) {
  if (kind == SourceKind::designspace) {
    open_designspace(project, std::move(bytes), selection);
  } else {
    open_single(project, std::move(bytes), selection);
  }
  if (packages_.empty()) {  // A lone glyph states no metrics, and gets those that most fonts have.
    project.is_lone_glyph = true;
    project.typeface = {.ascender = 800, .descender = -200, .is_source = true};
    project.page = page_of_em(1000);
    index_glyphs(project, {}, {});
    choose_glyphs(project, selection);
    return;
  }
  const Package& first = packages_[places_[&project][project.masters[0].layer].package];
  project.typeface = first.typeface;
  project.page = page_of_em(first.em);
  index_glyphs(project, first.glyph_order,
               designspace_ ? designspace_->unexported : first.unexported);
  choose_glyphs(project, selection, first.sequences);
}

std::size_t Source::use_layer(Project& project, std::size_t package,
                              const std::optional<std::string>& name) {
  const LayerName& wanted = packages_[package].find_layer(name);
  std::vector<LayerPlace>& places = places_[&project];
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (places[i].package == package && places[i].folder == wanted.folder) {
      return i;
    }
  }
  project.layers.push_back(packages_[package].read_layer(wanted));
  places.push_back({wanted, package});
  return places.size() - 1;
}

std::size_t Source::use_package(const std::string& file) {
  const std::string path = resolved(folder_of(path_), file);
  for (std::size_t i = 0; i < packages_.size(); ++i) {
    if (tidied(packages_[i].path()) == tidied(path)) {
      return i;
    }
  }
  require(static_cast<bool>(files_.read),
          "its UFOs cannot be found, as the designspace was not given as a file");
  const bool is_zipped = lower_case(file).ends_with(".ufoz");
  const auto zipped = is_zipped ? files_.read(path) : std::nullopt;
  require(!is_zipped || zipped, "the file is missing");
  packages_.emplace_back(path, zipped, files_);
  return packages_.size() - 1;
}

void Source::open_designspace(Project& project, std::string bytes,
                              const font::Selection& selection) {
  require(!selection.layer, "a designspace names its own layers: give --layer with one UFO");
  const DesignspaceFile& file = designspace_.emplace(std::move(bytes));
  DesignSpace& space = project.space.emplace(file.space);
  space.file = path_;
  std::vector<std::vector<double>> groups{space.place_of({}).discrete};
  for (std::size_t i = 0; i < file.sources.size(); ++i) {
    const DesignspaceFile::Source& source = file.sources[i];
    const Place& place = space.sources[i].place;
    naming(source.file, [&] {
      const std::size_t package = source_packages_.emplace_back(use_package(source.file));
      const auto group =
          static_cast<std::size_t>(std::ranges::find(groups, place.discrete) - groups.begin());
      groups.resize(std::max(groups.size(), group + 1), place.discrete);
      project.masters.push_back({use_layer(project, package, source.layer), place, group});
    });
  }
  place_masters(project, selection);
}

void Source::open_single(Project& project, std::string bytes, const font::Selection& selection) {
  require(!selection.instance && selection.axes.empty(),
          "only a designspace has axes and instances");
  project.masters.emplace_back();
  if (kind_ == SourceKind::glif) {
    require(!selection.layer, "a single glyph has no layers");
    Layer& layer = project.layers.emplace_back(Layer{.is_default = false});
    layer.glyphs.push_back(read_glif(std::move(bytes), file_name_of(path_)));
    layer.glyphs[0].start.file = path_;
    return;
  }
  zipped_ = std::move(bytes);
  packages_.emplace_back(path_, kind_ == SourceKind::ufoz ? std::optional(zipped_) : std::nullopt,
                         files_);
  use_layer(project, 0, selection.layer);
}

/// Null if no master has such a layer, other than one that is itself a master.
std::unique_ptr<Project> Source::open_colour_layer(const Project& project,
                                                   const std::string& name) {
  auto colour = std::make_unique<Project>();
  const std::vector<LayerPlace>& places = places_[&project];
  for (const ProjectMaster& master : project.masters) {
    const std::size_t package = places[master.layer].package;
    const auto is_it = [&](const LayerPlace& layer) {
      return layer.package == package && layer.name == name;
    };
    if (places[master.layer].is_default() && std::ranges::none_of(places, is_it) &&
        std::ranges::count(packages_[package].layers(), name, &LayerName::name) > 0) {
      const std::size_t layer = naming(file_name_of(packages_[package].path()),
                                       [&] { return use_layer(*colour, package, name); });
      colour->masters.push_back({layer, master.place, master.group});
    }
  }
  if (colour->masters.empty()) {
    return nullptr;
  }
  colour->page = project.page;
  colour->typeface = project.typeface;
  index_glyphs(*colour, project.names, {});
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

void Source::open_colour_layers(Project& project) {
  std::set<std::string> names;
  for (const Package& package : packages_) {
    names.insert(package.colour_layers.begin(), package.colour_layers.end());
  }
  for (const Layer& layer : project.layers) {
    for (const StoredGlyph& glyph : layer.glyphs) {
      names.insert(glif_of(glyph).colour_layers.begin(), glif_of(glyph).colour_layers.end());
    }
  }
  for (const std::string& name : names) {
    if (!packages_.empty() && !project.colour_layers.contains(name)) {
      if (auto colour = open_colour_layer(project, name)) {
        project.colour_layers.emplace(name, std::move(colour));
      }
    }
  }
}

std::string_view Source::obstacle_to_truetype() const {
  return designspace_ && std::ranges::count(packages_, 2, &Package::version) > 0
             ? "UFO 2 cannot mark a master as TrueType, so the contours keep their direction, and "
               "the build will reverse them"
             : "";
}

}  // namespace courbe::sources::ufo
