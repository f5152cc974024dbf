#pragma once

#include <initializer_list>
#include <vector>

#include "courbe/inspect/checks/rules.hpp"

namespace courbe::mending {

/// Runs checks on trial paths for one outline, in the outline's own units.
class Inspector {
 public:
  using Check = void (*)(checks::Subject&);

  Inspector(const Drawing& drawing, const Outline& outline);

  [[nodiscard]] checks::Subject subject(const Path& path) const {
    return {drawing_, outline_, path, limits_, vouched_};
  }
  [[nodiscard]] std::vector<Finding> find(const Path& path,
                                          std::initializer_list<Check> checks) const;

  [[nodiscard]] const checks::Limits& limits() const { return limits_; }
  /// Null unless it is a glyph.
  [[nodiscard]] const Typeface* typeface() const {
    return outline_.glyph && drawing_.typeface ? &*drawing_.typeface : nullptr;
  }
  [[nodiscard]] const Outline& outline() const { return outline_; }
  /// Whether the outline's own axes are those of the page.
  [[nodiscard]] bool is_upright() const;

  /// Call it once contours have been removed, and so have other numbers.
  void forget_components();

 private:
  const Drawing& drawing_;
  Outline outline_;  ///< without its path
  checks::Limits limits_;
  std::vector<bool> vouched_;
};

}  // namespace courbe::mending
