// Gathers what is to be written of a source.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "courbe/font/ufo/limits.hpp"
#include "courbe/font/ufo/paths.hpp"
#include "courbe/font/ufo/plist.hpp"
#include "courbe/font/ufo/project.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::font {
namespace ufo {
namespace {

using ChangedFiles = std::vector<std::pair<std::string, std::string>>;

/// fontmake looks for the mark in the font's `lib` when it builds one font, but only in the layer's
/// when it builds masters together.
void add_curve_type(const Package& package, const UsedLayer& layer, ChangedFiles& files) {
  const auto mark = [&](const std::string& file, const std::vector<std::string_view>& keys) {
    const Plist plist(package.read(file).value_or(Plist::blank()));
    if (layer.is_clockwise() || plist.find(keys) != nullptr) {
      files.emplace_back(file, plist.with(keys, layer.is_clockwise() ? "quadratic" : "cubic"));
    }
  };
  if (layer.is_default()) {
    mark("lib.plist", {curve_type_key});
  }
  if (package.version() > 2) {
    mark(layer.folder + "/layerinfo.plist", {"lib", curve_type_key});
  }
}

void add_changed(std::span<const UsedLayer> layers, const Project& project, std::size_t package,
                 ChangedFiles& files) {
  for (const UsedLayer& layer : layers) {
    if (layer.package != package) {
      continue;
    }
    std::vector<const GlyphFile*> changed;
    for (const GlyphFile& glyph : layer.glyphs) {
      if (glyph.glif->is_changed()) {
        changed.push_back(&glyph);
      }
    }
    const std::size_t first = files.size();
    files.resize(first + changed.size());
    parallel_for_alike(changed.size(), [&](std::size_t i) {
      files[first + i] = {layer.folder + '/' + changed[i]->file, changed[i]->glif->write()};
    });
    if (layer.curve_type != layer.read_type) {
      add_curve_type(project.packages[package], layer, files);
    }
  }
}

ChangedFiles changed_files(const Project& project, std::size_t package) {
  ChangedFiles files;
  add_changed(project.layers, project, package, files);
  for (const auto& [name, colour] : project.colour_layers) {
    add_changed(colour->layers, project, package, files);
  }
  return files;
}

SourceOutput package_output(const Project& project, std::size_t index, bool zips) {
  const Package& package = project.packages[index];
  SourceOutput output{package.path(), file_name_of(package.path()), !zips};
  output.files = changed_files(project, index);
  output.is_changed = !output.files.empty();
  if (zips && package.is_zipped() && !output.is_changed) {
    output.bytes =
        project.designspace ? project.files.read(package.path()).value() : project.zipped;
  } else if (zips) {
    output.bytes = package.zipped(std::exchange(output.files, {}), output.name);
  } else if (package.is_zipped()) {
    std::set<std::string> changed;
    for (const auto& [file, bytes] : output.files) {
      changed.insert(file);
    }
    for (const std::string& file : package.list()) {
      if (!changed.contains(file)) {
        output.files.emplace_back(file, package.read(file).value());
      }
    }
    output.is_complete = true;
  }
  return output;
}

/// Whether one is the other or lies in it, on a file system that ignores case too.
bool collides(const std::string& name, const std::vector<SourceOutput>& outputs) {
  return std::ranges::any_of(outputs, [own = lower_case(name) + '/'](const SourceOutput& output) {
    const std::string other = lower_case(output.name) + '/';
    return own.starts_with(other) || other.starts_with(own);
  });
}

/// The path that the designspace gives if that stays in its folder, or else a free name there.
std::string name_in_copy(const std::string& file, const std::vector<SourceOutput>& outputs) {
  std::string name = tidied(file);
  if (stays_inside(name) && !collides(name, outputs)) {
    return name;
  }
  const std::string own = stays_inside(file_name_of(name)) ? file_name_of(name) : "master.ufo";
  name = own;
  for (std::size_t number = 2; collides(name, outputs); ++number) {
    name = fmt::format("{}-{}", number, own);
  }
  return name;
}

/// Takes the next word, string, comment or sign of a feature file.
std::string_view take_token(std::string_view& rest) {
  std::size_t end = rest.find_first_of(" \t\r\n;,{}[]()<>='\"#");
  if (end == 0) {
    end = rest[0] == '#'   ? rest.find_first_of("\r\n")
          : rest[0] == '"' ? std::min(rest.find('"', 1), rest.size()) + 1
                           : 1;
  }
  const std::string_view token = rest.substr(0, end);
  rest.remove_prefix(token.size());
  return token;
}

std::vector<std::string> includes_of(std::string_view features) {
  constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
  features.remove_prefix(features.starts_with(utf8_mark) ? utf8_mark.size() : 0);
  std::vector<std::string> paths;
  bool follows_keyword = false;
  while (!features.empty()) {
    const std::string_view token = take_token(features);
    if (follows_keyword && token == "(") {
      const std::string_view path = features.substr(0, features.find(')'));
      paths.emplace_back(trim(path));
      features.remove_prefix(path.size());
    }
    follows_keyword =
        token == "include" || (follows_keyword && (is_space(token[0]) || token[0] == '#'));
  }
  return paths;
}

/// Feature files are included by paths from the UFO's own folder. `beside` is that folder, from
/// the output, if files may be put there. Returns one that is not copied, if there is any.
std::string add_included(const Project& project, const Package& package,
                         const std::optional<std::string>& beside,
                         std::vector<SourceOutput>& outputs) {
  std::string left_behind;
  std::set<std::string> seen;
  std::vector<std::string> paths = includes_of(package.read("features.fea").value_or(""));
  for (std::size_t i = 0; i < paths.size() && i < max_included_files; ++i) {
    const std::string name = tidied(resolved(beside.value_or(""), paths[i]));
    if (!seen.insert(name).second) {
      continue;
    }
    const std::string origin = resolved(folder_of(package.path()), paths[i]);
    auto bytes = beside && stays_inside(name) ? project.files.read(origin) : std::nullopt;
    if (bytes) {
      std::ranges::move(includes_of(*bytes), std::back_inserter(paths));
      if (!collides(name, outputs)) {  // Else it is copied already, perhaps with a UFO.
        outputs.push_back({.origin = origin, .name = name, .bytes = std::move(*bytes)});
      }
    } else if (left_behind.empty()) {
      left_behind = paths[i];
    }
  }
  return left_behind.empty() && paths.size() > max_included_files ? paths[max_included_files]
                                                                  : left_behind;
}

void warn_of_include(const std::string& file, std::vector<Warning>& warnings) {
  if (!file.empty()) {
    warnings.push_back({Warning::Code::not_written,
                        "its features include files that are not copied, such as " + file});
  }
}

std::vector<SourceOutput> designspace_outputs(const Project& project, bool is_copy,
                                              std::vector<Warning>& warnings) {
  const auto& sources = project.designspace->sources();
  std::vector<SourceOutput> outputs{{project.path, file_name_of(project.path)}};
  std::vector<Replacement> moves;
  std::vector<bool> has_moved(project.packages.size());
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const std::size_t package = project.source_packages[i];
    if (package + 1 == outputs.size()) {  // Packages are numbered as the sources first name them.
      SourceOutput output = package_output(project, package, project.packages[package].is_zipped());
      output.name = name_in_copy(sources[i].file, outputs);
      outputs.push_back(std::move(output));
    }
    if (is_copy && outputs[package + 1].name != tidied(sources[i].file)) {
      moves.push_back({sources[i].spelled_file, escape_markup(outputs[package + 1].name)});
      has_moved[package] = true;
    }
  }
  outputs[0].bytes = project.designspace->file().with(std::move(moves));
  std::string left_behind;
  for (std::size_t i = 0; is_copy && i < project.packages.size(); ++i) {
    const auto beside = has_moved[i] ? std::nullopt : std::optional(folder_of(outputs[i + 1].name));
    const std::string file = add_included(project, project.packages[i], beside, outputs);
    left_behind = left_behind.empty() ? file : left_behind;
  }
  warn_of_include(left_behind, warnings);
  return outputs;
}

}  // namespace
}  // namespace ufo

std::vector<SourceOutput> Family::write(SourceTarget target, std::vector<Warning>& warnings) const {
  const ufo::Project& project = *project_;
  const bool keeps_form = target == SourceTarget::in_place || target == SourceTarget::copy;
  if (project.kind == SourceKind::designspace) {
    require(keeps_form, "a designspace is written with its UFOs: give -o a folder");
    return ufo::designspace_outputs(project, target == SourceTarget::copy, warnings);
  }
  if (project.kind == SourceKind::glif) {
    require(keeps_form, "a single glyph makes no UFO: give -o a .glif file");
    const ufo::Glif& glif = *project.layers[0].by_index[0];
    return {
        {project.path, ufo::file_name_of(project.path), false, glif.is_changed(), glif.write()}};
  }
  std::vector<SourceOutput> outputs;
  outputs.push_back(ufo::package_output(
      project, 0, keeps_form ? project.kind == SourceKind::ufoz : target == SourceTarget::ufoz));
  if (target != SourceTarget::in_place) {
    ufo::warn_of_include(ufo::add_included(project, project.packages[0], std::nullopt, outputs),
                         warnings);
  }
  return outputs;
}

}  // namespace courbe::font
