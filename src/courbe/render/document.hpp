#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "courbe/geometry/box.hpp"

struct _cairo;

namespace courbe::render {

/// An SVG document in librsvg's hands. It has no base URI, so it can load no file or URL.
class Document {
 public:
  /// `view` is what to show if it states no size. Throws `Error` if librsvg is missing, or refuses
  /// the document.
  Document(std::string_view svg, const Box& view);

  /// In pixels, if it states its width and height.
  [[nodiscard]] std::optional<Point> stated_size() const;

  /// The box of all that a document with no size and no view box paints; empty if that is nothing.
  [[nodiscard]] Box ink() const;

  /// Fits the document into `box`.
  void paint(_cairo* context, const Box& box) const;

 private:
  std::shared_ptr<void> handle_;
  Box view_;
};

}  // namespace courbe::render
