#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace courbe::svg {

/// A part of a text, as a view into it, and what takes its place.
struct Replacement {
  std::string_view part;
  std::string text;
};

/// Replacements in one text or in several. Of two that overlap, the first is made.
class Replacements {
 public:
  explicit Replacements(std::vector<Replacement> all);

  /// With those made that lie in this text.
  [[nodiscard]] std::string applied_to(std::string_view text) const;

 private:
  std::vector<Replacement> all_;  ///< in the order of their addresses
};

}  // namespace courbe::svg
