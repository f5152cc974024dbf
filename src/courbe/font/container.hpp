#pragma once

#include <cstddef>
#include <string_view>

// What the headers of a font file say, before FreeType sees it.
namespace courbe::font::detail {

/// Big-endian; 0 past the end.
[[nodiscard]] std::size_t number_at(std::string_view bytes, std::size_t offset, std::size_t size);

/// A Type 1 font may be text, to which an editor has added a byte order mark.
[[nodiscard]] std::string_view without_mark(std::string_view bytes);

/// How long the file says that it is, or 0. FreeType passes over tables that are cut short.
[[nodiscard]] std::size_t stated_size(std::string_view bytes, std::size_t face);

/// An OpenType table where it lies in the file. Empty if there is none, or the file is packed.
[[nodiscard]] std::string_view stored_table(std::string_view bytes, std::size_t face,
                                            std::string_view tag);

}  // namespace courbe::font::detail
