#include "courbe/inspect/measure.hpp"

#include <fmt/format.h>

#include <memory>

#include "batch.hpp"
#include "chain_arguments.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "json.hpp"
#include "source.hpp"
#include "table.hpp"

namespace courbe::cli {
namespace {

struct Options {
  InputList inputs;
  Chain chain;
  bool json = false;
  bool csv = false;
};

/// A row of the output.
struct Entry {
  std::string_view name;
  const Measures& measures;
  std::optional<double> deviation;  ///< set after a chain
};

struct Report {
  DrawingMeasures measured;
  std::vector<std::string> names;  ///< of the drawing's outlines
  std::vector<double> deviations;  ///< likewise
  std::optional<double> deviation;
  std::vector<std::string> warnings;

  [[nodiscard]] std::size_t size() const { return measured.outlines.size(); }
  [[nodiscard]] Entry total() const { return {"", measured.total, deviation}; }
  [[nodiscard]] Entry operator[](std::size_t row) const {
    const auto& [index, measures] = measured.outlines[row];
    return {names[index], measures, deviation ? std::optional(deviations[index]) : std::nullopt};
  }
};

/// Keeps no outline, which saves the memory of a large font and the time to fill it.
Report measure_glyphs(const font::Reader& reader) {
  Report report;
  report.names.resize(reader.size());
  report.measured.outlines.resize(reader.size());
  const auto take = [&report](std::size_t index, Outline&& outline) {
    report.measured.outlines[index] = {index, measure(outline.path)};
    report.names[index] = std::move(outline.name);
  };
  report.warnings = reader.for_each(take).warnings;
  report.measured.total = total_of(report.measured.outlines);
  return report;
}

Report measure_drawing(Drawing drawing, const Chain& chain) {
  chain.apply(drawing);
  Report report{.measured = measure(drawing), .warnings = std::move(drawing.warnings)};
  if (!chain.steps.empty()) {
    report.deviation = drawing.deviation();
  }
  for (Outline& outline : drawing.outlines) {
    report.names.push_back(std::move(outline.name));
    report.deviations.push_back(outline.deviation);
  }
  if (report.size() == 0 && !drawing.outlines.empty()) {
    report.warnings.emplace_back("no outline is drawn on the page, so none is measured");
  }
  return report;
}

Report measure_one(const Input& input, const Chain& chain) {
  std::string bytes = read_bytes(input);
  return chain.steps.empty() && holds_font(input, bytes)
             ? measure_glyphs(font::Reader(std::move(bytes), input.selection))
             : measure_drawing(load(input, std::move(bytes)).drawing, chain);
}

void add_measures(Json::Members& out, const Entry& entry) {
  const Measures& m = entry.measures;
  out.add("contours", m.contours);
  out.add("segments", Json::Streamed([&m](Json::Members& segments) {
            segments.add("line", m.lines);
            segments.add("quadratic", m.quadratics);
            segments.add("cubic", m.cubics);
            segments.add("arc", m.arcs);
          }));
  out.add("stored_points", m.stored_points);
  out.add("length", m.length);
  out.add("signed_area", m.signed_area);
  out.add("bounds", m.bounds);
  out.add("centroid", m.centroid);
  if (entry.deviation) {
    out.add("deviation", *entry.deviation);
  }
}

Json to_json(const Input& input, const Report& report, const std::optional<std::string>& failure) {
  const auto outline = [&report](std::size_t row) {
    return Json::Streamed([&report, row](Json::Members& out) {
      out.add("name", std::string(report[row].name));
      add_measures(out, report[row]);
    });
  };
  const Json::Streamed total = [&report](Json::Members& out) { add_measures(out, report.total()); };
  Json::Object file{{"input", input.name}};
  file.emplace_back("outlines", Json::Rows{report.size(), outline});
  file.emplace_back("total", failure ? Json() : Json(total));
  file.emplace_back("warnings", report.warnings);
  if (failure) {
    file.emplace_back("error", *failure);
  }
  return file;
}

Row headings(Row row, const Options& options) {
  row.insert(row.end(), {"contours", "line", "quadratic", "cubic", "arc", "stored_points", "length",
                         "signed_area", "x0", "y0", "x1", "y1", "centroid_x", "centroid_y"});
  if (!options.chain.steps.empty()) {
    row.emplace_back("deviation");
  }
  return row;
}

/// Appends the cells under `headings`: in full for a spreadsheet, or to 7 digits.
Row cells(Row row, const Entry& entry, bool in_full) {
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

std::string to_csv(const Input& input, const Report& report) {
  std::string text;
  for (std::size_t i = 0; i < report.size(); ++i) {
    const Entry entry = report[i];
    text += csv_line(cells({csv_text(input.name), csv_text(entry.name), "outline"}, entry, true));
  }
  return text + csv_line(cells({csv_text(input.name), "", "total"}, report.total(), true));
}

std::string to_table(const Report& report, const Options& options) {
  std::vector<Row> rows{headings({"name"}, options)};
  for (std::size_t i = 0; i < report.size(); ++i) {
    rows.push_back(cells({printable(report[i].name)}, report[i], false));
  }
  rows.push_back(cells({"total"}, report.total(), false));
  return aligned_table(rows);
}

Status run(const Options& options) {
  if (options.json && options.csv) {
    throw Error("give either --json or --csv, not both");
  }
  const std::vector<Input> inputs = options.inputs.expand(is_drawing_extension);
  std::vector<Report> reports(inputs.size());
  const Failures failures = for_each_input(
      inputs, [&](std::size_t i) { reports[i] = measure_one(inputs[i], options.chain); });
  Json::Array files;
  std::string text = options.csv ? csv_line(headings({"input", "name", "row"}, options)) : "";
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    print_warnings(inputs[i], reports[i].warnings);
    if (options.json) {
      files.push_back(to_json(inputs[i], reports[i], failures[i]));
    } else if (!failures[i] && options.csv) {
      text += to_csv(inputs[i], reports[i]);
    } else if (!failures[i]) {
      text += text.empty() ? "" : "\n";
      text += inputs.size() > 1 ? printable(inputs[i].name) + '\n' : "";
      text += to_table(reports[i], options);
    }
  }
  if (options.json) {
    Json::Object members;
    members.emplace_back("files", std::move(files));
    print_json(members);
  } else {
    write_standard_output(text);
  }
  return status_of(failures);
}

std::function<Status()> declare(Arguments& arguments) {
  const auto options = std::make_shared<Options>();
  options->inputs.declare(arguments, "SVG files, fonts, or folders of them");
  declare_chain(arguments, options->chain);
  arguments.flag("--json", options->json, "Print JSON");
  arguments.flag("--csv", options->csv, "Print CSV");
  return [options] { return run(*options); };
}

}  // namespace

Command measure_command() {
  return {"measure", "Print the counts, length, area, bounds and centroid of each outline",
          "courbe measure drawing.svg\n"
          "courbe measure font.otf --text Sag --csv\n"
          "courbe measure font.otf -f quadratic --json\n"
          "courbe measure --path 'M0 0C1 2 4 3 6 0Z'",
          declare};
}

}  // namespace courbe::cli
