#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace courbe::test {

struct Outcome {
  int status = 0;  ///< 128 plus the signal, if one ended it
  std::string out, err;
};

/// Runs a program from the search path, with no shell between.
Outcome run_program(const std::vector<std::string>& words, std::string_view input = "");
Outcome run_courbe(std::vector<std::string> arguments, std::string_view input = "");

[[nodiscard]] std::string courbe_executable();
/// A path from the top of the source tree.
[[nodiscard]] std::string source_file(std::string_view name);
[[nodiscard]] std::string fixture(std::string_view name);

/// A new folder, removed with all in it at the end of the test.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] std::string operator/(std::string_view name) const;
  /// Returns the file's path.
  std::string write(std::string_view name, std::string_view bytes) const;

 private:
  std::filesystem::path folder_;
};

[[nodiscard]] inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace courbe::test
