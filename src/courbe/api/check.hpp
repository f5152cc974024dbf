#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "courbe/api/formats.hpp"
#include "courbe/api/json.hpp"
#include "courbe/chain/chain.hpp"
#include "courbe/inspect/check.hpp"

namespace courbe::api {

struct CheckResult : Outcome {
  std::vector<std::string> outlines;    ///< their names
  std::vector<Finding> findings;        ///< the worst first
  std::optional<std::size_t> accepted;  ///< how many more a baseline has taken out
  std::vector<char32_t> characters;     ///< for each outline, its first code point or 0

  /// Such as "U+4E00"; empty if the outline stands for no character.
  [[nodiscard]] std::string character_of(std::size_t outline) const;
};

/// Findings that are known and accepted, so that only new ones are reported.
class Baseline {
 public:
  /// Reads the JSON of an earlier check. Throws `Error` for any other text.
  explicit Baseline(std::string_view json);

  /// Takes out as many findings as the baseline has of the same check and level, in an outline of
  /// the same name; those at its points first. If it covers several inputs, the one with this
  /// input's name counts, or else those with its file name.
  void take_out(CheckResult& result) const;

 private:
  using Key = std::tuple<std::string, std::string, std::string>;  ///< outline, check, level
  struct File {
    std::string input;
    std::multimap<Key, Point> findings;
  };

  std::vector<File> files_;
};

struct CheckJobOptions {
  Chain chain;  ///< runs first; its default tolerance is the page's plain one
  CheckOptions checks;
  std::optional<Baseline> baseline;
  std::function<void()> on_progress;  ///< called after each outline, from any thread
};

/// Leaves the source as the chain has made it, for pictures of the findings.
[[nodiscard]] CheckResult check(Source& source, const CheckJobOptions& options = {});

[[nodiscard]] Json to_json(const CheckResult& result);

}  // namespace courbe::api
