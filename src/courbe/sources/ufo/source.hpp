#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "courbe/sources/project.hpp"
#include "courbe/sources/ufo/designspace.hpp"
#include "courbe/sources/ufo/package.hpp"

namespace courbe::sources::ufo {

/// Where a layer of a project lies.
struct LayerPlace : LayerName {
  std::size_t package = 0;
};

/// A designspace with its UFOs, one UFO, or one `.glif` file.
class Source : public Format {
 public:
  /// Reads it into `project`. See `Family::Family`.
  Source(font::SourceKind kind, std::string path, std::string bytes, font::Files files,
         const font::Selection& selection, Project& project);

  void open_colour_layers(Project& project) override;
  [[nodiscard]] std::string_view obstacle_to_truetype() const override;
  [[nodiscard]] std::vector<font::SourceOutput> write(
      const Project& project, font::SourceTarget target,
      std::vector<Warning>& warnings) const override;

 private:
  void open_designspace(Project& project, std::string bytes, const font::Selection& selection);
  void open_single(Project& project, std::string bytes, const font::Selection& selection);
  [[nodiscard]] std::unique_ptr<Project> open_colour_layer(const Project& project,
                                                           const std::string& name);
  std::size_t use_package(const std::string& file);
  std::size_t use_layer(Project& project, std::size_t package,
                        const std::optional<std::string>& name);

  [[nodiscard]] font::SourceOutput package_output(std::size_t index, bool zips) const;
  [[nodiscard]] std::vector<font::SourceOutput> designspace_outputs(
      bool is_copy, std::vector<Warning>& warnings) const;

  font::SourceKind kind_;
  std::string path_;
  font::Files files_;
  std::string zipped_;  ///< the bytes of a `.ufoz`
  std::optional<DesignspaceFile> designspace_;
  std::vector<Package> packages_;             ///< none for a lone glyph
  std::vector<std::size_t> source_packages_;  ///< for each source of the designspace
  /// For each layer of the project and of its colour layers.
  std::map<const Project*, std::vector<LayerPlace>> places_;
};

}  // namespace courbe::sources::ufo
