#pragma once

#include <string>
#include <string_view>

namespace courbe::render {

/// The page of `diff`, which needs no other file. `json` is what `api::diff_report` describes.
[[nodiscard]] std::string diff_page(std::string_view old_name, std::string_view new_name,
                                    std::string_view json);

}  // namespace courbe::render
