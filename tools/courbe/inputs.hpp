#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "courbe/api/formats.hpp"
#include "file_states.hpp"

// Which inputs the command line names.
namespace courbe::cli {

struct Input {
  enum class Kind : std::uint8_t { file, standard_input, path_data };

  Kind kind = Kind::file;
  std::string name;                ///< for messages; a file's path
  std::filesystem::path relative;  ///< where its result goes in an output folder
  std::string path_data;
  font::Selection selection;  ///< counts if it is a font

  /// Throws `Error` with the cause, without the name.
  [[nodiscard]] api::Input read() const;
  /// The same, and notes in `files` each file that is read for it, now or through the result.
  [[nodiscard]] api::Input read(FilesRead& files) const;
  /// Of the file that it is, or that standard input comes from.
  [[nodiscard]] std::optional<FileIdentity> identity() const;
  /// The UFOs that it is or names, by their real paths.
  [[nodiscard]] std::set<std::filesystem::path> ufos() const;
};

/// Which files of a folder are taken.
enum class Wanted : std::uint8_t { svg, drawings };

/// The arguments `IN...`, `--path` and `--exclude`, and those that select in a font.
class InputList {
 public:
  void declare(Arguments& arguments, const std::string& help);

  /// The inputs, with each folder replaced by its wanted files, in order of name. Files under
  /// `skipped` are passed over. Throws `Error` if there are none.
  [[nodiscard]] std::vector<Input> expand(Wanted wanted,
                                          const std::optional<std::string>& skipped = {}) const;

  /// Whether results need a folder: there are several inputs, or a folder.
  [[nodiscard]] bool is_batch() const;

  [[nodiscard]] bool is_two_folders() const;
  /// As the user has given it.
  [[nodiscard]] const std::string& name(std::size_t index) const { return names_.at(index); }
  /// The drawings in one of two folders, but for those in the other.
  [[nodiscard]] std::vector<Input> expand_folder(std::size_t index) const;

 private:
  struct Walk;

  [[nodiscard]] font::Selection selection() const {
    return api::selection_options().read(selecting_, "--");
  }
  [[nodiscard]] bool is_excluded(const std::filesystem::path& relative) const;
  void add_folder(const Walk& walk, const std::filesystem::path& below,
                  std::vector<Input>& inputs) const;

  std::vector<std::string> names_;
  std::vector<std::string> path_data_;
  std::vector<std::string> excluded_;
  std::vector<Setting> selecting_;
};

}  // namespace courbe::cli
