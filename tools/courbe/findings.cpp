#include "findings.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <map>

#include "console.hpp"
#include "courbe/support/files.hpp"
#include "json.hpp"

namespace courbe::cli {
namespace {

/// For each level.
using Counts = std::array<std::size_t, 3>;

std::size_t& count_of(Counts& counts, Level level) {
  return counts[static_cast<std::size_t>(level)];
}

std::string line_for(const Checked& checked, const Finding& finding, bool in_colour) {
  constexpr std::array colours{36, 33, 31};
  std::string level(name_of(finding.level));
  if (in_colour) {
    level =
        fmt::format("\033[1;{}m{}\033[0m", colours[static_cast<std::size_t>(finding.level)], level);
  }
  std::string place = checked.outlines[finding.outline];
  if (finding.place) {
    place += fmt::format(", contour {}, segment {}, at ({:.6g}, {:.6g})", finding.place->contour,
                         finding.place->segment, finding.point.x + 0.0, finding.point.y + 0.0);
  }
  return fmt::format("{}: {}: {}: {} [{}]\n", printable(checked.input), level, printable(place),
                     printable(finding.message), finding.check);
}

std::string table_of(const std::map<std::string_view, Counts>& totals) {
  std::multimap<Counts, std::string_view, std::greater<>> worst_first;
  for (const auto& [check, counts] : totals) {
    worst_first.emplace(Counts{counts[2], counts[1], counts[0]}, check);
  }
  const auto row = [](const auto& name, const auto& errors, const auto& warnings,
                      const auto& notes) {
    return fmt::format("{:<20} {:>8} {:>8} {:>8}\n", name, errors, warnings, notes);
  };
  std::string text = "\n" + row("check", "error", "warning", "info");
  for (const auto& [counts, check] : worst_first) {
    text += row(check, counts[0], counts[1], counts[2]);
  }
  return text + "\n";
}

Json to_json(const Checked& checked, const Finding& finding) {
  const auto& place = finding.place;
  Json::Object members{{"check", std::string(finding.check)},
                       {"level", std::string(name_of(finding.level))},
                       {"outline", checked.outlines[finding.outline]},
                       {"contour", place ? Json(place->contour) : Json()},
                       {"segment", place ? Json(place->segment) : Json()},
                       {"point", finding.point},
                       {"value", finding.value},
                       {"threshold", finding.threshold},
                       {"message", finding.message}};
  if (finding.other) {
    members.emplace_back("other_contour", finding.other->contour);
    members.emplace_back("other_segment", finding.other->segment);
  }
  return members;
}

}  // namespace

void print_findings(std::span<const Checked> inputs, std::size_t most) {
  const bool in_colour = takes_colour(STDOUT_FILENO);
  std::map<std::string_view, Counts> totals;
  std::size_t unlisted = 0;
  std::string text;
  for (const Checked& checked : inputs) {
    std::map<std::string_view, Counts> seen;
    for (const Finding& finding : checked.findings) {
      ++count_of(totals[finding.check], finding.level);
      if (++count_of(seen[finding.check], finding.level) > most) {
        ++unlisted;
      } else {
        text += line_for(checked, finding, in_colour);
      }
    }
  }
  if (unlisted > 0) {
    text += fmt::format("... and {} smaller ones, which --all lists\n", unlisted);
  }
  write_standard_output(text + (totals.empty() ? "" : table_of(totals)) + findings_summary(inputs) +
                        '\n');
}

void print_findings_json(std::span<const Checked> inputs) {
  Json::Array files;
  for (const Checked& checked : inputs) {
    const auto finding = [&checked](std::size_t i) {
      return to_json(checked, checked.findings[i]);
    };
    Json::Object file{{"input", checked.input},
                      {"status", checked.failure ? "error" : "ok"},
                      {"outlines_checked", checked.outlines.size()},
                      {"findings", Json::Rows{checked.findings.size(), finding}},
                      {"warnings", checked.warnings}};
    if (checked.failure) {
      file.emplace_back("error", *checked.failure);
    }
    files.emplace_back(std::move(file));
  }
  print_json({{"files", std::move(files)}});
}

std::string findings_summary(std::span<const Checked> inputs) {
  Counts counts{};
  std::size_t outlines = 0;
  std::size_t failures = 0;
  for (const Checked& checked : inputs) {
    outlines += checked.outlines.size();
    failures += checked.failure ? 1 : 0;
    for (const Finding& finding : checked.findings) {
      ++count_of(counts, finding.level);
    }
  }
  return fmt::format(
      "{}, {} and {} info in {} of {}{}", counted(count_of(counts, Level::error), "error"),
      counted(count_of(counts, Level::warning), "warning"), count_of(counts, Level::info),
      counted(outlines, "outline"), counted(inputs.size() - failures, "file"),
      failures == 0 ? "" : fmt::format(" ({} more failed)", failures));
}

}  // namespace courbe::cli
