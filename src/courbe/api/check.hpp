#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/api/formats.hpp"
#include "courbe/api/json.hpp"
#include "courbe/chain/chain.hpp"
#include "courbe/inspect/check.hpp"

namespace courbe::api {

/// A finding as a baseline records it.
struct KnownFinding {
  std::string outline, check;
  Level level = Level::warning;
  std::optional<SegmentIndex> place;
  std::optional<std::uint32_t> other_contour;
  Point point;
  std::optional<Point> offset;  ///< unset in a baseline of the first release
  double value = 0;
  std::string message;
  std::map<std::string, double> location;
  std::vector<std::string> masters;
  bool is_in_every_master = false;
};

struct CheckResult : Outcome {
  /// Their names, and after them the font's own if a finding is no one outline's.
  std::vector<std::string> outlines;
  std::vector<Finding> findings;           ///< the worst first
  std::optional<std::size_t> accepted;     ///< how many more a baseline has taken out
  std::vector<char32_t> characters;        ///< for each outline, its first code point or 0
  std::vector<KnownFinding> gone;          ///< what the baseline has and the input does not
  std::vector<Finding> accepted_findings;  ///< those that `accepted` counts
  std::size_t outlines_checked = 0;
  double page_size = 1;  ///< the em, or the page's longer side

  /// Such as "U+4E00"; empty if the outline stands for no character.
  [[nodiscard]] std::string character_of(std::size_t outline) const;
};

/// Findings that are known and accepted, so that only new ones are reported.
class Baseline {
 public:
  /// Reads the JSON of an earlier check. Throws `Error` for any other text.
  explicit Baseline(std::string_view json);

  /// Takes out each finding that is a fault of the baseline's and has not grown much worse, and
  /// lists the faults that are left over as `gone`. docs/checks.md gives the rules. If the baseline
  /// covers several inputs, the one with this input's name counts, or else those with its file
  /// name.
  void take_out(CheckResult& result) const;

 private:
  struct File {
    std::string input;
    std::vector<KnownFinding> findings;
  };

  std::vector<File> files_;
};

struct CheckJobOptions {
  Chain chain;  ///< runs first; its default tolerance is the page's plain one
  CheckOptions checks;
  std::optional<Baseline> baseline;
  std::function<void()> on_progress;  ///< called after each outline, from any thread
  bool has_every_glyph = true;        ///< else a glyph that only the baseline has may still exist
};

/// Leaves the source as the chain has made it, for pictures of the findings.
[[nodiscard]] CheckResult check(Source& source, const CheckJobOptions& options = {});

[[nodiscard]] Json to_json(const CheckResult& result);

/// What a page needs to save a baseline: `input`, `findings`, and those that were `accepted`.
[[nodiscard]] Json::Object baseline_choices(const CheckResult& result);

}  // namespace courbe::api
