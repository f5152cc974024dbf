#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/api/formats.hpp"
#include "courbe/api/options.hpp"
#include "courbe/chain/chain.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/support/error.hpp"

namespace courbe::bindings {

/// Without `.`, `..` and a slash at the end.
[[nodiscard]] std::string tidied(const std::string& path);

/// The text of an SVG file in any encoding, zipped or not, as UTF-8 that declares no other.
[[nodiscard]] std::string text_of(std::string bytes);

/// A job and its options. They have the names of the command's flags, and values as it takes them.
/// An option that the job does not use is passed over: the packages check the names.
class Request {
 public:
  explicit Request(std::vector<std::string> arguments);

  [[nodiscard]] const std::string& job() const { return job_; }

  /// Calls `take` with each value of an option, and names the option in any `Error`.
  void for_each(std::string_view name, const std::function<void(const std::string&)>& take) const;

  /// Leaves `value` as it is if the option is not given.
  template <class Value>
  void read(std::string_view name, Value& value, Range range = {}) const {
    for_each(name, [&](const std::string& text) { read_option(text, range, value); });
  }

  /// The last value of an option; empty if it is not given.
  [[nodiscard]] std::string text(std::string_view name) const;

  template <class Options>
  [[nodiscard]] Options read(const api::OptionTable<Options>& table) const {
    return table.read(options_);
  }

  /// Takes out the next input, with the glyphs that the options select. An input is the option
  /// `name`, followed by `bytes` for a file, `string` for what has been decoded already, or `path`.
  /// The first two are path data too if they begin as it does. With `file` in place of `bytes`, the
  /// name is a real one, from which a designspace finds its masters. `folder` stands for a source
  /// that is a folder. If pairs of `member` and `content` are given, they are
  /// the paths and bytes of all the files that there are.
  [[nodiscard]] api::Input take_input();

 private:
  [[nodiscard]] font::Files take_members();

  std::string job_;
  std::vector<Setting> options_;
};

}  // namespace courbe::bindings
