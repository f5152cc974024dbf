#include "courbe/api/measure.hpp"

#include <fmt/format.h>

#include <memory>

#include "batch.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/require.hpp"
#include "outputs.hpp"
#include "table.hpp"

namespace courbe::cli {
namespace {

struct MeasureArguments {
  InputList inputs;
  std::vector<Setting> settings;
  api::MeasureOptions job;
  bool json = false;
  bool csv = false;
};

Row headings(Row row, const MeasureArguments& options) {
  row.insert(row.end(), {"contours", "line", "quadratic", "cubic", "arc", "stored_points", "length",
                         "signed_area", "x0", "y0", "x1", "y1", "centroid_x", "centroid_y"});
  if (!options.job.chain.steps.empty()) {
    row.emplace_back("deviation");
  }
  return row;
}

/// Appends the cells under `headings`: in full for a spreadsheet, or to 7 digits.
Row cells(Row row, const api::MeasureResult::Row& entry, bool in_full) {
  const Measures& m = entry.measures;
  for (const std::size_t count :
       {m.contours, m.lines, m.quadratics, m.cubics, m.arcs, m.stored_points}) {
    row.push_back(std::to_string(count));
  }
  const Point centre = m.centroid.value_or(Point{infinity, infinity});
  const auto add = [&](double value) {
    row.push_back(!std::isfinite(value) ? (in_full ? "" : "-")
                  : in_full             ? fmt::format("{}", value + 0.0)
                                        : fmt::format("{:.7g}", value + 0.0));
  };
  for (const double value : {m.length, m.signed_area, m.bounds.min.x, m.bounds.min.y,
                             m.bounds.max.x, m.bounds.max.y, centre.x, centre.y}) {
    add(value);
  }
  if (entry.deviation) {
    add(*entry.deviation);
  }
  return row;
}

std::string to_csv(const api::MeasureResult& report) {
  std::string text;
  for (std::size_t i = 0; i < report.size(); ++i) {
    const api::MeasureResult::Row entry = report[i];
    text += csv_line(cells({csv_text(report.input), csv_text(entry.name), "outline"}, entry, true));
  }
  return text + csv_line(cells({csv_text(report.input), "", "total"}, report.total(), true));
}

std::string to_table(const api::MeasureResult& report, const MeasureArguments& options) {
  std::vector<Row> rows{headings({"name"}, options)};
  for (std::size_t i = 0; i < report.size(); ++i) {
    rows.push_back(cells({printable(report[i].name)}, report[i], false));
  }
  rows.push_back(cells({"total"}, report.total(), false));
  return aligned_table(rows);
}

Status run_measure(const MeasureArguments& options) {
  require(!options.json || !options.csv, "give either --json or --csv, not both");
  const std::vector<Input> inputs = options.inputs.expand(Wanted::drawings);
  const auto results = for_each_input<api::MeasureResult>(
      inputs, [&](std::size_t i) { return api::measure(inputs[i].read(), options.job); });
  if (options.json) {
    print_json(api::files_report(results));
    return status_of(results);
  }
  std::string text = options.csv ? csv_line(headings({"input", "name", "row"}, options)) : "";
  for (const api::MeasureResult& result : results) {
    if (!result.failure && options.csv) {
      text += to_csv(result);
    } else if (!result.failure) {
      text += text.empty() ? "" : "\n";
      text += results.size() > 1 ? printable(result.input) + '\n' : "";
      text += to_table(result, options);
    }
  }
  write_standard_output(text);
  return status_of(results);
}

std::function<Status()> declare_measure(Arguments& arguments) {
  const auto options = std::make_shared<MeasureArguments>();
  options->inputs.declare(arguments, "SVG files, fonts, their sources, or folders of them");
  arguments.options(api::measure_options().describe(), options->settings);
  arguments.flag("--json", options->json, "Print JSON");
  arguments.flag("--csv", options->csv, "Print CSV");
  return [options] {
    options->job = api::measure_options().read(options->settings, "--");
    return run_measure(*options);
  };
}

}  // namespace

Command measure_command() {
  return {"measure", "Print the counts, length, area, bounds and centroid of each outline",
          "courbe measure drawing.svg\n"
          "courbe measure font.otf --text Sag --csv\n"
          "courbe measure font.otf -f quadratic --json\n"
          "courbe measure --path 'M0 0C1 2 4 3 6 0Z'",
          declare_measure};
}

}  // namespace courbe::cli
