#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/inspect/finding.hpp"

// Finds the faults of glyphs and SVG paths. docs/checks.md gives each rule.
namespace courbe {

struct CheckHelp {
  std::string_view name;
  std::string_view summary;
  bool by_default = true;
};

struct ThresholdHelp {
  std::string_view name;  ///< a check's, or that with a suffix if it has several
  std::string default_value;
  std::string_view summary;
};

[[nodiscard]] std::vector<CheckHelp> standard_checks();
[[nodiscard]] std::vector<ThresholdHelp> standard_thresholds();

/// Which checks run, and with which thresholds. Each function throws `Error` for an unknown name or
/// a bad value.
class CheckOptions {
 public:
  /// Runs this check, and from now on none by default.
  void only(std::string_view check);
  /// Runs this check as well, if it does not run by default.
  void also(std::string_view check);
  void skip(std::string_view check);

  /// A length is in page units, or is a percentage of the page's size; an area is in square page
  /// units; an angle is in degrees.
  void set_threshold(std::string_view name, std::string_view value);

  [[nodiscard]] bool runs(const CheckHelp& check) const;

  struct Value {
    double amount = 0;
    bool is_share = false;  ///< of the page's size
  };
  /// Nothing if it has not been set.
  [[nodiscard]] std::optional<Value> threshold(std::string_view name) const;

 private:
  bool runs_defaults_ = true;
  std::vector<std::string> added_, skipped_;
  std::map<std::string, Value, std::less<>> thresholds_;
};

/// The findings of all outlines, by falling level and then by falling size. A fault inside a
/// component is reported once: on its own glyph, or on the first that uses it if the drawing does
/// not have that.
///
/// A variable font is checked in every master and half-way between them, unless it was read at a
/// chosen position.
///
/// Runs on all threads, and from them calls `on_progress` after each outline.
[[nodiscard]] std::vector<Finding> check(const Drawing& drawing, const CheckOptions& options = {},
                                         const std::function<void()>& on_progress = {});

/// The findings of a font source that are no one glyph's, such as two masters at one position. The
/// `outline` of each is the number of the drawing's outlines.
[[nodiscard]] std::vector<Finding> check_family(const Drawing& drawing,
                                                const CheckOptions& options = {});

}  // namespace courbe
