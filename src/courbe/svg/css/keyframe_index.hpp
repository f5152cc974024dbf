#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "courbe/svg/css/css.hpp"

namespace courbe::svg {

/// The `@keyframes` of a sheet by their names. Those that repeat an earlier one are left out.
class KeyframeIndex {
 public:
  explicit KeyframeIndex(const Sheet& sheet);

  /// Those that a value of `animation` or `animation-name` may run.
  [[nodiscard]] std::vector<const Keyframes*> named_in(std::string_view value) const;

 private:
  std::vector<const Keyframes*> all_;
  std::unordered_map<std::string_view, std::vector<const Keyframes*>> by_name_;
};

}  // namespace courbe::svg
