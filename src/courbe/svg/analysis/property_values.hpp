#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "courbe/svg/analysis/facts.hpp"

namespace courbe::svg::passes {

/// Reads the values of `respelled_properties`, each different text once.
class PropertyValues {
 public:
  struct Value {
    std::string_view text;     ///< its shortest spelling if it is surely valid; else empty
    bool is_absolute = false;  ///< it means the same on any element
  };

  explicit PropertyValues(Document& document)
      : document_(document), known_(respelled_properties().size()) {}

  /// `text` must live as long as the document.
  [[nodiscard]] Value read(const PropertyInfo& info, std::string_view text);

  /// The value in its shortest spelling if it is sure: valid, and the same on any element. Else
  /// empty.
  [[nodiscard]] std::string_view sure(const PropertyInfo& info, std::string_view text,
                                      const DocumentFacts& facts);

 private:
  Document& document_;
  std::vector<std::unordered_map<std::string_view, Value>> known_;
};

}  // namespace courbe::svg::passes
