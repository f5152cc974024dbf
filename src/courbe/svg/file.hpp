#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "courbe/drawing/drawing.hpp"

namespace courbe::svg {

class Document;

struct File {
  Drawing drawing;
  std::shared_ptr<const Document> original;  ///< that the drawing was read from
};

struct ReadOptions {
  /// Style sheets outside the document hold only `@font-face` rules.
  bool assume_fonts_only = false;
};

/// Reads an SVG file, gzipped or not, in any encoding. There is an outline for each path and basic
/// shape, in document order. Throws `Error` with the line and the cause.
[[nodiscard]] File read(std::string bytes, const ReadOptions& options = {});

/// The original's bytes, unzipped, in which only the changed outlines are written anew. Requires
/// the drawing that was read with `original`, changed only by filters.
[[nodiscard]] std::string write(const Drawing& drawing, const Document& original);

/// The same document as a strict parser needs it: unzipped, in UTF-8, and with SVG's namespace and
/// every prefix declared.
[[nodiscard]] std::string self_contained(std::string bytes);

/// A new document, with a named path for each placement of each outline.
[[nodiscard]] std::string write(const Drawing& drawing);

}  // namespace courbe::svg
