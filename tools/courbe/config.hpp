#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "config_file.hpp"
#include "inputs.hpp"

namespace courbe::cli {

/// The settings of courbe.toml, for one kind of command.
class Config {
 public:
  enum class Part : std::uint8_t { rewrite, check };

  /// The arguments `--config` and `--no-config`.
  struct Choice {
    std::optional<std::string> file;
    bool is_off = false;

    void declare(Arguments& arguments);
  };

  /// Reads the chosen file, or else the nearest courbe.toml in the working folder or above it.
  /// Throws `Error`, with its name and the line, for a wrong key or value in any part.
  Config(const Choice& choice, Part part);

  /// The settings of the file for this input, in the order in which they count, and then `flags`.
  [[nodiscard]] std::vector<Setting> settings_for(const Input& input,
                                                  std::span<const Setting> flags) const;

  /// Of a key that holds for all files; nothing if the file does not have it.
  [[nodiscard]] std::optional<std::string> value_of(std::string_view key) const;
  /// The same for a key that names a file, from the folder of courbe.toml.
  [[nodiscard]] std::optional<std::string> path_of(std::string_view key) const;

  /// Takes out the inputs that the key `exclude` names.
  void drop_excluded(std::vector<Input>& inputs) const;

  /// For messages; empty if no file was read.
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  /// Its path from the folder of the file; empty if it lies elsewhere or is no file.
  [[nodiscard]] std::filesystem::path path_within(const Input& input) const;

  std::string name_;
  std::filesystem::path folder_;
  std::vector<ConfigSection> sections_;
  std::vector<std::string> excluded_;
};

}  // namespace courbe::cli
