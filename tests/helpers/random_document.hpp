#pragma once

#include <cstdint>
#include <string>

namespace courbe::test {

/// An SVG file, 100 units wide, of nested groups, transforms, paint, strokes, style rules and
/// references. The same seed gives the same file.
[[nodiscard]] std::string random_document(std::uint32_t seed);

}  // namespace courbe::test
