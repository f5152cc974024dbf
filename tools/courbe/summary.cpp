#include "summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "console.hpp"

namespace courbe::cli {
namespace {

/// A count before and after.
struct Change {
  std::size_t before = 0, after = 0;

  void add(std::size_t more_before, std::size_t more_after) {
    before += more_before;
    after += more_after;
  }
  [[nodiscard]] std::string text(std::string_view unit) const {
    const double ratio = before == 0 ? 1 : static_cast<double>(after) / static_cast<double>(before);
    return fmt::format("{} -> {} {} ({:+.0f}%)", before, after, unit, 100 * (ratio - 1));
  }
};

double share_of_tolerance(const api::RewriteResult& result) {
  return result.tolerance > 0 ? result.deviation / result.tolerance : 0;
}

bool is_done(const api::RewriteResult& result) { return result.was_simplified && !result.changed; }

struct Totals {
  std::size_t files = 0;
  Change bytes, gzipped, nodes;
  std::size_t text_bytes = 0, embedded_bytes = 0;
  const api::RewriteResult* worst = nullptr;

  void add(const api::RewriteResult& result) {
    ++files;
    // The sizes of different formats say nothing of each other.
    const bool is_svg =
        result.output_format == api::Output::svg || result.output_format == api::Output::svgz;
    if (result.format == api::Format::svg && is_svg) {
      if (result.was_compressed == (result.output_format == api::Output::svgz)) {
        bytes.add(result.bytes_in, result.bytes_out);
      }
      if (result.output_format == api::Output::svg) {
        text_bytes += result.bytes_out;
        embedded_bytes += result.bytes_embedded;
      }
      gzipped.add(result.gzip_in.value_or(0), result.gzip_out.value_or(0));
    }
    nodes.add(result.nodes_in, result.nodes_out);
    if (worst == nullptr || share_of_tolerance(result) > share_of_tolerance(*worst)) {
      worst = &result;
    }
  }

  [[nodiscard]] std::string text(bool has_deviation) const {
    std::string line = (bytes.before > 0 ? bytes.text("bytes") + ", " : "") +
                       (gzipped.before > 0 ? gzipped.text("gzipped") + ", " : "") +
                       nodes.text("nodes");
    if (has_deviation) {
      line += fmt::format(", largest deviation {} ({:.0f}% of tolerance {}){}",
                          worst->unit.text(worst->deviation), 100 * share_of_tolerance(*worst),
                          worst->unit.text(worst->tolerance),
                          files > 1 && worst->deviation > 0 ? " in " + worst->input : "");
    }
    if (2 * embedded_bytes > text_bytes) {
      line +=
          fmt::format("; {:.0f}% of the result is embedded images or fonts",
                      100 * static_cast<double>(embedded_bytes) / static_cast<double>(text_bytes));
    }
    return line;
  }
};

}  // namespace

void summarise(const std::vector<api::RewriteResult>& results, const SummaryOptions& options) {
  Totals all;
  std::size_t unchanged = 0;
  for (const api::RewriteResult& result : results) {
    if (result.failure) {
      continue;
    }
    all.add(result);
    unchanged += result.changed ? 0 : 1;
    if (options.has_lines) {
      Totals one;
      one.add(result);
      print_summary(result.input + ": " + one.text(options.has_deviation));
    }
  }
  if (all.files > 0) {
    const std::size_t failed = results.size() - all.files;
    print_summary(fmt::format(
        "{}{}{}: {}{}{}", counted(all.files, "file"),
        unchanged > 0 ? fmt::format(" ({} unchanged)", unchanged) : "",
        failed > 0 ? fmt::format(" ({} more failed)", failed) : "", all.text(options.has_deviation),
        options.is_dry_run ? "; nothing was written" : "",
        std::ranges::all_of(results, is_done) ? "; simplified already, see --again" : ""));
  }
}

}  // namespace courbe::cli
