#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace courbe::svg {

/// Changes that the user asks for. They may change the picture, and so are made before all else.
/// Making them twice is the same as making them once.
struct Edits {
  struct AttributePattern {
    std::string element;  ///< a glob, in which `svg` is only the root
    std::string name;     ///< a glob
  };
  struct RootAttribute {
    std::string name, value;
  };

  std::vector<std::string> removed_elements;  ///< globs
  std::vector<AttributePattern> removed_attributes;
  /// A drawing of one colour is painted with `currentColor` instead.
  bool uses_current_colour = false;
  std::vector<RootAttribute> root_attributes;  ///< each name stands once

  [[nodiscard]] bool removes() const {
    return !removed_elements.empty() || !removed_attributes.empty();
  }

  [[nodiscard]] bool empty() const {
    return !removes() && !uses_current_colour && root_attributes.empty();
  }

  [[nodiscard]] bool sets(std::string_view name) const;

  // These read what a user writes, and throw `Error` if that is malformed.

  void remove_element(std::string_view glob);
  /// Takes `GLOB` or `ELEMENT/GLOB`.
  void remove_attribute(std::string_view pattern);
  /// Takes `NAME=VALUE`, which replaces an earlier value of that name.
  void set(std::string_view assignment);
};

}  // namespace courbe::svg
