#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "courbe/api/diff.hpp"

// What has changed between two fonts, sources, drawings or folders of them, as one HTML page.
namespace courbe::api {

/// What the page says of one file. Once it is made, the sources are no longer needed.
struct DiffReportPart {
  /// A glyph, or a whole file.
  struct Entry {
    double size = 0;  ///< of the change, as a share of the em or the page
    Json::Object members;
  };

  std::string name;
  std::vector<std::string> notes;
  Json::Array axes{Json::Array{}, Json::Array{}};  ///< of the old font and of the new
  Json heights;                                    ///< of a font's baseline and metrics
  std::vector<Entry> entries;
};

[[nodiscard]] DiffReportPart diff_report_part(std::string name, const DiffResult& result);
/// For a file that only one folder has.
[[nodiscard]] DiffReportPart lone_report_part(std::string name, const Source& source, bool is_new);
[[nodiscard]] DiffReportPart failed_diff_report_part(std::string name, std::string_view cause);

/// The page's data are `files`, with the members of each part, and the `entries` of all, the
/// largest first. Throws `Error` in a build without `courbe::render`.
[[nodiscard]] std::string diff_report(std::string_view old_name, std::string_view new_name,
                                      std::vector<DiffReportPart> parts);

}  // namespace courbe::api
