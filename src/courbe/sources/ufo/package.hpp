#pragma once

#include <optional>
#include <string>
#include <vector>

#include "courbe/font/directory.hpp"
#include "courbe/font/source.hpp"
#include "courbe/sources/project.hpp"
#include "courbe/sources/ufo/archive.hpp"
#include "courbe/sources/ufo/glif.hpp"

namespace courbe::sources::ufo {

/// The key under which cu2qu and fontmake note that the outlines are TrueType's already.
inline constexpr std::string_view curve_type_key = "com.github.googlei18n.cu2qu.curve_type";

struct LayerName {
  std::string name, folder;

  [[nodiscard]] bool is_default() const { return folder == "glyphs"; }
};

/// One UFO, as a folder or zipped. Its functions throw `Error` with the name of the file in it.
class Package {
 public:
  /// Reads all but the glyphs. `zipped` are the bytes of a `.ufoz`; a folder has none.
  Package(std::string path, const std::optional<std::string>& zipped, font::Files files);

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] int version() const { return version_; }
  [[nodiscard]] bool is_zipped() const { return archive_.has_value(); }

  /// By its path from the UFO. Nothing if there is no such file.
  [[nodiscard]] std::optional<std::string> read(const std::string& file) const;
  /// The paths of all its files, from the UFO.
  [[nodiscard]] std::vector<std::string> list() const;
  /// Its archive, with these files put in. For a folder, the archive's own folder is called `name`.
  [[nodiscard]] std::string zipped(std::vector<std::pair<std::string, std::string>> changed,
                                   const std::string& name) const;

  [[nodiscard]] const std::vector<LayerName>& layers() const { return layers_; }
  /// The default layer if no name is given.
  [[nodiscard]] const LayerName& find_layer(const std::optional<std::string>& name) const;
  [[nodiscard]] Layer read_layer(const LayerName& name) const;

  Typeface typeface;  ///< the name and the metrics
  double em = 1000;
  std::vector<std::string> glyph_order;
  std::vector<std::string> unexported;     ///< the names of glyphs
  std::vector<std::string> colour_layers;  ///< those that its `lib` names

  std::vector<Sequence> sequences;

 private:
  [[nodiscard]] std::string require_file(const std::string& file) const;
  /// Calls `work` with the property list, unless there is no such file and it is not needed.
  template <class Work>
  void with_plist(const std::string& file, bool is_needed, const Work& work) const;
  void find_root();
  void read_layer_names();
  void read_info();
  void read_lib();

  std::string path_;
  font::Files files_;
  std::optional<Archive> archive_;
  std::string root_;  ///< what comes before a path from the UFO
  int version_ = 0;
  std::vector<LayerName> layers_;
  CurveType curve_type_ = CurveType::cubic;
};

}  // namespace courbe::sources::ufo
