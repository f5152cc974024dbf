#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "courbe/api/options.hpp"

namespace CLI {
class App;
}

namespace courbe::cli {

enum class Status : int { done = 0, found_fault = 1, failed = 2 };

/// Declares what a command takes. It stands between the commands and CLI11, which is slow to
/// compile. `names` is as in "-o,--output", or a word in capitals for a positional argument.
class Arguments {
 public:
  explicit Arguments(CLI::App& app) : app_(app) {}

  void flag(const std::string& names, bool& value, const std::string& help);

  /// A flag that other tools need and that changes nothing here. The help leaves it out.
  void accept(const std::string& names);

  /// `read` gets each value in turn, and throws `Error` for a bad one. `placeholder` is the word
  /// for the value in the help.
  void option(const std::string& names, const std::string& placeholder, const std::string& help,
              const std::function<void(const std::string&)>& read);
  void option(const std::string& names, const std::string& placeholder, const std::string& help,
              std::optional<std::string>& value);
  void option(const std::string& names, const std::string& placeholder, const std::string& help,
              std::vector<std::string>& values);

  /// Declares the options of a job. What is given for them is added to `settings`.
  void options(std::span<const api::OptionInfo> all, std::vector<Setting>& settings);

  /// Takes the next argument that is no option, whole even if it is a list in brackets.
  void positional(const std::string& name, const std::string& help,
                  std::optional<std::string>& value);
  /// Takes all the arguments that are no option.
  void positional(const std::string& name, const std::string& help,
                  std::vector<std::string>& values);

 private:
  CLI::App& app_;
};

struct Command {
  std::string name;
  std::string summary;
  std::string examples;  ///< command lines, one to a line
  /// Declares the arguments, and returns what to run once they are read. That may throw `Error`.
  std::function<std::function<Status()>(Arguments&)> declare;
};

/// Such as "1.2.0".
[[nodiscard]] std::string_view version();

/// Reads the command line and runs the command that it names, or prints help or an error.
[[nodiscard]] Status run_command_line(std::span<const Command> commands, int argc, char** argv);

}  // namespace courbe::cli
