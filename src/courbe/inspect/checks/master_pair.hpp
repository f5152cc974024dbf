#pragma once

#include <optional>
#include <string>
#include <vector>

#include "courbe/inspect/checks/subject.hpp"
#include "courbe/interpolate/match.hpp"

namespace courbe::checks {

/// A master's name if it has one, with its position.
[[nodiscard]] std::string label_of(const Master& master);

/// Two neighbouring masters of a glyph under examination, and what the checks have found of them.
class MasterPair {
 public:
  struct Side {
    const Master& master;
    const Subject& subject;

    /// Its contours that are no component's.
    [[nodiscard]] std::span<const Contour> own_contours() const;
  };

  MasterPair(Side one, Side other);

  Side first, second;

  [[nodiscard]] const Limits& limits() const { return first.subject.limits(); }
  /// Such as "wght=400 and wght=900".
  [[nodiscard]] std::string names() const;

  /// The best order of the second's own contours and then its components, if it is clearly better
  /// than the one that they have.
  [[nodiscard]] const std::optional<OrderMatch>& better_order() const { return better_order_; }

  /// An own contour of the first master, with the one of the second that belongs to it.
  struct Partners {
    std::uint32_t first, second;
    std::optional<StartMatch> better_start;  ///< set if it is clearly better
  };
  [[nodiscard]] const std::vector<Partners>& partners() const { return partners_; }

  /// Whether the contours belong together as they are.
  [[nodiscard]] bool is_sound(const Partners& both) const;
  /// Whether all do.
  [[nodiscard]] bool is_sound() const;

  /// The glyph half-way between the two; its path is empty if they cannot be blended.
  [[nodiscard]] const Master& middle();

  /// Records a finding, with the two masters, as being at the second or half-way.
  void report(Finding finding, bool is_half_way = false);

  std::vector<Finding> findings;

 private:
  std::optional<OrderMatch> better_order_;
  std::vector<Partners> partners_;
  std::optional<Master> middle_;
  std::shared_ptr<const FindingView> view_of_second_, view_of_middle_;
};

}  // namespace courbe::checks
