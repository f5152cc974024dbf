#pragma once

namespace courbe {

/// Set in the WebAssembly module, which reads no font and writes no DXF. The code for those is then
/// unreachable, and the linker leaves it out.
#ifdef COURBE_SVG_ONLY
inline constexpr bool is_svg_only = true;
#else
inline constexpr bool is_svg_only = false;
#endif

}  // namespace courbe
