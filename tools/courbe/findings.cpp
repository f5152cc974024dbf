#include "findings.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <map>

#include "console.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/support/files.hpp"

namespace courbe::cli {
namespace {

/// For each level.
using Counts = std::array<std::size_t, 3>;

std::size_t& count_of(Counts& counts, Level level) {
  return counts[static_cast<std::size_t>(level)];
}

std::string place_text(const std::optional<SegmentIndex>& place, Point point) {
  return place ? fmt::format(", contour {}, segment {}, at ({:.6g}, {:.6g})", place->contour,
                             place->segment, point.x + 0.0, point.y + 0.0)
               : "";
}

/// Such as "a, contour 0, segment 2, at (10, 20): the message".
std::string description_of(const api::CheckResult& checked, const Finding& finding) {
  std::string place = checked.outlines[finding.outline];
  // A glyph without a name is known only by its character.
  if (const std::string character = checked.character_of(finding.outline);
      !character.empty() &&
      (place.starts_with("gid") || place.starts_with("cid") || place.starts_with("glyph"))) {
    place += " (" + character + ")";
  }
  return place + place_text(finding.place, finding.point) + ": " + finding.message;
}

std::string line_for(const api::CheckResult& checked, const Finding& finding, bool in_colour) {
  constexpr std::array colours{36, 33, 31};
  std::string level(name_of(finding.level));
  if (in_colour) {
    level =
        fmt::format("\033[1;{}m{}\033[0m", colours[static_cast<std::size_t>(finding.level)], level);
  }
  const std::string source =
      finding.source ? fmt::format("{}:{}: ", finding.source->file, finding.source->line) : "";
  return fmt::format("  {}{}: {} [{}]\n", printable(source), level,
                     printable(description_of(checked, finding)), finding.check);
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

}  // namespace

void print_findings(std::span<const api::CheckResult> inputs, bool all) {
  const bool in_colour = takes_colour(STDOUT_FILENO);
  std::map<std::string_view, Counts> totals;
  std::size_t unlisted = 0;
  const auto is_listed = [&](Level level) {
    unlisted += all || level > Level::info ? 0 : 1;
    return all || level > Level::info;
  };
  std::string text;
  for (const api::CheckResult& checked : inputs) {
    std::string lines;
    for (const Finding& finding : checked.findings) {
      ++count_of(totals[finding.check], finding.level);
      lines += is_listed(finding.level) ? line_for(checked, finding, in_colour) : "";
    }
    for (const api::KnownFinding& known : checked.gone) {
      if (is_listed(known.level)) {
        lines += fmt::format("  gone: {}{}: {} [{}]\n", printable(known.outline),
                             place_text(known.place, known.point), printable(known.message),
                             printable(known.check));
      }
    }
    text += lines.empty() ? "" : printable(checked.input) + '\n' + lines;
  }
  if (unlisted > 0) {
    text += fmt::format("--all lists {} more, of the level info\n", unlisted);
  }
  write_standard_output(text + (totals.empty() ? "" : table_of(totals)) + findings_summary(inputs) +
                        '\n');
}

std::vector<Annotation> annotations_of(const api::CheckResult& checked,
                                       std::span<const std::optional<std::size_t>> lines,
                                       bool all) {
  if (checked.failure) {
    return {failure_annotation(checked)};
  }
  static const std::vector<CheckHelp> checks = standard_checks();
  std::vector<Annotation> annotations;
  for (const Finding& finding : checked.findings) {
    if (!all && finding.level == Level::info) {
      continue;
    }
    const auto help = std::ranges::find(checks, finding.check, &CheckHelp::name);
    Annotation& one = annotations.emplace_back(Annotation{
        checked.input, finding.outline < lines.size() ? lines[finding.outline] : std::nullopt,
        finding.level, std::string(finding.check),
        std::string(help != checks.end() ? help->summary : finding.check),
        description_of(checked, finding)});
    if (finding.source) {
      one.file = finding.source->file;
      one.line = std::max<std::size_t>(finding.source->line, 1);
    }
  }
  return annotations;
}

std::optional<Level> parse_fail_level(std::string_view text) {
  const auto level = read_choice(text, {"info", "warning", "error", "never"});
  return text == "never" ? std::nullopt : std::optional(static_cast<Level>(level));
}

std::string findings_summary(std::span<const api::CheckResult> inputs) {
  Counts counts{};
  std::size_t outlines = 0;
  std::size_t failures = 0;
  std::size_t accepted = 0;
  std::size_t gone = 0;
  for (const api::CheckResult& checked : inputs) {
    outlines += checked.outlines_checked;
    gone += checked.gone.size();
    accepted += checked.accepted.value_or(0);
    failures += checked.failure ? 1 : 0;
    for (const Finding& finding : checked.findings) {
      ++count_of(counts, finding.level);
    }
  }
  return fmt::format(
      "{}, {} and {} info in {} of {}{}{}{}", counted(count_of(counts, Level::error), "error"),
      counted(count_of(counts, Level::warning), "warning"), count_of(counts, Level::info),
      counted(outlines, "outline"), counted(inputs.size() - failures, "file"),
      failures == 0 ? "" : fmt::format(" ({} more failed)", failures),
      accepted == 0 ? "" : fmt::format(", besides {} in the baseline", accepted),
      gone == 0 ? "" : fmt::format("; {} in the baseline {} gone", gone, gone == 1 ? "is" : "are"));
}

}  // namespace courbe::cli
