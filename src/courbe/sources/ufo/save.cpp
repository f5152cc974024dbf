// Gathers what is to be written of a source.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "courbe/sources/limits.hpp"
#include "courbe/sources/paths.hpp"
#include "courbe/sources/ufo/plist.hpp"
#include "courbe/sources/ufo/source.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::ufo {
namespace {

using ChangedFiles = std::vector<std::pair<std::string, std::string>>;

/// fontmake looks for the mark in the font's `lib` when it builds one font, but only in the layer's
/// when it builds masters together.
void add_curve_type(const Package& package, const Layer& layer, const LayerName& name,
                    ChangedFiles& files) {
  const auto mark = [&](const std::string& file, const std::vector<std::string_view>& keys) {
    const Plist plist(package.read(file).value_or(Plist::blank()));
    if (layer.is_clockwise() || plist.find(keys) != nullptr) {
      files.emplace_back(file, plist.with(keys, layer.is_clockwise() ? "quadratic" : "cubic"));
    }
  };
  if (layer.is_default) {
    mark("lib.plist", {curve_type_key});
  }
  if (package.version() > 2) {
    mark(name.folder + "/layerinfo.plist", {"lib", curve_type_key});
  }
}

void add_changed(const Package& package, const Layer& layer, const LayerName& name,
                 ChangedFiles& files) {
  std::vector<const StoredGlyph*> changed;
  for (const StoredGlyph& glyph : layer.glyphs) {
    if (glyph.is_changed()) {
      changed.push_back(&glyph);
    }
  }
  const std::size_t first = files.size();
  files.resize(first + changed.size());
  parallel_for_alike(changed.size(), [&](std::size_t i) {
    files[first + i] = {name.folder + '/' + glif_of(*changed[i]).name, write_glif(*changed[i])};
  });
  if (layer.curve_type != layer.read_type) {
    add_curve_type(package, layer, name, files);
  }
}

/// Whether one is the other or lies in it, on a file system that ignores case too.
bool collides(const std::string& name, const std::vector<font::SourceOutput>& outputs) {
  return std::ranges::any_of(outputs,
                             [own = lower_case(name) + '/'](const font::SourceOutput& output) {
                               const std::string other = lower_case(output.name) + '/';
                               return own.starts_with(other) || other.starts_with(own);
                             });
}

/// The path that the designspace gives if that stays in its folder, or else a free name there.
std::string name_in_copy(const std::string& file, const std::vector<font::SourceOutput>& outputs) {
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
std::string add_included(const font::Files& files, const Package& package,
                         const std::optional<std::string>& beside,
                         std::vector<font::SourceOutput>& outputs) {
  std::string left_behind;
  std::set<std::string> seen;
  std::vector<std::string> paths = includes_of(package.read("features.fea").value_or(""));
  for (std::size_t i = 0; i < paths.size() && i < max_included_files; ++i) {
    const std::string name = tidied(resolved(beside.value_or(""), paths[i]));
    if (!seen.insert(name).second) {
      continue;
    }
    const std::string origin = resolved(folder_of(package.path()), paths[i]);
    auto bytes = beside && stays_inside(name) ? files.read(origin) : std::nullopt;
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

}  // namespace

font::SourceOutput Source::package_output(std::size_t index, bool zips) const {
  const Package& package = packages_[index];
  font::SourceOutput output{package.path(), file_name_of(package.path()), !zips};
  for (const auto& [project, places] : places_) {
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (places[i].package == index) {
        add_changed(package, project->layers[i], places[i], output.files);
      }
    }
  }
  std::ranges::sort(output.files);
  output.is_changed = !output.files.empty();
  if (zips && package.is_zipped() && !output.is_changed) {
    output.bytes = designspace_ ? files_.read(package.path()).value() : zipped_;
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

std::vector<font::SourceOutput> Source::designspace_outputs(bool is_copy,
                                                            std::vector<Warning>& warnings) const {
  const auto& sources = designspace_->sources;
  std::vector<font::SourceOutput> outputs{{path_, file_name_of(path_)}};
  std::vector<Replacement> moves;
  std::vector<bool> has_moved(packages_.size());
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const std::size_t package = source_packages_[i];
    if (package + 1 == outputs.size()) {  // Packages are numbered as the sources first name them.
      font::SourceOutput output = package_output(package, packages_[package].is_zipped());
      output.name = name_in_copy(sources[i].file, outputs);
      outputs.push_back(std::move(output));
    }
    if (is_copy && outputs[package + 1].name != tidied(sources[i].file)) {
      moves.push_back({sources[i].spelled_file, escape_markup(outputs[package + 1].name)});
      has_moved[package] = true;
    }
  }
  outputs[0].bytes = designspace_->file.with(std::move(moves));
  std::string left_behind;
  for (std::size_t i = 0; is_copy && i < packages_.size(); ++i) {
    const auto beside = has_moved[i] ? std::nullopt : std::optional(folder_of(outputs[i + 1].name));
    const std::string file = add_included(files_, packages_[i], beside, outputs);
    left_behind = left_behind.empty() ? file : left_behind;
  }
  warn_of_include(left_behind, warnings);
  return outputs;
}

std::vector<font::SourceOutput> Source::write(const Project& project, font::SourceTarget target,
                                              std::vector<Warning>& warnings) const {
  const bool keeps_form =
      target == font::SourceTarget::in_place || target == font::SourceTarget::copy;
  if (kind_ == font::SourceKind::designspace) {
    require(keeps_form, "a designspace is written with its UFOs: give -o a folder");
    return designspace_outputs(target == font::SourceTarget::copy, warnings);
  }
  if (kind_ == font::SourceKind::glif) {
    require(keeps_form, "a single glyph makes no UFO: give -o a .glif file");
    const StoredGlyph& glyph = *project.layers[0].by_index[0];
    return {{path_, file_name_of(path_), false, glyph.is_changed(), write_glif(glyph)}};
  }
  std::vector<font::SourceOutput> outputs;
  outputs.push_back(package_output(
      0, keeps_form ? kind_ == font::SourceKind::ufoz : target == font::SourceTarget::ufoz));
  if (target != font::SourceTarget::in_place) {
    warn_of_include(add_included(files_, packages_[0], std::nullopt, outputs), warnings);
  }
  return outputs;
}

}  // namespace courbe::sources::ufo
