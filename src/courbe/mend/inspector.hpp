#pragma once

#include <deque>
#include <initializer_list>
#include <map>
#include <vector>

#include "courbe/inspect/checks/rules.hpp"
#include "courbe/mend/working_copy.hpp"

namespace courbe::mending {

/// Runs checks on trial paths for one outline, in the outline's own units.
class Inspector {
 public:
  using Check = void (*)(checks::Subject&);

  Inspector(const Drawing& drawing, std::span<const Outline* const> masters);

  [[nodiscard]] checks::Subject subject(const Path& path) const {
    return {drawing_, outline_, path, limits_, vouched_};
  }
  checks::Subject& add_subject(std::deque<checks::Subject>& subjects, const Path& path) const {
    return subjects.emplace_back(drawing_, outline_, path, limits_, vouched_);
  }
  [[nodiscard]] std::vector<Finding> find(const Path& path,
                                          std::initializer_list<Check> checks) const;

  [[nodiscard]] const checks::Limits& limits() const { return limits_; }
  /// Null unless it is a glyph.
  [[nodiscard]] const Typeface* typeface() const {
    return outline_.glyph && drawing_.typeface ? &*drawing_.typeface : nullptr;
  }
  [[nodiscard]] const Outline& outline() const { return outline_; }
  /// Null unless the master is a font source's.
  [[nodiscard]] const GlyphSource* source(std::size_t master) const { return sources_[master]; }
  /// An open contour of a glyph is a draft or a fault, and which is for its designer to say.
  [[nodiscard]] bool may_change(const Contour& contour) const {
    return contour.closed() || typeface() == nullptr;
  }
  /// Whether the outline's own axes are those of the page.
  [[nodiscard]] bool is_upright() const;

  /// Call it once contours have been removed, and so have other numbers.
  void forget_components();

 private:
  const Drawing& drawing_;
  Outline outline_;  ///< without its path
  checks::Limits limits_;
  std::vector<bool> vouched_;
  std::vector<const GlyphSource*> sources_;
};

/// All the masters of a working copy as `check` would see them, and so with the same levels. It
/// lasts until the copy changes.
class Inspection {
 public:
  Inspection(const Inspector& inspector, const WorkingCopy& copy);

  [[nodiscard]] std::size_t masters() const { return subjects_.size(); }
  [[nodiscard]] const checks::Subject& subject(std::size_t master) const {
    return subjects_[master];
  }

  /// The warnings in one master, in the contours that may be changed.
  [[nodiscard]] std::vector<Finding> warnings(std::size_t master, Inspector::Check check);

  /// For each contour that has any, the segments at which every master has a finding, and one at
  /// least a warning. Requires compatible masters.
  [[nodiscard]] std::map<std::uint32_t, std::vector<bool>> warned_in_all(Inspector::Check check);

 private:
  [[nodiscard]] std::vector<Finding> find(std::size_t master, Inspector::Check check);

  const Inspector& inspector_;
  std::deque<GlyphSource> sources_;
  std::deque<checks::Subject> subjects_;
  std::vector<checks::Subject*> siblings_;
};

}  // namespace courbe::mending
