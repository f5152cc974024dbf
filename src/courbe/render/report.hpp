#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include "courbe/drawing/drawing.hpp"
#include "courbe/inspect/finding.hpp"

// The findings of `check` as one HTML page that needs no other file.
namespace courbe::render {

/// What the page says of one input. Once it is made, the drawing is no longer needed.
struct ReportPart {
  std::string input;
  std::string html;
  std::size_t outlines = 0, faulty_outlines = 0;
  std::map<std::string_view, std::array<std::size_t, 3>> counts;  ///< by check, and by level
  bool has_failed = false;
};

/// `findings` are in the order that `check` gives them. `json` has them too, for the page to filter
/// them by master and save them as a baseline; see `api::baseline_choices`.
[[nodiscard]] ReportPart report_part(std::string input, const Drawing& drawing,
                                     std::span<const Finding> findings, std::string_view json = "");
[[nodiscard]] ReportPart failed_report_part(std::string input, std::string_view cause);

[[nodiscard]] std::string report_page(std::span<const ReportPart> parts);

}  // namespace courbe::render
