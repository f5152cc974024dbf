#include "courbe/sources/glyphs/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "courbe/sources/glyphs/assemble.hpp"
#include "courbe/sources/paths.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::glyphs {
namespace {

bool has_new_point_off(double grid, const StoredGlyph& glyph) {
  const auto is_off = [&](double value) { return std::abs(std::remainder(value, grid)) > 1e-9; };
  return grid > 0 && std::ranges::any_of(glyph.contours(), [&](const StoredContour& contour) {
           return std::ranges::any_of(contour.points, [&](const StoredPoint& point) {
             return (point.element.empty() || point.at != point.read_at) &&
                    (is_off(point.at.x) || is_off(point.at.y));
           });
         });
}

}  // namespace

Source::Source(font::SourceKind kind, std::string path, std::string bytes, const font::Files& files,
               const font::Selection& selection, Project& project)
    : is_package_(kind == font::SourceKind::glyphs_package), path_(std::move(path)) {
  std::vector<std::string> package_order;
  if (is_package_) {
    path_.erase(path_.find_last_not_of('/') + 1);
    package_order = open_package(files);
  } else {
    files_.push_back(std::make_unique<Plist>(path_, std::move(bytes)));
  }
  const Value font = files_[0]->root();
  const FontInfo info = naming(inner_name(font.file()), [&] { return FontInfo(font); });
  version_ = info.version;
  grid_ = info.grid;
  std::vector<Value> glyphs = naming(
      inner_name(font.file()), [&] { return (is_package_ ? Value() : font["glyphs"]).items(); });
  for (const auto& file : std::span(files_).subspan(1)) {
    glyphs.push_back(file->root());
  }
  std::vector<std::optional<GlyphEntry>> read(glyphs.size());
  parallel_for_alike(glyphs.size(), [&](std::size_t i) {
    naming(inner_name(glyphs[i].file()), [&] { read[i].emplace(glyphs[i], info); });
  });
  std::vector<GlyphEntry> entries;
  entries.reserve(read.size());
  for (std::optional<GlyphEntry>& entry : read) {
    entries.push_back(std::move(entry.value()));
  }
  std::vector<std::string> order = info.glyph_order;
  order.insert(order.end(), package_order.begin(), package_order.end());
  assemble(info, std::move(entries), std::move(order), selection, project);
}

std::vector<std::string> Source::open_package(const font::Files& files) {
  require(files.read && files.list, "a Glyphs package must be given as a folder");
  const auto open = [&](const std::string& name) {
    return naming(name, [&] {
      const std::string path = path_ + '/' + name;
      return std::make_unique<const Plist>(path, required(files.read(path), "the file is missing"));
    });
  };
  files_.push_back(open("fontinfo.plist"));
  std::vector<std::string> names = files.list(path_);
  std::vector<std::string> order;
  if (const std::string name = "order.plist"; std::ranges::count(names, name) > 0) {
    const auto file = open(name);
    naming(name, [&] {
      std::ranges::transform(file->root().items(), std::back_inserter(order), &Value::text);
    });
  }
  // macOS keeps a file's attributes in one whose name begins with "._".
  std::erase_if(names, [](const std::string& name) {
    return folder_of(name) != "glyphs/" || !name.ends_with(".glyph") ||
           name.starts_with("glyphs/._");
  });
  std::ranges::sort(names);
  files_.resize(1 + names.size());
  parallel_for_alike(names.size(), [&](std::size_t i) { files_[1 + i] = open(names[i]); });
  return order;
}

std::string Source::inner_name(const Plist& file) const {
  return is_package_ ? file.path().substr(path_.size() + 1) : "";
}

std::string_view Source::obstacle_to_truetype() const {
  return "a Glyphs source cannot be marked as TrueType, so the contours keep their direction, and "
         "the build will reverse them";
}

std::vector<font::SourceOutput> Source::write(const Project& project, font::SourceTarget target,
                                              std::vector<Warning>& warnings) const {
  require(target == font::SourceTarget::in_place || target == font::SourceTarget::copy,
          "a Glyphs source keeps its kind: give -o a name with the same ending, or a folder");
  std::map<const Plist*, std::vector<spans::Replacement>> replacements;
  Losses losses;
  bool leaves_grid = false;
  for (const Layer& layer : project.layers) {
    for (const StoredGlyph& glyph : layer.glyphs) {
      if (glyph.is_changed()) {
        write_layer(glyph, version_, replacements[&layer_of(glyph).file()], losses);
        leaves_grid = leaves_grid || has_new_point_off(grid_, glyph);
      }
    }
  }
  if (losses.hints > 0) {
    warnings.push_back({Warning::Code::side_effect, fmt::format("removed {} whose nodes are gone",
                                                                counted(losses.hints, "hint"))});
  }
  if (leaves_grid) {
    warnings.push_back(
        {Warning::Code::side_effect,
         fmt::format("new points lie off the font's grid of {:g}, to which Glyphs may "
                     "round them; --digits 0 gives whole numbers",
                     grid_)});
  }
  font::SourceOutput output{path_, file_name_of(path_), is_package_, !replacements.empty()};
  if (!is_package_) {
    output.bytes = spans::replaced(files_[0]->text(), std::move(replacements[files_[0].get()]));
    return {std::move(output)};
  }
  for (auto& [file, own] : replacements) {
    output.files.emplace_back(inner_name(*file), spans::replaced(file->text(), std::move(own)));
  }
  std::ranges::sort(output.files);
  return {std::move(output)};
}

}  // namespace courbe::sources::glyphs
