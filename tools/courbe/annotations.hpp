#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "arguments.hpp"
#include "courbe/api/json.hpp"
#include "courbe/inspect/finding.hpp"

// Reports for the services that show a remark beside a line of a file.
namespace courbe::cli {

enum class ReportFormat : std::uint8_t { text, github, sarif };

/// Throws `Error` for an unknown name.
[[nodiscard]] ReportFormat parse_report_format(std::string_view name);

void declare_report_format(Arguments& arguments, const std::string& help,
                           std::optional<ReportFormat>& format);

struct Annotation {
  std::string file;
  std::optional<std::size_t> line;  ///< unset in a file that has no lines, such as a font
  Level level = Level::error;
  std::string rule;
  std::string rule_summary;
  std::string message;
};

/// For an input that has a `failure`.
[[nodiscard]] Annotation failure_annotation(const api::Outcome& outcome);

/// Writes workflow commands of GitHub Actions, or a log of SARIF 2.1.0, to standard output.
void print_annotations(std::span<const Annotation> annotations, ReportFormat format);

}  // namespace courbe::cli
