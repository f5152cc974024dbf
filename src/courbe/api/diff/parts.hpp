#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "courbe/svg/document/document.hpp"

namespace courbe::api {

struct Part {
  std::string document;        ///< shows just the part
  bool has_own_units = false;  ///< it has a view box, so the file's tolerance does not suit it
  bool is_picture = false;     ///< it is a symbol, or a shape or group among the definitions
};

/// What a document defines for others to show by id: the symbols that it does not use itself and,
/// in a *library*, which paints nothing, its other definitions too.
class Parts {
 public:
  /// Requires a result of `svg::self_contained`.
  Parts(const std::string& text, bool is_library);

  [[nodiscard]] std::vector<std::string> ids() const;
  /// Any thread may call this.
  [[nodiscard]] std::optional<Part> find(const std::string& id) const;

 private:
  mutable svg::Document document_;  ///< without the parts that nothing in it needs
  mutable std::mutex mutex_;
  std::map<std::string, svg::NodeId> parts_;
  std::set<svg::NodeId> left_out_;
  std::set<svg::NodeId> at_top_;       ///< the children of the root, as they were read
  svg::NodeId sample_ = svg::no_node;  ///< the element that shows a part
};

}  // namespace courbe::api
