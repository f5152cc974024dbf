#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "courbe/font/font.hpp"

// Which inputs the command line names.
namespace courbe::cli {

struct Input {
  enum class Kind : std::uint8_t { file, standard_input, path_data };

  Kind kind = Kind::file;
  std::string name;                ///< for messages; a file's path
  std::filesystem::path relative;  ///< where its result goes in an output folder
  std::string path_data;
  font::Selection selection;  ///< counts if it is a font
};

/// Whether a file found in a folder is wanted, given its extension in lower case, with the dot.
using WantedExtension = bool (*)(const std::string&);

[[nodiscard]] bool is_svg_extension(const std::string& extension);
[[nodiscard]] bool is_font_extension(const std::string& extension);
/// SVG or a font.
[[nodiscard]] bool is_drawing_extension(const std::string& extension);

/// The extension in lower case, with the dot.
[[nodiscard]] std::string extension_of(const std::filesystem::path& file);

/// The arguments `IN...` and `--path`, and those that select in a font.
class InputList {
 public:
  void declare(Arguments& arguments, const std::string& help);

  /// The inputs, with each folder replaced by its wanted files, in order of name. Files under
  /// `skipped` are passed over. Throws `Error` if there are none.
  [[nodiscard]] std::vector<Input> expand(WantedExtension wanted,
                                          const std::optional<std::string>& skipped = {}) const;

  /// Whether results need a folder: there are several inputs, or a folder.
  [[nodiscard]] bool is_batch() const;

 private:
  std::vector<std::string> names_;
  std::vector<std::string> path_data_;
  font::Selection selection_;
};

}  // namespace courbe::cli
